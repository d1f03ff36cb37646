import { describe, expect, test } from "vitest";
import { gtin, product } from "../support/catalog.ts";
import { clearFaults, commits, failD1, faults } from "../support/faults.ts";
import { counts, newShop, newStore } from "../support/shop.ts";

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

  test("leaves a shared product's newer name, but lists it at its own store", async () => {
    const north = await newShop();
    const south = await newStore(north, { ref: "south", catalog_id: north.store.catalog_id });
    const old = await failedSync(north, [product(1, { name: "Old", stock: 4 })]);
    await south.sync([product(1, { name: "New", stock: 9 })]);

    expect((await north.retry(old)).counts).toEqual(counts({ created: 1 }));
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
