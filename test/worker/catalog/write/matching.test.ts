import { describe, expect, test } from "vitest";
import { gtin, item, product, products } from "../../../support/catalog.ts";
import { ok } from "../../../support/http.ts";
import { counts, newShop, newStore } from "../../../support/shop.ts";

const UPC_A = "042100005264";
const SPELLINGS = [UPC_A, `0${UPC_A}`, `00${UPC_A}`, "04252614", Number(UPC_A)];

describe("matching by GTIN", () => {
  test.for(SPELLINGS)("%s finds the product stored under its UPC-A", async (spelling) => {
    const shop = await newShop();
    await shop.sync([product(1, { gtin: UPC_A })]);

    const operation = await shop.sync([{ gtin: spelling, stock: 77 }], "update");

    expect(operation.counts).toEqual(counts({ updated: 1 }));
    expect(await shop.catalog()).toMatchObject([{ ref: UPC_A, gtin: UPC_A, stock: 77 }]);
    expect(await ok(shop.pos(`GET /products?pharmacy_id=main&gtin=${spelling}`))).toHaveLength(1);
  });

  test("another spelling is no change, unless old_gtin asks for it", async () => {
    const shop = await newShop();
    const long = product(1, { gtin: `0${UPC_A}` });
    await shop.sync([product(1, { gtin: UPC_A })]);
    expect((await shop.sync([long])).counts).toEqual(counts({ unchanged: 1 }));

    await shop.sync([{ ...long, old_gtin: UPC_A }]);
    expect(await shop.catalog()).toMatchObject([{ gtin: long.gtin }]);
  });

  test("in-house codes that differ in leading zeros stay apart", async () => {
    const shop = await newShop();
    await shop.sync([product(1, { gtin: "0070" }), product(2, { gtin: "70" })]);
    expect((await shop.catalog()).map(({ ref }) => ref)).toEqual(["0070", "70"]);
  });

  test("a wrong check digit is stored with a warning", async () => {
    const shop = await newShop();
    const operation = await shop.sync([product(1, { gtin: "1234567890123" })]);

    expect(operation).toMatchObject({ status: "completed", warnings: 1 });
    expect(await shop.problems(operation.id)).toMatchObject([
      { row: 1, severity: "warning", code: "INVALID_GTIN", field: "gtin" },
    ]);
    expect(await ok(shop.pos(`GET /operations/${operation.id}/errors`))).toEqual([]);
  });

  test("create on an existing product updates it, and leaves omitted fields alone", async () => {
    const shop = await newShop();
    await shop.sync([product(1), product(2)]);
    const sent = product(1, { stock: 0, description: null, category: "", image_url: undefined });

    expect((await shop.sync([sent, product(2)])).counts).toEqual(
      counts({ updated: 1, unchanged: 1 }),
    );
    const { description, category, image_url } = product(1);
    expect(await shop.product(gtin(1))).toMatchObject({
      stock: 0,
      description,
      category,
      image_url,
    });
  });

  test("update fails an unknown product and applies the rest", async () => {
    const shop = await newShop();
    await shop.sync([product(1)]);
    const { id } = await shop.sync([product(2), product(1, { stock: 9 })], "update");

    expect(await ok(shop.pos(`GET /operations/${id}/status`))).toMatchObject({
      status: "failed",
      processed_products: 1,
      failed_products: 1,
      progress: 100,
      error: `1 of 2 products failed; see GET /operations/${id}/errors`,
    });
    expect((await shop.ended(id)).status).toBe("completed_with_errors");
    expect(await ok(shop.pos(`GET /operations/${id}/errors`))).toMatchObject([
      { index: 0, row: 1, gtin: gtin(2), code: "PRODUCT_NOT_FOUND", field: "gtin" },
    ]);
    expect(await shop.catalog()).toMatchObject([{ stock: 9 }]);
  });

  test("a GTIN that two products share fails as ambiguous", async () => {
    const shop = await newShop();
    await shop.upsert(item("bottle", { gtin: gtin(1) }), item("case", { gtin: gtin(1) }));

    const { id } = await shop.sync([product(1, { stock: 50 })]);

    expect(await shop.problems(id)).toMatchObject([{ code: "AMBIGUOUS_GTIN", field: "gtin" }]);
    expect((await shop.catalog()).map(({ stock }) => stock)).toEqual([10, 10]);

    await ok(shop.remove("case"));
    expect((await shop.sync([product(1, { stock: 50 })])).counts).toEqual(counts({ updated: 1 }));
  });
});

