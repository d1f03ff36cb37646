import { type SQL, sql } from "drizzle-orm";
import { among, type Cells, cell, packed, rowsOf, runBatch, unpacked } from "../../db/bulk.ts";
import type { Database } from "../../db/connection.ts";
import type { EventType } from "../../webhooks/event.ts";
import { wantedTypes } from "../../webhooks/outbox.ts";
import { namesOf, type ProductChange, type Write, type WriteResult } from "../change.ts";
import { type Defined, type Kind, PLURALS } from "../definitions/kinds.ts";
import { type Field, LISTING_FIELDS, PRODUCT_FIELDS } from "../fields.ts";
import { spellingsOf } from "../gtin.ts";
import { columnsOf, valuesIn } from "../rows.ts";
import { byBarcode, byRefApart } from "../search.ts";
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

/**
 * What a plan can ask for beyond the products that it names: a product by ref, a parent's variants,
 * a claim's holder, what the other stores have of a product, whether anything links to a ref, or a
 * definition by name.
 */
export type Question = [
  about: "ref" | "variants" | "claim" | "elsewhere" | "linked" | Kind,
  name: string,
];

/** A product that some other store lists, or will once it is made. */
export interface Elsewhere {
  ref: string;
  stocked: 0 | 1;
  /** By a listing's own price or rules. */
  priced: 0 | 1;
}

