import { describe, expect, test } from "vitest";
import { call, codeOf, ok, operator } from "../../../support/http.ts";
import { counts, newShop } from "../../../support/shop.ts";

const group = (name, type, min, max, options) => ({ name, type, min, max, options });
const choose = (group, option, more = {}) => ({ group, option, ...more });

async function withMenu() {
  const shop = await newShop({ currency: "BRL", storefront: true });
  const modifier_groups = [
    group("Drink", "offer", 0, 1, [
      { name: "Cola", price: 8, modifier_groups: ["Ice"], channels: { dine_in: { price: 10 } } },
      { name: "Beer", price: 12, channels: { delivery: { status: "draft" } } },
    ]),
    group("Ice", "specification", 1, 1, [
      { name: "None" },
      { name: "Crushed", price: 0.5, modifier_groups: ["Straw"] },
    ]),
    group("Straw", "cutlery", 0, 1, [{ name: "Paper", price: 0.25 }]),
    group("Extras", "ingredients", 0, 3, [
      { name: "Bacon", price: 3 },
      { name: "Egg", price: 2 },
    ]),
  ];
  const burger = {
    ref: "BURGER",
    name: "Cheeseburger",
    type: "dish",
    template: "combo",
    price: 25,
    modifier_groups: ["Drink", "Extras"],
    prices: [{ channel: "dine_in", price: 28 }],
    channels: { kiosk: { status: "draft" }, dine_in: { code: "TABLE-7" } },
  };
  expect((await shop.load([burger], { definitions: { modifier_groups } })).counts).toEqual(
    counts({ created: 1 }),
  );
  const order = (modifiers, more = {}) =>
    shop.buy([{ ref: "BURGER", quantity: 2, modifiers }], more);
  return { shop, order };
}

describe("modifiers", () => {
  test("are priced through three levels", async () => {
    const { order } = await withMenu();
    const drink = choose("Drink", "Cola", {
      modifiers: [choose("Ice", "Crushed", { modifiers: [choose("Straw", "Paper")] })],
    });

    const { lines, total } = await ok(order([drink, choose("Extras", "Bacon", { quantity: 2 })]));

    // 25 + 8 + 0.50 + 0.25 + 2 × 3
    expect([lines[0].unit_price, total]).toEqual(["39.75", "79.50"]);
    expect(lines[0].modifiers[0]).toMatchObject({
      option: "Cola",
      price: "8.00",
      modifiers: [{ price: "0.50" }],
    });
  });

  test.for([
    [[choose("Drink", "Cola")], "takes 1 of Ice, not 0"],
    [[choose("Extras", "Egg", { quantity: 4 })], "takes 0 to 3 of Extras, not 4"],
    [[choose("Drink", "Beer"), choose("Drink", "Beer")], "takes 0 to 1 of Drink, not 2"],
    [[choose("Extras", "Caviar")], "has no Caviar in Extras"],
    [[choose("Ice", "None")], "does not offer Ice there"],
  ])("%j is refused", async ([modifiers, problem]) => {
    const { order } = await withMenu();
    expect((await order(modifiers)).body.error).toMatchObject({
      code: "INVALID_MODIFIERS",
      message: `BURGER ${problem}`,
    });
  });

  test("nest no deeper than three, never in a circle, and stay while they are used", async () => {
    const { shop } = await withMenu();
    const nesting = (name, inner) =>
      shop.at(`PUT /modifier-groups/${name}`, {
        type: "offer",
        options: [{ name: "One", modifier_groups: [inner] }],
      });
    for (const [name, inner] of [
      ["Meal", "Drink"],
      ["Loop", "Loop"],
      ["Meal", "Unknown"],
    ]) {
      expect(await codeOf(nesting(name, inner))).toBe("VALIDATION_FAILED");
    }
    for (const name of ["Drink", "Straw"])
      expect(await codeOf(shop.at(`DELETE /modifier-groups/${name}`))).toBe("DEFINITION_IN_USE");
    expect(await codeOf(shop.at("PATCH /products/BURGER", { modifier_groups: ["Unknown"] }))).toBe(
      "UNDEFINED_NAME",
    );
    const { expanded } = await ok(shop.at("GET /products/BURGER?expand=modifier_groups"));
    expect(expanded.modifier_groups.map(({ name }) => name)).toEqual([
      "Drink",
      "Extras",
      "Ice",
      "Straw",
    ]);
  });

  test("a pizza needs a size, a crust, an edge and a topping", async () => {
    const shop = await newShop();
    const types = ["size", "crust", "edge", "topping"];
    for (const type of types)
      await ok(
        shop.at(`PUT /modifier-groups/${type}`, {
          type,
          min: 1,
          options: [{ name: "Usual", price: 5 }],
        }),
      );
    const pizza = (modifier_groups) =>
      shop.at("PUT /products/P", { name: "Pizza", price: 0, template: "pizza", modifier_groups });

    expect((await pizza(types.slice(0, 2))).body.error.message).toMatch(/edge, topping$/);
    await ok(pizza(types));
    expect(await codeOf(shop.at("PATCH /products/P", { modifier_groups: null }))).toBe(
      "VALIDATION_FAILED",
    );
    expect(
      (
        await ok(
          shop.buy([
            { ref: "P", quantity: 1, modifiers: types.map((type) => choose(type, "Usual")) },
          ]),
        )
      ).total,
    ).toBe("20.00");
  });
});

