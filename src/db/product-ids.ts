import { type SQL, sql } from "drizzle-orm";

const IDS_PER_CATALOG = 1_000_000_000;

/** A catalog's products have the ids between these two, in the order of their creation. */
export function idRangeOf(catalogNumber: number): { above: number; below: number } {
  const above = catalogNumber * IDS_PER_CATALOG;
  return { above, below: above + IDS_PER_CATALOG };
}

/** The same as a condition on `id`. */
export function inIdRange(id: SQL, catalogNumber: SQL): SQL {
  const size = sql.raw(String(IDS_PER_CATALOG));
  return sql`${id} > ${catalogNumber} * ${size} AND ${id} < (${catalogNumber} + 1) * ${size}`;
}

export function catalogNumberOf(id: number): number {
  return Math.floor(id / IDS_PER_CATALOG);
}

/** A product's place in its catalog. Its whole id would tell how many catalogs there are. */
export function numberOf(id: number): number {
  return id % IDS_PER_CATALOG;
}

/**
 * When a new product takes a deleted one's ref, the old row is retired: its `catalog_id` becomes this.
 * That frees the ref, and hides the row from every look-up by ref. Orders and the ledger still find it by id.
 */
export const RETIRED_CATALOG_ID = "products.catalog_id || '/' || products.id";

export const IS_RETIRED = "instr(products.catalog_id, '/') > 0";
