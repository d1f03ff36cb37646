import { type SQL, sql } from "drizzle-orm";
import { noteListings } from "../catalog/feed/notes.ts";
import { cell, jsonParameters } from "../db/bulk.ts";
import type { OrderLine } from "../db/schema/orders.ts";
import type { Order } from "./order.ts";

// `reserved` and `sold` are written here and nowhere else. They take no part in a listing's version,
// so a sync and an order never make each other start again.

/** The quantity of each product in these lines, by product id. */
export function quantitiesIn(lines: OrderLine[]): Map<number, number> {
  const quantities = new Map<number, number>();
  for (const { productId, quantity } of lines) {
    quantities.set(productId, (quantities.get(productId) ?? 0) + quantity);
  }
  return quantities;
}

const QUANTITY = sql`(${cell(2)})`;

/** Lists of `[store id, product id, quantity]`. */
function rowsOf(orders: Order[]): string[] {
  const byStore = Map.groupBy(orders, ({ storeId }) => storeId);
  return jsonParameters(
    Array.from(byStore).flatMap(([storeId, own]) =>
      Array.from(quantitiesIn(own.flatMap(({ lines }) => lines)), (entry) => [storeId, ...entry]),
    ),
  );
}

function adjust(orders: Order[], assignments: SQL): SQL[] {
  return rowsOf(orders).flatMap((json) => [
    sql`UPDATE listings SET ${assignments}
        FROM json_each(${json}) WHERE store_id = ${cell(0)} AND product_id = ${cell(1)}`,
    noteListings(json),
  ]);
}

/** Checks and reserves in one step. A line that cannot be had writes null, which aborts them all. */
export function reserve(order: Order): SQL[] {
  const canBeHad = sql`NOT delisted AND availability IS NOT 'out_of_stock' AND coalesce(stock - reserved >= ${QUANTITY}, true)`;
  return [
    // A product at its catalog's price may have no listing row yet.
    ...rowsOf([order]).map(
      (json) => sql`
        INSERT OR IGNORE INTO listings (store_id, product_id, version, created_sequence, created_at, updated_at)
        SELECT ${cell(0)}, ${cell(1)}, 1, 0, ${order.createdAt}, 0 FROM json_each(${json})`,
    ),
    ...adjust(
      [order],
      sql`reserved = iif(${canBeHad}, reserved + ${QUANTITY}, NULL), sold = sold + ${QUANTITY}`,
    ),
  ];
}

export function release(orders: Order[]): SQL[] {
  return adjust(orders, sql`reserved = reserved - ${QUANTITY}`);
}

export function unsell(orders: Order[]): SQL[] {
  return adjust(orders, sql`sold = sold - ${QUANTITY}`);
}
