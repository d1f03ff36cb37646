import { type SQL, sql } from "drizzle-orm";
import type { SQLiteColumn } from "drizzle-orm/sqlite-core";
import { FIRST_DATABASE } from "../core/databases.ts";
import { among } from "./bulk.ts";
import { precondition } from "./precondition.ts";

// A request learns a partner's database before it writes, and the partner may move in between. So a
// move sets a fence in the database, and every transaction for a partner checks it.
//
// - `read_only`: the partner is leaving, or has just left. Its rows are whole.
// - `closed`: its rows are arriving or being deleted, or are gone.
// - `open`, or no fence at all: it may write here.

export const FENCED = "fence constraint failed";

/** Whether this database takes the partner's writes. */
export function isUnfenced(partnerId: SQL | SQLiteColumn | string): SQL {
  return sql`NOT EXISTS (SELECT 1 FROM fences WHERE fences.partner_id = ${partnerId} AND state != 'open')`;
}

/** Whether this database has all of the partner's rows, and not a part of them. */
export function isWhole(partnerId: SQL | SQLiteColumn): SQL {
  return sql`NOT EXISTS (SELECT 1 FROM fences WHERE fences.partner_id = ${partnerId} AND state = 'closed')`;
}

/** A statement that aborts the batch, as a move's doing, unless `condition` is true. */
export function requireAtRest(condition: SQL): SQL {
  return sql`SELECT ${precondition(condition, FENCED)}`;
}

/** For the cron's transactions, which span partners. */
export function requireUnfenced(partnerIds: string[]): SQL {
  return requireAtRest(
    sql`NOT EXISTS (SELECT 1 FROM fences WHERE partner_id IN ${among(partnerIds)} AND state != 'open')`,
  );
}

/** For a read from a replica, which may lag behind a move. It must not take missing rows for an empty store. */
export function requireStoresHere(storeIds: string[]): SQL {
  return requireAtRest(sql`(SELECT count(*) FROM stores
    WHERE id IN ${among(storeIds)} AND ${isWhole(sql`stores.partner_id`)}) = ${storeIds.length}`);
}

/** Whether the row `stores` is only the directory's copy. Only the first database has rows in `partners`. */
export const IS_COPY = sql`EXISTS (SELECT 1 FROM partners
  WHERE partners.id = stores.partner_id AND partners.database != ${FIRST_DATABASE})`;
