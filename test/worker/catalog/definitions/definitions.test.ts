import { expect, test } from "vitest";
import { feedReader } from "../../../support/feed.ts";
import { call, codeOf, ok } from "../../../support/http.ts";
import { newShop } from "../../../support/shop.ts";

const vat = (percent) => ({ name: "VAT", percent, included: false });
const milk = { type: "ingredients", options: [{ name: "Oat", price: 1 }] };

async function withTea() {
  const shop = await newShop({ storefront: true });
  await ok(shop.at("PUT /modifier-groups/Milk", milk));
  await ok(shop.at("PUT /properties/Origin", { type: "text" }));
  await shop.put("X", {
    name: "Tea",
    price: 10,
    tax_rate: vat(20),
    modifier_groups: ["Milk"],
    properties: { Origin: "Assam" },
  });
  return shop;
}

test("a sync that is refused stores no definitions", async () => {
  const shop = await withTea();
  const items = [{ ref: "X" }];
  const continues = (await shop.load(items)).id;
  const body = { mode: "snapshot", continues, items, definitions: { tax_rates: [vat(50)] } };
  expect(await codeOf(shop.at("POST /syncs", body))).toBe("SNAPSHOT_NOT_OPEN");
  expect((await shop.product("X")).gross_price).toBe("12.00");
});

test("a dry run shows what its definitions would change", async () => {
  const shop = await withTea();
  const { id } = await shop.load([{ ref: "X", price: 11 }], {
    dry_run: true,
    definitions: { tax_rates: [vat(50)] },
  });
  expect(await ok(shop.api(`GET /v1/operations/${id}/differences`))).toMatchObject([
    { type: "tax_rate", id: "VAT", changes: { percent: { before: 20, after: 50 } } },
    { type: "product", id: "X" },
  ]);
});

test("the storefront shows and filters by what an order charges", async () => {
  const shop = await withTea();
  const browse = (query) => ok(call(`GET /storefront/${shop.store.id}/products?${query}`));
  expect(await browse("max_price=11.99")).toEqual([]);
  expect(await browse("min_price=12&max_price=12")).toMatchObject([
    { price: "12.00", modifier_groups: [{ options: [{ price: "1.20" }] }] },
  ]);
  const modifiers = [{ group: "Milk", option: "Oat" }];
  expect((await ok(shop.buy([{ ref: "X", quantity: 1, modifiers }]))).total).toBe("13.20");
});

test("a pizza's groups need a choice, and keep their type while in use", async () => {
  const shop = await newShop();
  const types = ["size", "crust", "edge", "topping"];
  const define = (name, group) =>
    shop.at(`PUT /modifier-groups/${name}`, { options: [{ name: "Usual" }], ...group });
  const pizza = { name: "Pizza", price: 0, template: "pizza", modifier_groups: types };
  for (const type of types) await ok(define(type, { type }));
  await ok(define("edge", { type: "edge", min: 0 }));
  expect(await codeOf(shop.at("PUT /products/P", pizza))).toBe("VALIDATION_FAILED");

  await ok(define("edge", { type: "edge" }));
  await shop.put("P", pizza);
  expect(await codeOf(shop.order({ P: 1 }))).toBe("INVALID_MODIFIERS");
  for (const group of [
    { type: "cutlery", min: 1 },
    { type: "size", min: 0 },
  ])
    expect(await codeOf(define("size", group))).toBe("DEFINITION_IN_USE");

  await ok(shop.at("DELETE /products/P"));
  await ok(define("size", { type: "cutlery" }));
  expect(await codeOf(shop.at("POST /products/P/restore"))).toBe("VALIDATION_FAILED");
});

test("a product is restored without names that have lapsed, and the feed follows its new rate", async () => {
  const shop = await withTea();
  const reader = feedReader(shop);
  for (const path of ["products/X", "tax-rates/VAT", "modifier-groups/Milk", "properties/Origin"])
    await ok(shop.at(`DELETE /${path}`));

  const { data, body } = await shop.at("POST /products/X/restore");
  expect(data).toMatchObject({ tax_rate: "VAT", modifier_groups: null, properties: null });
  expect(body.warnings.map(({ field }) => field)).toEqual([
    "tax_rate",
    "modifier_groups",
    "properties",
  ]);
  expect((await ok(shop.at("GET /tax-rates/VAT"))).percent).toBeNull();

  await reader.catchUp();
  await ok(shop.at("PUT /tax-rates/VAT", vat(20)));
  expect(await reader.catchUp()).toMatchObject([{ gross_price: "12.00" }]);
});
