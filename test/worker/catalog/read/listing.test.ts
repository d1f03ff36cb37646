import { expect, test } from "vitest";
import { gtin } from "../../../support/catalog.ts";
import { codeOf, ok } from "../../../support/http.ts";
import { newShop } from "../../../support/shop.ts";

const shop = await newShop();
await ok(
  shop.at("PUT /modifier-groups/Spice", { type: "specification", options: [{ name: "Hot" }] }),
);
await shop.load([
  {
    ref: "SKU-100",
    name: "orange juice",
    brand: "Sunny",
    category: "Drinks > Juice",
    price: 3,
    stock: 5,
    tags: ["Vegan"],
    gtin: gtin(1),
    barcodes: ["042100005264"],
    position: 2,
  },
  {
    ref: "SKU-200",
    name: "Apple cider",
    brand: "sunny ",
    category: "drinks",
    price: 8,
    stock: 0,
    description: "Pressed in Normandy",
    giftable: true,
    distributor: "Orchards",
  },
  {
    ref: "DISH-1",
    name: "Lamb kebab",
    type: "dish",
    price: 12,
    station: "Grill",
    modifier_groups: ["Spice"],
    tags: ["Halal", "Hot"],
    sold_by_portion: true,
    discountable: false,
    position: 1,
  },
  { ref: "TEE", name: "Tee", brand: "Basic", status: "draft", service_charge: false },
  { ref: "TEE-M", name: "Medium", parent_ref: "TEE", options: { Size: "M" }, price: 20, stock: 1 },
]);

test.for([
  ["search=APPL", ["SKU-200"]],
  ["search=sku-2", ["SKU-200"]],
  ["search=vegan sunny", ["SKU-100"]],
  ["search=04252614", ["SKU-100"]],
  ["search=normandy", []],
  ["search=normandy&search_descriptions=true", ["SKU-200"]],
  ['search=" OR *', ["SKU-100"]],
  [`gtin=0${gtin(1)}`, ["SKU-100"]],
  ["gtin=0042100005264", ["SKU-100"]],
  ["brand=SUNNY", ["SKU-100", "SKU-200"]],
  ["brand=Sunny&brand=Basic&max_price=5", ["SKU-100"]],
  ["category=Drinks", ["SKU-100", "SKU-200"]],
  ["category=drinks > juice", ["SKU-100"]],
  ["category=Juice", []],
  ["tag=vegan&tag=halal", ["SKU-100", "DISH-1"]],
  ["type=dish&type=service", ["DISH-1"]],
  ["status=draft", ["TEE"]],
  ["min_price=8&max_price=12", ["SKU-200", "DISH-1"]],
  ["in_stock=false", ["SKU-200"]],
  ["distributor=Orchards", ["SKU-200"]],
  ["station=Grill&sold_by_portion=true&discountable=false&has_modifiers=true", ["DISH-1"]],
  ["giftable=1", ["SKU-200"]],
  ["service_charge=false&has_variants=true", ["TEE"]],
  ["is_variant=true", ["TEE-M"]],
  ["has_barcode=true", ["SKU-100"]],
  ["ref=TEE&ref=DISH-1", ["DISH-1", "TEE"]],
  ["updated_since=2999-01-01T00:00:00Z", []],
])("%s finds %j", async ([query, refs]) => {
  expect(await shop.refs(query)).toEqual(refs);
  expect((await shop.at(`GET /products?${query}&limit=1&total=true`)).body.total).toBe(refs.length);
});

test.for([
  ["created_at", ["SKU-100", "SKU-200", "DISH-1", "TEE", "TEE-M"]],
  ["ref", ["DISH-1", "SKU-100", "SKU-200", "TEE", "TEE-M"]],
  ["name", ["SKU-200", "DISH-1", "TEE-M", "SKU-100", "TEE"]],
  ["brand", ["DISH-1", "TEE-M", "TEE", "SKU-100", "SKU-200"]],
  ["price", ["SKU-100", "SKU-200", "DISH-1", "TEE-M", "TEE"]],
  ["stock", ["SKU-200", "TEE", "TEE-M", "SKU-100", "DISH-1"]],
  ["position", ["DISH-1", "SKU-100", "SKU-200", "TEE", "TEE-M"]],
])("sort=%s pages in order, both ways", async ([sort, refs]) => {
  for (const [sign, expected] of [
    ["", refs],
    ["-", refs.toReversed()],
  ]) {
    const seen = [];
    for (let cursor = ""; cursor !== null; ) {
      const { body } = await shop.at(`GET /products?sort=${sign}${sort}&limit=2&cursor=${cursor}`);
      seen.push(...body.data.map(({ ref }) => ref));
      cursor = body.next_cursor;
    }
    expect(seen).toEqual(expected);
  }
});

test("a search pages both ways, and a cursor keeps to its sort", async () => {
  const first = (await shop.at("GET /products?search=sunny&sort=-created_at&limit=1")).body;
  const next = `GET /products?search=sunny&cursor=${first.next_cursor}`;
  expect([...first.data, ...(await ok(shop.at(`${next}&sort=-created_at`)))]).toMatchObject([
    { ref: "SKU-200" },
    { ref: "SKU-100" },
  ]);
  expect(await codeOf(shop.at(next))).toBe("INVALID_CURSOR");
});

test("fields trims a product, and expand adds what it refers to", async () => {
  await ok(shop.at("PUT /brands/Sunny", { code: "SUN" }));
  expect(
    await ok(shop.at("GET /products?limit=1&fields=name,price&expand=brand,category")),
  ).toEqual([
    {
      ref: "SKU-100",
      name: "orange juice",
      price: "3.00",
      expanded: {
        brand: { name: "Sunny", code: "SUN" },
        category: { name: "Drinks > Juice", position: null, active: true },
      },
    },
  ]);
  expect(await codeOf(shop.at("GET /products?fields=nmae"))).toBe("VALIDATION_FAILED");
});

test("brands and categories are made on first mention, once, and stay while in use", async () => {
  const names = async (path) => (await ok(shop.at(`GET ${path}`))).map(({ name }) => name);
  expect(await names("/brands")).toEqual(["Basic", "Sunny"]);
  expect(await names("/categories")).toEqual(["Drinks", "Drinks > Juice"]);
  expect(await codeOf(shop.at("DELETE /brands/basic"))).toBe("DEFINITION_IN_USE");

  await ok(shop.at("PUT /categories/Toys > Wooden", {}));
  expect(await codeOf(shop.at("DELETE /categories/Toys"))).toBe("DEFINITION_IN_USE");
  await ok(shop.at("DELETE /categories/Toys > Wooden"));
  await ok(shop.at("DELETE /categories/Toys"));
});
