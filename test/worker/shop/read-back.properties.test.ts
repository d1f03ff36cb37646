import * as fc from "fast-check";
import { expect, test } from "vitest";
import { DAY, HOUR, MINUTE } from "../../../src/core/time.ts";
import { gtin } from "../../support/catalog.ts";
import { advanceClock } from "../../support/clock.ts";
import { feedReader } from "../../support/feed.ts";
import { seeded } from "../../support/fuzz.ts";
import { call, ok } from "../../support/http.ts";
import { post } from "../../support/inventory.ts";
import { newReceiver } from "../../support/receivers.ts";
import { newShop } from "../../support/shop.ts";

/** In whole seconds, which every route can carry. */
const fromNow = (ms) => new Date(Math.floor((Date.now() + ms) / 1000) * 1000).toISOString();
const maybe = (...values) => fc.option(fc.constantFrom(...values), { nil: undefined, freq: 2 });
const rarely = (...values) => fc.oneof(fc.constant(undefined), maybe(...values));

const PROMOTIONS = { running: [-DAY, DAY], coming: [DAY, 2 * DAY], over: [-2 * DAY, -DAY] };

const design = fc.record({
  kind: fc.constantFrom("simple", "simple", "simple", "variants", "dish"),
  price: fc.constantFrom(10, 10, 9.99, 0.35, 0, undefined),
  sale_price: rarely(7.77, 10, 12, 0),
  compare_at_price: rarely(15),
  sharedPrice: rarely(16),
  promotion: maybe("running", "running", "coming", "over"),
  tax_rate: maybe(
    { name: "Sales tax", percent: 14.975, included: false },
    { name: "Duty", percent: 10, included: false },
    { name: "VAT", percent: 20, included: true },
  ),
  stock: fc.constantFrom(9, 9, 9, 2.5, 0, -3, undefined),
  isCountTimed: fc.boolean(),
  low_stock_threshold: rarely(20),
  safety_stock: rarely(2),
  allow_backorders: rarely(true),
  availability: rarely("in_stock", "low_stock", "out_of_stock", "on_request"),
  category: maybe("Drinks", "Drinks > Tea"),
  lot: rarely("fresh", "expiring"),
  order: maybe("reserved", "reserved", "accepted"),
});

/** Nearby shows this one with less stock than it has, which few random products manage. */
const RESERVED = { kind: "simple", price: 10, stock: 9, isCountTimed: true, order: "reserved" };

/** The /v1 items that a design stands for. The last of them is the one that buyers order. */
function itemsOf({ kind, sharedPrice, promotion, isCountTimed, lot, order, stock, ...fields }, n) {
  const named = (part, name) => ({ ref: `${n}-${name}`, gtin: gtin(10 * n + part), name });
  const [starts_at, ends_at] = PROMOTIONS[promotion]?.map(fromNow) ?? [];
  const isTimed = isCountTimed && stock !== undefined;
  const count = { stock, stock_counted_at: isTimed ? fromNow(-HOUR) : undefined };
  const main = {
    ...named(0, "Tea"),
    ...fields,
    prices: promotion && [{ price: 6.66, starts_at, ends_at }],
    shared_prices: sharedPrice && [{ price: sharedPrice }],
  };
  if (kind === "simple") return [{ ...main, ...count }];
  if (kind === "dish") {
    const leaves = { ...named(1, "Leaves"), type: "ingredient", ...count };
    return [leaves, { ...main, type: "dish", recipe: [{ ref: leaves.ref, gross: 0.5 }] }];
  }
  const variant = (part, Size, pricing) => ({
    ...named(part, Size),
    parent_ref: main.ref,
    options: { Size },
    ...pricing,
    ...count,
  });
  return [main, variant(1, "Small", { price: 8.5 }), variant(2, "Big", { price_adjustment: 1.25 })];
}

async function stockUp(shop, designs) {
  const families = designs.map(itemsOf);
  expect((await shop.load(families.flat())).counts).toMatchObject({ failed: 0 });
  advanceClock(MINUTE);
  for (const [n, { kind, lot, order }] of designs.entries()) {
    const sold = families[n].at(-1);
    if (lot) {
      const { ref } = kind === "dish" ? families[n][0] : sold;
      const expires_at = fromNow(lot === "fresh" ? 30 * DAY : 5 * MINUTE);
      await ok(post(shop, { type: "receipt", ref, quantity: 4, lot: { code: "L1", expires_at } }));
    }
    // Many of these products cannot be ordered, and are read back all the same.
    const placed = order && (await shop.order({ [sold.ref]: 1 })).data;
    if (placed) await ok(shop.admin(`POST /v1/orders/${placed.id}/pay`));
    if (placed && order === "accepted") await ok(shop.advance(placed, "accepted"));
  }
  advanceClock(10 * MINUTE);
  // A reservation or an expiry sends no event, so an edit brings each product's last one up to date.
  await shop.load(families.flat().map(({ ref }) => ({ ref, description: "Loose leaf" })));
}

