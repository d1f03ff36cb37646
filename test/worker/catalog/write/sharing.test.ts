import { describe, expect, test } from "vitest";
import { shirts } from "../../../support/catalog.ts";
import { bearer, codeOf, ok } from "../../../support/http.ts";
import { counts, newBranch, newShop } from "../../../support/shop.ts";

async function withBranch() {
  const a = await newShop();
  return { a, b: await newBranch(a, "branch") };
}

test("a create does not replace a product that is only delisted", async () => {
  const { a, b } = await withBranch();
  await a.put("X", { name: "Tea", description: "Green" });
  await ok(b.remove("X"));
  expect((await b.at("POST /products", { ref: "X", name: "Other" })).status).toBe(409);
  expect(await a.product("X")).toMatchObject({ name: "Tea", description: "Green" });

  await ok(a.at("DELETE /products/X"));
  expect((await ok(b.at("POST /products", { ref: "X", name: "Other" }))).description).toBeNull();
});

test("a slug or options are given up only when no store lists their holder", async () => {
  const { a, b } = await withBranch();
  await a.load([...shirts(), { ref: "Q", name: "Tea", slug: "tea" }]);
  const takers = [
    { ref: "R", name: "Tea", slug: "tea" },
    { ...shirts()[1], ref: "T-S2" },
  ];
  for (const ref of ["Q", "T-S"]) await ok(b.remove(ref));
  expect(await b.problems((await b.load(takers)).id)).toMatchObject([
    { code: "SLUG_TAKEN" },
    { code: "DUPLICATE_OPTIONS" },
  ]);

  for (const ref of ["Q", "T-S"]) await ok(a.remove(ref));
  expect((await b.load(takers)).counts).toEqual(counts({ created: 2 }));
});

test("a variant's price ends its adjustment, unless another store follows that", async () => {
  const { a, b } = await withBranch();
  await a.load(shirts());
  expect(await a.patch("T-S", { price: 30 })).toMatchObject({ price_adjustment: null });

  const both = await b.patch("T-M", { price: 30 });
  expect(await b.put("T-M", both)).toMatchObject({
    price_adjustment: "2.00",
    current_price: "30.00",
  });
  expect((await a.product("T-M")).current_price).toBe("22.00");
});

describe("a key that is bound to one store", () => {
  async function withBoundKey() {
    const { a, b } = await withBranch();
    await ok(a.at("PUT /modifier-groups/Milk", { type: "offer", options: [{ name: "Oat" }] }));
    await a.load([
      ...shirts(),
      {
        ref: "X",
        name: "Tea",
        shared_prices: [{ price: 8 }],
        tax_rate: { name: "VAT", percent: 10 },
      },
    ]);
    const api = bearer((await a.newKey("bearer", { store_id: b.store.id })).secret);
    const at = (route, body?) => api(route.replace(" ", ` /v1/stores/${b.store.id}`), body);
    return { a, b, at };
  }

  test.for([
    ["DELETE /products/X?force=true"],
    ["PATCH /products/X", { shared_prices: null }],
    ["PATCH /products/X", { tax_rate: "Other" }],
    ["PATCH /products/X", { type: "ingredient" }],
    ["PATCH /products/X", { visible: false }],
    ["PATCH /products/X", { modifier_groups: ["Milk"] }],
    ["PATCH /products/T-M", { price_adjustment: -5 }],
    ["PUT /products/NEW", { name: "New", shared_prices: [{ price: 1 }] }],
    ["PUT /products/NEW", { name: "New", parent_ref: "X" }],
    ["PUT /products/NEW", { name: "New", parent_ref: "T", price_adjustment: -20 }],
    ["PUT /tax-rates/VAT", { percent: 50 }],
    ["PUT /modifier-groups/Milk", { type: "offer", options: [{ name: "Oat", price: 9 }] }],
    [
      "POST /syncs",
      { items: [{ ref: "X" }], definitions: { tax_rates: [{ name: "VAT", percent: 1 }] } },
    ],
  ])("is refused %s %j", async ([route, body]) => {
    const { at } = await withBoundKey();
    expect(await codeOf(at(route, body))).toBe("INSUFFICIENT_SCOPE");
  });

  test("fails the same items in a sync or an update", async () => {
    const { a, b, at } = await withBoundKey();
    const before = await a.catalog();
    const items = [
      { ref: "T", action: "delete", force: true },
      { ref: "X", shared_prices: [] },
    ];
    expect((await b.ended((await ok(at("POST /syncs", { items }))).id)).counts.failed).toBe(2);
    expect((await ok(at("POST /updates", { items }))).counts.failed).toBe(2);
    expect(await a.catalog()).toEqual(before);
  });

  test("replaces a product without clearing what others sell it by", async () => {
    const { a, at } = await withBoundKey();
    const { data, body } = await at("PUT /products/X", { name: "Green tea", price: 7 });
    expect(data.current_price).toBe("7.00");
    expect(body.warnings).toMatchObject([{ field: "shared_prices" }, { field: "tax_rate" }]);
    expect(await a.product("X")).toMatchObject({
      name: "Green tea",
      current_price: "8.00",
      tax_rate: "VAT",
    });
  });

  test("may delist, add products, and delete what no other store lists", async () => {
    const { a, at } = await withBoundKey();
    await ok(at("DELETE /products/T-S?scope=store"));
    await ok(
      at("POST /products", {
        name: "Hat",
        price: 5,
        variants: [{ name: "Red", price_adjustment: 1 }],
      }),
    );
    await ok(a.remove("X"));
    await ok(at("DELETE /products/X"));
  });
});
