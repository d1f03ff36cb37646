import { type SQL, sql } from "drizzle-orm";
import { checkDigit } from "../catalog/model/gtin.ts";
import { slugOf } from "../catalog/model/names.ts";
import { barcodeStem } from "../catalog/search/terms.ts";
import { fold } from "../catalog/search/words.ts";
import { rowsOf, runBatch } from "../db/bulk.ts";
import { partnerDb } from "../db/connection.ts";
import type { Store } from "../stores/store.ts";

// Each code is drawn by one statement on a counter, so concurrent requests never get the same one.

/** GS1 leaves this prefix to shops, for codes that never leave them. */
const IN_STORE_PREFIX = "200";

async function draw(
  env: Env,
  store: Store,
  name: string,
  count: number,
  next: (last: SQL) => SQL,
): Promise<number[]> {
  if (count === 0) return [];
  const last = sql`coalesce((SELECT value FROM counters WHERE catalog_id = ${store.catalogId} AND name = ${name}), 0)`;
  const statement = sql`INSERT OR REPLACE INTO counters (catalog_id, name, value)
    VALUES (${store.catalogId}, ${name}, ${next(last)}) RETURNING value`;
  const results = await runBatch(partnerDb(env, store), Array(count).fill(statement));
  return results.flatMap((result) => rowsOf<{ value: number }>(result)).map(({ value }) => value);
}

/** Numbers on from the highest that follows the prefix in any ref, deleted ones included. */
async function nextRefs(
  env: Env,
  store: Store,
  prefix: string,
  digits: number,
  count: number,
): Promise<string[]> {
  const suffix = sql`substr(ref, length(${prefix}) + 1)`;
  const highest = sql`(SELECT coalesce(max(CAST(${suffix} AS INTEGER)), 0) FROM products
    WHERE catalog_id = ${store.catalogId} AND ref >= ${`${prefix}0`} AND ref < ${`${prefix}:`}
      AND ${suffix} NOT GLOB '*[^0-9]*' AND length(${suffix}) <= 12)`;
  if (count === 0) return [];
  // One draw for them all, as finding the highest reads every ref with the prefix.
  const next = (last: SQL): SQL => sql`max(${last}, ${highest}) + ${count}`;
  const [end = 0] = await draw(env, store, prefix, 1, next);
  return Array.from(
    { length: count },
    (_, at) => prefix + String(end - count + 1 + at).padStart(digits, "0"),
  );
}

export async function nextProductRef(env: Env, store: Store): Promise<string> {
  return (await nextRefs(env, store, "PROD-", 5, 1)).join();
}

export function nextVariantRefs(
  env: Env,
  store: Store,
  parentRef: string,
  count: number,
): Promise<string[]> {
  return nextRefs(env, store, `${parentRef}-V`, 2, count);
}

/** In-store EAN-13s. Those that some product already has, as any of its barcodes, are passed over. */
export async function nextBarcodes(env: Env, store: Store, count: number): Promise<string[]> {
  const pattern = `"${barcodeStem(store.catalogNumber)}0${IN_STORE_PREFIX}%09d"*`;
  const firstFree = (last: SQL): SQL => sql`(
    WITH RECURSIVE tried (n) AS (SELECT ${last} + 1 UNION ALL SELECT n + 1 FROM tried
      WHERE EXISTS (SELECT 1 FROM product_search WHERE product_search MATCH printf(${pattern}, n)))
    SELECT max(n) FROM tried)`;
  const numbers = await draw(env, store, "barcode", count, firstFree);
  return numbers.map((number) => {
    const digits = IN_STORE_PREFIX + String(number).padStart(9, "0");
    return digits + checkDigit(digits);
  });
}

/** The slug that a name suggests: without accents, and short. */
export function slugFor(name: string): string {
  return slugOf([...fold(name)].slice(0, 60).join(""));
}
