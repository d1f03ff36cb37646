import { env } from "cloudflare:workers";
import { describe, expect, test } from "vitest";
import { DAY } from "../../../src/core/time.ts";
import { advanceClock } from "../../support/clock.ts";
import { commits, faults, holdMessages } from "../../support/faults.ts";
import { all, bearer, codeOf, ok } from "../../support/http.ts";
import { byCode, historyOf, inDays, lotsOf, post, receive, sell } from "../../support/inventory.ts";
import { newBranch, newShop, newStore } from "../../support/shop.ts";

async function shopWith(item = {}, store = {}) {
  const shop = await newShop(store);
  await shop.load([{ ref: "milk", name: "Milk", price: 2, stock: 0, ...item }]);
  return shop;
}
const stockOf = async (shop) => (await shop.product("milk")).stock;
const milk = (type, quantity, more = {}) => ({ type, ref: "milk", quantity, ...more });

describe("the ledger", () => {
  test("each type moves stock its own way, and a package counts in base units", async () => {
    const shop = await shopWith({ stock: null, packages: [{ name: "Crate", quantity: 12.5 }] });
    const made = await ok(
      post(
        shop,
        milk("receipt", 2, { package: "Crate" }),
        milk("sale", 3),
        milk("return", 1),
        milk("waste", 0.25, { note: "Spilt" }),
        milk("adjustment", -2),
      ),
    );
    expect(made.map(({ quantity, stock_after }) => [quantity, stock_after])).toEqual([
      [25, 25],
      [-3, 22],
      [1, 23],
      [-0.25, 22.75],
      [-2, 20.75],
    ]);
    expect(await stockOf(shop)).toBe(20.75);
    expect((await shop.at("GET /movements?type=waste")).data).toMatchObject([
      { id: made[3].id, note: "Spilt", author: shop.bearerKey.id },
    ]);
    expect((await shop.at(`GET /movements?reference=${made[0].reference}`)).data).toHaveLength(5);
  });

  test.each([
    [milk("sale", 6), "INSUFFICIENT_STOCK"],
    [milk("waste", 7), "INSUFFICIENT_STOCK"],
    [milk("sale", -1), "VALIDATION_FAILED"],
    [milk("receipt", 1, { package: "Keg" }), "VALIDATION_FAILED"],
    [milk("receipt", 1, { lot: { code: "new" } }), "VALIDATION_FAILED"],
    [milk("waste", 1, { lot: { code: "none" } }), "INSUFFICIENT_STOCK"],
    [{ ...milk("sale", 1), ref: "nothing" }, "PRODUCT_NOT_FOUND"],
  ])("%j is refused, and the line before it with it", async (line, code) => {
    const shop = await shopWith({ stock: 5 });
    await ok(shop.order({ milk: 1 }));
    expect(await codeOf(post(shop, milk("receipt", 1), line))).toBe(code);
    expect([await stockOf(shop), (await shop.at("GET /movements")).data]).toEqual([5, []]);
  });

  test("a movement is applied once, though its reply is lost and its request repeated", async () => {
    const shop = await shopWith();
    let lost = 0;
    faults.d1 = async (call, queries) => {
      const results = await call();
      if (commits(queries) && lost++ === 0) throw new Error("Network connection lost");
      return results;
    };
    const send = () =>
      ok(shop.at("POST /movements", { lines: [milk("receipt", 4)] }, { "Idempotency-Key": "k" }));
    expect(await send()).toEqual(await send());
    expect([await stockOf(shop), (await shop.at("GET /movements")).data.length]).toEqual([4, 1]);
  });

  test("a product's history has its counts among its movements, on pages of any size", async () => {
    const shop = await shopWith({ stock: 10 });
    const order = await sell(shop, { milk: 2 });
    const { id } = await shop.load([
      { ref: "milk", stock: 20 },
      { ref: "milk", stock_delta: 3 },
      { ref: "other", name: "Other", stock: 1 },
    ]);
    await shop.patch("milk", { price: 3 });
    await ok(shop.advance(order, "cancelled", { restock: true }));
    const history = await historyOf(shop, "milk");
    expect(history).toMatchObject([
      { type: "return", stock_after: 25, reference: order.id },
      { type: "adjustment", quantity: 3, reference: id },
      { type: "count", stock_before: 8, stock_after: 20, operation_id: id },
      { type: "sale", quantity: -2 },
      { type: "count", stock_before: null, stock_after: 10 },
    ]);
    let cursor = "";
    for (const entry of history) {
      const { body } = await shop.at(`GET /products/milk/stock-history?limit=1&cursor=${cursor}`);
      expect(body.data).toEqual([entry]);
      cursor = body.next_cursor;
    }
    expect(cursor).toBeNull();
  });

  test("a count that was queued before a receipt, and lands after it, does not undo it", async () => {
    const shop = await shopWith();
    const held = holdMessages();
    const { id } = await ok(shop.at("POST /syncs", { items: [{ ref: "milk", stock: 7 }] }));
    await receive(shop, "milk", ["A", 5, 3]);
    faults.queue = null;
    await env.SYNC_QUEUE.sendBatch(held);
    await shop.ended(id);
    expect([await stockOf(shop), await lotsOf(shop, "milk")]).toEqual([10, { A: 3 }]);
  });
});

