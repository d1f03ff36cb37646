import { describe, expect, test } from "vitest";
import { DAY } from "../../src/core/time.ts";
import { gtin, item, product, shirts } from "../support/catalog.ts";
import { ago } from "../support/clock.ts";
import { call, codeOf, ok } from "../support/http.ts";
import { chargeFor, problemsOf, warningsOf } from "../support/replies.ts";
import { newShop } from "../support/shop.ts";

const A = gtin(1);
const onTop = (percent) => ({ name: "Sales tax", percent, included: false });
const PROMOTION = [{ price: 8, ends_at: ago(-DAY) }];

async function shopWith(fields, store = {}) {
  const shop = await newShop(store);
  await shop.put(A, { name: "Tea", gtin: A, category: "Drinks", ...fields });
  return shop;
}

/** Each sends a price alone, and gives the codes of its warnings. */
const ROUTES = {
  ingest: (shop, price) => problemsOf(shop, shop.sync([{ gtin: A, price }], "update")),
  Connect: (shop, price) => warningsOf(shop.send({ external_ref: A, price })),
  PATCH: (shop, price) => warningsOf(shop.at(`PATCH /products/${A}`, { price })),
  sync: (shop, price) => problemsOf(shop, shop.load([{ ref: A, price }])),
  file: (shop, price) => problemsOf(shop, shop.importFile(`sku,price\n${A},${price}\n`)),
};

describe.each(Object.entries(ROUTES))("a price through %s", (_, reprice) => {
  test("takes along a sale_price that was no sale", async () => {
    const shop = await newShop();
    await shop.sync([product(1, { price: 10, sale_price: 10 })]);
    for (const price of [12, 9, 15]) {
      expect(await reprice(shop, price)).toEqual([]);
      expect(await chargeFor(shop, A)).toBe(`${price}.00`);
    }
  });

  test("that is ten times the last, or a tenth of it, is applied with a warning", async () => {
    const shop = await shopWith({ price: 4.5 });
    expect(await reprice(shop, 450)).toEqual(["PRICE_JUMP"]);
    expect(await chargeFor(shop, A)).toBe("450.00");
    expect([await reprice(shop, 45), await reprice(shop, 4.51)]).toEqual([["PRICE_JUMP"], []]);
  });

  test("that a dated rule overrules is stored with a warning", async () => {
    const shop = await shopWith({ price: 10, prices: PROMOTION });
    expect(await reprice(shop, 12)).toEqual(["PRICE_OVERRULED"]);
    expect(await shop.product(A)).toMatchObject({ price: "12.00", current_price: "8.00" });
  });
});

// Ingest and Connect refuse such a price, as their contracts say.
test.for(["PATCH", "sync", "file"])(
  "a price of zero through %s is applied with a warning",
  async (route) => {
    expect(await ROUTES[route](await shopWith({ price: 4 }), 0)).toEqual(["ZERO_PRICE"]);
  },
);

describe("a sale_price", () => {
  test("of zero is no sale, and ends one", async () => {
    const shop = await shopWith({ price: 4, sale_price: 3 });
    const send = async () => (await shop.load([{ ref: A, sale_price: 0 }])).counts;
    expect([await send(), await send()]).toMatchObject([{ updated: 1 }, { unchanged: 1 }]);
    expect(await chargeFor(shop, A)).toBe("4.00");
  });

  test.for([
    [{ price: 10, sale_price: 8 }, { price: 12 }, "8.00"],
    [{ price: 10, sale_price: 11 }, { price: 12 }, "12.00"],
    [{ price: 10, sale_price: 10 }, { price: 12, sale_price: 10 }, "10.00"],
    [{ price: 10, sale_price: 10 }, { price: null, shared_prices: [{ price: 14 }] }, "14.00"],
  ])("at %j, then %j, charges %s", async ([first, then, charged]) => {
    const shop = await shopWith(first);
    await shop.patch(A, then);
    expect(await chargeFor(shop, A)).toBe(charged);
  });

  test("that was read with the old price, and left as it was, follows the new one", async () => {
    const shop = await shopWith({ price: 10, sale_price: 10 });
    await shop.put(A, { ...(await shop.product(A)), price: 12 });
    expect(await chargeFor(shop, A)).toBe("12.00");
  });

  test("is warned of as a jump, or as overruled", async () => {
    const patch = async (stored, sent) =>
      (await (await shopWith(stored)).at(`PATCH /products/${A}`, sent)).body.warnings;
    expect(await patch({ price: 45 }, { sale_price: 3.99 })).toMatchObject([
      { code: "PRICE_JUMP", field: "sale_price" },
    ]);
    expect(await patch({ price: 10, prices: PROMOTION }, { sale_price: 7 })).toMatchObject([
      { code: "PRICE_OVERRULED", field: "sale_price" },
    ]);
    expect(await patch({ price: 10 }, { price: 11, prices: PROMOTION })).toBeUndefined();
  });
});

