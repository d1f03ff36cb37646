import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, sep } from "node:path";
import { expect, test } from "vitest";

const sources = readdirSync("src", { recursive: true })
  .map((path) => join("src", path))
  .filter((path) => /\.(tsx?|js)$/.test(path));

/** Each `[importing file, imported file]` within src. Type imports count, and so do dynamic ones. */
const imports = sources.flatMap((file) =>
  Array.from(readFileSync(file, "utf8").matchAll(/(?:from |import\(?\s*)"(\.[^"]+)"/g))
    .map(([, path]) => [file, join(dirname(file), path)])
    .filter(([, imported]) => imported.startsWith(`src${sep}`)),
);

/** The first circle among the edges, as a list that ends where it began. */
function circleIn(edges) {
  const targets = Map.groupBy(
    edges.filter(([from, to]) => from !== to),
    ([from]) => from,
  );
  const cleared = new Set();
  function follow(trail) {
    const node = trail.at(-1);
    if (trail.indexOf(node) < trail.length - 1) return trail.slice(trail.indexOf(node));
    if (cleared.has(node)) return undefined;
    for (const [, next] of targets.get(node) ?? []) {
      const circle = follow([...trail, next]);
      if (circle) return circle;
    }
    cleared.add(node);
  }
  return [...targets.keys()].map((start) => follow([start])).find(Boolean);
}

test("a circle is found, however long", () => {
  const chain = ["ab", "bc", "cd", "ac"].map((pair) => [...pair]);
  expect(circleIn(chain)).toBeUndefined();
  expect(circleIn([...chain, ["d", "b"]])).toEqual(["b", "c", "d", "b"]);
});

// At depth 2, all that is under src/catalog counts as one folder. At depth 5, each folder stands alone.
test.for([2, 3, 4, 5])("no folders import each other in a circle, at depth %i", (depth) => {
  const folderOf = (file) => dirname(file).split(sep).slice(0, depth).join("/");
  expect(imports.length).toBeGreaterThan(sources.length);
  expect(circleIn(imports.map((files) => files.map(folderOf)))).toBeUndefined();
});

test("no folder holds more than 20 source files", () => {
  const crowded = [...Map.groupBy(sources, dirname)].filter(([, files]) => files.length > 20);
  expect(crowded.map(([folder]) => folder)).toEqual([]);
});