test("a channel overrides price, status and code, and the others inherit", async () => {
  const { shop, order } = await withMenu();
  const cola = [choose("Drink", "Cola", { modifiers: [choose("Ice", "None")] })];

  expect((await ok(order(cola, { channel: "dine_in" }))).lines).toMatchObject([
    { unit_price: "38.00", code: "TABLE-7" },
  ]);
  expect((await ok(order(cola, { channel: "delivery" }))).lines).toMatchObject([
    { unit_price: "33.00", code: "BURGER" },
  ]);
  expect(await codeOf(order([], { channel: "kiosk" }))).toBe("NOT_ORDERABLE");
  expect(await codeOf(order([choose("Drink", "Beer")], { channel: "delivery" }))).toBe(
    "INVALID_MODIFIERS",
  );
  expect(await shop.refs("channel=kiosk&status=live")).toEqual([]);
  const shown = await ok(call(`GET /storefront/${shop.store.id}/products/BURGER?channel=delivery`));
  expect(shown.modifier_groups[0].options.map(({ name }) => name)).toEqual(["Cola"]);
});

describe("product types", () => {
  test("a timed service costs each interval begun, at the step that holds", async () => {
    const shop = await newShop();
    const rates = { interval_minutes: 60, steps: [{ from_minutes: 120, price: 3 }] };
    await shop.put("CONSOLE", { name: "Console hire", type: "service", price: 5, rates });
    const total = async (minutes) =>
      (await ok(shop.buy([{ ref: "CONSOLE", quantity: 1, minutes }]))).total;

    expect([await total(1), await total(120), await total(121)]).toEqual([
      "5.00",
      "10.00",
      "13.00",
    ]);
    expect(await codeOf(shop.order({ CONSOLE: 1 }))).toBe("VALIDATION_FAILED");
  });

  test("ingredients and preparations are not sold, and whole units are not split", async () => {
    const shop = await newShop();
    await shop.load([
      { ref: "FLOUR", name: "Flour", type: "ingredient", price: 1, cost: 0.4, unit: "kg" },
      { ref: "DOUGH", name: "Dough", type: "preparation", price: 1 },
      { ref: "TV", name: "Television", price: 500, sold_by_weight: false, unit_weight_kg: 12.5 },
      { ref: "NUTS", name: "Nuts", price: 20, sold_by_weight: true },
    ]);
    for (const ref of ["FLOUR", "DOUGH"])
      expect(await codeOf(shop.order({ [ref]: 1 }))).toBe("NOT_ORDERABLE");
    expect(await codeOf(shop.order({ TV: 0.5 }))).toBe("VALIDATION_FAILED");
    expect((await ok(shop.order({ NUTS: 0.25 }))).total).toBe("5.00");
  });
});

