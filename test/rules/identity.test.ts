import { describe, expect, test } from "vitest";
import { gtin, item, product, shirts } from "../support/catalog.ts";
import { codeOf, ok } from "../support/http.ts";
import { historyOf, post } from "../support/inventory.ts";
import { chargeFor, problemsOf, stockOf, warningsOf } from "../support/replies.ts";
import { counts, newBranch, newShop } from "../support/shop.ts";

const A = gtin(1);
const SNAPSHOT = { mode: "snapshot" };
const NUTS = {
  name: "Nuts",
  gtin: A,
  price: 2,
  sale_price: 1.5,
  stock: 7,
  description: "Contains peanuts",
};

/** Each writes a kettle at 40 under the ref A. */
const ROUTES = {
  sync: (shop) => shop.load([{ ref: A, name: "Kettle", price: 40 }]),
  POST: (shop) => ok(shop.at("POST /products", { ref: A, name: "Kettle", price: 40 })),
  PUT: (shop) => shop.put(A, { name: "Kettle", price: 40 }),
  Connect: (shop) =>
    shop.upsert(item(A, { title: "Kettle", price: 40, stock_quantity: undefined })),
  file: (shop) => shop.importFile(`sku,name,price\n${A},Kettle,40\n`),
  ingest: (shop) =>
    shop.sync([{ gtin: A, name: "Kettle", brand: "Acme", stock: 0, price: 40, sale_price: 40 }]),
};

describe.each(Object.entries(ROUTES))(
  "a deleted product's ref, written through %s,",
  (route, write) => {
    test("is a clean product at every store, and open orders keep the old one", async () => {
      const shop = await newShop();
      const branch = await newBranch(shop, "branch");
      const old = await shop.put(A, NUTS);
      await branch.patch(A, { price: 1, stock: 3 });
      const order = await shop.paidOrder({ [A]: 2 });
      await ok(shop.at(`DELETE /products/${A}?force=true`));

      await write(shop);

      const kettle = await shop.product(A);
      const stock = route === "ingest" ? 0 : null;
      expect(kettle).toMatchObject({
        current_price: "40.00",
        description: null,
        stock,
        reserved: 0,
        sold: 0,
      });
      expect(kettle.id).not.toBe(old.id);
      expect(await branch.product(A)).toMatchObject({
        name: "Kettle",
        current_price: null,
        stock: null,
      });

      await shop.patch(A, { stock: 5 });
      await ok(shop.advance(order, "accepted"));
      expect(await shop.product(A)).toMatchObject({ stock: 5, reserved: 0 });
      await ok(shop.advance(order, "cancelled"));
      await ok(shop.at(`POST /products/${A}/restore`));
      expect(await shop.catalog()).toMatchObject([{ name: "Kettle", stock: 5 }]);
      expect([await shop.refs("deleted=true"), await shop.refs("search=nuts")]).toEqual([[], []]);
      expect((await historyOf(shop, A)).map(({ stock_after }) => stock_after)).not.toContain(7);
    });
  },
);

test("a deleted product that is read and sent back stays deleted, and can be restored", async () => {
  const shop = await newShop();
  await shop.put(A, NUTS);
  const read = await ok(shop.at(`DELETE /products/${A}?force=true`));
  expect((await shop.load([read])).counts).toEqual(counts({ unchanged: 1 }));
  expect(await ok(shop.at(`POST /products/${A}/restore`))).toMatchObject({
    id: read.id,
    sale_price: "1.50",
    stock: 7,
  });
});

test("ingest does not bring back a deleted product that has its barcode under another ref", async () => {
  const shop = await newShop();
  await shop.put("SKU-1", NUTS);
  await ok(shop.at("DELETE /products/SKU-1?force=true"));
  await ROUTES.ingest(shop);
  await shop.sync([{ gtin: A, stock: 4 }], "update");
  expect(await shop.catalog()).toMatchObject([{ ref: A, description: null, stock: 4 }]);
});

