import { sql } from "drizzle-orm";
import type { ProductChange, Write } from "../catalog/model/change.ts";
import { claimMarks } from "../catalog/model/claims.ts";
import type { Values } from "../catalog/model/fields.ts";
import { cleanRef } from "../catalog/model/refs.ts";
import { matchKeysOfProduct } from "../catalog/write/ordering/pending.ts";
import { among, rowsOf, runBatch } from "../db/bulk.ts";
import { partnerDb } from "../db/connection.ts";
import { idRangeOf } from "../db/product-ids.ts";
import { toChunks } from "./model/chunks.ts";
import type { Assignment } from "./tracker/attempts.ts";
import { callTracker } from "./tracker/client.ts";
import type { SweepReport } from "./tracker/lifecycle.ts";

/** Removals are held when they are more than this share of the store's listings, and more than ten. */
const HOLD_SHARE = 0.2;
const HOLD_FLOOR = 10;

/** At the longest refs, a page's one value stays under D1's 2 MB. */
const LISTINGS_PER_PAGE = 1000;
const PAGES_PER_BATCH = 10;
const CLAIMANTS_PER_QUERY = 2500;
const LISTS_PER_CALL = 20;

/** Fetches all of a tracker's JSON lists of refs or match keys, a few lists in each call. */
async function gather(
  fetch: (offset: number, limit: number) => Promise<string[]>,
): Promise<Set<string>> {
  const all = new Set<string>();
  for (let offset = 0; ; offset += LISTS_PER_CALL) {
    const lists = await fetch(offset, LISTS_PER_CALL);
    for (const list of lists) for (const matchKey of JSON.parse(list)) all.add(matchKey);
    if (lists.length < LISTS_PER_CALL) return all;
  }
}

type Listed = [
  id: number,
  ref: string,
  gtinKey: string | null,
  parentId: number | null,
  writtenSince: 0 | 1,
];

/** Every product that the store lists. Ids have no gaps, so pages are ranges of them. */
async function* listingsOf(env: Env, write: Write, since: number): AsyncGenerator<Listed[]> {
  const db = partnerDb(env, write);
  const { above, below } = idRangeOf(write.catalogNumber);
  const [last] = await runBatch(db, [
    sql`SELECT max(id) AS id FROM products WHERE id > ${above} AND id < ${below}`,
  ]);
  const lastId = rowsOf<{ id: number | null }>(last)[0]?.id ?? above;
  for (let from = above; from < lastId; from += LISTINGS_PER_PAGE * PAGES_PER_BATCH) {
    const pages = Array.from({ length: PAGES_PER_BATCH }, (_, page) => {
      const start = from + page * LISTINGS_PER_PAGE;
      return sql`
        SELECT json_group_array(json_array(id, ref, gtin_key,
          iif(parent_ref IS NULL, NULL, (SELECT id FROM products AS parent
            WHERE parent.catalog_id = products.catalog_id AND parent.ref = products.parent_ref)),
          products.created_sequence > ${since} OR coalesce(listings.stamps ->> 'seen', 0) > ${since})) AS list
        FROM products LEFT JOIN listings ON store_id = ${write.storeId} AND product_id = id
        WHERE id > ${start} AND id <= ${start + LISTINGS_PER_PAGE} AND NOT deleted AND delisted IS NOT 1`;
    });
    for (const result of await runBatch(db, pages))
      yield JSON.parse(rowsOf<{ list: string }>(result)[0]?.list ?? "[]");
  }
}

/**
 * The products whose slug or options an item of the snapshot asked for. That item failed, and may be
 * the same product under a new ref.
 */
async function* wantedAmong(
  env: Env,
  write: Write,
  ids: number[],
  sent: Set<string>,
): AsyncGenerator<number> {
  for (let from = 0; from < ids.length; from += CLAIMANTS_PER_QUERY) {
    const [rows] = await runBatch(partnerDb(env, write), [
      sql`SELECT id, slug, parent_ref AS parentRef, options FROM products
          WHERE id IN ${among(ids.slice(from, from + CLAIMANTS_PER_QUERY))} AND coalesce(slug, options) IS NOT NULL`,
    ]);
    for (const row of rowsOf<Values & { id: number }>(rows)) {
      if (claimMarks(row).some((mark) => sent.has(mark))) yield row.id;
    }
  }
}

/**
 * Finds what a snapshot lacks. It only reads: the removals are ordinary changes, and each is checked
 * again when it is planned, which may be days later.
 */
export async function sweep(
  env: Env,
  write: Write,
  { first, created }: NonNullable<Assignment["sweep"]>,
): Promise<SweepReport> {
  const { catalogId, storeId } = write;
  const sent = await gather((...page) =>
    callTracker<string[]>(env, catalogId, (tracker) => tracker.snapshotRefs(first, ...page)),
  );
  const queued = await gather((...page) =>
    callTracker<string[]>(env, catalogId, (tracker) =>
      tracker.keysQueuedAfter(first, storeId, ...page),
    ),
  );

  let listed = 0;
  const missing = new Map<number, { ref: string; parentId: number | null }>();
  const neededParents = new Set<number | null>();
  for await (const page of listingsOf(env, write, first)) {
    listed += page.length;
    for (const [id, ref, gtinKey, parentId, writtenSince] of page) {
      const stays =
        writtenSince ||
        sent.delete(ref) ||
        matchKeysOfProduct({ ref, gtinKey }).some((matchKey) => queued.has(matchKey));
      if (stays) neededParents.add(parentId);
      else missing.set(id, { ref, parentId });
    }
  }
  function spare(id: number): void {
    neededParents.add(missing.get(id)?.parentId ?? null);
    missing.delete(id);
  }
  // The refs left in `sent` matched no product exactly, so try their clean forms.
  const respelled = new Set(sent.values().map(cleanRef));
  for (const [id, { ref }] of missing) if (respelled.has(cleanRef(ref))) spare(id);
  for await (const id of wantedAmong(env, write, [...missing.keys()], sent)) spare(id);
  for (const id of neededParents) if (id !== null) missing.delete(id);

  // The share is of what the store had before, or a file full of wrong refs would dilute it.
  const before = write.dryRun ? listed : listed - created;
  // An item that failed without a ref could have been any of the missing.
  const tolerated = sent.has("") ? 0 : Math.max(HOLD_FLOOR, before * HOLD_SHARE);
  const removals = missing.values().map(
    ({ ref }): ProductChange => ({
      kind: "item",
      row: 0,
      ref,
      values: {},
      action: "delist",
      missingSince: first,
    }),
  );
  return {
    removals: await Array.fromAsync(toChunks(removals)),
    hold: missing.size > tolerated,
  };
}
