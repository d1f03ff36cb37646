import { createReadStream, createWriteStream, rmSync } from "node:fs";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import type { Database } from "../config/databases.ts";
import { AFTER_ROWS, BEFORE_ROWS, importable } from "./dump.ts";
import { query, runQuietly, type Target } from "./target.ts";

type SchemaEntry = Record<"type" | "name" | "sql", string>;

/** Without D1's own tables, SQLite's, and those that the search table makes for itself. */
const SCHEMA = `SELECT type, name, sql FROM sqlite_master WHERE sql IS NOT NULL
  AND name NOT GLOB '_cf_*' AND name NOT GLOB 'sqlite_*' AND name NOT GLOB 'product_search_*' ORDER BY rowid`;

/** Not by readline, which also ends a line at U+2028, and a product's name may hold one. */
async function* linesOf(file: string): AsyncGenerator<string> {
  let rest = "";
  for await (const text of createReadStream(file, "utf8")) {
    const lines = (rest + text).split("\n");
    rest = lines.pop() ?? "";
    yield* lines;
  }
  yield rest;
}

/** How many tables lie above each, by its foreign keys. */
function depthsOf(schema: SchemaEntry[]): Map<string, number> {
  function depth(table: string): number {
    const sql = schema.find(({ name }) => name === table)?.sql ?? "";
    const parents = Array.from(sql.matchAll(/REFERENCES \W?(\w+)/g), ([, parent = ""]) => parent);
    return 1 + Math.max(-1, ...parents.filter((parent) => parent !== table).map(depth));
  }
  return new Map(schema.map(({ name }) => [name, depth(name)]));
}

/** The schema comes first, and each row after those it refers to, in case D1 commits an import in parts. */
async function* script(schema: SchemaEntry[], rows: string): AsyncGenerator<string> {
  yield `${[...schema.map(({ sql }) => `${sql};`), BEFORE_ROWS].join("\n")}\n`;
  const depths = depthsOf(schema);
  for (let depth = 0; depth <= Math.max(...depths.values()); depth++) {
    for await (const line of linesOf(rows)) {
      const [, table = ""] = /^INSERT INTO \W?(\w+)/.exec(line) ?? [];
      if ((depths.get(table) ?? 0) === depth) yield `${importable(line).join("\n")}\n`;
    }
  }
  yield `${AFTER_ROWS}\n`;
}

/** Writes a script that loads into an empty database. */
export async function exportTo(file: string, target: Target, database: Database): Promise<void> {
  const schema = await query<SchemaEntry>(target, database, SCHEMA);
  // D1 refuses to export a virtual table, so the others are named.
  const tables = schema.filter(({ sql }) => sql.startsWith("CREATE TABLE"));
  if (tables.length === 0) throw new Error(`${database.database_name} has no tables.`);
  const rows = join(target.folder, `${database.binding}.sql`);
  const flags = ["--remote", "--no-schema", ...tables.map(({ name }) => `--table=${name}`)];
  // Quietly, because wrangler prints a link from which anyone could download the data.
  await runQuietly(target, "d1", "export", database.binding, `--output=${rows}`, ...flags);
  await pipeline(script(schema, rows), createWriteStream(file, { mode: 0o600 }));
  rmSync(rows);
}
