import { runDurableObjectAlarm } from "cloudflare:test";
import { env } from "cloudflare:workers";
import { vi } from "vitest";
import { faults, until } from "./faults.ts";
import { ok, operator } from "./http.ts";

export const DATABASES = ["DB", "DB_2", "DB_3"];

/** The database that a shop's partner was put in. */
export const dbOf = ({ partner }) => env[partner.database];

export const writes = (queries) =>
  queries.some(({ sql }) => /^\s*(insert|update|delete)/i.test(sql));

/** Makes every call to a database fail, until the test ends. */
export function takeDown(name) {
  faults.d1 = (call, _, database) =>
    database === name ? Promise.reject(new Error("D1_ERROR: D1 DB is overloaded.")) : call();
}

/** What may still be in a database that has no partner's data. */
const NOT_DATA =
  /^(_cf_|d1_|sqlite_|product_search_|(partners|api_keys|users|tokens|throttles|chores|fences|moves|order_stores)$)/;

/** Every row of partners' data in a database, by table. Of the search index, only which products it has. */
export async function dataIn(name) {
  const db = env[name];
  const all = await db.prepare("SELECT name FROM sqlite_master WHERE type = 'table'").raw();
  const tables = all.flat().filter((table) => !NOT_DATA.test(table));
  const select = (table) => `SELECT ${table === "product_search" ? "rowid" : "*"} FROM ${table}`;
  const read = await db.batch(tables.map((table) => db.prepare(select(table))));
  const sorted = ({ results }) => results.map((row) => JSON.stringify(row)).sort();
  return Object.fromEntries(tables.map((table, at) => [table, sorted(read[at])]));
}

export const startMove = ({ partner }, database) =>
  operator(`POST /v1/partners/${partner.id}/move`, { database });

export const moveOf = ({ partner }) => ok(operator(`GET /v1/partners/${partner.id}/move`));

export const ringMover = ({ partner }) => runDurableObjectAlarm(env.MOVER.getByName(partner.id));

export function moveWhen(shop, isThere) {
  return until(async () => {
    const move = await moveOf(shop);
    if (isThere(move)) return move;
    // Alarms ring by the real clock, so none would while the test's is ahead.
    if (vi.isMockFunction(Date.now)) await ringMover(shop);
  });
}

export const moveEnded = (shop) => moveWhen(shop, ({ status }) => status !== "running");

export async function move(shop, database) {
  await ok(startMove(shop, database));
  return moveEnded(shop);
}

/** Starts a move, and holds it once it has copied some rows. Calling the result lets it end. */
export async function moveHalfway(shop, database) {
  const gate = { isReached: false, isOpen: false };
  faults.d1 = async (call, queries) => {
    if (queries.some(({ sql }) => /^INSERT OR IGNORE INTO "audit_log"/.test(sql))) {
      gate.isReached = true;
      await until(() => gate.isOpen);
    }
    return call();
  };
  await ok(startMove(shop, database));
  await until(() => gate.isReached);
  return () => {
    gate.isOpen = true;
    return moveEnded(shop);
  };
}

/** The rows that name a shop's partner, store or catalog. Other tests' shops may still be at work. */
export async function dataOf({ partner, store }, name) {
  const isOwn = (row) => [partner.id, store.id, store.catalog_id].some((id) => row.includes(id));
  return Object.entries(await dataIn(name)).map(([table, rows]) => [table, rows.filter(isOwn)]);
}