describe("Connect's price", () => {
  test.for([
    ["tax on top", { price: 10, tax_rate: onTop(10) }, "11.00"],
    ["a sale with tax on top", { price: 10, sale_price: 8, tax_rate: onTop(10) }, "8.80"],
    ["a promotion", { price: 10, prices: PROMOTION }, "8.00"],
    ["a shared price", { shared_prices: [{ price: 16 }] }, "16.00"],
    ["no price or category", { category: null }, null],
    ["a price of zero", { price: 0 }, "0.00"],
  ])("with %s can be sent back, and changes nothing", async ([, fields, price]) => {
    const shop = await shopWith(fields);
    const before = await shop.product(A);
    for (let round = 0; round < 3; round++) {
      const [read] = await shop.items();
      expect(read.price).toBe(price);
      expect((await ok(shop.send(read))).items).toEqual([
        { external_ref: A, outcome: "unchanged" },
      ]);
    }
    expect(await shop.product(A)).toEqual(before);
  });

  test("is exact, even where no price before tax makes it", async () => {
    const shop = await shopWith({ price: 10, tax_rate: onTop(20) }, { storefront: true });
    await shop.upsert({ external_ref: A, price: 9.99, compare_at_price: 12 });

    expect(await shop.items()).toMatchObject([{ price: "9.99", compare_at_price: "12.00" }]);
    expect(await shop.product(A)).toMatchObject({ price: "8.33", gross_price: "9.99" });
    expect((await ok(shop.order({ [A]: 100 }))).lines).toMatchObject([
      { unit_price: "9.99", total: "999.00", tax: "166.50" },
    ]);
    expect(
      await ok(call(`GET /storefront/${shop.store.id}/products?min_price=9.99&max_price=9.99`)),
    ).toHaveLength(1);
    expect(await shop.upsert({ external_ref: A, price: 10 })).toEqual(["updated"]);
    expect(await chargeFor(shop, A)).toBe("10.00");
  });

  test("of a variant has its parent's tax, and leaves its adjustment until it differs", async () => {
    const shop = await newShop();
    await shop.load(
      shirts().map((each, at) => (at === 0 ? { ...each, tax_rate: onTop(10) } : each)),
    );
    expect(await shop.upsert(...(await shop.items()))).toEqual(Array(3).fill("unchanged"));
    await shop.upsert({ external_ref: "T-S", price: 33 });
    await shop.patch("T", { price: 40 });
    expect([await chargeFor(shop, "T-S"), await chargeFor(shop, "T-M")]).toEqual([
      "33.00",
      "46.20",
    ]);
  });

  test("that a promotion gives already leaves the regular price, and says so", async () => {
    const shop = await shopWith({ price: 10, prices: PROMOTION });
    expect(await ROUTES.Connect(shop, 8)).toEqual(["VALUE_IGNORED"]);
    expect((await shop.product(A)).price).toBe("10.00");
  });

  test("makes a sale price the regular one, if it clears compare_at_price", async () => {
    const shop = await shopWith({ price: 10, sale_price: 8 });
    await shop.upsert({ external_ref: A, price: 8, compare_at_price: null });
    expect(await shop.product(A)).toMatchObject({ price: "8.00", sale_price: null });
  });

  test.for([null, 0])("cannot be set to %s", async (price) => {
    const shop = await newShop();
    await shop.upsert(item(A));
    expect(await codeOf(shop.send({ external_ref: A, price }))).toBe("INVALID_PRICE");
  });
});

test("an availability that was worked out is not stored, so the product sells when it is restocked", async () => {
  const shop = await shopWith({ price: 4, stock: 0 });
  const [read] = await shop.items();
  expect(read.availability).toBe("out_of_stock");
  await shop.upsert({ ...read, stock_quantity: 24 });
  expect(await shop.product(A)).toMatchObject({ availability: null, stock_status: "in_stock" });
});

describe("an item that is sent back long after it was read", () => {
  test.for([
    ["a promotion has ended", { prices: PROMOTION }, { prices: null }, "10.00"],
    ["a sale has ended", { sale_price: 8 }, { sale_price: null }, "10.00"],
    ["the tax has changed", { tax_rate: onTop(10) }, { tax_rate: null }, "10.00"],
    ["a sale has begun", { tax_rate: onTop(10) }, { sale_price: 5 }, "5.50"],
  ])("changes no price, though %s", async ([, before, since, charge]) => {
    const shop = await shopWith({ price: 10, ...before });
    const [read] = await shop.items();
    await shop.patch(A, since);
    const stored = await shop.product(A);
    expect(await warningsOf(shop.send(read))).toEqual(["VALUE_IGNORED"]);
    expect(await shop.product(A)).toEqual(stored);
    expect(await chargeFor(shop, A)).toBe(charge);
  });

  test("sets a price that its sender has edited", async () => {
    const shop = await shopWith({ price: 10, tax_rate: onTop(10) });
    const [read] = await shop.items();
    await shop.upsert({ ...read, price: 22 });
    expect(await chargeFor(shop, A)).toBe("22.00");
  });

  test("does not take off sale a product that has been restocked", async () => {
    const shop = await shopWith({ price: 4, stock: 0 });
    const [read] = await shop.items();
    await shop.patch(A, { stock_delta: 24 });
    await shop.upsert(read);
    expect(await shop.product(A)).toMatchObject({ stock: 24, stock_status: "in_stock" });
  });
});
