import { expect, test } from "vitest";
import { gtin, product } from "../../support/catalog.ts";
import { feedReader } from "../../support/feed.ts";
import { call, codeOf, ok } from "../../support/http.ts";
import { post, sell } from "../../support/inventory.ts";
import { newBuyer } from "../../support/purchasing.ts";
import { newShop } from "../../support/shop.ts";

const ingredient = (ref, stock, cost) => ({
  ref,
  name: ref,
  type: "ingredient",
  unit: "kg",
  stock,
  cost,
});
const line = (ref, gross, net?) => ({ ref, gross, net });

/** A pizza takes 0.3 of dough, which is 0.2 of flour, 0.15 of cheese and 0.01 more of flour. */
async function pizzeria() {
  const shop = await newShop({ storefront: true });
  const extras = {
    name: "Extras",
    type: "ingredients",
    max: 3,
    options: [{ name: "Cheese", price: 1, ingredient: { ref: "cheese", quantity: 0.05 } }],
  };
  const { status } = await shop.load(
    [
      {
        ref: "pizza",
        name: "Pizza",
        type: "dish",
        price: 10,
        modifier_groups: ["Extras"],
        recipe: [line("dough", 0.3), line("cheese", 0.15, 0.12), line("flour", 0.01)],
      },
      {
        ref: "dough",
        name: "Dough",
        type: "preparation",
        recipe_yield: 1.5,
        recipe: [line("flour", 1), line("water", 0.5)],
      },
      ingredient("flour", 2, 1.5),
      ingredient("cheese", 1, 12),
      ingredient("water", null, 0),
    ],
    { definitions: { modifier_groups: [extras] } },
  );
  expect(status).toBe("completed");
  const figures = async (field) =>
    Object.fromEntries((await shop.catalog()).map((product) => [product.ref, product[field]]));
  return { shop, figures };
}

test("a dish's availability and cost follow from its ingredients, through preparations", async () => {
  const { shop } = await pizzeria();
  // 0.21 × 1.50 + 0.15 × 12.00 = 2.115. The cheese is enough for 6, and the flour for 9.
  expect(await shop.product("pizza")).toMatchObject({
    stock: null,
    available: 6,
    recipe_cost: "2.12",
    stock_status: "in_stock",
  });
  expect((await shop.product("dough")).recipe_cost).toBe("1.00");
  await shop.patch("flour", { stock: 0.2, cost: null });
  expect(await shop.product("pizza")).toMatchObject({
    available: 0,
    recipe_cost: null,
    stock_status: "out_of_stock",
  });
  expect([
    await shop.refs("type=dish&in_stock=false"),
    await shop.refs("deducts=ingredients&has_recipe=true"),
  ]).toEqual([["pizza"], ["pizza", "dough"]]);
  const { data } = await call(`GET /storefront/${shop.store.id}/products`);
  expect(data[0].availability).toBe("out_of_stock");
  expect(JSON.stringify(data)).not.toMatch(/"(cheese|flour)"/);
});

test("an order reserves and then takes the gross amounts, with those of its modifiers", async () => {
  const { shop, figures } = await pizzeria();
  const order = await ok(
    shop.buy([
      {
        ref: "pizza",
        quantity: 2,
        modifiers: [{ group: "Extras", option: "Cheese", quantity: 2 }],
      },
    ]),
  );
  expect(await figures("reserved")).toEqual({
    pizza: 0,
    dough: 0,
    flour: 0.42,
    cheese: 0.5,
    water: 0.2,
  });
  expect((await shop.order({ pizza: 4 })).body.error).toMatchObject({
    code: "INSUFFICIENT_STOCK",
    message: "pizza lacks an ingredient",
  });
  await shop.patch("pizza", { recipe: [line("flour", 1)] });
  await ok(shop.admin(`POST /v1/orders/${order.id}/pay`));
  await ok(shop.advance(order, "accepted"));
  expect(await figures("stock")).toMatchObject({ flour: 1.58, cheese: 0.5, water: null });
  expect([await figures("reserved"), (await figures("sold")).pizza]).toEqual([
    { pizza: 0, dough: 0, flour: 0, cheese: 0, water: 0 },
    2,
  ]);
});

