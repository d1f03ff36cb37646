import * as fc from "fast-check";
import { expect, test } from "vitest";
import { MINUTE } from "../../../src/core/time.ts";
import { gtin } from "../../support/catalog.ts";
import { advanceClock } from "../../support/clock.ts";
import { seeded } from "../../support/fuzz.ts";
import { call, ok } from "../../support/http.ts";
import { post, sell } from "../../support/inventory.ts";
import { newShop } from "../../support/shop.ts";
import { money, ROUTES } from "../../support/till.ts";

// A shop has one twin of the product for each route, and one more whose route changes at each step.
const TWINS = [...Object.keys(ROUTES), "mixed"].map((route, n) => ({ route, sku: gtin(n) }));

// In cents. Every sale is below every price, and a tenth more is a whole number of cents.
const price = fc.constantFrom(1000, 1250, 1990, 45_000);
const sale = fc.constantFrom(490, 800);
const count = fc.constantFrom(0, 0, 1, 7, 24, 2.5, -2);
const anyRoute = fc.constantFrom(...Object.keys(ROUTES));

const intent = fc.oneof(
  { weight: 2, arbitrary: fc.record({ price }) },
  fc.record({ sale }),
  fc.record({ sale: fc.constant(null) }),
  fc.record({ price, sale: fc.option(sale, { freq: 2 }), count }),
  { weight: 2, arbitrary: fc.record({ count }) },
  fc.record({ delivered: fc.constantFrom(1, 12) }),
  fc.record({ soldOnline: fc.constant(1) }),
);

const story = fc.record({
  first: fc.tuple(fc.record({ price, sale: fc.option(sale, { freq: 2 }), count }), anyRoute),
  later: fc.array(fc.tuple(intent, anyRoute), { minLength: 4, maxLength: 7 }),
});

/** A till sends only what changed, unless its route cannot say that without the other price. */
function newsFor(route, change, tag) {
  const isRepriced = "price" in change || "sale" in change;
  const needsBoth =
    route === "ingest" ? change.sale === null : ["Connect", "mixed"].includes(route);
  return isRepriced && needsBoth ? { ...change, price: tag.price, sale: tag.sale } : change;
}

/** What buyers get of each twin, by its route. */
async function offers(shop) {
  const [catalog, shown] = await Promise.all([
    shop.catalog(),
    ok(call(`GET /storefront/${shop.store.id}/products`)),
  ]);
  return TWINS.map(({ route, sku }) => {
    const [{ stock }, { price, availability }] = [catalog, shown].map((list) =>
      list.find(({ ref }) => ref === sku),
    );
    return { route, stock, price, soldOut: availability === "out_of_stock" };
  });
}

async function run(tax, { first, later }) {
  const shop = await newShop({ storefront: true });
  const each = (make) => Object.fromEntries(TWINS.map(({ sku }) => [sku, make(sku)]));
  const tag = { name: "Tea" };
  if (tax > 0) {
    // Only /v1 can name a tax rate, so a taxed product is set up there, with no price or stock.
    tag.taxRate = { name: "Sales tax", percent: tax, included: false };
    await shop.load(
      TWINS.map(({ sku }) => ({ ref: sku, gtin: sku, name: tag.name, tax_rate: tag.taxRate })),
    );
  }
  const buyersPrice = () => money(((tag.sale ?? tag.price) * (100 + tax)) / 100);

  for (const [step, [change, mixedRoute]] of [first, ...later].entries()) {
    advanceClock(10 * MINUTE);
    if (change.delivered) {
      const receipts = each((ref) => ({ type: "receipt", ref, quantity: change.delivered }));
      await ok(post(shop, ...Object.values(receipts)));
      tag.count += change.delivered;
    } else if (change.soldOnline) {
      if (tag.count < 1) continue;
      await sell(
        shop,
        each(() => 1),
      );
      tag.count -= 1;
    } else {
      Object.assign(tag, change);
      const { count: _, ...record } = tag;
      const name = step === 0 && tax === 0 ? tag.name : undefined;
      const at = "count" in change ? Math.floor(Date.now() / 1000) * 1000 : undefined;
      for (const { route, sku } of TWINS) {
        const news = { ...newsFor(route, change, tag), sku, name, at, tax, record };
        await ROUTES[route === "mixed" ? mixedRoute : route](shop, { ...news, saysSoldOut: true });
      }
    }
    const meant = { stock: tag.count, price: buyersPrice(), soldOut: tag.count <= 0 };
    expect(await offers(shop)).toEqual(TWINS.map(({ route }) => ({ route, ...meant })));
  }

  // The storefront only shows a price. An order proves it, once there is something to order.
  advanceClock(10 * MINUTE);
  await ok(post(shop, ...Object.values(each((ref) => ({ type: "receipt", ref, quantity: 3 })))));
  const { lines } = await ok(shop.order(each(() => 1)));
  expect(lines.map(({ total }) => total)).toEqual(TWINS.map(buyersPrice));
}

test.for([0, 10])(
  "with %d per cent tax on top, the same changes reach buyers alike through every route",
  { timeout: seeded(2).numRuns * 60_000 },
  async (tax) => {
    const property = fc.asyncProperty(fc.noBias(story), (steps) => run(tax, steps));
    await fc.assert(property, seeded(2, `routes ${tax}`));
  },
);
