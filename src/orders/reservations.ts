import { type SQL, sql } from "drizzle-orm";
import { cell, jsonParameters } from "../db/bulk.ts";
import { provided } from "../db/precondition.ts";
import { noteDishes, noteListings } from "../stores/feed-notes.ts";
import { changesBetween } from "./holdings.ts";
import { type Order, reserves } from "./order.ts";
import { canBeHadSql } from "./shortages.ts";

// `reserved` and `sold` are written here and nowhere else. They take no part in a listing's version,
// so a sync and an order never make each other start again.

type Row = [storeId: string, productId: number, reserved: number, sold: number];

const RESERVED = sql`(${cell(2)})`;
const SOLD = sql`(${cell(3)})`;

export interface Transition {
  before: Order | null;
  after: Order;
}

/** One row for each listing, as an UPDATE would apply only one of two. */
function rowsOf(transitions: Transition[]): Row[] {
  const rows = new Map<string, Row>();
  for (const { before, after } of transitions) {
    for (const { productId, reserved, sold } of changesBetween(before, after)) {
      const key = `${after.storeId} ${productId}`;
      const [, , reservedSoFar = 0, soldSoFar = 0] = rows.get(key) ?? [];
      rows.set(key, [after.storeId, productId, reservedSoFar + reserved, soldSoFar + sold]);
    }
  }
  return [...rows.values()].filter(([, , reserved, sold]) => reserved || sold);
}

/** Checks and reserves in one step. If more is wanted of something that cannot be had, it aborts the batch. */
export function adjustReservations(transitions: Transition[]): SQL[] {
  const now = Date.now();
  const rows = rowsOf(transitions);
  const gains = rows.some(([, , reserved, sold]) => reserved > 0 || sold > 0);
  // Once an order is accepted, the write path checks what more it takes.
  const isChecked = gains && transitions.every(({ after }) => reserves(after));
  const by = transitions.some(({ before }) => before === null) ? "buyer" : "seller";
  const isThere = sql`(${RESERVED} <= 0 AND ${SOLD} <= 0) OR (${canBeHadSql("listings", sql`max(${RESERVED}, 0)`, now, by)})`;
  const reserved = sql`reserved + ${RESERVED}`;
  return jsonParameters(rows).flatMap((json) => [
    // A product at its catalog's price may have no listing row yet.
    ...(gains
      ? [
          sql`INSERT OR IGNORE INTO listings (store_id, product_id, version, created_sequence, created_at, updated_at)
            SELECT ${cell(0)}, ${cell(1)}, 1, 0, ${now}, 0 FROM json_each(${json})`,
        ]
      : []),
    sql`UPDATE listings SET reserved = ${isChecked ? provided(isThere, reserved) : reserved}, sold = sold + ${SOLD}
      FROM json_each(${json}) WHERE store_id = ${cell(0)} AND product_id = ${cell(1)}`,
    noteListings(json),
    noteDishes(
      sql`SELECT catalog_id, ${cell(0)}, ref FROM json_each(${json}) CROSS JOIN products ON products.id = ${cell(1)}`,
    ),
  ]);
}
