import type { SQL } from "drizzle-orm";
import { sql } from "drizzle-orm";
import { quantityOf } from "../catalog/model/decimal.ts";
import { freeStockSql, unreservedSql } from "../catalog/model/safety-stock.ts";
import type { ListedProduct } from "../catalog/read/view.ts";
import type { Fault } from "../core/errors.ts";
import { iso } from "../core/time.ts";
import type { Take } from "../inventory/takes.ts";

// Whether an order's lines can be had is asked twice: in TypeScript, to tell the buyer which line is
// short, and in SQL, in the statement that reserves them. A property test holds the two to one answer.

/** A buyer learns how much is left of what they asked for, and nothing of its ingredients. */
export function shortages(
  lines: { ref: string }[],
  takes: Take[][],
  products: Map<string, ListedProduct>,
): Fault[] {
  const needed = new Map<string, number>();
  for (const { ref, quantity } of takes.flat()) needed.set(ref, (needed.get(ref) ?? 0) + quantity);
  return lines.flatMap(({ ref }, index) => {
    const isOut = products.get(ref)?.availability === "out_of_stock";
    const short = takes[index]?.find(
      (take) => (take.left ?? Infinity) < (needed.get(take.ref) ?? 0),
    );
    if (!isOut && !short) return [];
    const message =
      isOut || short?.ref === ref
        ? `${ref} has ${isOut ? 0 : quantityOf(Math.max(short?.left ?? 0, 0))} left`
        : `${ref} lacks an ingredient`;
    return { index, field: "quantity", message };
  });
}

/** Whether `taken` can be reserved at this time, of the listing with that alias. The seller may use its safety stock. */
export function canBeHadSql(
  listing: string,
  taken: SQL,
  time: number,
  by: "buyer" | "seller",
): SQL {
  const row = sql.raw(listing);
  const free = sql`(SELECT ${sql.raw((by === "buyer" ? freeStockSql : unreservedSql)(listing, "now"))} FROM (SELECT ${iso(time)} AS now))`;
  return sql`NOT ${row}.delisted AND ${row}.availability IS NOT 'out_of_stock'
    AND (${taken} = 0 OR ${row}.allow_backorders OR coalesce(${free} >= ${taken}, true))`;
}