describe("a storefront", () => {
  async function withStorefront() {
    const shop = await newShop({ storefront: true });
    const images = [{ url: "https://images.example.com/a.jpg", blur_hash: "LEHV6nWB2yk8" }];
    await shop.load([
      {
        ref: "SOUP",
        name: "Soup",
        category: "Starters",
        price: 6,
        cost: 2,
        distributor: "Secret Ltd",
        stock: 7,
        slug: "soup",
        images,
        featured: true,
      },
      { ref: "TEA", name: "Tea", category: "Drinks > Hot", price: 2, impulse_buy: true },
      { ref: "TEA-L", name: "Large", parent_ref: "TEA", price: 3, options: { Size: "L" } },
      { ref: "TEA-XL", name: "Huge", parent_ref: "TEA", price: 4, status: "draft" },
      { ref: "MINT", name: "Mints", price: 1, impulse_buy: true, image_url: "javascript:alert(1)" },
      { ref: "GUM", name: "Gum", price: 1, impulse_buy: true, stock: 0 },
      { ref: "HIDDEN", name: "Staff meal", price: 1, impulse_buy: true, visible: false },
      { ref: "DRAFT", name: "Soon", category: "Seasonal", price: 1, status: "draft" },
    ]);
    return { shop, visit: (path) => call(`GET /storefront/${shop.store.id}${path}`) };
  }

  test("shows live products to anyone, and nothing private", async () => {
    const { visit } = await withStorefront();
    const { data, headers, body } = await visit("/products?total=true");

    expect(data).toMatchObject([
      {
        ref: "SOUP",
        price: "6.00",
        featured: true,
        availability: "in_stock",
        images: [{ blur_hash: "LEHV6nWB2yk8" }],
      },
      { ref: "TEA", variants: [{ ref: "TEA-L", price: "3.00" }] },
      { ref: "MINT", image_url: null },
      { ref: "GUM", availability: "out_of_stock" },
    ]);
    expect(body.total).toBe(4);
    expect(JSON.stringify(data)).not.toMatch(/"cost"|Secret|"stock"|"sold"/);
    expect(headers.get("Access-Control-Allow-Origin")).toBe("*");
    expect((await ok(visit("/slugs/soup"))).ref).toBe("SOUP");
    for (const path of ["/products/DRAFT", "/products/HIDDEN"])
      expect((await visit(path)).status).toBe(404);
    expect((await visit("/products?deleted=true")).status).toBe(400);
  });

  test("is off until it is enabled, and while its partner is suspended", async () => {
    expect((await call(`GET /storefront/${(await newShop()).store.id}/products`)).status).toBe(404);
    const { shop, visit } = await withStorefront();
    await ok(operator(`POST /v1/partners/${shop.partner.id}/suspend`));
    expect((await visit("/products")).status).toBe(404);
  });

  test("orders its sections, and leaves out the inactive", async () => {
    const { shop, visit } = await withStorefront();
    await ok(shop.at("PUT /categories/Starters", { position: 1 }));
    await ok(shop.at("PUT /categories/Drinks", { position: 2 }));
    await ok(shop.at("PUT /categories/Seasonal", { active: false }));

    expect(await ok(visit("/sections"))).toEqual([
      { category: "Starters", title: "Starters", depth: 0 },
      { category: "Drinks", title: "Drinks", depth: 0 },
      { category: "Drinks > Hot", title: "Hot", depth: 1 },
    ]);
    expect(await ok(visit("/products?category=drinks"))).toMatchObject([{ ref: "TEA" }]);
  });

  test("suggests impulse buys that can be had, but for those in the basket", async () => {
    const { shop, visit } = await withStorefront();
    expect(await ok(visit("/suggestions"))).toMatchObject([{ ref: "MINT" }]);
    expect(await ok(shop.at("GET /suggestions?exclude=MINT&exclude=SOUP"))).toEqual([]);
  });
});
