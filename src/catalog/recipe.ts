import { expiredSql } from "./lots.ts";

// The one place where a recipe is followed down to what it uses. It is SQL, so that lists can filter by
// it; reads and orders get it through view.ts, whose table names it uses.

export const MAX_RECIPE_DEPTH = 5;

/** Lines of a recipe and of all the recipes below it. With more than this, a dish cannot be had. */
export const MAX_RECIPE_LINES = 500;

/** One product that a recipe reaches. Amounts are in thousandths, for one unit of the dish. */
export interface Part {
  /** Null if no product has the ref. */
  id: number | null;
  ref: string;
  /** What a sale takes of it. */
  taken: number;
  /** How much of it can be had. Null if there is no limit. */
  left: number | null;
  /** What it adds to the cost, in minor units. Null if it has no cost. */
  cost: number | null;
}

export function deductsSql(product: string): string {
  return `iif(coalesce(${product}.deducts, 'ingredients') = 'ingredients',
    iif(${product}.recipe IS NULL, iif(${product}.deducts IS NULL, 'self', 'nothing'), 'ingredients'), ${product}.deducts)`;
}

/**
 * A `Part` list as JSON, or null. A preparation that deducts itself stops a sale, but not the cost.
 * One that is off sale has no stock to be short of, so it leaves nothing of any part.
 */
export const PARTS = `iif(products.recipe IS NULL, NULL, (
  WITH RECURSIVE part (id, ref, recipe, yield, deducts, amount, reached, depth) AS (
    SELECT products.id, products.ref, products.recipe, products.recipe_yield, ${deductsSql("products")}, 1000.0, true, 0
    UNION ALL
    SELECT used.id, line.value ->> 'ref', used.recipe, used.recipe_yield, ${deductsSql("used")},
      part.amount * round((line.value ->> 'gross') * 1000) / coalesce(part.yield, 1000),
      part.reached AND part.deducts = 'ingredients', part.depth + 1
    FROM part CROSS JOIN json_each(part.recipe) AS line
    LEFT JOIN products AS used ON used.catalog_id = products.catalog_id AND used.ref = line.value ->> 'ref' AND NOT used.deleted
    LIMIT ${MAX_RECIPE_LINES + 2}
  )
  SELECT json_group_array(json_object('id', id, 'ref', ref, 'taken', taken, 'left', remaining, 'cost', cost)) FROM (
    SELECT part.id, part.ref, total(iif(part.reached AND part.deducts = 'self', part.amount, 0)) AS taken,
      CASE WHEN part.id IS NULL
          OR max(max(part.reached AND (held.delisted OR held.availability = 'out_of_stock'))) OVER ()
          OR (SELECT count(*) FROM part) > ${MAX_RECIPE_LINES + 1} THEN 0
        WHEN NOT held.allow_backorders THEN held.stock - held.reserved - ${expiredSql("held", "asked.now")} END AS remaining,
      iif(part.recipe IS NULL, total(part.amount) * held.cost / 1000, 0) AS cost
    FROM part LEFT JOIN listings AS held ON held.store_id = stores.id AND held.product_id = part.id
    WHERE part.depth > 0 GROUP BY part.ref)))`;

/** Whether one unit of a dish can be made. */
export const CAN_BE_MADE = `NOT EXISTS (SELECT 1 FROM json_each(${PARTS}) AS needed
  WHERE needed.value ->> 'taken' > 0 AND needed.value ->> 'left' < needed.value ->> 'taken' - 1e-6)`;

/** What `quantity` of a dish takes of a part. A fraction of a thousandth is rounded up. */
export function takenOf({ taken }: Part, quantity: number): number {
  return Math.ceil((taken * quantity) / 1000 - 1e-6);
}

/** How many whole units its ingredients are enough for, in thousandths. Null if none of them is tracked. */
export function portionsFrom(parts: Part[]): number | null {
  const limits = parts.flatMap(({ taken, left }) =>
    taken > 0 && left !== null ? Math.floor((left + 1e-6) / taken) : [],
  );
  return limits.length > 0 ? Math.max(0, Math.min(...limits)) * 1000 : null;
}

/** Null unless every ingredient has a cost. */
export function costFrom(parts: Part[]): number | null {
  if (parts.some(({ cost }) => cost === null)) return null;
  return Math.round(parts.reduce((sum, { cost }) => sum + (cost ?? 0), 0));
}
