import { evictDurableObject, runDurableObjectAlarm, runInDurableObject } from "cloudflare:test";
import { env } from "cloudflare:workers";
import { describe, expect, test } from "vitest";
import { DAY } from "../../../src/core/time.ts";
import { advanceClock } from "../../support/clock.ts";
import { commits, failD1, faults, holdMessages, until } from "../../support/faults.ts";
import { ok } from "../../support/http.ts";
import { post } from "../../support/inventory.ts";
import { newShop } from "../../support/shop.ts";

const items = (prefix, count, more = {}) =>
  Array.from({ length: count }, (_, n) => ({ ref: `${prefix}${n}`, name: "Item", ...more }));

const inTracker = (shop, run) =>
  runInDurableObject(shop.tracker(), (_, { storage }) => run(storage));

/** The rows that the shop's tracker reads and writes during `work`. */
async function rowsDuring(shop, work) {
  const cursors = [];
  const restore = await inTracker(shop, ({ sql }) => {
    const { exec } = sql;
    sql.exec = (...args) => cursors[cursors.push(exec(...args)) - 1];
    return () => Object.assign(sql, { exec });
  });
  await work();
  return inTracker(shop, () => {
    restore();
    const total = (name) => cursors.reduce((sum, cursor) => sum + cursor[name], 0);
    return { read: total("rowsRead"), written: total("rowsWritten") };
  });
}

/** Which of these names a write would find rivals for, each with the newest one's number. */
async function rivals(shop, names, sequence = Number.MAX_SAFE_INTEGER) {
  return Object.fromEntries(await shop.tracker().pendingKeys(sequence, names));
}

const filedNames = (shop) =>
  inTracker(shop, ({ sql }) => sql.exec("SELECT count(*) AS n FROM filed_keys").one().n);

const failAll = (shop, list) => shop.load(list, { mode: "update" });

describe("what a write costs its tracker", () => {
  test("does not grow with the items that have failed or are queued", async () => {
    const shop = await newShop();
    await shop.put("milk", { name: "Milk", stock: 10 });
    for (const prefix of "AB") await failAll(shop, items(prefix, 2500));
    holdMessages();
    for (const prefix of "CD") await ok(shop.at("POST /syncs", { items: items(prefix, 2500) }));
    const sell = () => ok(post(shop, { type: "sale", ref: "milk", quantity: 1 }));

    expect((await rowsDuring(shop, sell)).read).toBeLessThan(100);
    expect((await rowsDuring(shop, sell)).read).toBeLessThan(40);
  });

  test("does not grow with how often its own product has failed", async () => {
    const shop = await newShop();
    for (let n = 0; n < 40; n++) await failAll(shop, items("A", 1));
    expect((await rowsDuring(shop, () => shop.put("A0", { name: "A" }))).read).toBeLessThan(40);
  });

  test("has no row for each item of a sync that succeeds", async () => {
    const shop = await newShop();
    const { written } = await rowsDuring(shop, () => shop.load(items("A", 2500)));
    expect(written).toBeLessThan(100);
  });
});

