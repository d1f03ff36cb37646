import { type SQL, sql } from "drizzle-orm";
import { cell } from "../../db/bulk.ts";
import type { Write } from "../change.ts";

/** A product's id from a row's first cell, which holds its ref instead if the product is new. */
export function productId({ catalogId }: Write): SQL {
  return sql`iif(typeof(${cell(0)}) = 'integer', ${cell(0)},
    (SELECT id FROM products WHERE catalog_id = ${catalogId} AND ref = ${cell(0)}))`;
}
