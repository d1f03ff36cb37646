import { type SQL, sql } from "drizzle-orm";
import { utf8 } from "../../core/bytes.ts";
import type { Database } from "../../db/bulk.ts";
import { MAX_VALUE_BYTES, rowsOf, runBatch } from "../../db/bulk.ts";
import type { EventType } from "../../webhooks/event.ts";
import { wantedTypes } from "../../webhooks/outbox.ts";
import type { ProductChange, ReceiptKey, Write } from "../model/change.ts";
import { answersIn, queriesFor } from "./answers.ts";
import type { Loaded } from "./draft/loaded.ts";
import type { Question } from "./draft/questions.ts";
import { renamesFor, withReached } from "./reach.ts";
import { STORED_PRODUCT, storedProduct } from "./stored-rows.ts";

interface Head extends Record<"hasVariants" | "hasRecipes" | "isShared", 0 | 1> {
  receipt: string | null;
  groups: string | null;
  lastConfirmedAt: number | null;
  taxRates: string;
  renames: string;
  wanted: string;
}

const TAX_RATES_READ = 20;

const COUNT = sql.raw("(SELECT count(*) FROM reached)");

/** A product's cells, or the size of those that were too large to send. */
type SentRow = unknown[] | number;

/**
 * Selects the products in `reached`, as `list`s of `SentRow`s with commas between. D1 spends more on each row
 * of a result than on its bytes, so all that are sure to fit into one value come as one list.
 */
function storedRows({ storeId }: Write, hasVariants: SQL, largestRow: number | SQL): SQL {
  return sql`SELECT group_concat(iif(octet_length(cells) <= ${largestRow}, cells, octet_length(cells))) AS list
    FROM (SELECT ${sql.raw(STORED_PRODUCT)} AS cells, reached.id
      FROM (SELECT ${storeId} AS store, ${hasVariants} AS has_variants) AS here
      CROSS JOIN reached CROSS JOIN products ON products.id = reached.id
      LEFT JOIN listings ON store_id = ${storeId} AND product_id = products.id LIMIT -1 OFFSET 0)
    GROUP BY iif(octet_length(cells) < ${MAX_VALUE_BYTES} / ${COUNT}, NULL, id)`;
}

/**
 * Fetches, in one round trip, all that a plan for these changes depends on. Undefined if the products
 * take more than `maxBytes`, unless the write has been committed before.
 *
 * A row that is larger than its share of `maxBytes` comes as its size alone. If all fit together even so,
 * they are fetched again, with `largestRow` in place of that share.
 */
export async function load(
  db: Database,
  write: Write,
  changes: ProductChange[],
  key: ReceiptKey,
  asked: Question[],
  maxBytes: number,
  largestRow?: number,
): Promise<Loaded | undefined> {
  const { partnerId, catalogId, storeId, sequence } = write;
  const hasVariants = sql`EXISTS (SELECT 1 FROM products WHERE catalog_id = ${catalogId} AND parent_ref > '')`;
  const queries = queriesFor(write, asked);

  const [heads, rows, ...results] = await runBatch(db, [
    sql`SELECT (SELECT result FROM receipts WHERE catalog_id = ${catalogId} AND sequence = ${sequence}
          AND chunk = ${key.chunk} AND round = ${key.round}) AS receipt,
        ${hasVariants} AS hasVariants,
        EXISTS (SELECT 1 FROM recipe_parts WHERE catalog_id = ${catalogId}) AS hasRecipes,
        EXISTS (SELECT 1 FROM stores WHERE partner_id = ${partnerId} AND catalog_id = ${catalogId} AND id != ${storeId}) AS isShared,
        (SELECT groups FROM stores WHERE id = ${storeId}) AS groups,
        (SELECT max(taken_at) FROM confirmed_counts WHERE store_id = ${storeId}) AS lastConfirmedAt,
        (SELECT json_group_array(json(data)) FROM (SELECT data FROM definitions
          WHERE catalog_id = ${catalogId} AND kind = 'tax_rate' LIMIT ${TAX_RATES_READ})) AS taxRates,
        (SELECT json_group_array(json_object('gtinKey', gtin_key, 'ref', ref, 'productId', product_id))
          FROM (SELECT gtin_key, ref, product_id FROM ${renamesFor(write, asked)}
            ORDER BY sequence < ${sequence}, abs(sequence - ${sequence}))) AS renames,
        (SELECT json_group_object(type, isHere) FROM (${wantedTypes(write)})) AS wanted`,
    sql`${withReached(write, changes, asked)} ${storedRows(write, hasVariants, largestRow ?? sql`${maxBytes} / ${COUNT}`)}`,
    ...queries.values(),
  ]);

  const [head] = rowsOf<Head>(heads);
  const found = rowsOf<{ list: string }>(rows).flatMap(({ list }): SentRow[] =>
    JSON.parse(`[${list}]`),
  );
  const whole = found.filter((row) => typeof row !== "number");
  if (whole.length < found.length && !head?.receipt) {
    const sizes = found.map((row) =>
      typeof row === "number" ? row : utf8(JSON.stringify(row)).length,
    );
    if (sizes.reduce((sum, size) => sum + size) > maxBytes) return undefined;
    return load(
      db,
      write,
      changes,
      key,
      asked,
      maxBytes,
      sizes.reduce((a, b) => Math.max(a, b)),
    );
  }
  const types = Object.entries(JSON.parse(head?.wanted ?? "{}")) as [EventType, isHere: 0 | 1][];
  return {
    receipt: head?.receipt ? JSON.parse(head.receipt) : undefined,
    hasVariants: head?.hasVariants === 1,
    hasRecipes: head?.hasRecipes === 1,
    isShared: head?.isShared === 1,
    groups: JSON.parse(head?.groups ?? "[]"),
    lastConfirmedAt: head?.lastConfirmedAt ?? 0,
    taxRates: JSON.parse(head?.taxRates ?? "[]"),
    products: whole.map((row) => storedProduct(row, changes)).sort((a, b) => a.id - b.id),
    renames: JSON.parse(head?.renames ?? "[]"),
    wanted: {
      here: types.filter(([, isHere]) => isHere).map(([type]) => type),
      anywhere: types.map(([type]) => type),
    },
    asked,
    answers: await answersIn(db, new Map(queries.keys().map((topic, at) => [topic, results[at]]))),
  };
}
