import { type SQL, sql } from "drizzle-orm";
import { cell, commaList, jsonParameters, runBatch } from "../../db/bulk.ts";
import type { Database } from "../../db/connection.ts";
import type { Write } from "../change.ts";
import { FIELDS, type Field, LISTING_FIELDS } from "../fields.ts";
import type { Plan } from "./plan.ts";
import type { ReceiptKey } from "./read.ts";
import type { Draft } from "./shelf.ts";
import type { DraftRow } from "./stamps.ts";

// Each statement takes its rows as one JSON parameter, an array of arrays. A product's or a
// listing's array is three cells that the statement names itself, then its stamps and its fields.
const STAMPS_CELL = 3;

function cellsOf(head: [unknown, unknown, unknown], row: DraftRow, fields: Field[]): unknown[] {
  const cells: unknown[] = head;
  cells.push(row.stamps);
  for (const field of fields) cells.push(row.values[field] ?? null);
  return cells;
}

/** The SQL for the cells that `cellsOf` adds. */
function fieldSql(fields: Field[]): { names: SQL; cells: SQL; excluded: SQL } {
  const names = ["stamps", ...fields.map((field) => FIELDS[field].column.name)];
  return {
    names: sql.raw(names.join(", ")),
    cells: commaList(names.map((_, position) => cell(STAMPS_CELL + position))),
    excluded: sql.raw(names.map((name) => `excluded.${name}`).join(", ")),
  };
}

/** A product's id from the first cell, which holds its ref instead if the product is new. */
function productId({ catalogId }: Write): SQL {
  return sql`iif(typeof(${cell(0)}) = 'integer', ${cell(0)},
    (SELECT id FROM products WHERE catalog_id = ${catalogId} AND ref = ${cell(0)}))`;
}

function updateProducts(stored: Draft[], fields: Field[], now: number): SQL[] {
  const { names, cells } = fieldSql(fields);
  const rows = stored
    .filter(({ product }) => product.dirty)
    .map(({ id, product }) => cellsOf([id, product.version, product.changed], product, fields));
  return jsonParameters(rows).map(
    (json) => sql`
      UPDATE products SET (${names}) = (${cells}),
        version = iif(version = ${cell(1)}, version + 1, NULL),
        updated_at = iif(${cell(2)}, ${now}, updated_at)
      FROM json_each(${json}) WHERE products.id = ${cell(0)}`,
  );
}

/** Apart from other updates, because naming an indexed column rewrites its index entry. */
function rekeyProducts(stored: Draft[]): SQL[] {
  const rows = stored
    .filter(({ rekeyed }) => rekeyed)
    .map(({ id, ref, gtinKey }) => [id, ref, gtinKey]);
  if (rows.length === 0) return [];
  const these = sql`FROM json_each(${JSON.stringify(rows)}) WHERE products.id = ${cell(0)}`;
  return [
    // Uniqueness is checked row by row, so products that swap refs first step aside, onto a blob,
    // which equals no text.
    sql`UPDATE products SET ref = CAST(products.id AS BLOB) ${these}`,
    sql`UPDATE products SET ref = ${cell(1)}, gtin_key = ${cell(2)} ${these}`,
  ];
}

function insertProducts(write: Write, fresh: Draft[], fields: Field[], now: number): SQL[] {
  const { names, cells } = fieldSql(fields);
  const rows = fresh.map(({ ref, gtinKey, product }) =>
    cellsOf([ref, gtinKey, 1], product, fields),
  );
  return jsonParameters(rows).map(
    (json) => sql`
      INSERT INTO products (catalog_id, created_sequence, created_at, updated_at, ref, gtin_key, version, ${names})
      SELECT ${write.catalogId}, ${write.sequence}, ${now}, ${now}, ${cell(0)}, ${cell(1)}, ${cell(2)}, ${cells}
      FROM json_each(${json})`,
  );
}

function upsertListings(write: Write, drafts: Draft[], now: number): SQL[] {
  const { names, cells, excluded } = fieldSql(LISTING_FIELDS);
  const rows = drafts.flatMap(({ id, ref, listing, stockCountedAt }) => {
    if (!listing?.dirty) return [];
    const row = cellsOf([id ?? ref, listing.version, listing.changed], listing, LISTING_FIELDS);
    return [[...row, stockCountedAt]];
  });
  const countedAt = cell(STAMPS_CELL + LISTING_FIELDS.length + 1);
  return jsonParameters(rows).map(
    (json) => sql`
      INSERT INTO listings (store_id, product_id, version, created_sequence, created_at, updated_at, stock_counted_at, ${names})
      SELECT ${write.storeId}, ${productId(write)}, (${cell(1)}) + 1, ${write.sequence}, ${now},
        iif(${cell(2)}, ${now}, 0), ${countedAt}, ${cells}
      FROM json_each(${json}) WHERE true
      ON CONFLICT DO UPDATE SET (${names}) = (${excluded}),
        version = iif(version + 1 = excluded.version, excluded.version, NULL),
        updated_at = max(updated_at, excluded.updated_at),
        stock_counted_at = excluded.stock_counted_at`,
  );
}

function insertRenames(write: Write, renames: Plan["renames"]): SQL[] {
  const rows = Array.from(renames, ([key, { id, ref }]) => [id ?? ref, key]);
  return jsonParameters(rows).map(
    (json) => sql`
      INSERT OR IGNORE INTO gtin_renames (catalog_id, sequence, product_id, gtin_key)
      SELECT ${write.catalogId}, ${write.sequence}, ${productId(write)}, ${cell(1)} FROM json_each(${json})`,
  );
}

/**
 * Stores a plan and its receipt in one transaction, and returns the number of rows billed.
 * A constraint aborts it if the receipt exists, or if a row is no longer as it was read.
 */
export async function commit(
  db: Database,
  write: Write,
  plan: Plan,
  key: ReceiptKey,
): Promise<number> {
  const now = Date.now();
  const stored = plan.drafts.filter(({ id }) => id !== null);
  const fresh = plan.drafts.filter(({ id }) => id === null);
  const results = await runBatch(db, [
    sql`INSERT INTO receipts (catalog_id, sequence, chunk, round, result, created_at) VALUES
      (${write.catalogId}, ${write.sequence}, ${key.chunk}, ${key.round}, ${JSON.stringify(plan.result)}, ${now})`,
    ...updateProducts(stored, plan.productFields, now),
    ...rekeyProducts(stored),
    ...insertProducts(write, fresh, plan.productFields, now),
    ...upsertListings(write, plan.drafts, now),
    ...insertRenames(write, plan.renames),
  ]);
  return results.reduce((rows, { meta }) => rows + meta.rows_written, 0);
}
