import { expect } from "vitest";
import { ok } from "./http.ts";

export const money = (cents) => (cents / 100).toFixed(2);

const iso = (time) => (time === undefined ? undefined : new Date(time).toISOString());

/** A promotion, as /v1's list of dated rules. */
export function rulesOf(promotion) {
  if (!promotion) return [];
  const { price, from, until } = promotion;
  return [{ price: money(price), starts_at: iso(from), ends_at: iso(until) }];
}

async function applied(pending) {
  const operation = await pending;
  expect(operation.counts, JSON.stringify(operation)).toMatchObject({ received: 1, failed: 0 });
}

function v1({ sku, name, price, sale, count, at }) {
  return {
    ref: sku,
    ...(name && { name, gtin: sku }),
    price: price && money(price),
    sale_price: sale && money(sale),
    stock: count,
    stock_counted_at: iso(at),
  };
}

/**
 * How a till says a thing on each route. The news is `{sku, name?, price?, sale?, count?, at?}`:
 * a `name` comes with a new product, a `sale` of null ends one, and `at` is when it was counted.
 */
export const ROUTES = {
  // Ingest has no time for a count, and cannot clear a sale price: it sends the regular one there.
  ingest(shop, { sku, name, price, sale, count }) {
    const product = {
      gtin: sku,
      ...(name && { name, brand: "Acme" }),
      price: price && money(price),
      sale_price: sale === undefined ? undefined : money(sale ?? price),
      stock: count,
    };
    return applied(shop.sync([product], name ? "create" : "update"));
  },

  // Connect's prices are those that buyers see, so they include any `tax` that goes on top.
  async Connect(shop, { sku, name, price, sale, count, at, tax = 0, saysSoldOut }) {
    const shown = (cents) => cents && money((cents * (100 + tax)) / 100);
    const item = {
      external_ref: sku,
      ...(name && {
        title: name,
        gtin: sku,
        category_label: "Groceries",
        status: "live",
        availability: "in_stock",
      }),
      price: shown(sale ?? price),
      compare_at_price: sale && shown(price),
      stock_quantity: count,
      inventory_verified_at: iso(at),
      ...(saysSoldOut && count <= 0 && { availability: "out_of_stock" }),
    };
    await ok(shop.send(item));
  },

  PATCH: (shop, news) =>
    news.name ? ok(shop.at("POST /products", v1(news))) : shop.patch(news.sku, v1(news)),

  // PUT clears what it leaves out, so the till sends its whole `record` of the product.
  PUT: (shop, { record, ...news }) =>
    shop.put(news.sku, {
      ...v1({ ...record, ...news, name: record.name }),
      prices: rulesOf(record.promotion),
      tax_rate: record.taxRate,
    }),

  sync: (shop, news) => applied(shop.load([v1(news)])),

  // A blank cell leaves a field alone, so a file ends a sale with a zero.
  file(shop, news) {
    const cells = Object.entries(v1(news)).filter(([, value]) => value !== undefined);
    const rows = [cells.map(([column]) => column), cells.map(([, value]) => value ?? 0)];
    return applied(shop.importFile(`${rows.join("\n")}\n`));
  },
};
