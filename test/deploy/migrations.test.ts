import { execFileSync } from "node:child_process";
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, relative } from "node:path";
import { DatabaseSync } from "node:sqlite";
import { expect, onTestFinished, test } from "vitest";

const SCHEMA = "src/db/schema";

const filesIn = (folder, ending) =>
  readdirSync(folder)
    .filter((name) => name.endsWith(ending))
    .sort()
    .map((name) => readFileSync(join(folder, name), "utf8"));

/** Runs drizzle-kit on a copy of some migrations, or on none. */
function generate(earlier?) {
  const folder = mkdtempSync(join(tmpdir(), "shelfwire-migrations-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  if (earlier) cpSync(earlier, folder, { recursive: true });
  const flags = ["--dialect=sqlite", `--schema=${SCHEMA}`, `--out=${relative(".", folder)}`];
  const said = execFileSync("drizzle-kit", ["generate", ...flags], { encoding: "utf8" });
  return { folder, said };
}

function migrated(folder) {
  const db = new DatabaseSync(":memory:");
  for (const migration of filesIn(folder, ".sql")) db.exec(migration);
  return (sql) => db.prepare(sql).all();
}

const TABLES = "(SELECT * FROM pragma_table_list WHERE type = 'table' AND schema = 'main') AS t";

test("drizzle-kit finds nothing to add to the migrations", () => {
  // It ends with status 0 even when it fails, so only its words tell.
  expect(generate("drizzle").said).toContain("No schema changes");
});

test("the migrations' SQL, which is edited by hand, makes the schema's columns, keys and indexes", () => {
  const [actual, expected] = [migrated("drizzle"), migrated(generate().folder)];
  for (const sql of [
    `SELECT t.name AS owner, c.name, c.type, "notnull", dflt_value, pk FROM ${TABLES}, pragma_table_info(t.name) AS c ORDER BY 1, 2`,
    `SELECT t.name, "from", "table", "to", on_delete FROM ${TABLES}, pragma_foreign_key_list(t.name) ORDER BY 1, 2`,
    "SELECT sql FROM sqlite_master WHERE type IN ('index', 'trigger') AND sql IS NOT NULL ORDER BY name",
  ]) {
    expect(actual(sql)).toEqual(expected(sql));
  }
});

test("a table is WITHOUT ROWID if its comment in the schema says so, which drizzle-kit cannot see to", () => {
  const commented = /\/\*\*((?:(?!\*\/).)*)\*\/\s*export const \w+ = sqliteTable\(\s*"(\w+)"/gs;
  const marked = [...filesIn(SCHEMA, ".ts").join("").matchAll(commented)]
    .filter(([, comment]) => comment.includes("WITHOUT ROWID"))
    .map(([, , name]) => name);
  const made = migrated("drizzle")(`SELECT name FROM ${TABLES} WHERE wr ORDER BY name`);
  expect(made.map(({ name }) => name)).toEqual(marked.sort());
});
