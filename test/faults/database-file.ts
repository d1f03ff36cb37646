import { globSync } from "node:fs";
import { join } from "node:path";
import { DatabaseSync } from "node:sqlite";
import { expect } from "vitest";

/** Reads a local database's file in one transaction, whether or not the server runs. */
function reading(file, read) {
  const db = new DatabaseSync(file, { readOnly: true, timeout: 10_000 });
  try {
    db.exec("BEGIN");
    return read((sql, ...params) => db.prepare(sql).all(...params));
  } finally {
    db.close();
  }
}

/** The file of the one database that has this partner's webhook. */
export function fileOf({ state }, { webhook }) {
  const files = globSync(join(state, "v3/d1/*/*.sqlite")).filter(
    (file) =>
      !file.endsWith("metadata.sqlite") &&
      reading(file, (all) => all("SELECT 1 FROM webhook_endpoints WHERE id = ?", webhook.id)[0]),
  );
  expect(files).toHaveLength(1);
  return files[0];
}

/** These tell of the database itself. */
const NOT_DATA = /^(_cf_|d1_|sqlite_|product_search_|(fences|chores)$)/;

/** Every row of partners' data, by table. Of the search index, only which products it has. */
export function rowsIn(file) {
  return reading(file, (all) => {
    const tables = all("SELECT name FROM sqlite_master WHERE type = 'table'")
      .map(({ name }) => name)
      .filter((name) => !NOT_DATA.test(name));
    const rowsOf = (table) =>
      all(`SELECT ${table === "product_search" ? "rowid" : "*"} FROM ${table}`);
    return Object.fromEntries(
      tables.map((table) => [table, new Set(rowsOf(table).map((row) => JSON.stringify(row)))]),
    );
  });
}

/** The rows that differ, each with its table and cut short. An idempotency record may expire. */
export function writesBetween(before, after) {
  return Object.keys(before).flatMap((table) => {
    const gone = table === "idempotency_records" ? [] : before[table].difference(after[table]);
    const lines = (sign, rows) =>
      Array.from(rows, (row) => `${sign} ${table} ${row.slice(0, 120)}`);
    return [...lines("-", gone), ...lines("+", after[table].difference(before[table]))];
  });
}
