import { describe, expect, test } from "vitest";
import { HOUR, MINUTE, SECOND } from "../../src/core/time.ts";
import { gtin, item } from "../support/catalog.ts";
import { ago } from "../support/clock.ts";
import { codeOf, ok } from "../support/http.ts";
import { lotsOf, post, receive, sell } from "../support/inventory.ts";
import { stockOf, warningsOf } from "../support/replies.ts";
import { newShop } from "../support/shop.ts";

const A = gtin(1);

/** Each sends a count, with its time if it has one. */
const ROUTES = {
  sync: (shop, stock, at?) => shop.load([{ ref: A, stock, stock_counted_at: at }]),
  PATCH: (shop, stock, at?) => shop.patch(A, { stock, stock_counted_at: at }),
  updates: (shop, stock, at?) =>
    ok(shop.at("POST /updates", { items: [{ ref: A, stock, stock_counted_at: at }] })),
  Connect: (shop, stock_quantity, at?) =>
    shop.upsert({ external_ref: A, stock_quantity, inventory_verified_at: at }),
  file: (shop, stock, at = "") =>
    shop.importFile(`ref,stock,stock_counted_at\n${A},${stock},${at}\n`),
};
const UNDATED = { ...ROUTES, ingest: (shop, stock) => shop.sync([{ gtin: A, stock }], "update") };

/** A shop that counted A an hour ago, and the time of that count. */
async function counted(stock) {
  const [shop, at] = [await newShop(), ago(HOUR)];
  await shop.put(A, { name: "Tea", price: 4, stock, stock_counted_at: at });
  return { shop, at };
}

describe.each(Object.entries(ROUTES))("a count through %s", (_, count) => {
  test("from before an acceptance does not sell the unit again", async () => {
    const { shop } = await counted(1);
    await sell(shop, { [A]: 1 });
    await count(shop, 1, ago(MINUTE));
    expect(await stockOf(shop, A)).toBe(0);
    expect(await codeOf(shop.order({ [A]: 1 }))).toBe("INSUFFICIENT_STOCK");
  });

  test("from before a receipt keeps the delivery, also when it is sent twice", async () => {
    const { shop } = await counted(10);
    await ok(post(shop, { type: "receipt", ref: A, quantity: 24 }));
    const at = ago(MINUTE);
    await count(shop, 9, at);
    await count(shop, 9, at);
    expect(await stockOf(shop, A)).toBe(33);
  });

  test("under the stored count's very time is a running balance", async () => {
    const { shop, at } = await counted(10);
    await sell(shop, { [A]: 2 });
    const seen = [];
    for (const balance of [7, 6]) {
      await count(shop, balance, at);
      seen.push(await stockOf(shop, A));
    }
    await sell(shop, { [A]: 1 });
    await count(shop, 6, at);
    expect([...seen, await stockOf(shop, A)]).toEqual([7, 6, 5]);
  });
});

describe("a till whose clock is two seconds slow", () => {
  test.for([
    [9, 9],
    [10, 9],
    [7, 6],
  ])("counts %d just after a sale from 10, which leaves %d", async ([count, left]) => {
    const { shop } = await counted(10);
    const order = await shop.paidOrder({ [A]: 1 });
    const at = ago(2 * SECOND).replace(/\dZ/, "1Z");
    await ok(shop.advance(order, "accepted"));
    await ROUTES.Connect(shop, count, at);
    expect(await stockOf(shop, A)).toBe(left);
  });
});

test("a count that equals our stock by chance, a minute before a sale, does not include it", async () => {
  const { shop } = await counted(10);
  await sell(shop, { [A]: 1 });
  await ROUTES.Connect(shop, 9, ago(MINUTE));
  expect(await stockOf(shop, A)).toBe(8);
});

test("a late count gets the sales from before the stock was tracked", async () => {
  const shop = await newShop();
  await shop.put(A, { name: "Tea", price: 4 });
  await sell(shop, { [A]: 2 });
  expect(await ok(shop.at("GET /movements"))).toEqual([]);
  await ROUTES.sync(shop, 5, ago(MINUTE));
  expect(await stockOf(shop, A)).toBe(3);
});