test("a deleted variant does not return under the product that has taken its parent's ref", async () => {
  const shop = await newShop();
  await shop.load(shirts());
  await ok(shop.at("DELETE /products/T?force=true"));
  await shop.put("T", { name: "Kettle", price: 40 });
  expect(await codeOf(shop.at("POST /products/T-S/restore"))).toBe("VALIDATION_FAILED");
  expect(await chargeFor(shop, "T")).toBe("40.00");
  expect((await shop.load(shirts().slice(1))).counts).toEqual(counts({ created: 2 }));
});

test("a deleted dish's recipe does not tie its ingredients to the new product", async () => {
  const shop = await newShop();
  await shop.put("STOCK", { name: "Stock" });
  await shop.put("SOUP", { name: "Soup", recipe: [{ ref: "STOCK", gross: 1 }] });
  await ok(shop.at("DELETE /products/SOUP"));
  await shop.put("SOUP", { name: "Soup powder" });
  await shop.patch("STOCK", { recipe: [{ ref: "SOUP", gross: 1 }] });
});

test.for([
  ["a sync", (shop) => shop.load([{ ref: A, name: "Nuts" }])],
  ["restore", (shop) => ok(shop.at(`POST /products/${A}/restore`))],
])(
  "a delisted product that %s lists again has its values back, but not its sale",
  async ([, relist]) => {
    const shop = await newShop();
    const { id } = await shop.put(A, NUTS);
    await ok(shop.remove(A));
    await relist(shop);
    expect(await shop.product(A)).toMatchObject({
      id,
      stock: 7,
      description: "Contains peanuts",
      current_price: "2.00",
    });
  },
);

describe("a snapshot's held removals", () => {
  test("spare what the shop has received or been sent since, but not what a buyer has ordered", async () => {
    const shop = await newShop();
    const depot = await newBranch(shop, "depot");
    const shelf = Array.from({ length: 20 }, (_, n) => ({
      ref: `R${n}`,
      name: "Tea",
      price: 1,
      stock: 5,
    }));
    await shop.load(shelf);
    await depot.patch("R2", { stock: 5 });
    const { id, held_removals } = await shop.load([shelf[0]], SNAPSHOT);
    expect(held_removals).toBe(19);

    await ok(post(shop, { type: "receipt", ref: "R1", quantity: 24 }));
    await ok(
      depot.at("POST /transfers", {
        to_store_id: shop.store.id,
        lines: [{ ref: "R2", quantity: 1 }],
      }),
    );
    await ok(shop.advance(await shop.paidOrder({ R3: 1 }), "accepted"));
    await ok(shop.api(`POST /v1/operations/${id}/confirm`));
    await shop.ended(id);

    expect(await shop.refs()).toEqual(["R0", "R1", "R2"]);
  });
});

describe("a parent", () => {
  const parent = { ref: "T", name: "Shirt", price: 20 };
  const variant = { ref: "T-S", name: "Small", parent_ref: "T", price: 22, stock: 5 };

  test.for([[undefined], [5], [9]])(
    "that had the count %s, and that a snapshot sends alone, sells as a simple product",
    async ([stock]) => {
      const shop = await newShop({ lat: 5, lng: 5 });
      const branch = await newBranch(shop, "branch");
      await shop.load([{ ...parent, stock }]);
      await shop.load([variant]);

      expect((await shop.load([{ ...parent, stock: 5 }], SNAPSHOT)).counts.removed).toBe(1);

      expect(await shop.product("T")).toMatchObject({ has_variants: false, stock: 5 });
      expect((await ok(shop.order({ T: 5 }))).total).toBe("100.00");
      expect((await branch.product("T")).has_variants).toBe(true);
    },
  );

  test("does not get back the count from before it had variants, at any store", async () => {
    const shop = await newShop();
    const branch = await newBranch(shop, "branch");
    for (const store of [shop, branch]) await store.put("T", { ...parent, stock: 7 });
    await shop.load([variant]);
    await ok(shop.at("DELETE /products/T-S?force=true"));
    expect([await stockOf(shop, "T"), await stockOf(branch, "T")]).toEqual([0, 0]);
  });

  test("that is sent with its variants every night is unchanged", async () => {
    const shop = await newShop();
    await shop.load([{ ...parent, stock: 5 }]);
    const family = [variant, { ...parent, stock: 5 }];
    await shop.load(family);
    expect((await shop.load(family)).counts).toEqual(counts({ unchanged: 2 }));
  });

  test("does not keep its variants' sum, when ingest sends that back", async () => {
    const shop = await newShop();
    await shop.load([{ ...parent, gtin: A }, variant]);
    const [read] = await ok(shop.pos(`GET /products?pharmacy_id=main&gtin=${A}`));
    expect((await shop.sync([read], "update")).counts).toEqual(counts({ unchanged: 1 }));
    await ok(shop.remove("T-S"));
    expect(await stockOf(shop, "T")).toBeNull();
  });
});