describe("old_gtin", () => {
  test("a rename keeps the id", async () => {
    const shop = await newShop();
    await shop.sync([product(1)]);
    const [before] = await ok(shop.pos("GET /products?pharmacy_id=main"));
    const { id } = await shop.product(gtin(1));
    const renamed = { gtin: gtin(2), old_gtin: gtin(1), name: "New", old_name: before.name };

    expect((await shop.sync([renamed], "update")).counts).toEqual(counts({ updated: 1 }));
    expect(await ok(shop.pos("GET /products?pharmacy_id=main"))).toMatchObject([
      { id: before.id, gtin: gtin(2), name: "New", old_name: before.name, stock: before.stock },
    ]);
    expect((await shop.product(gtin(2))).id).toBe(id);
    expect((await shop.sync([renamed], "update")).counts).toEqual(counts({ unchanged: 1 }));
  });

  test("a rename frees the old GTIN for a new product", async () => {
    const shop = await newShop();
    await shop.sync([product(1)]);
    await shop.sync([product(2, { old_gtin: gtin(1) })]);

    expect((await shop.sync([product(1)])).counts).toEqual(counts({ created: 1 }));
    expect((await shop.catalog()).map((row) => row.gtin)).toEqual([gtin(2), gtin(1)]);
  });

  test("an unknown one is ignored", async () => {
    const shop = await newShop();
    const operation = await shop.sync([product(2, { old_gtin: gtin(1) })]);
    expect(operation).toMatchObject({ counts: counts({ created: 1 }), warnings: 0 });
  });

  test("when both exist, the product under gtin is updated, with a warning", async () => {
    const shop = await newShop();
    await shop.sync([product(1), product(2)]);
    const { id } = await shop.sync([{ gtin: gtin(2), old_gtin: gtin(1), stock: 50 }], "update");

    expect(await shop.catalog()).toMatchObject([{ stock: 1 }, { stock: 50 }]);
    expect(await ok(shop.pos(`GET /operations/${id}/errors?severity=warning`))).toMatchObject([
      { code: "OLD_GTIN_IN_USE", field: "old_gtin" },
    ]);
  });

  test("a chain of renames across chunks runs in the order of its rows", async () => {
    const shop = await newShop();
    await shop.sync([product(9001), product(9002)]);
    const ids = (await shop.catalog()).map(({ id }) => id);

    await shop.sync([
      product(9003, { old_gtin: gtin(9002) }),
      ...products(600),
      product(9002, { old_gtin: gtin(9001) }),
    ]);

    expect((await shop.product(gtin(9002))).id).toBe(ids[0]);
    expect((await shop.product(gtin(9003))).id).toBe(ids[1]);
  });
});

describe("stores", () => {
  test("with catalogs of their own never touch each other's products", async () => {
    const one = await newShop();
    const other = await newStore(one, { ref: "other" });
    await one.sync([product(1, { name: "One" })]);
    await other.sync([product(1, { name: "Other" })]);
    expect(await one.catalog()).toMatchObject([{ name: "One" }]);
  });

  test("that share a catalog share products and differ in listings", async () => {
    const north = await newShop();
    const south = await newStore(north, { ref: "south", catalog_id: north.store.catalog_id });
    await north.sync([product(1, { price: 5 })]);
    await south.sync([product(1, { price: 6, name: "Shared" })]);
    expect(await north.catalog()).toMatchObject([{ name: "Shared", price: "5.00" }]);
    expect(await south.catalog()).toMatchObject([{ name: "Shared", price: "6.00" }]);
  });
});
