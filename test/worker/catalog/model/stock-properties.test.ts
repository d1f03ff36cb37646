import * as fc from "fast-check";
import { expect, test } from "vitest";
import { clearFaults, faults } from "../../../support/faults.ts";
import { seeded } from "../../../support/fuzz.ts";
import { ok } from "../../../support/http.ts";
import { inDays, post } from "../../../support/inventory.ts";
import { newShop } from "../../../support/shop.ts";

// Three rules about stock are written both in TypeScript and in SQL: what a sale deducts, what has
// expired, and whether an order's line can be had. Each test makes the two answer the same question.

const states = fc.record({
  stock: fc.constantFrom(null, -1, 0, 1, 3),
  safety_stock: fc.constantFrom(null, null, null, 1, 2),
  allow_backorders: fc.constantFrom(false, false, true),
  availability: fc.constantFrom(null, null, null, "out_of_stock"),
  deducts: fc.constantFrom(null, null, "self", "ingredients", "nothing"),
  recipe: fc.constantFrom(null, null, [{ ref: "plenty", gross: 1 }], [{ ref: "none", gross: 1 }]),
  lots: fc.array(fc.tuple(fc.constantFrom(-1, 5), fc.constantFrom(0.5, 1, 2)), { maxLength: 2 }),
});

async function shopWith(refs) {
  const shop = await newShop();
  await shop.load([
    { ref: "plenty", name: "Flour", type: "ingredient", stock: 1000 },
    { ref: "none", name: "Yeast", type: "ingredient", stock: 0 },
    ...refs.map((ref) => ({ ref, name: "Bread", price: 1 })),
  ]);
  return shop;
}

async function setTo(shop, ref, { lots, ...fields }) {
  await shop.patch(ref, fields);
  const receipts = lots.map(([days, quantity], n) => ({
    type: "receipt",
    ref,
    quantity,
    lot: { code: `L${n}`, expires_at: inDays(days) },
  }));
  if (receipts.length > 0) await ok(post(shop, ...receipts));
}

test("the in_stock filter, a read and a sale agree on what can be had", async () => {
  const cases = await fc.sample(states, { ...seeded(1), numRuns: 50 });
  const refs = cases.map((_, n) => `P${n}`);
  const shop = await shopWith(refs);
  for (const [n, state] of cases.entries()) await setTo(shop, refs[n], state);

  const read = await ok(shop.at("GET /products?type=goods&limit=100"));
  const onSale = read.filter(({ stock_status }) => stock_status !== "out_of_stock");
  expect(await shop.refs("type=goods&in_stock=true")).toEqual(onSale.map(({ ref }) => ref));
  expect(onSale.length).toBeLessThan(read.length);

  // A read takes what has expired from SQL, and a posted sale from TypeScript.
  const withLots = read.filter(
    (each) => each.lots && !each.safety_stock && !each.allow_backorders && each.available > 0,
  );
  for (const { ref, available } of withLots.filter(({ recipe }) => !recipe)) {
    const sale = (quantity) => post(shop, { type: "sale", ref, quantity });
    expect([(await sale(available + 0.001)).status, (await sale(available)).status]).toEqual([
      409, 201,
    ]);
  }
});

test("an order gets the same answer whether its stock changes before it is checked or after", async () => {
  const cases = await fc.sample(states, { ...seeded(1), numRuns: 25 });
  const shop = await shopWith(cases.flatMap((_, n) => [`A${n}`, `B${n}`]));
  const statuses = new Set();
  for (const [n, { deducts, recipe, ...state }] of cases.entries()) {
    await setTo(shop, `A${n}`, state);
    const checked = await shop.order({ [`A${n}`]: 2 });

    // B is untracked when TypeScript checks it, so only the statement that reserves can refuse it.
    faults.d1 = async (run, queries) => {
      if (queries.some(({ sql }) => /insert into "orders"/i.test(sql))) {
        clearFaults();
        await setTo(shop, `B${n}`, state);
      }
      return run();
    };
    const raced = await shop.order({ [`B${n}`]: 2 });
    expect([state, raced.status]).toEqual([state, checked.status]);
    statuses.add(checked.status);
  }
  expect([...statuses].sort()).toEqual([201, 409]);
});
