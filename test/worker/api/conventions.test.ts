import { expect, test } from "vitest";
import { call, ok } from "../../support/http.ts";
import { newShop } from "../../support/shop.ts";

const { body: document } = await call("GET /openapi.json");

const routes = Object.entries(document.paths).flatMap(([path, methods]) =>
  Object.entries(methods).map(([method, { parameters = [] }]) => ({
    name: `${method.toUpperCase()} ${path}`,
    parameters,
  })),
);

const shop = await newShop();

test("every write documents Idempotency-Key", () => {
  const silent = routes.filter(
    ({ name, parameters }) =>
      !name.startsWith("GET") && !parameters.some(({ name }) => name === "Idempotency-Key"),
  );
  expect(silent.map(({ name }) => name)).toEqual([]);
});

test("every /v1 route refuses a query parameter that it does not know", async () => {
  const lenient = [];
  for (const { name } of routes.filter(({ name }) => name.includes(" /v1/"))) {
    const route = name.replace("{store}", shop.store.id).replace(/{\w+}/g, "1");
    const { body } = await shop.admin(`${route}?dryrun=true`);
    if (!body.error?.details?.some(({ field }) => field === "dryrun")) lenient.push(name);
  }
  expect(lenient).toEqual([]);
});

test("a sync with dry_run in its query is refused, and not applied", async () => {
  const { status } = await shop.at("POST /syncs?dry_run=true", { items: [{ ref: 1, name: "A" }] });
  expect([status, await ok(shop.api("GET /v1/operations"))]).toEqual([400, []]);
});

test("a ref may be a whole number in an order and in a modifier, as it may in a product", async () => {
  await shop.load([{ ref: 70, name: "Tea", price: 4 }]);
  const options = [{ name: "Strong", ingredient: { ref: 70, quantity: 1 } }];
  const group = await ok(shop.at("PUT /modifier-groups/Brew", { type: "topping", options }));
  const order = await ok(shop.buy([{ ref: 70, quantity: 1 }]));
  expect([group.options[0].ingredient.ref, order.lines[0].ref]).toEqual(["70", "70"]);
});

test("no documented pattern ends in a regular expression's flags", () => {
  const patterns = JSON.stringify(document).match(/"pattern":"(\\.|[^"\\])*"/g);
  expect(patterns.filter((pattern) => /\/[a-z]+"$/.test(pattern))).toEqual([]);
});