test("a late count gets a movement of its own request, and leaves a later delivery's lot whole", async () => {
  const { shop } = await counted(10);
  await receive(shop, A, ["L1", 30, 24]);
  await shop.load([
    { ref: A, stock_delta: -2 },
    { ref: A, stock: 9, stock_counted_at: ago(MINUTE) },
  ]);
  expect([await stockOf(shop, A), await lotsOf(shop, A)]).toEqual([31, { L1: 22 }]);
});

test("a count from before a running balance arrived may lower the stock, but not raise it", async () => {
  const { shop, at } = await counted(10);
  await ROUTES.Connect(shop, 4, at);
  expect(await ROUTES.Connect(shop, 8, ago(30 * MINUTE))).toEqual(["stale"]);
  expect(await ROUTES.Connect(shop, 3, ago(20 * MINUTE))).toEqual(["updated"]);
});

describe.each(Object.entries(UNDATED))("a count with no time, through %s,", (_, count) => {
  test.for([0, 3])("of %d outranks one that was taken before it came", async (stock) => {
    const { shop } = await counted(0);
    await count(shop, stock);
    expect(await ROUTES.Connect(shop, 5, ago(MINUTE))).toEqual(["stale"]);
    expect(await stockOf(shop, A)).toBe(stock);
  });

  test("stands when an order that it has seen is cancelled", async () => {
    const { shop } = await counted(2);
    const order = await sell(shop, { [A]: 2 });
    await count(shop, 0);
    expect(await warningsOf(shop.advance(order, "cancelled"))).toEqual(["NOT_RESTOCKED"]);
    expect(await stockOf(shop, A)).toBe(0);
    expect(await codeOf(shop.order({ [A]: 1 }))).toBe("INSUFFICIENT_STOCK");
  });
});

test("an older count that agrees still verifies a stock that nothing had verified", async () => {
  const shop = await newShop();
  const at = ago(HOUR);
  await shop.upsert(item(A, { inventory_verified_at: undefined }));
  expect(await ROUTES.Connect(shop, 10, at)).toEqual(["unchanged"]);
  expect(await shop.items()).toMatchObject([{ inventory_verified_at: at }]);
});

describe("cancelling an accepted order", () => {
  test.for([
    [undefined, undefined, 2],
    [undefined, true, 2],
    [undefined, false, 0],
    [0, true, 2],
    [0, false, 0],
    [5, undefined, 5],
    [5, true, 7],
  ])("after a count of %s, with restock %s, leaves %d", async ([count, restock, left]) => {
    const { shop } = await counted(2);
    const order = await sell(shop, { [A]: 2 });
    if (count !== undefined) await ROUTES.Connect(shop, count, ago(0));
    await ok(shop.advance(order, "cancelled", { restock }));
    expect(await shop.product(A)).toMatchObject({ stock: left, reserved: 0, sold: 0 });
  });

  test("gives back each product that no count has seen, also after a count from before it", async () => {
    const { shop } = await counted(5);
    await shop.put("B", { name: "Rice", price: 2, stock: 5 });
    const order = await sell(shop, { [A]: 2, B: 2 });
    await ROUTES.sync(shop, 4, ago(MINUTE));
    await shop.patch("B", { stock: 1 });
    await ok(shop.advance(order, "cancelled"));
    expect([await stockOf(shop, A), await stockOf(shop, "B")]).toEqual([4, 1]);
  });

  test("is overruled by a count from between, even if that arrives last", async () => {
    const { shop } = await counted(5);
    const order = await sell(shop, { [A]: 2 });
    await shop.product(A);
    const at = ago(0);
    await ok(shop.advance(order, "cancelled"));
    await ROUTES.sync(shop, 1, at);
    expect(await stockOf(shop, A)).toBe(1);
  });
});