describe.each([
  ["within a catalog", (shop) => newBranch(shop, "b")],
  ["between catalogs", (shop) => newStore(shop, { ref: "b" })],
])("a transfer %s", (_, makeStore) => {
  async function pair() {
    const from = await shopWith();
    const to = await makeStore(from);
    await to.load([{ ref: "milk", name: "Milk" }]);
    await receive(from, "milk", ["old", -1, 1], ["A", 2, 2], ["B", 9, 5]);
    const send = (quantity, api = from.api) =>
      api(`POST /v1/stores/${from.store.id}/transfers`, {
        to_store_id: to.store.id,
        lines: [{ ref: "milk", quantity }],
      });
    return { from, to, send };
  }

  test("takes fresh lots along, in one transaction", async () => {
    const { from, to, send } = await pair();
    faults.d1 = (call, queries) =>
      commits(queries) ? Promise.reject(new Error("D1 DB is overloaded")) : call();
    expect((await send(3)).status).toBe(503);
    faults.d1 = null;
    expect([await stockOf(from), await stockOf(to)]).toEqual([8, null]);
    expect(await ok(send(3))).toMatchObject([
      { quantity: -3, other_store_id: to.store.id },
      { quantity: 3, store_id: to.store.id },
    ]);
    expect([await lotsOf(from, "milk"), await lotsOf(to, "milk")]).toEqual([
      { old: 1, B: 4 },
      { A: 2, B: 1 },
    ]);
  });

  test("never takes what orders hold, and needs a key to both stores", async () => {
    const { from, to, send } = await pair();
    const replies = await Promise.all([
      send(3),
      from.order({ milk: 3 }),
      send(3),
      from.order({ milk: 3 }),
    ]);
    expect(replies.map(({ status }) => status).sort()).toEqual([201, 201, 409, 409]);
    expect([
      (await from.product("milk")).available,
      (await stockOf(from)) + (await stockOf(to)),
    ]).toEqual([1, 8]);
    const bound = bearer((await from.newKey("bearer", { store_id: from.store.id })).secret);
    expect(await codeOf(send(1, bound))).toBe("NOT_FOUND");
  });
});

describe("lots", () => {
  test("a sale takes the earliest expiry first and never an expired lot; a cancellation puts it back", async () => {
    const shop = await shopWith({ perishable: true }, { lat: 1, lng: 1 });
    expect((await post(shop, milk("receipt", 1))).body.error.message).toMatch(/lot is required/);
    await receive(shop, "milk", ["late", 9, 5], ["old", -1, 4], ["soon", 2, 2]);
    expect(await shop.product("milk")).toMatchObject({ stock: 11, available: 7 });
    expect((await shop.order({ milk: 8 })).body.error.message).toBe("milk has 7 left");
    const order = await sell(shop, { milk: 3 });
    expect(byCode((await historyOf(shop, "milk"))[0].lots)).toEqual({ soon: 2, late: 1 });
    expect(await lotsOf(shop, "milk")).toEqual({ old: 4, late: 4 });
    expect(await codeOf(post(shop, milk("sale", 1, { lot: { code: "old" } })))).toBe(
      "INSUFFICIENT_STOCK",
    );
    await ok(shop.advance(order, "cancelled"));
    await ok(post(shop, milk("waste", 4)));
    expect(await lotsOf(shop, "milk")).toEqual({ soon: 2, late: 5 });
  });

  test("stock that expires leaves nearby search, and an order for it cannot be accepted", async () => {
    const shop = await shopWith({ stock: 2, name: "Kefir" }, { lat: 40, lng: 40 });
    await ok(post(shop, milk("adjustment", -2)));
    await receive(shop, "milk", ["A", 1, 2]);
    const order = await shop.paidOrder({ milk: 1 });
    const found = async () =>
      (await ok(shop.api("GET /inventory/nearby?lat=40&lng=40&product=kefir"))).length;
    expect(await found()).toBe(1);
    advanceClock(DAY);
    expect([await found(), await shop.refs("in_stock=true")]).toEqual([0, []]);
    expect(await codeOf(shop.advance(order, "accepted"))).toBe("INSUFFICIENT_STOCK");
    expect((await ok(shop.api(`GET /v1/orders/${order.id}`))).status).toBe("paid");
  });

  test.each([
    [12, { old: 2, A: 3, B: 5 }, 10],
    [6, { old: 2, B: 4 }, 4],
    [1, { old: 1 }, 0],
    [-3, {}, -3],
    [null, {}, null],
  ])(
    "a count of %s overrules lots of 10, and cuts the expired one last",
    async (stock, lots, available) => {
      const shop = await shopWith();
      await receive(shop, "milk", ["old", -1, 2], ["A", 2, 3], ["B", 9, 5]);
      await shop.load([{ ref: "milk", stock }]);
      const product = await shop.product("milk");
      expect([product.stock, byCode(product.lots), product.available]).toEqual([
        stock,
        lots,
        available,
      ]);
    },
  );

  test("those that expire soon are listed, and a bare date is good to its end", async () => {
    const shop = await shopWith();
    await receive(shop, "milk", ["far", 30, 1], ["old", -1, 2], ["soon", 3, 3]);
    await ok(
      post(
        shop,
        milk("receipt", 4, { lot: { code: "today", expires_at: inDays(0).slice(0, 10) } }),
      ),
    );
    const lots = await all(shop.api, `/v1/stores/${shop.store.id}/lots`);
    expect(lots.map(({ code, expired }) => [code, expired])).toEqual([
      ["old", true],
      ["today", false],
      ["soon", false],
    ]);
    const { next_cursor } = (await shop.at("GET /lots?within_days=99&limit=3")).body;
    expect((await shop.at(`GET /lots?within_days=99&cursor=${next_cursor}`)).data).toMatchObject([
      { code: "far", name: "Milk" },
    ]);
  });
});

