import { createMessageBatch } from "cloudflare:test";
import { env } from "cloudflare:workers";
import { describe, expect, test } from "vitest";
import { LEASE } from "../../../../src/sync/tracker/timing.ts";
import { gtin, product } from "../../../support/catalog.ts";
import { advanceClock } from "../../../support/clock.ts";
import {
  clearFaults,
  commits,
  failD1,
  faults,
  holdMessages,
  until,
} from "../../../support/faults.ts";
import { counts, newShop, newStore } from "../../../support/shop.ts";
import worker from "../../../support/worker.ts";

/** Syncs while every commit fails, and gives the id of the failed operation. */
async function failedSync(shop, products, action?) {
  failD1(commits);
  const operation = await shop.sync(products, action);
  clearFaults();
  expect(operation.status).toBe("failed");
  return operation.id;
}

describe("a failed chunk retried after a newer sync", () => {
  test("leaves the newer values, and sets the fields that the newer sync left out", async () => {
    const shop = await newShop();
    await shop.sync([product(1, { stock: 1 })]);
    const old = await failedSync(shop, [{ gtin: gtin(1), stock: 2, brand: "Old" }], "update");
    await shop.sync([{ gtin: gtin(1), stock: 3 }], "update");

    expect((await shop.retry(old)).counts).toEqual(counts({ updated: 1 }));
    expect(await shop.product(gtin(1))).toMatchObject({ stock: 3, brand: "Old" });
  });

  test("leaves the newer values even where that sync changed nothing", async () => {
    const shop = await newShop();
    await shop.sync([product(1, { stock: 1, name: "Right" })]);
    const old = await failedSync(shop, [product(1, { stock: 2, name: "Wrong" })]);
    const newer = await shop.sync([product(1, { stock: 1, name: "Right" })]);
    expect(newer.counts).toEqual(counts({ unchanged: 1 }));

    expect((await shop.retry(old)).counts).toEqual(counts({ stale: 1 }));
    expect(await shop.product(gtin(1))).toMatchObject({ stock: 1, name: "Right" });
  });

  test("leaves a product that the newer sync created", async () => {
    const shop = await newShop();
    const old = await failedSync(shop, [product(1, { stock: 1 }), product(2)]);
    await shop.sync([product(1, { stock: 2 })]);

    expect((await shop.retry(old)).counts).toEqual(counts({ created: 1, stale: 1 }));
    expect((await shop.product(gtin(1))).stock).toBe(2);
  });

  test("follows a product that the newer sync renamed", async () => {
    const shop = await newShop();
    await shop.sync([product(1)]);
    const old = await failedSync(shop, [product(1, { brand: "Late" })]);
    await shop.sync([{ gtin: gtin(2), old_gtin: gtin(1) }], "update");

    await shop.retry(old);

    expect(await shop.catalog()).toMatchObject([{ gtin: gtin(2), brand: "Late" }]);
  });

  test("still renames a product whose stock the newer sync updated", async () => {
    const shop = await newShop();
    await shop.sync([product(1)]);
    const old = await failedSync(shop, [{ gtin: gtin(2), old_gtin: gtin(1), price: 77 }], "update");
    await shop.sync([{ gtin: gtin(1), stock: 5 }], "update");

    await shop.retry(old);

    expect(await shop.catalog()).toMatchObject([{ gtin: gtin(2), price: "77.00", stock: 5 }]);
  });

  test("does not delete a product that the newer sync made by renaming it", async () => {
    const shop = await newShop();
    failD1(commits);
    const old = await shop.load([{ ref: gtin(1), action: "delete", force: true }]);
    clearFaults();
    await shop.sync([product(2, { old_gtin: gtin(1) })]);

    expect((await shop.retry(old.id)).counts).toEqual(counts({ stale: 1 }));
    expect(await shop.refs()).toEqual([gtin(2)]);
  });

  test("leaves a shared product's newer name, but sets its own stock", async () => {
    const north = await newShop();
    const south = await newStore(north, { ref: "south", catalog_id: north.store.catalog_id });
    const old = await failedSync(north, [product(1, { name: "Old", stock: 4 })]);
    await south.sync([product(1, { name: "New", stock: 9 })]);

    expect((await north.retry(old)).counts).toEqual(counts({ updated: 1 }));
    expect(await north.catalog()).toMatchObject([{ name: "New", stock: 4 }]);
    expect(await south.catalog()).toMatchObject([{ name: "New", stock: 9 }]);
  });
});

test("a consumer that stalls until its chunk is given up on still loses to a newer sync", async () => {
  const shop = await newShop();
  await shop.sync([product(1, { stock: 1 })]);
  const stalled = [];
  faults.d1 = (call, queries) => {
    if (!commits(queries)) return call();
    stalled.push(call);
    return Promise.reject(new Error("D1_ERROR: D1 DB is overloaded."));
  };
  await shop.sync([product(1, { stock: 2 })]);
  clearFaults();
  await shop.sync([product(1, { stock: 1 })]);

  await expect(stalled[0]()).rejects.toThrow(/constraint failed/);
  expect((await shop.product(gtin(1))).stock).toBe(1);
});

test("a slow copy of an unchanged chunk does not bring back a renamed product", async () => {
  const shop = await newShop();
  await shop.sync([product(1)]);
  let first = true;
  let stage = "stalled";
  faults.tracker = async (call, method, [endings]) => {
    const answer = await call();
    if (method === "finish" && endings[0][0].sequence === 2 && stage === "released")
      stage = "reported";
    if (method !== "take" || !first) return answer;
    first = false;
    await until(() => stage === "released");
    return answer;
  };
  const held = holdMessages();
  const id = await shop.submit([product(1)]);
  await until(() => held.length === 1);
  faults.queue = null;
  const { body } = held[0];
  const slow = worker.queue(
    createMessageBatch("sync", [{ id, timestamp: 0, attempts: 1, body }]),
    env,
  );
  await until(() => !first);
  advanceClock(LEASE + 1);
  await env.SYNC_QUEUE.sendBatch(held);
  await shop.ended(id);
  await shop.sync([product(2, { old_gtin: gtin(1) })]);

  stage = "released";
  await slow;

  expect(stage).toBe("reported");
  expect(await shop.catalog()).toMatchObject([{ gtin: gtin(2) }]);
});

test("a direct write to a new name waits for the queued rename that gives it", async () => {
  const shop = await newShop();
  await shop.sync([product(1)]);
  const held = holdMessages();
  await shop.submit([product(2, { old_gtin: gtin(1) })]);
  faults.tracker = async (call, method) => {
    if (method === "awaitPending") await env.SYNC_QUEUE.sendBatch(held);
    return call();
  };

  await shop.put(gtin(2), { name: "Newer" });

  expect(await shop.catalog()).toMatchObject([{ ref: gtin(2), name: "Newer" }]);
});
