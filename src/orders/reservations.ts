import { type SQL, sql } from "drizzle-orm";
import { cell, jsonParameters } from "../db/bulk.ts";
import type { OrderLine } from "../db/schema/orders.ts";
import type { Order } from "./order.ts";

// `reserved` is written here and nowhere else. It takes no part in a listing's version, so a sync
// and an order never make each other start again.

/** The quantity of each product in these lines, by product id. */
export function quantitiesIn(lines: OrderLine[]): Map<number, number> {
  const quantities = new Map<number, number>();
  for (const { productId, quantity } of lines) {
    quantities.set(productId, (quantities.get(productId) ?? 0) + quantity);
  }
  return quantities;
}

function adjust(orders: Order[], reserved: (quantity: SQL) => SQL): SQL[] {
  const rows = Array.from(Map.groupBy(orders, ({ storeId }) => storeId)).flatMap(([storeId, own]) =>
    Array.from(quantitiesIn(own.flatMap(({ lines }) => lines)), (entry) => [storeId, ...entry]),
  );
  return jsonParameters(rows).map(
    (json) => sql`
      UPDATE listings SET reserved = ${reserved(sql`(${cell(2)})`)}
      FROM json_each(${json}) WHERE store_id = ${cell(0)} AND product_id = ${cell(1)}`,
  );
}

/** Checks and reserves in one step. A line that cannot be had writes null, which aborts them all. */
export function reserve(order: Order): SQL[] {
  const forSale = sql`status = 'live' AND NOT delisted AND availability IS NOT 'out_of_stock'`;
  return adjust(
    [order],
    (quantity) =>
      sql`iif(${forSale} AND coalesce(stock - reserved >= ${quantity}, true), reserved + ${quantity}, NULL)`,
  );
}

export function release(orders: Order[]): SQL[] {
  return adjust(orders, (quantity) => sql`reserved - ${quantity}`);
}