test("`inventory.low` comes once for each crossing, whatever causes it", async () => {
  const shop = await shopWith({ stock: 10, low_stock_threshold: 5 });
  const lows = async () =>
    (await shop.events())
      .filter(({ type }) => type === "inventory.low")
      .map(({ data }) => data.stock);
  await sell(shop, { milk: 5 });
  await ok(post(shop, milk("waste", 1)));
  await shop.load([{ ref: "milk", stock: 3 }]);
  expect([
    await lows(),
    (await shop.product("milk")).stock_status,
    await shop.refs("low_stock=true"),
  ]).toEqual([[5], "low_stock", ["milk"]]);
  await ok(post(shop, milk("receipt", 9)));
  await shop.load([{ ref: "milk", stock: 0 }], { dry_run: true });
  await shop.load([{ ref: "milk", stock: 0 }]);
  expect([await lows(), (await shop.product("milk")).stock_status]).toEqual([
    [5, 0],
    "out_of_stock",
  ]);
});

test("backorders take the stock below zero, and the next receipt fills them first", async () => {
  const shop = await shopWith({ stock: 1, allow_backorders: true });
  await sell(shop, { milk: 4 });
  expect(await shop.product("milk")).toMatchObject({ stock: -3, stock_status: "backorder" });
  expect([(await shop.items())[0].availability, await shop.refs("in_stock=true")]).toEqual([
    "on_request",
    ["milk"],
  ]);
  await receive(shop, "milk", ["A", 5, 10]);
  expect(await lotsOf(shop, "milk")).toEqual({ A: 7 });
});

test("backorders beside an expired lot neither put it on sale nor are lost with its disposal", async () => {
  const shop = await shopWith({ allow_backorders: true });
  await receive(shop, "milk", ["old", -1, 5]);
  await sell(shop, { milk: 3 });
  await receive(shop, "milk", ["A", 5, 1]);
  expect([(await shop.product("milk")).available, await lotsOf(shop, "milk")]).toEqual([
    -2,
    { old: 5 },
  ]);
  await ok(post(shop, milk("waste", 5)));
  expect([await stockOf(shop), await lotsOf(shop, "milk")]).toEqual([-2, {}]);
});

test("a lot that arrives expired settles no shortfall", async () => {
  const shop = await shopWith({ stock: -2 });
  await receive(shop, "milk", ["old", -1, 3]);
  expect(await shop.product("milk")).toMatchObject({ stock: 1, available: -2 });
  expect(await lotsOf(shop, "milk")).toEqual({ old: 3 });
  await ok(post(shop, milk("waste", 3)));
  expect([await stockOf(shop), await lotsOf(shop, "milk")]).toEqual([-2, {}]);
});

test("between catalogs, transfers may cross, and units must agree", async () => {
  const a = await shopWith({ stock: 9, unit: "kg" });
  const b = await newStore(a, { ref: "b" });
  await b.put("milk", { name: "Milk", stock: 9, unit: "KG" });
  const send = (from, to, quantity) =>
    from.at("POST /transfers", { to_store_id: to.store.id, lines: [{ ref: "milk", quantity }] });
  await Promise.all([ok(send(a, b, 1)), ok(send(b, a, 3))]);
  expect([await stockOf(a), await stockOf(b)]).toEqual([11, 7]);
  await b.patch("milk", { unit: "g" });
  expect((await send(a, b, 1)).body.error.message).toBe(
    "milk is kept in kg here, and in g at Main",
  );
  await ok(b.at("DELETE /products/milk?force=true"));
  expect((await send(a, b, 1)).body.error.message).toBe("Main has no product milk");
});