describe.each([
  ["AB-1   ", "AB-1"],
  ["\u00a0AB-1", "AB-1"],
  ["\ufeffAB\u200b-1", "AB-1"],
  ["CAFE\u0301", "CAFÉ"],
])("the ref %j", (odd, clean) => {
  test.for([
    [odd, clean],
    [clean, odd],
  ])("stored as %j is one product with %j, on every route", async ([stored, sent]) => {
    const shop = await newShop();
    const made = shop.load([{ ref: stored, name: "Tea", price: 4, stock: 5 }]);
    expect(await problemsOf(shop, made)).toEqual(stored === odd ? ["REF_SPELLING"] : []);

    await shop.importFile(`sku,stock\n${sent},6\n`);
    await shop.upsert({ external_ref: sent, price: 5 });
    await shop.load([{ ref: sent, brand: "Acme" }], SNAPSHOT);
    await ok(post(shop, { type: "receipt", ref: sent, quantity: 2 }));
    await ok(shop.order({ [sent]: 1 }));
    await shop.patch(encodeURIComponent(sent), { description: "Green" });

    const expected = {
      ref: stored,
      price: "5.00",
      brand: "Acme",
      stock: 8,
      reserved: 1,
      description: "Green",
    };
    expect(await shop.catalog()).toMatchObject([expected]);
    expect(await shop.product(sent)).toMatchObject(expected);
  });

  test("finds its parent and its ingredients, and is one ref twice in one sync", async () => {
    const shop = await newShop();
    await shop.load([{ ref: clean, name: "Tea", price: 4, stock: 5 }]);
    const dish = await shop.put("POT", { name: "Pot", recipe: [{ ref: odd, gross: 2 }] });
    const variant = await shop.put("V", { name: "Small", parent_ref: odd, price_adjustment: 1 });
    expect([dish.available, variant.current_price]).toEqual([2, "5.00"]);
    const twice = [odd, clean].map((ref) => ({ ref, name: "Tea" }));
    expect(await problemsOf(shop, shop.load(twice))).toEqual(["DUPLICATE_REF"]);
  });
});

test("a padded ref from a file is the same product when a sync sends the same text", async () => {
  const shop = await newShop();
  await shop.importFile("sku,name,price,stock\nAB-1   ,Tea,4,5\n");
  await shop.load([{ ref: "AB-1   ", name: "Tea", stock: 0 }]);
  expect(await shop.catalog()).toMatchObject([{ ref: "AB-1", stock: 0 }]);
});

test("a barcode with an invisible character is the same barcode to ingest", async () => {
  const shop = await newShop();
  expect(await problemsOf(shop, shop.sync([product(1, { gtin: `${A}\u200b` })]))).toEqual([
    "REF_SPELLING",
  ]);
  await shop.sync([{ gtin: `0${A}`, stock: 3 }], "update");
  expect(await warningsOf(shop.send({ external_ref: A, price: 2 }))).toEqual([]);
  expect(await shop.catalog()).toMatchObject([{ gtin: A, stock: 3, price: "2.00" }]);
});
