import type { SQL } from "drizzle-orm";
import { sql } from "drizzle-orm";
import { cleanFormsOf, cleanRef } from "../model/refs.ts";

/**
 * Selects the stored refs that these mean: each one itself and, unless a product that is not deleted
 * has exactly that ref, the ref of the oldest product with the same clean form.
 */
export function refsMeantBy(catalogId: string | SQL, refs: string[]): SQL {
  const wanted = JSON.stringify(refs.map((ref) => [ref, ...cleanFormsOf(ref)]));
  const own = sql`FROM products AS spelled WHERE spelled.catalog_id = ${catalogId}`;
  const forms = sql`(wanted.value ->> 1, wanted.value ->> 2)`;
  return sql`(
    SELECT value ->> 0 FROM json_each(${wanted})
    UNION ALL SELECT (SELECT ref FROM (
        SELECT id, ref, deleted ${own} AND spelled.ref IN ${forms}
        UNION ALL SELECT id, ref, deleted ${own} AND spelled.clean_ref IN ${forms}
      ) ORDER BY deleted, id LIMIT 1)
    FROM json_each(${wanted}) AS wanted
    WHERE NOT EXISTS (SELECT 1 ${own} AND spelled.ref = wanted.value ->> 0 AND NOT spelled.deleted))`;
}

/** Gives each of the refs the product that it means, among those that `refsMeantBy` has found. */
export function byRefAsSent<Product extends { id: number; ref: string }>(
  refs: string[],
  found: Product[],
): Map<string, Product> {
  const exact = new Map(found.map((product) => [product.ref, product]));
  const oldestLast = found.toSorted((a, b) => b.id - a.id);
  const clean = new Map(oldestLast.map((product) => [cleanRef(product.ref), product]));
  const meant = new Map<string, Product>();
  for (const ref of refs) {
    const product = exact.get(ref) ?? clean.get(cleanRef(ref));
    if (product) meant.set(ref, product);
  }
  return meant;
}
