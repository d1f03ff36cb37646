import { env } from "cloudflare:workers";
import { describe, expect, test } from "vitest";
import { HOUR, MINUTE, SECOND } from "../../../src/core/time.ts";
import { advanceClock, ago } from "../../support/clock.ts";
import { dbOf } from "../../support/databases.ts";
import { clearFaults, commits, failD1, faults, holdMessages, until } from "../../support/faults.ts";
import { ok } from "../../support/http.ts";
import { post, sell } from "../../support/inventory.ts";
import { chargeFor, stockOf } from "../../support/replies.ts";
import { counts, newShop } from "../../support/shop.ts";

async function shopWith(fields) {
  const shop = await newShop();
  await shop.put("A", {
    name: "Tea",
    price: 10,
    stock: 10,
    stock_counted_at: ago(HOUR),
    ...fields,
  });
  return shop;
}

/** Accepts a sync that cannot run. The function that it gives runs it, behind whatever came since. */
async function stalled(shop, item) {
  failD1(commits);
  const { id } = await shop.load([{ ref: "A", ...item }]);
  clearFaults();
  return async () => (await shop.retry(id)).counts;
}

describe("a count that lands behind a later write", () => {
  test("wins if it was taken later", async () => {
    const shop = await shopWith({});
    const land = await stalled(shop, { stock: 3, stock_counted_at: ago(10 * SECOND) });
    await shop.patch("A", { stock: 8, stock_counted_at: ago(30 * SECOND) });
    expect(await land()).toEqual(counts({ updated: 1 }));
    expect(await stockOf(shop, "A")).toBe(3);
  });

  test("loses to a count with no time, even one that changed nothing", async () => {
    const shop = await shopWith({});
    const land = await stalled(shop, { stock: 3, stock_counted_at: ago(10 * SECOND) });
    await shop.patch("A", { stock: 10 });
    expect(await land()).toEqual(counts({ stale: 1 }));
  });

  test("gets any number of movements, which leave nothing in the listing", async () => {
    const shop = await shopWith({ stock: 1000 });
    const land = await stalled(shop, { stock: 500 });
    const lines = Array(300).fill({ type: "sale", ref: "A", quantity: 1 });
    await ok(post(shop, ...lines));
    const stamps = "SELECT length(stamps) AS size FROM listings WHERE store_id = ?";
    expect(await dbOf(shop).prepare(stamps).bind(shop.store.id).first("size")).toBeLessThan(100);
    await land();
    expect(await stockOf(shop, "A")).toBe(200);
  });

  test("does not mark a product sold out that has been delivered since", async () => {
    const shop = await shopWith({});
    const land = await stalled(shop, { stock: 0, availability: "out_of_stock" });
    await ok(post(shop, { type: "receipt", ref: "A", quantity: 24 }));
    await land();
    expect(await shop.product("A")).toMatchObject({ stock: 24, stock_status: "in_stock" });
  });
});

test("a movement that lands behind a count is added if the count was taken before it", async () => {
  const shop = await shopWith({});
  const land = await stalled(shop, { stock_delta: 24 });
  await shop.patch("A", { stock: 9, stock_counted_at: ago(30 * SECOND) });
  await land();
  expect(await stockOf(shop, "A")).toBe(33);
});

test("a count dated ahead of its arrival has not seen an order that is accepted after it", async () => {
  const shop = await shopWith({ stock_counted_at: ago(-2 * MINUTE) });
  await ok(shop.advance(await sell(shop, { A: 2 }), "cancelled"));
  expect(await stockOf(shop, "A")).toBe(10);
});

test.for([
  [30, 30],
  [9, 33],
])(
  "a count of %d, in the whole second of a receipt that made 34, gives %d",
  async ([count, left]) => {
    const shop = await shopWith({});
    advanceClock(SECOND + 1 - (Date.now() % SECOND));
    const second = ago(0).replace(/\.\d+/, "");
    await ok(post(shop, { type: "receipt", ref: "A", quantity: 24 }));
    await shop.patch("A", { stock: count, stock_counted_at: second });
    expect(await stockOf(shop, "A")).toBe(left);
  },
);

test.for([
  [{ sale_price: 10 }, { sale_price: 8 }, "8.00"],
  [{ sale_price: 10 }, { price: 11, sale_price: 11 }, "12.00"],
  [{ sale_price: 8 }, { sale_price: 10 }, "12.00"],
])("at 10 with %j, a late %j behind a price of 12 charges %s", async ([stored, late, charged]) => {
  const shop = await shopWith(stored);
  const land = await stalled(shop, late);
  await shop.patch("A", { price: 12 });
  await land();
  expect(await chargeFor(shop, "A")).toBe(charged);
});

test("a late write for a deleted product does not reach the one that has its ref", async () => {
  const shop = await shopWith({});
  const land = await stalled(shop, { sale_price: 1.5, description: "Contains peanuts" });
  await ok(shop.at("DELETE /products/A?force=true"));
  await shop.put("A", { name: "Kettle", price: 40 });
  expect(await land()).toEqual(counts({ stale: 1 }));
  expect(await shop.product("A")).toMatchObject({ current_price: "40.00", description: null });
});

test("a late delisting still ends the sale of a product that has been sent again", async () => {
  const shop = await shopWith({ sale_price: 8 });
  const land = await stalled(shop, { action: "delist" });
  await shop.load([{ ref: "A", name: "Tea" }]);
  await land();
  expect(await chargeFor(shop, "A")).toBe("10.00");
});

test("a write that would make a new product waits for the queued deletion of the old one", async () => {
  const shop = await shopWith({ sale_price: 1.5 });
  const held = holdMessages();
  await ok(shop.at("POST /syncs", { items: [{ ref: "A", action: "delete", force: true }] }));
  await until(() => held.length > 0);
  faults.tracker = async (call, method) => {
    if (method === "awaitPending") await env.SYNC_QUEUE.sendBatch(held);
    return call();
  };
  expect((await shop.at("PUT /products/A", { name: "Kettle", price: 40 })).status).toBe(201);
  expect(await shop.product("A")).toMatchObject({ current_price: "40.00", stock: null });
});
