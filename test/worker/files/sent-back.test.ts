import { describe, expect, test } from "vitest";
import { lines } from "../../support/files.ts";
import { ok } from "../../support/http.ts";
import { counts, newShop } from "../../support/shop.ts";

async function teaShop(tea = {}) {
  const shop = await newShop();
  await shop.put("tea", { name: "Tea", price: 10, stock: 10, ...tea });
  return shop;
}
const sell = (shop, amount) => shop.patch("tea", { stock_delta: -amount });
const KEPT = [{ code: "VALUE_IGNORED", field: "stock" }];

describe.each(["csv", "jsonl"])("our export as %s", (format) => {
  /** With these of its cells edited. */
  async function exported(shop, edits = {}) {
    const { body } = await shop.at(`GET /export?format=${format}`);
    if (format === "jsonl") {
      const item = typeof body === "string" ? JSON.parse(body) : body;
      return lines(JSON.stringify({ ...item, ...edits }));
    }
    const [names, cells] = body.split("\r\n").map((line) => line.split(","));
    return lines(
      names,
      names.map((name, at) => edits[name] ?? cells[at]),
    );
  }

  test.each([
    ["a sale", { stock_delta: -3 }, 7],
    ["a newer count", { stock: 4 }, 4],
  ])("leaves the stock alone after %s", async (_, since, stock) => {
    const shop = await teaShop();
    const file = await exported(shop);
    await shop.patch("tea", since);
    const { id } = await shop.importFile(file);
    expect([(await shop.product("tea")).stock, await shop.problems(id)]).toMatchObject([
      stock,
      KEPT,
    ]);
  });

  test("does not untrack a stock that has been counted since", async () => {
    const shop = await teaShop({ stock: null });
    const file = await exported(shop);
    await shop.patch("tea", { stock: 4 });
    expect((await shop.importFile(file)).counts).toEqual(counts({ unchanged: 1 }));
  });

  test.each([10, 25])("takes a stock that was edited to %i as a count", async (stock) => {
    const shop = await teaShop();
    await sell(shop, 1);
    const file = await exported(shop, { stock });
    await sell(shop, 2);
    const { id } = await shop.importFile(file);
    expect([(await shop.product("tea")).stock, await shop.problems(id)]).toEqual([stock, []]);
  });

  test("gives a product that is made again its count, and any other if told to forget its store", async () => {
    const shop = await teaShop();
    const file = await exported(shop);
    await ok(shop.at("DELETE /products/tea?force=true"));
    await shop.importFile(file);
    expect((await shop.product("tea")).stock).toBe(10);
    await shop.patch("tea", { stock: 2 });
    await shop.importFile(file, "map[exported_from]=");
    expect((await shop.product("tea")).stock).toBe(10);
  });

  test("sets the stock of another store", async () => {
    const [shop, other] = [await teaShop(), await teaShop({ stock: 3 })];
    await other.importFile(await exported(shop));
    expect((await other.product("tea")).stock).toBe(10);
  });

  test.each([{}, { stock: 5 }])("makes no sale of the old price, with %j", async (more) => {
    const shop = await teaShop({ sale_price: 10 });
    await shop.importFile(await exported(shop, { price: 12, ...more }));
    expect((await shop.product("tea")).gross_price).toBe("12.00");
  });
});

test.each([
  ["product", (shop) => shop.product("tea")],
  ["Connect item", async (shop) => (await shop.items())[0]],
])("a saved %s does not bring back the stock that it was read with", async (_, read) => {
  const shop = await teaShop();
  await sell(shop, 1);
  const saved = JSON.stringify([await read(shop)]);
  await sell(shop, 2);
  const { id } = await shop.importFile(saved);
  expect([(await shop.product("tea")).stock, await shop.problems(id)]).toMatchObject([7, KEPT]);
});

test("a saved Connect item does not make a promotion's price the regular one", async () => {
  const shop = await teaShop({ sale_price: 8 });
  await shop.importFile(JSON.stringify(await shop.items()));
  expect(await shop.product("tea")).toMatchObject({ price: "10.00", sale_price: "8.00" });
});

test("buyers pay a price that includes tax, though the product's rate is added on top", async () => {
  const shop = await newShop();
  await ok(shop.at("PUT /tax-rates/VAT", { percent: 20, included: false }));
  await shop.load(["a", "b"].map((ref) => ({ ref, name: "Tea", price: 1, tax_rate: "VAT" })));
  await shop.importFile(
    lines(
      "sku,name,price excl. tax,price incl. tax",
      "a,Tea,10.00,12.00",
      "b,Tea,8.33,9.99",
      "c,Ale,5,6",
    ),
  );
  expect(await shop.catalog()).toMatchObject([
    { price: "10.00", gross_price: "12.00" },
    { gross_price: "9.99" },
    { gross_price: "6.00" },
  ]);
});

test("a variant's price loses the tax of a parent that comes hundreds of rows later", async () => {
  const shop = await newShop();
  await ok(shop.at("PUT /tax-rates/VAT", { percent: 20, included: false }));
  await shop.importFile(
    lines(
      "sku,name,parent_ref,tax_rate,price incl. tax",
      "tea-s,Small,tea,,12.00",
      ...Array.from({ length: 600 }, (_, n) => `f${n},Filler,,,1.00`),
      "tea,Tea,,VAT,24.00",
    ),
  );
  expect(await shop.product("tea-s")).toMatchObject({ price: "10.00", gross_price: "12.00" });
});
