import { type SQL, sql } from "drizzle-orm";
import { commaList, runBatch } from "../../db/bulk.ts";
import type { Database } from "../../db/connection.ts";
import { namesOf, type ProductChange, type Write, type WriteResult } from "../change.ts";
import { FIELDS, type Field, LISTING_FIELDS, PRODUCT_FIELDS, type Values } from "../fields.ts";
import type { StampedRow } from "./stamps.ts";

/** Tells one commit from the others under the same sequence number. */
export interface ReceiptKey {
  chunk: number;
  round: number;
}

export interface StoredProduct {
  id: number;
  ref: string;
  gtinKey: string | null;
  product: StampedRow;
  /** Null if the write's store does not list the product. */
  listing: StampedRow | null;
  stockCountedAt: number | null;
}

/** The catalog as one transaction saw it, as far as a list of changes can reach. */
export interface Snapshot {
  /** The result of this very write, if it has been committed before. */
  receipt: WriteResult | undefined;
  /** The product fields that were read: those that some change sets. */
  productFields: Field[];
  products: StoredProduct[];
  /** Renames by later writes, earliest first. Empty unless this write is late. */
  laterRenames: { gtinKey: string; productId: number }[];
}

type Cells = (string | number | null)[];

const ORDERING_CELLS = 3;

function stampedColumns(table: "products" | "listings", fields: Field[]): SQL {
  const names = [
    "version",
    "created_sequence",
    "stamps",
    ...fields.map((f) => FIELDS[f].column.name),
  ];
  return sql.raw(names.map((name) => `${table}.${name}`).join(", "));
}

function stampedRow(cells: Cells, start: number, fields: Field[]): StampedRow {
  const values: Record<string, unknown> = {};
  let position = start + ORDERING_CELLS;
  for (const field of fields) values[field] = cells[position++];
  const stamps = cells[start + 2] as string | null;
  return {
    version: cells[start] as number,
    createdSequence: cells[start + 1] as number,
    stamps: stamps === null ? null : JSON.parse(stamps),
    values: values as Values,
  };
}

function storedProduct(cells: Cells, productFields: Field[]): StoredProduct {
  const productAt = 4;
  const listingAt = productAt + ORDERING_CELLS + productFields.length;
  return {
    id: cells[0] as number,
    ref: cells[1] as string,
    gtinKey: cells[2] as string | null,
    stockCountedAt: cells[3] as number | null,
    product: stampedRow(cells, productAt, productFields),
    listing: cells[listingAt] === null ? null : stampedRow(cells, listingAt, LISTING_FIELDS),
  };
}

/** Fetches, in one round trip, all that a plan for these changes depends on. */
export async function read(
  db: Database,
  write: Write,
  changes: ProductChange[],
  key: ReceiptKey,
): Promise<Snapshot> {
  const { catalogId, storeId, sequence } = write;
  const productFields = PRODUCT_FIELDS.filter((field) =>
    changes.some(({ values }) => values[field] !== undefined),
  );
  const names = JSON.stringify(changes.flatMap(namesOf));
  const refs = JSON.stringify(changes.map(({ ref }) => ref));
  const laterRenames = sql`gtin_renames WHERE catalog_id = ${catalogId} AND sequence > ${sequence}`;

  const [receipts, renames, rows] = await runBatch(db, [
    sql`SELECT result FROM receipts WHERE catalog_id = ${catalogId} AND sequence = ${sequence}
        AND chunk = ${key.chunk} AND round = ${key.round}`,
    sql`SELECT gtin_key AS gtinKey, product_id AS productId FROM ${laterRenames} ORDER BY sequence`,
    // One JSON cell a row: D1 spends far more on each cell that it returns than on each byte.
    sql`WITH reached (id) AS (
          SELECT products.id FROM json_each(${names})
            CROSS JOIN products ON catalog_id = ${catalogId} AND gtin_key = value
          UNION SELECT products.id FROM json_each(${refs})
            CROSS JOIN products ON catalog_id = ${catalogId} AND ref = value
          UNION SELECT product_id FROM ${laterRenames}
            AND +gtin_key IN (SELECT value FROM json_each(${names}))
        )
        SELECT json_array(products.id, ref, gtin_key, stock_counted_at, ${commaList([
          stampedColumns("products", productFields),
          stampedColumns("listings", LISTING_FIELDS),
        ])}) AS cells
        FROM reached CROSS JOIN products ON products.id = reached.id
        LEFT JOIN listings ON store_id = ${storeId} AND product_id = products.id`,
  ]);

  const [receipt] = (receipts?.results ?? []) as { result: string }[];
  return {
    receipt: receipt && JSON.parse(receipt.result),
    productFields,
    products: ((rows?.results ?? []) as { cells: string }[]).map(({ cells }) =>
      storedProduct(JSON.parse(cells), productFields),
    ),
    laterRenames: (renames?.results ?? []) as Snapshot["laterRenames"],
  };
}
