import * as fc from "fast-check";
import { expect, test } from "vitest";
import { parseListedJson } from "../../src/core/json.ts";

const attempt = (parse) => {
  try {
    return parse();
  } catch (error) {
    return error instanceof SyntaxError || error.code === "MALFORMED_BODY" ? "refused" : error;
  }
};

function inPieces(text) {
  const { envelope, items } = parseListedJson(Buffer.from(text), "items", 100);
  const list = [...items];
  return list.length > 0 ? { ...envelope, items: list } : envelope;
}

const value = fc.jsonValue({ maxDepth: 3 });
const body = fc
  .tuple(value, fc.array(value, { maxLength: 5 }), value, fc.constantFrom(0, 2))
  .map(([before, items, after, indent]) => JSON.stringify({ before, items, after }, null, indent));

test("parsing a list in pieces agrees with JSON.parse, also on damaged text", () => {
  const damage = fc.tuple(fc.nat(), fc.nat(1), fc.constantFrom("", ...'[]{}",:\\ '));
  const agreement = fc.property(body, fc.option(damage), (whole, damaged) => {
    const [offset, cut, insert] = damaged ?? [0, 0, ""];
    const text = [...whole].toSpliced(offset % whole.length, cut, insert).join("");
    expect(attempt(() => inPieces(text))).toEqual(attempt(() => JSON.parse(text)));
  });
  return fc.assert(agreement, { seed: 1, numRuns: 5000 });
});
