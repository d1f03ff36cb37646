import { sql } from "drizzle-orm";
import { among, type Cells, packed, rowsOf, runBatch, unpacked } from "../../db/bulk.ts";
import type { Database } from "../../db/connection.ts";
import type { EventType } from "../../webhooks/event.ts";
import { wantedTypes } from "../../webhooks/outbox.ts";
import { namesOf, type ProductChange, type Write, type WriteResult } from "../change.ts";
import { type Field, LISTING_FIELDS, PRODUCT_FIELDS } from "../fields.ts";
import { columnsOf, valuesIn } from "../rows.ts";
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
  reserved: number;
  product: StampedRow;
  /** Null if the write's store has no row for the product. */
  listing: StampedRow | null;
}

/** The catalog as one transaction saw it, as far as a list of changes can reach. */
export interface Snapshot {
  /** The result of this very write, if it has been committed before. */
  receipt: WriteResult | undefined;
  products: StoredProduct[];
  /** Renames by later writes, earliest first. Empty unless this write is late. */
  laterRenames: { gtinKey: string; productId: number }[];
  /** The event types that some endpoint subscribes to. */
  wanted: EventType[];
}

const HEAD = ["products.id", "ref", "gtin_key", "reserved"];
const ORDERING = ["version", "created_sequence", "stamps"];
const LISTING_AT = HEAD.length + ORDERING.length + PRODUCT_FIELDS.length;

const COLUMNS = packed([
  ...HEAD,
  ...ORDERING.map((name) => `products.${name}`),
  ...columnsOf(PRODUCT_FIELDS),
  ...ORDERING.map((name) => `listings.${name}`),
  ...columnsOf(LISTING_FIELDS),
]);

function stampedRow(cells: Cells, start: number, fields: Field[]): StampedRow {
  const stamps = cells[start + 2] as string | null;
  return {
    version: cells[start] as number,
    createdSequence: cells[start + 1] as number,
    stamps: stamps === null ? null : JSON.parse(stamps),
    values: valuesIn(cells, start + ORDERING.length, fields),
  };
}

function storedProduct(cells: Cells): StoredProduct {
  return {
    id: cells[0] as number,
    ref: cells[1] as string,
    gtinKey: cells[2] as string | null,
    reserved: (cells[3] ?? 0) as number,
    product: stampedRow(cells, HEAD.length, PRODUCT_FIELDS),
    listing: cells[LISTING_AT] === null ? null : stampedRow(cells, LISTING_AT, LISTING_FIELDS),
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
  const names = changes.flatMap(namesOf);
  const gtins = JSON.stringify(write.matchBy === "gtin" ? names : []);
  const refs = JSON.stringify(changes.map(({ ref }) => ref));
  const ids = JSON.stringify(changes.flatMap(({ productId }) => productId ?? []));
  const laterRenames = sql`gtin_renames WHERE catalog_id = ${catalogId} AND sequence > ${sequence}`;

  const [receipts, renames, wanted, rows] = await runBatch(db, [
    sql`SELECT result FROM receipts WHERE catalog_id = ${catalogId} AND sequence = ${sequence}
        AND chunk = ${key.chunk} AND round = ${key.round}`,
    sql`SELECT gtin_key AS gtinKey, product_id AS productId FROM ${laterRenames} ORDER BY sequence`,
    wantedTypes(write),
    sql`WITH reached (id) AS (
          SELECT products.id FROM json_each(${gtins})
            CROSS JOIN products ON catalog_id = ${catalogId} AND gtin_key = value
          UNION SELECT products.id FROM json_each(${refs})
            CROSS JOIN products ON catalog_id = ${catalogId} AND ref = value
          UNION SELECT value FROM json_each(${ids})
          UNION SELECT product_id FROM ${laterRenames} AND +gtin_key IN ${among(names)}
        )
        SELECT ${COLUMNS} FROM reached CROSS JOIN products ON products.id = reached.id
        LEFT JOIN listings ON store_id = ${storeId} AND product_id = products.id`,
  ]);

  const [receipt] = rowsOf<{ result: string }>(receipts);
  return {
    receipt: receipt && JSON.parse(receipt.result),
    products: unpacked(rows).map(storedProduct),
    laterRenames: rowsOf(renames),
    wanted: rowsOf<{ type: EventType }>(wanted).map(({ type }) => type),
  };
}
