import { env } from "cloudflare:workers";
import { beforeEach, expect, test } from "vitest";
import { DAY, HOUR, MINUTE } from "../../../src/core/time.ts";
import { advanceClock } from "../../support/clock.ts";
import { fireCron } from "../../support/cron.ts";
import { clearFaults, failD1, faults } from "../../support/faults.ts";

// D1 bills the rows that a query looks at. These tests hold the whole cron to that figure.

const READS_PER_DELETION = 6;
const READS_PER_STORE = 40;
const READS_PER_RUN = 30;

/** Each table's columns, and their values for row `n` of owner `id`, made at `at`. */
const HISTORY = {
  receipts: ["catalog_id, sequence, chunk, round, result, created_at", "id, n, 0, 0, '{}', at"],
  catalog_changes: ["catalog_id, position, created_at, refs, parent_refs", "id, n, at, '[]', '[]'"],
  audit_log: ["partner_id, position, author, created_at, differences", "id, n, 'system', at, '[]'"],
  events: ["partner_id, sequence, type, subject, data, created_at", "id, n, 'x', 'x', '{}', at"],
  deliveries: ["endpoint_id, event_sequence, lane, status", "id, n, 'bulk', 'delivered'"],
  confirmed_counts: ["store_id, taken_at, chunk, round, products", "id, at, n, 0, '[]'"],
  operations: [
    `id, partner_id, store_id, source, mode, dry_run, cancelled, status, received, created, updated, unchanged, stale,
     failed, removed, held_removals, warnings, chunks, completed_chunks, retries, revision, created_at, updated_at, ended_at`,
    `id || '/' || n, id, id, 'api', 'upsert', 0, 0, 'completed', ${"0, ".repeat(13)} at, at, at`,
  ],
};
const TABLES = Object.keys(HISTORY);

const run = (sql) => env.DB.prepare(sql).run();
const count = (table) => env.DB.prepare(`SELECT count(*) AS n FROM ${table}`).first("n");
const upTo = (last) =>
  `WITH RECURSIVE numbers (n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM numbers WHERE n < ${last})`;

/** Stores that each have a partner, a catalog and a webhook of their own, all under one id. */
async function addStores(stores) {
  for (const [into, values] of [
    ["catalogs (id, partner_id, currency, currency_exponent, created_at)", "'CAD', 2, 0"],
    ["stores (id, partner_id, catalog_id, ref, name, created_at)", "'s' || n, 'main', 'Main', 0"],
    [
      "webhook_endpoints (id, partner_id, url, events, sealed_secret, created_at)",
      "'', '[]', '', 0",
    ],
  ]) {
    await run(
      `${upTo(stores)} INSERT INTO ${into} SELECT 's' || n, 's' || n, ${values} FROM numbers`,
    );
  }
}

/** Gives every store `old` rows from a year ago, and then `recent` ones. */
async function addHistory({ old, recent }, tables = TABLES) {
  const at = `iif(n <= ${old}, ${Date.now() - 365 * DAY}, ${Date.now()}) AS at`;
  for (const table of tables) {
    const [columns, values] = HISTORY[table];
    await run(`${upTo(old + recent)} INSERT INTO ${table} (${columns})
      SELECT ${values} FROM (SELECT id, n, ${at} FROM stores, numbers)`);
  }
}

/** Runs the next minute's cron, and gives what it read and deleted in the first database. */
async function nextRun() {
  const used = { read: 0, deleted: 0 };
  faults.d1 = async (call, queries, database) => {
    const results = await call();
    if (database !== "DB") return results;
    const [{ sql, params }] = queries;
    // The raw rows that Drizzle selects come with no figures, so that query is run once more.
    const billed = sql.startsWith("select")
      ? await env.DB.prepare(sql)
          .bind(...params)
          .all()
      : results;
    for (const [at, { meta }] of [billed].flat().entries()) {
      used.read += meta.rows_read;
      if (/^\s*DELETE/i.test(queries[at].sql)) used.deleted += meta.changes;
    }
    return results;
  };
  advanceClock(MINUTE);
  await fireCron();
  clearFaults();
  return used;
}

function expectInProportion({ read, deleted }, stores) {
  expect(read).toBeGreaterThan(deleted);
  expect(read).toBeLessThan(
    READS_PER_DELETION * deleted + READS_PER_STORE * stores + READS_PER_RUN,
  );
}

