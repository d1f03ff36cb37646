import { type SQL, sql } from "drizzle-orm";
import { cell, jsonParameters } from "../db/bulk.ts";
import { provided } from "../db/precondition.ts";
import { noteDishes, noteListings } from "../stores/feed-notes.ts";
import type { Order } from "./order.ts";
import { canBeHadSql } from "./shortages.ts";

// `reserved` and `sold` are written here and nowhere else. They take no part in a listing's version,
// so a sync and an order never make each other start again.

const TAKEN = sql`(${cell(2)})`;
const SOLD = sql`(${cell(3)})`;

/** Lists of `[store id, product id, taken, sold]`. A dish is sold, and its ingredients are taken. */
function rowsOf(orders: Order[]): string[] {
  const rows = new Map<string, [string, number, number, number]>();
  function add(storeId: string, productId: number, taken: number, sold: number): void {
    const [, , takenSoFar = 0, soldSoFar = 0] = rows.get(`${storeId} ${productId}`) ?? [];
    rows.set(`${storeId} ${productId}`, [storeId, productId, takenSoFar + taken, soldSoFar + sold]);
  }
  for (const { storeId, lines } of orders) {
    for (const { productId, quantity, takes } of lines) {
      add(storeId, productId, 0, quantity);
      for (const take of takes) add(storeId, take.productId, take.quantity, 0);
    }
  }
  return jsonParameters([...rows.values()]);
}

function adjust(orders: Order[], assignments: SQL): SQL[] {
  return rowsOf(orders).flatMap((json) => [
    sql`UPDATE listings SET ${assignments} FROM json_each(${json})
      WHERE store_id = ${cell(0)} AND product_id = ${cell(1)}`,
    noteListings(json),
    noteDishes(
      sql`SELECT catalog_id, ${cell(0)}, ref FROM json_each(${json}) CROSS JOIN products ON products.id = ${cell(1)}`,
    ),
  ]);
}

/** Checks and reserves in one step. A line that cannot be had aborts them all. */
export function reserve(order: Order): SQL[] {
  const isThere = canBeHadSql("listings", TAKEN, order.createdAt);
  return [
    // A product at its catalog's price may have no listing row yet.
    ...rowsOf([order]).map(
      (json) => sql`
        INSERT OR IGNORE INTO listings (store_id, product_id, version, created_sequence, created_at, updated_at)
        SELECT ${cell(0)}, ${cell(1)}, 1, 0, ${order.createdAt}, 0 FROM json_each(${json})`,
    ),
    ...adjust(
      [order],
      sql`reserved = ${provided(isThere, sql`reserved + ${TAKEN}`)}, sold = sold + ${SOLD}`,
    ),
  ];
}

export function release(orders: Order[]): SQL[] {
  return adjust(orders, sql`reserved = reserved - ${TAKEN}`);
}

export function unsell(orders: Order[]): SQL[] {
  return adjust(orders, sql`sold = sold - ${SOLD}`);
}
