import * as fc from "fast-check";
import { expect, test } from "vitest";
import { seeded } from "../../support/fuzz.ts";
import { ok, operator } from "../../support/http.ts";
import { historyOf, inDays, post } from "../../support/inventory.ts";
import { newShop } from "../../support/shop.ts";

const MENU = { soup: 300, stew: 450, onion: 1000 };
const thousandths = (quantity) => Math.round(quantity * 1000);
const amount = fc.integer({ min: 1, max: 5000 });

async function kitchen(stock) {
  const shop = await newShop();
  const dish = (ref, used, gross) => ({ ref, name: ref, price: 5, recipe: [{ ref: used, gross }] });
  await shop.load([
    { ref: "onion", name: "Onion", price: 1, stock: stock / 1000 },
    dish("base", "onion", 0.5),
    dish("soup", "onion", 0.3),
    dish("stew", "base", 0.9),
  ]);
  return shop;
}

const step = fc.oneof(
  fc.record({
    kind: fc.constantFrom("sync", "patch"),
    units: fc.integer({ min: -1000, max: 9000 }),
  }),
  fc.record({
    kind: fc.constantFrom("receipt", "return", "sale", "waste", "adjustment", "delta"),
    units: amount,
    days: fc.integer({ min: -2, max: 5 }),
  }),
  fc.record({
    kind: fc.constantFrom("order", "cancelled order"),
    ref: fc.constantFrom(...Object.keys(MENU)),
  }),
);

/** Takes a step, and gives the stock that should follow it. A step that is refused moves nothing. */
async function take(shop, { kind, units, days, ref }, stock) {
  const quantity = units / 1000;
  if (kind === "sync" || kind === "patch") {
    await (kind === "sync"
      ? shop.load([{ ref: "onion", stock: quantity }])
      : shop.patch("onion", { stock: quantity }));
    return units;
  }
  if (kind === "delta")
    return (await shop.load([{ ref: "onion", stock_delta: -quantity }])) && stock - units;
  if (ref) {
    const { data: order } = await shop.order({ [ref]: 1 });
    if (!order) return stock;
    await ok(operator(`POST /v1/orders/${order.id}/pay`));
    await ok(shop.advance(order, "accepted"));
    return kind === "order"
      ? stock - MENU[ref]
      : (await ok(shop.advance(order, "cancelled"))) && stock;
  }
  const lot = kind === "receipt" ? { code: `L${days}`, expires_at: inDays(days - 0.5) } : undefined;
  const { status } = await post(shop, { type: kind, ref: "onion", quantity, lot });
  expect([201, 409]).toContain(status);
  return status === 409 ? stock : stock + (kind === "sale" || kind === "waste" ? -units : units);
}

const unitsIn = (lots = []) => lots.reduce((sum, { quantity }) => sum + thousandths(quantity), 0);

test("stock is always the last count plus the movements since, and lots stay within it", async () => {
  const property = fc.asyncProperty(
    fc.array(step, { minLength: 5, maxLength: 14 }),
    async (steps) => {
      const shop = await kitchen(3000);
      let expected = 3000;
      let expiredIntoShortfall = false;
      for (const each of steps) {
        expiredIntoShortfall ||= each.kind === "receipt" && each.days <= 0 && expected < 0;
        expected = await take(shop, each, expected);
        const [{ stock, lots }, history] = await Promise.all([
          shop.product("onion"),
          historyOf(shop, "onion"),
        ]);
        const counted = history.findIndex(({ type }) => type === "count");
        const fromHistory = history
          .slice(0, counted)
          .reduce(
            (sum, { quantity }) => sum + thousandths(quantity),
            thousandths(history[counted].stock_after),
          );
        expect([thousandths(stock), fromHistory]).toEqual([expected, expected]);

        const { fresh, expired } = Object.groupBy(lots ?? [], ({ expires_at }) =>
          Date.parse(expires_at) > Date.now() ? "fresh" : "expired",
        );
        expect(unitsIn(fresh)).toBeLessThanOrEqual(Math.max(expected - unitsIn(expired), 0));
        // Expired goods settle no shortfall, so they alone can stand above the stock.
        if (!expiredIntoShortfall)
          expect(unitsIn(expired)).toBeLessThanOrEqual(Math.max(expected, 0));
      }
    },
  );
  await fc.assert(property, seeded(10));
});

test("orders at once for dishes that share an ingredient never oversell it", async () => {
  const orders = fc.array(
    fc.tuple(fc.constantFrom(...Object.keys(MENU)), fc.integer({ min: 1, max: 3 })),
    { minLength: 8, maxLength: 14 },
  );
  const property = fc.asyncProperty(amount, orders, async (stock, wanted) => {
    const shop = await kitchen(stock);
    const replies = await Promise.all(
      wanted.map(([ref, quantity]) => shop.order({ [ref]: quantity })),
    );
    const needs = (status) =>
      wanted
        .filter((_, n) => replies[n].status === status)
        .map(([ref, quantity]) => MENU[ref] * quantity);
    const left = needs(201).reduce((rest, need) => rest - need, stock);
    expect(needs(201).length + needs(409).length).toBe(wanted.length);
    expect(left).toBeGreaterThanOrEqual(0);
    expect(Math.min(...needs(409)), "none was refused that could be had").toBeGreaterThan(left);

    const placed = replies.flatMap(({ data }) => data ?? []);
    await Promise.all(
      placed.map(
        async (order) =>
          (await ok(operator(`POST /v1/orders/${order.id}/pay`))) &&
          ok(shop.advance(order, "accepted")),
      ),
    );
    expect(await shop.product("onion")).toMatchObject({ stock: left / 1000, reserved: 0 });
  });
  await fc.assert(property, seeded(10));
});