beforeEach(async () => {
  const others = ["chores", "webhook_endpoints", "stores", "catalogs", "tokens", "throttles"];
  for (const table of [...TABLES, ...others, "idempotency_records"])
    await run(`DELETE FROM ${table}`);
});

test("deleting three rows reads none of the thousands that stay", async () => {
  await addStores(1);
  await addHistory({ old: 3, recent: 6000 });
  const used = await nextRun();
  expect(used.deleted).toBe(3 * TABLES.length);
  expectInProportion(used, 1);
  for (const table of TABLES) expect(await count(table), table).toBe(6000);
});

test("a pass reaches every store, and then the cron reads next to nothing for an hour", async () => {
  await addStores(250);
  await addHistory({ old: 1, recent: 20 });
  for (const stores of [100, 100, 50]) {
    const used = await nextRun();
    expect(used.deleted).toBe(stores * TABLES.length);
    expectInProportion(used, stores);
  }
  expect((await nextRun()).read).toBeLessThan(READS_PER_RUN);
  advanceClock(50 * MINUTE);
  expect((await nextRun()).read).toBeLessThan(READS_PER_RUN);

  advanceClock(10 * MINUTE);
  const visit = await nextRun();
  expect([visit.deleted, visit.read > 100]).toEqual([0, true]);
  expectInProportion(visit, 100);
});

test("a backlog is cut each minute until it is gone, with reads in proportion", async () => {
  await addStores(10);
  await addHistory({ old: 2500, recent: 1 }, ["audit_log"]);
  for (const deleted of [20_000, 5000]) {
    const used = await nextRun();
    expect(used.deleted).toBe(deleted);
    expectInProportion(used, 10);
  }
  expect(await count("audit_log")).toBe(10);
  expect((await nextRun()).read).toBeLessThan(READS_PER_RUN);
});

test("a catalog's last write is kept unread, however old and however many its chunks", async () => {
  await addStores(1);
  await run(`${upTo(500)} INSERT INTO receipts SELECT 's1', 1, n, 0, '{}', 0 FROM numbers`);
  expectInProportion(await nextRun(), 1);
  expect(await count("receipts")).toBe(500);
});

test("a write keeps all its receipts while that of its retry is recent", async () => {
  await addStores(1);
  await addHistory({ old: 2, recent: 1 }, ["receipts"]);
  await run(`INSERT INTO receipts VALUES ('s1', 2, 0, 1, '{}', ${Date.now()})`);
  expect((await nextRun()).deleted).toBe(1);
  advanceClock(30 * DAY + HOUR);
  expect((await nextRun()).deleted).toBe(2);
});

test("a run that fails is made up for in the next minute", async () => {
  await addStores(1);
  await addHistory({ old: 3, recent: 1 }, ["events"]);
  failD1(([{ sql }]) => sql.includes("DELETE FROM receipts"));
  await fireCron();
  expect(await count("events")).toBe(4);
  expect((await nextRun()).deleted).toBe(3);
});

test("sign-ins, throttles and idempotency records are not read until they expire", async () => {
  const at = `iif(n <= 3, 0, ${Date.now() + DAY})`;
  for (const rows of [
    `tokens SELECT n, 'session', NULL, ${at}`,
    `throttles SELECT n, 1, ${at}`,
    `idempotency_records SELECT n, '', '', NULL, ${at}, ''`,
  ]) {
    await run(`${upTo(2000)} INSERT INTO ${rows} FROM numbers`);
  }
  const used = await nextRun();
  expect(used.deleted).toBe(9);
  expectInProportion(used, 0);
});

test("each webhook with an overdue delivery is woken, and no other delivery is read", async () => {
  await addStores(50);
  await addHistory({ old: 0, recent: 100 }, ["deliveries"]);
  await nextRun();
  await run(`UPDATE deliveries SET status = 'pending', due_at = iif(endpoint_id = 's30', ${Date.now() + DAY}, 1)
    WHERE endpoint_id IN ('s2', 's30', 's7')`);
  const woken = [];
  faults.courier = async (_call, _method, [{ endpointId }]) => woken.push(endpointId);
  expect((await nextRun()).read).toBeLessThan(READS_PER_RUN + 3 * 15);
  expect(woken.toSorted()).toEqual(["s2", "s7"]);
});
