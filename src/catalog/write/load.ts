import { type SQL, sql } from "drizzle-orm";
import { among, type Cells, packed, rowsOf, runBatch, unpacked } from "../../db/bulk.ts";
import type { Database } from "../../db/connection.ts";
import { IS_RETIRED } from "../../db/product-ids.ts";
import type { EventType } from "../../webhooks/event.ts";
import { wantedTypes } from "../../webhooks/outbox.ts";
import type { ReceiptKey } from "../model/change.ts";
import { matchKeysOf, type ProductChange, type Write } from "../model/change.ts";
import { columnsOf, TEXT_BYTES, valuesIn } from "../model/columns.ts";
import { type Field, LISTING_FIELDS, PRODUCT_FIELDS } from "../model/fields.ts";
import { spellingsOf } from "../model/gtin.ts";
import { cleanFormsOf } from "../model/refs.ts";
import { listedVariants } from "../read/fragments.ts";
import { byBarcode, byRefApart } from "../search/terms.ts";
import { about, answersIn, queriesFor } from "./answers.ts";
import type { Loaded, StoredProduct } from "./draft/loaded.ts";
import type { Question } from "./draft/questions.ts";
import type { StampedRow } from "./draft/row.ts";

interface Head extends Record<"hasVariants" | "hasRecipes" | "isShared", 0 | 1> {
  receipt: string | null;
  groups: string | null;
  lastConfirmedAt: number | null;
  taxRates: string;
}

const TAX_RATES_READ = 20;

const HEAD = [
  "products.id",
  "ref",
  "gtin_key",
  "reserved",
  IS_RETIRED,
  `iif(here.has_variants AND products.parent_ref IS NULL,
    EXISTS (SELECT 1 FROM ${listedVariants("products", "here.store")}), 0)`,
];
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
    isRetired: cells[4] === 1,
    hasVariants: cells[5] === 1,
    product: stampedRow(cells, HEAD.length, PRODUCT_FIELDS),
    listing: cells[LISTING_AT] === null ? null : stampedRow(cells, LISTING_AT, LISTING_FIELDS),
  };
}

/**
 * Finds products by barcode where the ref is something else, such as a SKU. It uses the search index,
 * since an index on barcodes would bill a row for each product. A catalog with no such product skips
 * the search.
 */
function withBarcodes({ catalogNumber }: Write, gtins: string[]): SQL {
  if (gtins.length === 0) return sql`SELECT NULL WHERE false`;
  const terms = JSON.stringify(gtins.map((gtin) => byBarcode(catalogNumber, gtin)));
  const any = sql`EXISTS (SELECT 1 FROM product_search WHERE product_search MATCH ${byRefApart(catalogNumber)})`;
  return sql`SELECT product_search.rowid FROM json_each(iif(${any}, ${terms}, '[]'))
    CROSS JOIN product_search ON product_search MATCH value`;
}

/** What a loaded row takes beside its text. */
const BYTES_PER_ROW = 400;

/**
 * Fetches, in one round trip, all that a plan for these changes depends on. Undefined if the products
 * take more than `maxBytes`, unless the write has been committed before.
 */
