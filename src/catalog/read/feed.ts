import { type SQL, sql } from "drizzle-orm";
import { z } from "zod";
import type { Actor } from "../../access/actor.ts";
import { AppError } from "../../core/errors.ts";
import { cursorAt, type PageRequest, positionIn } from "../../core/page.ts";
import { type Database, rowsOf, runBatch } from "../../db/bulk.ts";
import { partnerDb } from "../../db/connection.ts";
import { KEPT_DAYS } from "../../db/retention.ts";
import type { Store } from "../../stores/store.ts";
import { listProducts } from "./products.ts";
import type { ListedProduct } from "./view.ts";

// A reader is told how each product stands now, not how it stood at the change. Notes are numbered
// in the order of their commits, and a product is read after its note, so the last that a reader
// hears of a product is never older than the last write to it.

export interface FeedPage {
  /** A product that the store no longer has is undefined. */
  changes: { ref: string; product: ListedProduct | undefined }[];
  cursor: string;
  hasMore: boolean;
}

/** The notes after `from`, up to `to`, whose refs are read in order, as far as `after` so far. */
const windowSchema = z.object({
  store: z.string(),
  from: z.int(),
  to: z.int(),
  everything: z.boolean(),
  after: z.string(),
});

type Window = z.infer<typeof windowSchema>;

const MAX_NOTES = 1000;

function notesOf(store: Store): SQL {
  return sql`catalog_id = ${store.catalogId} AND (store_id IS NULL OR store_id = ${store.id})`;
}

/** The positions of the catalog's oldest note and of its newest. */
async function spanOf(db: Database, store: Store): Promise<{ first: number; last: number }> {
  const notes = sql`FROM catalog_changes WHERE catalog_id = ${store.catalogId}`;
  const [rows] = await runBatch(db, [
    sql`SELECT (SELECT min(position) ${notes}) AS first, (SELECT max(position) ${notes}) AS last`,
  ]);
  const [span] = rowsOf<Record<"first" | "last", number | null>>(rows);
  return { first: span?.first ?? 0, last: span?.last ?? 0 };
}

/** Takes about a page's worth of the notes that follow. */
async function windowAfter(
  db: Database,
  store: Store,
  from: number,
  limit: number,
): Promise<Window> {
  const [rows] = await runBatch(db, [
    sql`SELECT position, size, store_id IS NULL OR store_id = ${store.id} AS own FROM catalog_changes
        WHERE catalog_id = ${store.catalogId} AND position > ${from} ORDER BY position LIMIT ${MAX_NOTES}`,
  ]);
  const window = { store: store.id, from, to: from, everything: false, after: "" };
  let refs = 0;
  for (const { position, size, own } of rowsOf<{
    position: number;
    size: number | null;
    own: number;
  }>(rows)) {
    if (refs >= limit) break;
    window.to = position;
    if (own) refs += size ?? 0;
    if (own && size === null) window.everything = true;
  }
  return window;
}

async function refsIn(
  db: Database,
  store: Store,
  window: Window,
  limit: number,
): Promise<string[]> {
  const { catalogId } = store;
  const { from, to, after, everything } = window;
  const [rows] = await runBatch(db, [
    sql`WITH notes AS (SELECT refs, parent_refs FROM catalog_changes
          WHERE ${notesOf(store)} AND position > ${from} AND position <= ${to}),
        noted AS (SELECT value AS ref FROM notes CROSS JOIN json_each(refs))
        SELECT ref FROM (
          SELECT ref FROM noted
          UNION SELECT value FROM notes CROSS JOIN json_each(parent_refs)
          UNION SELECT products.ref FROM noted CROSS JOIN products ON catalog_id = ${catalogId} AND parent_ref = noted.ref
          UNION SELECT ref FROM (SELECT ref FROM products WHERE catalog_id = ${catalogId} AND ref > ${after}
            ORDER BY ref LIMIT ${everything ? limit : 0})
        ) WHERE ref > ${after} ORDER BY ref LIMIT ${limit}`,
  ]);
  return rowsOf<{ ref: string }>(rows).map(({ ref }) => ref);
}

async function windowFor(
  db: Database,
  store: Store,
  { cursor, limit }: PageRequest,
): Promise<Window> {
  const given = cursor === "now" ? undefined : positionIn(cursor, windowSchema);
  if (given && given.store !== store.id) {
    throw new AppError("INVALID_CURSOR", "cursor belongs to another store's feed");
  }
  if (given) return given.after === "" ? windowAfter(db, store, given.to, limit) : given;
  const { last } = await spanOf(db, store);
  return { store: store.id, from: last, to: last, everything: cursor !== "now", after: "" };
}

/** Without a cursor the feed starts with every product, and with the cursor `now`, with none. */
export async function readFeed(
  actor: Actor,
  store: Store,
  request: PageRequest,
): Promise<FeedPage> {
  const db = partnerDb(actor.env, store);
  const window = await windowFor(db, store, request);
  const found = await refsIn(db, store, window, request.limit + 1);
  const wanted = found.slice(0, request.limit);
  const [{ items: products, nextCursor }, { first, last }] = await Promise.all([
    listProducts(actor.env, store, { storedRefs: wanted, sort: "ref", limit: request.limit }),
    spanOf(db, store),
  ]);
  if (first > window.from + 1) {
    const message = `cursor is over ${KEPT_DAYS} days behind, or from before a restore; drop your copy, and read again without one`;
    throw new AppError("CURSOR_EXPIRED", message);
  }
  // Where the products' size has ended their page, the refs after it are unread, and not deleted.
  const lastRead = nextCursor === null ? undefined : products.at(-1);
  const refs = lastRead ? wanted.slice(0, wanted.indexOf(lastRead.ref) + 1) : wanted;
  const after = found.length > refs.length ? (refs.at(-1) ?? "") : "";
  const byRef = new Map(products.map((product) => [product.ref, product]));
  return {
    changes: refs.map((ref) => ({ ref, product: byRef.get(ref) })),
    cursor: cursorAt({ ...window, after }),
    hasMore: after !== "" || last > window.to,
  };
}
