import { expect, test } from "vitest";
import { shirts } from "../support/catalog.ts";
import { bearer, codeOf, ok } from "../support/http.ts";
import { newBranch, newShop } from "../support/shop.ts";

/** Two stores on one catalog. `at` calls the second with a key that is bound to it. */
async function chain() {
  const head = await newShop();
  const branch = await newBranch(head, "branch");
  await head.load([...shirts(), { ref: "X", name: "Tea", category: "Drinks", price: 8, stock: 5 }]);
  const api = bearer((await head.newKey("bearer", { store_id: branch.store.id })).secret);
  const at = (route, body?) => api(route.replace(" ", ` /v1/stores/${branch.store.id}`), body);
  return { head, branch, api, at };
}

test.for([
  { sold_by_weight: false },
  { sold_by_portion: true },
  { unit: "kg" },
  { unit_weight_kg: 2 },
  { perishable: true },
  { packages: [{ name: "Crate", quantity: 12 }] },
  { tax_code: "Z" },
  { discountable: false },
  { giftable: true },
  { service_charge: false },
  { deducts: "nothing" },
])("a bound key cannot set %j on a shared product", async (fields) => {
  const { at } = await chain();
  expect(await codeOf(at("PATCH /products/X", fields))).toBe("INSUFFICIENT_SCOPE");
});

test("a bound key describes shared products, and sets all of its own listing", async () => {
  const { head, at } = await chain();
  const described = { name: "Green tea", brand: "Acme", description: "Fresh", tags: ["hot"] };
  await ok(at("PATCH /products/X", { ...described, price: 3, status: "draft", stock: 1 }));
  await ok(at("PUT /categories/Drinks", { position: 2 }));
  expect(await head.product("X")).toMatchObject({
    ...described,
    price: "8.00",
    status: "live",
    stock: 5,
  });
});

test("a bound key cannot set sold_by_weight through Connect, or switch a category off", async () => {
  const { api, at } = await chain();
  const sent = { external_ref: "X", sold_by_weight: false };
  expect(await codeOf(api("POST /connect/v1/catalog/items", sent))).toBe("INSUFFICIENT_SCOPE");
  for (const name of ["Drinks", "Unused"])
    expect(await codeOf(at(`PUT /categories/${name}`, { active: false }))).toBe(
      "INSUFFICIENT_SCOPE",
    );
});

test("a bound key's write to a deleted product's ref sets no price at another store", async () => {
  const { head, at } = await chain();
  for (const ref of ["X", "T-M"]) await ok(head.at(`DELETE /products/${ref}?force=true`));
  const tax_rate = { name: "High", percent: 90, included: false };
  await ok(at("PUT /products/X", { name: "Tea", tax_rate }));
  const adjusted = { name: "Medium", parent_ref: "T", price_adjustment: -19 };
  expect(await codeOf(at("PUT /products/T-M", adjusted))).toBe("INSUFFICIENT_SCOPE");
  expect((await head.product("X")).current_price).toBeNull();
});

test.for(["X", "T-M"])(
  "a bound key cannot restore %s while another store would list it",
  async (ref) => {
    const { head, at } = await chain();
    await ok(head.at(`DELETE /products/${ref}?force=true`));
    expect(await codeOf(at(`POST /products/${ref}/restore`))).toBe("INSUFFICIENT_SCOPE");
    const items = [{ ref, action: "restore", tax_rate: "Other" }];
    expect((await ok(at("POST /updates", { items }))).counts.failed).toBe(1);
  },
);

test("a bound key restores what only its own store lists", async () => {
  const { head, at } = await chain();
  await ok(head.remove("X"));
  await ok(at("DELETE /products/X"));
  await ok(at("POST /products/X/restore"));
  expect(await head.refs()).not.toContain("X");
});

test("a bound key cannot add a variant to a parent that another store sells by itself", async () => {
  const { head, at } = await chain();
  const large = { name: "Large", parent_ref: "T", price: 25 };
  await ok(at("PUT /products/T-L", large));
  for (const ref of ["T-S", "T-M", "T-L"]) await ok(head.remove(ref));
  expect(await codeOf(at("PUT /products/T-XL", large))).toBe("INSUFFICIENT_SCOPE");
  await ok(head.order({ T: 1 }));
});

test("a bound key cannot give a taxed parent to variants that another store sells", async () => {
  const { head, at } = await chain();
  await head.load([{ ref: "HAT-S", name: "Small", parent_ref: "HAT", price: 10 }]);
  const hat = { name: "Hat", tax_rate: { name: "High", percent: 90, included: false } };
  expect(await codeOf(at("PUT /products/HAT", hat))).toBe("INSUFFICIENT_SCOPE");
});