export async function load(
  db: Database,
  write: Write,
  changes: ProductChange[],
  key: ReceiptKey,
  asked: Question[],
  maxBytes: number,
): Promise<Loaded | undefined> {
  const { partnerId, catalogId, storeId, sequence } = write;
  const matchKeys = changes.flatMap(matchKeysOf);
  const gtins = write.matchBy === "gtin" ? matchKeys : [];
  const sent = [...changes.map(({ ref }) => ref), ...about(asked, "ref")];
  const refs = JSON.stringify([
    ...new Set([...sent, ...sent.flatMap(cleanFormsOf), ...gtins.flatMap(spellingsOf)]),
  ]);
  const ids = JSON.stringify(
    changes.flatMap((change) => (change.kind === "movement" ? change.productId : [])),
  );
  const own = sql`FROM products WHERE catalog_id = ${catalogId}`;
  const hasVariants = sql`EXISTS (SELECT 1 ${own} AND parent_ref > '')`;
  const others = sql`SELECT value AS id FROM json_each(${ids})
    UNION SELECT id ${own} AND parent_ref IN ${among(about(asked, "variants"))}
    UNION SELECT product_id FROM claims WHERE catalog_id = ${catalogId} AND claim IN ${among(about(asked, "claim"))}`;
  const laterRenames = sql`gtin_renames WHERE catalog_id = ${catalogId} AND sequence > ${sequence}`;
  const reachedRows = sql`reached CROSS JOIN products ON products.id = reached.id
    LEFT JOIN listings ON store_id = ${storeId} AND product_id = products.id`;
  const queries = queriesFor(write, asked);

  const [heads, renames, wanted, rows, ...results] = await runBatch(db, [
    sql`SELECT (SELECT result FROM receipts WHERE catalog_id = ${catalogId} AND sequence = ${sequence}
          AND chunk = ${key.chunk} AND round = ${key.round}) AS receipt,
        ${hasVariants} AS hasVariants,
        EXISTS (SELECT 1 FROM recipe_parts WHERE catalog_id = ${catalogId}) AS hasRecipes,
        EXISTS (SELECT 1 FROM stores WHERE partner_id = ${partnerId} AND catalog_id = ${catalogId} AND id != ${storeId}) AS isShared,
        (SELECT groups FROM stores WHERE id = ${storeId}) AS groups,
        (SELECT max(taken_at) FROM confirmed_counts WHERE store_id = ${storeId}) AS lastConfirmedAt,
        (SELECT json_group_array(json(data)) FROM (SELECT data FROM definitions
          WHERE catalog_id = ${catalogId} AND kind = 'tax_rate' LIMIT ${TAX_RATES_READ})) AS taxRates`,
    sql`SELECT gtin_key AS gtinKey, product_id AS productId FROM ${laterRenames} ORDER BY sequence`,
    wantedTypes(write),
    sql`WITH sent (list) AS MATERIALIZED (SELECT ${refs}), reached (id) AS MATERIALIZED (
          ${withBarcodes(write, gtins)}
          UNION SELECT products.id FROM sent CROSS JOIN json_each(list)
            CROSS JOIN products ON catalog_id = ${catalogId} AND ref = value
          UNION SELECT products.id FROM sent CROSS JOIN json_each(iif(EXISTS (SELECT 1 ${own} AND clean_ref > ''), list, '[]'))
            CROSS JOIN products ON catalog_id = ${catalogId} AND clean_ref = value
          UNION SELECT product_id FROM ${laterRenames} AND +gtin_key IN ${among(matchKeys)}
          UNION SELECT id FROM (${others})
        ), size (fits) AS MATERIALIZED (
          SELECT total(${sql.raw(`${BYTES_PER_ROW} + ${TEXT_BYTES}`)}) <= ${maxBytes} FROM ${reachedRows}
        )
        SELECT ${COLUMNS} FROM (SELECT ${storeId} AS store, ${hasVariants} AS has_variants FROM size WHERE fits LIMIT 1) AS here
        CROSS JOIN ${reachedRows}
        UNION ALL SELECT NULL FROM size WHERE NOT fits`,
    ...queries.values(),
  ]);

  const [head] = rowsOf<Head>(heads);
  const isTooLarge = rowsOf<{ cells: string | null }>(rows)[0]?.cells === null;
  if (isTooLarge && !head?.receipt) return undefined;
  const types = rowsOf<{ type: EventType; isHere: 0 | 1 }>(wanted);
  return {
    receipt: head?.receipt ? JSON.parse(head.receipt) : undefined,
    hasVariants: head?.hasVariants === 1,
    hasRecipes: head?.hasRecipes === 1,
    isShared: head?.isShared === 1,
    groups: JSON.parse(head?.groups ?? "[]"),
    lastConfirmedAt: head?.lastConfirmedAt ?? 0,
    taxRates: JSON.parse(head?.taxRates ?? "[]"),
    products: isTooLarge ? [] : unpacked(rows).map(storedProduct),
    laterRenames: rowsOf(renames),
    wanted: {
      here: types.filter(({ isHere }) => isHere).map(({ type }) => type),
      anywhere: types.map(({ type }) => type),
    },
    asked,
    answers: await answersIn(db, new Map(queries.keys().map((topic, at) => [topic, results[at]]))),
  };
}