test("restock belongs to a cancellation, and adds nothing to an order that took nothing", async () => {
  const { shop } = await counted(5);
  const [first, second] = [await shop.paidOrder({ [A]: 2 }), await shop.paidOrder({ [A]: 1 })];
  expect(await codeOf(shop.advance(first, "accepted", { restock: true }))).toBe(
    "VALIDATION_FAILED",
  );
  await ok(shop.advance(first, "cancelled", { restock: true }));
  expect(await warningsOf(shop.advance(second, "cancelled", { restock: false }))).toEqual([
    "VALUE_IGNORED",
  ]);
  expect(await shop.product(A)).toMatchObject({ stock: 5, reserved: 0 });
});

describe("out_of_stock", () => {
  const RESTOCKS = {
    ...UNDATED,
    "Connect, with its time": (shop, stock) => ROUTES.Connect(shop, stock, ago(0)),
    receipt: (shop, quantity) => ok(post(shop, { type: "receipt", ref: A, quantity })),
    stock_delta: (shop, stock_delta) => shop.patch(A, { stock_delta }),
  };

  async function soldOut(stock_quantity) {
    const shop = await newShop();
    const sent = item(A, {
      availability: "out_of_stock",
      stock_quantity,
      inventory_verified_at: ago(HOUR),
    });
    await shop.upsert(sent);
    return { shop, sent };
  }

  test.for(Object.entries(RESTOCKS))(
    "that came with a count of 0 ends by %s",
    async ([, restock]) => {
      const { shop } = await soldOut(0);
      await restock(shop, 24);
      expect(await shop.items()).toMatchObject([{ availability: "in_stock", stock_quantity: 24 }]);
      await ok(shop.order({ [A]: 24 }));
    },
  );

  test("does not return with its count, when that is sent again after a delivery", async () => {
    const { shop, sent } = await soldOut(0);
    await RESTOCKS.receipt(shop, 24);
    expect(await shop.upsert(sent)).toEqual(["unchanged"]);
    await shop.upsert({ ...sent, inventory_verified_at: ago(MINUTE) });
    await ok(shop.order({ [A]: 24 }));
  });

  test("that was set while there was stock stays, and each restock is warned of it", async () => {
    const { shop } = await soldOut(5);
    const send = (stock_quantity) => warningsOf(shop.send({ external_ref: A, stock_quantity }));
    expect([await send(0), await send(24)]).toEqual([[], ["STILL_OUT_OF_STOCK"]]);
    const { body } = await post(shop, { type: "receipt", ref: A, quantity: 1 });
    expect(body.warnings).toMatchObject([{ code: "STILL_OUT_OF_STOCK" }]);
    expect(await codeOf(shop.order({ [A]: 1 }))).toBe("INSUFFICIENT_STOCK");
  });

  test("that comes again with a positive count stays, with a warning", async () => {
    const { shop } = await soldOut(0);
    const sent = { external_ref: A, availability: "out_of_stock", stock_quantity: 24 };
    expect(await warningsOf(shop.send(sent))).toEqual(["STILL_OUT_OF_STOCK"]);
  });

  test("outlasts a cancellation, which is no count", async () => {
    const { shop } = await counted(2);
    const order = await sell(shop, { [A]: 2 });
    await shop.patch(A, { availability: "out_of_stock" });
    await ok(shop.advance(order, "cancelled"));
    expect(await codeOf(shop.order({ [A]: 1 }))).toBe("INSUFFICIENT_STOCK");
    await ROUTES.PATCH(shop, 2);
    await ok(shop.order({ [A]: 2 }));
  });
});