test("each product deducts itself, its ingredients or nothing, also when a till posts the sale", async () => {
  const { shop, figures } = await pizzeria();
  await shop.patch("dough", { deducts: "self", stock: 3 });
  await shop.patch("cheese", { deducts: "nothing" });
  await sell(shop, { pizza: 1 });
  await ok(post(shop, { type: "sale", ref: "pizza", quantity: 1 }));
  expect(await figures("stock")).toMatchObject({ dough: 2.4, flour: 1.98, cheese: 1 });
  expect((await shop.product("pizza")).recipe_cost).toBe("2.12");
  await shop.patch("pizza", { deducts: "nothing", stock: 0 });
  await sell(shop, { pizza: 99 });
  expect(await figures("stock")).toMatchObject({ pizza: 0, dough: 2.4 });
});

test("a dish cannot be had once an ingredient is gone", async () => {
  const { shop } = await pizzeria();
  await ok(shop.at("DELETE /products/water"));
  expect(await codeOf(shop.order({ pizza: 1 }))).toBe("INSUFFICIENT_STOCK");
  expect(
    (await shop.at("PATCH /products/pizza", { recipe: [line("water", 1)] })).body.error.message,
  ).toMatch(/water, which is no product/);
  expect(await codeOf(shop.at("PATCH /products/pizza", { recipe: [line("flour", 1, 2)] }))).toBe(
    "VALIDATION_FAILED",
  );
});

test("a dish cannot be had while the POS says that its preparation is out of stock", async () => {
  const { shop } = await pizzeria();
  await shop.patch("dough", { availability: "out_of_stock" });
  expect([
    (await shop.product("pizza")).available,
    await shop.refs("type=dish&in_stock=true"),
    (await shop.order({ pizza: 1 })).status,
  ]).toEqual([0, [], 409]);
});

test("a circle is refused, however it is closed", async () => {
  const { shop } = await pizzeria();
  const uses = (ref, used) => shop.at(`PATCH /products/${ref}`, { recipe: [line(used, 1)] });
  expect((await uses("water", "pizza")).body.error).toMatchObject({
    code: "RECIPE_CYCLE",
    message: "recipe goes in a circle: water → pizza → dough → water",
  });
  expect(await codeOf(uses("water", "water"))).toBe("RECIPE_CYCLE");
  const { id } = await shop.load([
    { ref: "a", name: "A", recipe: [line("b", 1)] },
    { ref: "b", name: "B", recipe: [line("a", 1)] },
  ]);
  expect(await shop.problems(id)).toMatchObject([{ ref: "b", code: "RECIPE_CYCLE" }]);
  const atOnce = await Promise.all([uses("flour", "cheese"), uses("cheese", "flour")]);
  expect(atOnce.map(({ status }) => status).sort()).toEqual([200, 409]);
});

test("the change feed tells of a dish when an ingredient changes", async () => {
  const { shop } = await pizzeria();
  const reader = feedReader(shop);
  for (const change of [
    () => null,
    () => shop.patch("flour", { stock: 0.5 }),
    () => shop.order({ pizza: 1 }),
    () => shop.at("DELETE /products/water"),
  ]) {
    await change();
    expect(await reader.catchUp()).toEqual(await shop.catalog());
  }
});

test("a new GTIN leaves alone a ref that a recipe, a modifier or a supplier's entry names", async () => {
  const shop = await newBuyer();
  const old = [1, 2, 3, 4].map((n) => gtin(n));
  await shop.sync([1, 2, 3, 4].map((n) => product(n, { stock: 6 })));
  const options = [{ name: "More", ingredient: { ref: old[1], quantity: 1 } }];
  await shop.load([{ ref: "dish", name: "Dish", recipe: [line(old[0], 2)] }], {
    definitions: { modifier_groups: [{ name: "Extras", type: "ingredients", max: 1, options }] },
  });
  await shop.entry({ description: "P", product_ref: old[2] });
  await shop.sync(old.map((old_gtin, n) => product(10 + n, { old_gtin, stock: 6 })));
  expect((await shop.catalog()).map(({ ref, gtin }) => [ref, gtin])).toEqual([
    [old[0], gtin(10)],
    [old[1], gtin(11)],
    [old[2], gtin(12)],
    [gtin(13), gtin(13)],
    ["dish", null],
  ]);
  expect((await shop.product("dish")).available).toBe(3);
});