async function outcomesOf(shop, pending) {
  const { id, counts } = await pending;
  const changed = counts.unchanged === counts.received ? [] : [counts, await shop.problems(id)];
  return { sent: counts.received, changed };
}

async function toConnect(shop, items) {
  const reply = await ok(shop.send(...items));
  const changed = reply.items.filter(({ outcome }) => outcome !== "unchanged");
  return { sent: items.length, changed };
}

const toSync = (shop, items) => outcomesOf(shop, shop.load(items));

/** PUT and PATCH give no outcome, but a product's ETag moves when it changes. */
async function oneByOne(shop) {
  const [refs, changed] = [await shop.refs(), []];
  for (const ref of refs) {
    const read = await shop.at(`GET /products/${ref}`);
    for (const method of ["PUT", "PATCH"]) {
      const reply = await shop.at(`${method} /products/${ref}`, read.data);
      await ok(reply);
      if (reply.headers.get("ETag") !== read.headers.get("ETag")) changed.push({ method, ref });
    }
  }
  return { sent: refs.length, changed };
}

async function exported(shop, format) {
  const { body } = await shop.at(`GET /export?format=${format}`);
  return outcomesOf(shop, shop.importFile(body));
}

/** Each reads the catalog in its own way, sends that back, and says what came of it. */
const ROUND_TRIPS = {
  "a /v1 product": oneByOne,
  "the /v1 list": async (shop) => toSync(shop, await shop.catalog()),
  "the change feed": async (shop) => toSync(shop, await feedReader(shop).catchUp()),
  "the CSV export": (shop) => exported(shop, "csv"),
  "the JSONL export": (shop) => exported(shop, "jsonl"),
  "Connect's list": async (shop) => toConnect(shop, await shop.items()),
  async "nearby's items"(shop) {
    const { id, lat, lng } = shop.store;
    const hits = await ok(shop.api(`GET /inventory/nearby?lat=${lat}&lng=${lng}`));
    const items = hits.filter((hit) => hit.store_id === id).map(({ item }) => item);
    return toConnect(shop, items);
  },
  // Of a product's events only the last still tells how it stands.
  async "the latest events"(shop) {
    const events = (await shop.events()).filter(({ type }) => type === "catalog.item.upserted");
    const latest = new Map(events.map(({ data }) => [data.external_ref, data]));
    return toConnect(shop, [...latest.values()]);
  },
  async "ingest's list"(shop) {
    const products = await ok(shop.pos(`GET /products?pharmacy_id=${shop.store.ref}`));
    // Its contract refuses a whole request for one price of zero, which only other routes can set.
    const priced = products.filter(({ price }) => price !== 0);
    return outcomesOf(shop, shop.sync(priced, "update"));
  },
};

async function stateOf(shop) {
  const [products, offers] = await Promise.all([
    shop.catalog(),
    ok(call(`GET /storefront/${shop.store.id}/products`)),
  ]);
  return { products, offers };
}

/** These cannot be told from a till's own list, which verifies a stock that nothing had verified. */
const VERIFYING = ["the CSV export", "ingest's list"];

function butForFirstVerification({ products, offers }) {
  const untimed = ({ stock_counted_at, stock_verified_at, ...rest }) =>
    expect.objectContaining(rest);
  return {
    offers,
    products: products.map((each) => (each.stock_verified_at ? each : untimed(each))),
  };
}

// One large catalog tries more products than many small ones would in the same time.
const catalogs = await fc.sample(
  fc.array(fc.noBias(design), { minLength: 30, maxLength: 30 }),
  seeded(1, "read-back"),
);

test("whatever is read from a route or an event changes nothing when it is sent back", {
  timeout: catalogs.length * 60_000,
}, async () => {
  for (const [index, designs] of catalogs.entries()) {
    const shop = await newShop({ storefront: true, lat: -30, lng: index % 180 });
    // Catalog events are stored only for a partner that has asked for them.
    await newReceiver(shop, ["catalog.item.upserted"]);
    await stockUp(shop, [RESERVED, ...designs]);
    let before = await stateOf(shop);
    for (const [source, roundTrip] of Object.entries(ROUND_TRIPS)) {
      const { sent, changed } = await roundTrip(shop);
      const after = await stateOf(shop);
      expect.soft(sent, source).toBeGreaterThan(0);
      expect.soft(changed, source).toEqual([]);
      const expected = VERIFYING.includes(source) ? butForFirstVerification(before) : before;
      expect.soft(after, source).toEqual(expected);
      before = after;
    }
  }
});