describe("a store with whole_units", () => {
  test("sells fractions only of what is sold by weight or portion", async () => {
    const shop = await newShop({ whole_units: true });
    await shop.load([
      { ref: "TV", name: "Television", price: 500 },
      { ref: "CAKE", name: "Cake", price: 20, sold_by_portion: true },
    ]);
    await shop.upsert(item("CHEESE", { sold_by_weight: true }));
    await shop.sync([
      {
        gtin: A,
        name: "Ham",
        brand: "Acme",
        stock: 5,
        price: 30,
        sale_price: 30,
        sold_by_weight: "Y",
      },
    ]);

    expect(await codeOf(shop.order({ TV: 0.01 }))).toBe("VALIDATION_FAILED");
    expect((await ok(shop.order({ TV: 1, CAKE: 0.25, CHEESE: 0.5, [A]: 0.1 }))).total).toBe(
      "513.00",
    );
    await ok(shop.admin(`PATCH /v1/stores/${shop.store.id}`, { whole_units: false }));
    await ok(shop.order({ TV: 0.01 }));
  });

  test("is told of a sold_by_weight that is neither yes nor no, and still gets the item", async () => {
    const shop = await newShop({ whole_units: true });
    expect(await warningsOf(shop.send(item(A, { sold_by_weight: "kg" })))).toEqual([
      "VALUE_IGNORED",
    ]);
    expect(await shop.items()).toMatchObject([{ sold_by_weight: null }]);
  });
});

describe.each(
  Object.entries({
    Connect: {
      read: async (shop) => (await shop.items())[0],
      send: (shop, read, stock = read.stock_quantity) =>
        shop.send({ ...read, stock_quantity: stock }),
    },
    PUT: {
      read: (shop) => shop.product(A),
      send: (shop, read, stock = read.stock) => shop.at(`PUT /products/${A}`, { ...read, stock }),
    },
  }),
)("stock that was read through %s", (_, { read, send }) => {
  test("does not undo the sales since, when it is sent back", async () => {
    const { shop } = await counted(5);
    await sell(shop, { [A]: 1 });
    const earlier = await read(shop);
    await sell(shop, { [A]: 3 });
    expect(await warningsOf(send(shop, earlier))).toEqual(["VALUE_IGNORED"]);
    expect(await stockOf(shop, A)).toBe(1);
  });

  test("is a new count if its sender has edited it", async () => {
    const { shop } = await counted(5);
    await sell(shop, { [A]: 1 });
    await sell(shop, { [A]: 1 });
    expect(await warningsOf(send(shop, await read(shop), 4))).toEqual([]);
    expect(await stockOf(shop, A)).toBe(4);
  });
});

test("a Connect item with no time does not bring its count back after a sale", async () => {
  const shop = await newShop();
  await shop.upsert(item(A, { stock_quantity: 2, inventory_verified_at: undefined }));
  const [read] = await shop.items();
  await shop.patch(A, { stock_delta: -1 });
  expect(await warningsOf(shop.send(read))).toEqual(["VALUE_IGNORED"]);
  expect(await stockOf(shop, A)).toBe(1);
});

test("a PATCH whose count is older than the stored one says so", async () => {
  const { shop } = await counted(5);
  const reply = shop.at(`PATCH /products/${A}`, { stock: 9, stock_counted_at: ago(2 * HOUR) });
  expect(await warningsOf(reply)).toEqual(["STALE_COUNT"]);
  expect(await stockOf(shop, A)).toBe(5);
});

test("a stock that is edited back to the last count, under that count's time, is not dropped in silence", async () => {
  const { shop } = await counted(5);
  await sell(shop, { [A]: 1 });
  const reply = shop.at(`PUT /products/${A}`, { ...(await shop.product(A)), stock: 5 });
  expect(await warningsOf(reply)).toEqual(["VALUE_IGNORED"]);
  expect(await stockOf(shop, A)).toBe(4);
});

test("a cancellation that leaves its product off sale says so", async () => {
  const { shop } = await counted(2);
  const order = await sell(shop, { [A]: 2 });
  await shop.upsert({ external_ref: A, availability: "out_of_stock" });
  expect(await warningsOf(shop.advance(order, "cancelled"))).toEqual(["STILL_OUT_OF_STOCK"]);
  expect(await stockOf(shop, A)).toBe(2);
});