/** The catalog as one transaction saw it, as far as a list of changes can reach. */
export interface Snapshot {
  /** The result of this very write, if it has been committed before. */
  receipt: WriteResult | undefined;
  products: StoredProduct[];
  /** Renames by later writes, earliest first. Empty unless this write is late. */
  laterRenames: { gtinKey: string; productId: number }[];
  /** Whether the catalog has any variant. */
  hasVariants: boolean;
  hasRecipes: boolean;
  /** The event types that some endpoint subscribes to. */
  wanted: EventType[];
  /** The questions that it answers, through `products` or the three below. */
  asked: Question[];
  elsewhere: Elsewhere[];
  definitions: Defined[];
  linked: string[];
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

function about(asked: Question[], subject: Question[0]): string[] {
  return asked.filter(([each]) => each === subject).map(([, name]) => name);
}

function answers({ catalogId, partnerId, storeId }: Write, asked: Question[]): SQL[] {
  const named = asked.filter(([subject]) => subject in PLURALS);
  return [
    sql`SELECT value AS ref, max(coalesce(stock, 0) > 0) AS stocked,
          max(coalesce(price, sale_price, prices) IS NOT NULL) AS priced
        FROM json_each(${JSON.stringify(about(asked, "elsewhere"))})
        CROSS JOIN stores ON partner_id = ${partnerId} AND stores.catalog_id = ${catalogId} AND stores.id != ${storeId}
        LEFT JOIN products ON products.catalog_id = ${catalogId} AND products.ref = value
        LEFT JOIN listings ON store_id = stores.id AND product_id = products.id
        WHERE delisted IS NOT 1 GROUP BY value`,
    sql`SELECT kind, data FROM json_each(${JSON.stringify(named)})
        CROSS JOIN definitions ON catalog_id = ${catalogId} AND kind = ${cell(0)} AND definitions.key = ${cell(1)}`,
    sql`SELECT wanted.value AS ref FROM json_each(${JSON.stringify(about(asked, "linked"))}) AS wanted
        WHERE EXISTS (SELECT 1 FROM recipe_parts WHERE catalog_id = ${catalogId} AND ingredient_ref = wanted.value)
          OR EXISTS (SELECT 1 FROM supplier_entries WHERE partner_id = ${partnerId} AND product_ref = wanted.value)
          OR wanted.value IN (SELECT choice.value ->> '$.ingredient.ref' FROM definitions
            CROSS JOIN json_each(data, '$.options') AS choice WHERE catalog_id = ${catalogId} AND kind = 'modifier_group')`,
  ];
}

/**
 * Finds the products whose ref is no spelling of their GTIN. The search index is slower to ask than
 * an index of their own would be, but costs no further row; and a catalog that has none is not asked.
 */
function withBarcodes({ catalogNumber }: Write, gtins: string[]): SQL {
  if (gtins.length === 0) return sql`SELECT NULL WHERE false`;
  const terms = JSON.stringify(gtins.map((gtin) => byBarcode(catalogNumber, gtin)));
  const any = sql`EXISTS (SELECT 1 FROM product_search WHERE product_search MATCH ${byRefApart(catalogNumber)})`;
  return sql`SELECT product_search.rowid FROM json_each(iif(${any}, ${terms}, '[]'))
    CROSS JOIN product_search ON product_search MATCH value`;
}

/** Fetches, in one round trip, all that a plan for these changes depends on. */
export async function read(
  db: Database,
  write: Write,
  changes: ProductChange[],
  key: ReceiptKey,
  asked: Question[],
): Promise<Snapshot> {
  const { catalogId, storeId, sequence } = write;
  const names = changes.flatMap(namesOf);
  const gtins = write.matchBy === "gtin" ? names : [];
  const refs = JSON.stringify([
    ...new Set([
      ...changes.map(({ ref }) => ref),
      ...gtins.flatMap(spellingsOf),
      ...about(asked, "ref"),
    ]),
  ]);
  const ids = JSON.stringify(changes.flatMap(({ productId }) => productId ?? []));
  const others = sql`SELECT value AS id FROM json_each(${ids})
    UNION SELECT id FROM products WHERE catalog_id = ${catalogId} AND parent_ref IN ${among(about(asked, "variants"))}
    UNION SELECT product_id FROM claims WHERE catalog_id = ${catalogId} AND claim IN ${among(about(asked, "claim"))}`;
  const laterRenames = sql`gtin_renames WHERE catalog_id = ${catalogId} AND sequence > ${sequence}`;

  const [heads, renames, wanted, rows, elsewhere, definitions, linked] = await runBatch(db, [
    sql`SELECT (SELECT result FROM receipts WHERE catalog_id = ${catalogId} AND sequence = ${sequence}
          AND chunk = ${key.chunk} AND round = ${key.round}) AS receipt,
        EXISTS (SELECT 1 FROM products WHERE catalog_id = ${catalogId} AND parent_ref > '') AS hasVariants,
        EXISTS (SELECT 1 FROM recipe_parts WHERE catalog_id = ${catalogId}) AS hasRecipes`,
    sql`SELECT gtin_key AS gtinKey, product_id AS productId FROM ${laterRenames} ORDER BY sequence`,
    wantedTypes(write),
    sql`WITH reached (id) AS (
          ${withBarcodes(write, gtins)}
          UNION SELECT products.id FROM json_each(${refs})
            CROSS JOIN products ON catalog_id = ${catalogId} AND ref = value
          UNION SELECT product_id FROM ${laterRenames} AND +gtin_key IN ${among(names)}
          UNION SELECT id FROM (${others})
        )
        SELECT ${COLUMNS} FROM reached CROSS JOIN products ON products.id = reached.id
        LEFT JOIN listings ON store_id = ${storeId} AND product_id = products.id`,
    ...(asked.length > 0 ? answers(write, asked) : []),
  ]);

  const [head] = rowsOf<{ receipt: string | null; hasVariants: 0 | 1; hasRecipes: 0 | 1 }>(heads);
  return {
    receipt: head?.receipt ? JSON.parse(head.receipt) : undefined,
    hasVariants: head?.hasVariants === 1,
    hasRecipes: head?.hasRecipes === 1,
    products: unpacked(rows).map(storedProduct),
    laterRenames: rowsOf(renames),
    wanted: rowsOf<{ type: EventType }>(wanted).map(({ type }) => type),
    asked,
    elsewhere: rowsOf(elsewhere),
    linked: rowsOf<{ ref: string }>(linked).map(({ ref }) => ref),
    definitions: rowsOf<{ kind: Kind; data: string }>(definitions).map(({ kind, data }) => ({
      kind,
      definition: JSON.parse(data),
    })),
  };
}
