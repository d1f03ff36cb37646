import type { Values } from "./fields.ts";
import { expiredSql } from "./lots.ts";

// `safety_stock` keeps the last units from buyers, in case the count is a little off. It holds back only
// units that are there: with a stock of 1 and a safety stock of 2, buyers can have 0, and not -1.

export function heldBackOf(
  { stock, safetyStock }: Values,
  reserved: number,
  expired: number,
): number {
  return Math.max(0, Math.min(safetyStock ?? 0, (stock ?? 0) - reserved - expired));
}

/** The same in SQL, for the listing of that name at the ISO time `now`. */
export function heldBackSql(listing: string, now: string): string {
  return `iif(${listing}.safety_stock IS NULL, 0, max(0, min(${listing}.safety_stock,
    coalesce(${listing}.stock, 0) - ${listing}.reserved - ${expiredSql(listing, now)})))`;
}

/** What is neither held by orders nor expired. Null if the stock is not tracked. */
export function unreservedSql(listing: string, now: string): string {
  return `(${listing}.stock - ${listing}.reserved - ${expiredSql(listing, now)})`;
}

/** What buyers can have of that listing, or less if that is nothing. Null if its stock is not tracked. */
export function freeStockSql(listing: string, now: string): string {
  return `(${unreservedSql(listing, now)} - coalesce(${listing}.safety_stock, 0))`;
}