describe("a name has a rival", () => {
  test("while its item is queued or has failed, and not once it has applied", async () => {
    const shop = await newShop();
    const [good, bad] = ["good", "bad"];
    await shop.put(good, { name: "Good" });
    const held = holdMessages();
    const list = [good, bad].map((ref) => ({ ref, name: "Item" }));
    const { id } = await ok(shop.at("POST /syncs", { mode: "update", items: list }));
    const names = [good, bad, "other"];
    expect(await rivals(shop, names)).toEqual({ [good]: 2, [bad]: 2 });
    expect(await rivals(shop, names, 2)).toEqual({});

    await until(() => held.length > 0);
    faults.queue = null;
    await env.SYNC_QUEUE.sendBatch(held);
    await shop.ended(id);
    await failAll(shop, list);
    expect(await rivals(shop, names)).toEqual({ [bad]: 3 });
    expect(await rivals(shop, names, 3)).toEqual({ [bad]: 2 });

    await shop.put(bad, { name: "Made" });
    await shop.retry(id);
    expect(await rivals(shop, names, 3)).toEqual({});
  });

  test("in a chunk that was given up on, until its operation expires", async () => {
    const shop = await newShop();
    failD1(commits, "Broken");
    expect((await shop.load(items("A", 2))).status).toBe("failed");
    faults.d1 = null;
    expect(await rivals(shop, ["A0"])).toEqual({ A0: 1 });

    advanceClock(8 * DAY);
    await until(async () => {
      await runDurableObjectAlarm(shop.tracker());
      return (await filedNames(shop)) === 0;
    });
    expect(await rivals(shop, ["A0"])).toEqual({});
  });

  test("in a removal that is held, until it is dismissed", async () => {
    const shop = await newShop();
    await shop.load(items("A", 100));
    const { id } = await shop.load(items("A", 1), { mode: "snapshot" });
    expect(await rivals(shop, ["A0", "A1"])).toEqual({ A1: 2 });

    await ok(shop.api(`POST /v1/operations/${id}/dismiss`));
    expect([await rivals(shop, ["A1"]), await filedNames(shop)]).toEqual([{}, 0]);
  });

  test("in what a tracker stored before it had an index", async () => {
    const shop = await newShop();
    await failAll(shop, items("A", 2));
    holdMessages();
    await ok(shop.at("POST /syncs", { items: items("B", 2) }));
    await inTracker(shop, ({ sql, kv }) => {
      sql.exec("DROP TABLE filed_keys");
      for (const column of ["filed", "follows", "holder", "outages"])
        sql.exec(`ALTER TABLE chunks DROP COLUMN ${column}`);
      kv.put("migrations", 1);
    });
    await evictDurableObject(shop.tracker());

    expect(await rivals(shop, ["A1", "B1", "C1"])).toEqual({ A1: 1, B1: 2 });
  });

  test("behind a backlog that is too long to be held in memory", async () => {
    const shop = await newShop();
    holdMessages();
    await ok(shop.at("POST /syncs", { items: items("A", 1501) }));
    await inTracker(shop, ({ sql }) => void sql.exec("UPDATE chunks SET remaining = 250000"));
    await ok(shop.at("POST /syncs", { items: items("B", 2) }));

    expect(await filedNames(shop)).toBe(2);
    expect(await rivals(shop, ["A1500", "B1"])).toEqual({ A1500: 1, B1: 2 });
    expect(await shop.tracker().mustAwaitPending(3, ["B1"])).toBe(true);
  });
});

test("a write waits for a failed item only while that is being retried", async () => {
  const shop = await newShop();
  const { id } = await failAll(shop, items("A", 1));
  expect(await shop.tracker().mustAwaitPending(2, ["A0"])).toBe(false);
  holdMessages();
  await ok(shop.api(`POST /v1/operations/${id}/retry`));
  expect(await shop.tracker().mustAwaitPending(2, ["A0"])).toBe(true);
});

// JSON spells such a character in six bytes. A row that is too large fails the test that stores it.
describe("the longest refs fit a tracker's rows", () => {
  const longRef = (name) => name.padEnd(255, "\u0002");
  const long = (count, more) =>
    items("A", count).map(({ ref, name }) => ({ ref: longRef(ref), name, ...more(ref) }));

  test("in a chunk that is large besides", async () => {
    const shop = await newShop();
    const list = long(500, () => ({ description: "x".repeat(3000) }));
    expect((await failAll(shop, list)).counts).toMatchObject({ failed: 500 });
    expect((await shop.load(list)).counts).toMatchObject({ created: 500 });
  });

  test("in a snapshot's file that is too large to be held", async () => {
    const shop = await newShop();
    const list = long(7500, (ref) => ({ parent_ref: longRef(`P${ref}`), options: { Size: "S" } }));
    holdMessages();
    const file = list.map((item) => JSON.stringify(item)).join("\n");
    const { counts } = await ok(shop.at("POST /imports?mode=snapshot", file));
    expect(counts.received).toBeGreaterThanOrEqual(7500);
  });
});
