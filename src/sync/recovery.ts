import { and, gt, type SQL, sql } from "drizzle-orm";
import { z } from "zod";
import { databaseAfter, FIRST_DATABASE } from "../core/databases.ts";
import { cursorAt, positionIn, type Step } from "../core/page.ts";
import { runBatch } from "../db/bulk.ts";
import { partnerDb, wholeDb } from "../db/connection.ts";
import { IS_COPY, isWhole } from "../db/fences.ts";
import { catalogs } from "../db/schema/stores.ts";
import { distrustCopies, restoreCopies } from "../stores/directory.ts";
import type { Catalog } from "../stores/store.ts";
import { callTracker } from "./tracker/client.ts";

// A restored database has forgotten numbers that were given out, and would give them out again: a
// receiver would drop a new event as a repeat, and a feed's reader would miss changes. A tracker that
// was lost has the opposite fault, and would number new writes below the stamps that are stored.

const NOTES_PER_STEP = 5000;

/** Above any number given out so far, unless a series has averaged over 100 a second since the last recovery. */
function freshNumber(): number {
  return Math.floor(Date.now() / 10);
}

/**
 * An event's number is the last one's plus 1, so skipping numbers takes an event. No endpoint gets it.
 */
function skipEvents(partnerId: string, to: number): SQL {
  return sql`INSERT INTO events (partner_id, sequence, type, subject, data, created_at)
    SELECT ${partnerId}, ${to}, 'webhook.test', '', '{"restored":true}', ${Date.now()}
    WHERE NOT EXISTS (SELECT 1 FROM events WHERE partner_id = ${partnerId} AND sequence >= ${to})`;
}

/** Expires every feed cursor, by adding a note at `at` and deleting all the notes before it. */
function restartFeed(catalogId: string, at: number): SQL[] {
  const notes = sql`catalog_changes WHERE catalog_id = ${catalogId}`;
  return [
    sql`INSERT OR IGNORE INTO catalog_changes (catalog_id, position, size, refs, parent_refs, created_at)
        VALUES (${catalogId}, ${at}, 0, '[]', '[]', ${Date.now()})`,
    sql`DELETE FROM ${notes} AND position IN
          (SELECT position FROM ${notes} AND position < ${at} ORDER BY position LIMIT ${NOTES_PER_STEP})`,
  ];
}

/** Among those whose partners are in this database. One that is leaving counts: the step then fails until it has left. */
async function catalogAfter(
  env: Env,
  database: string,
  number: number,
): Promise<Catalog | undefined> {
  const isOwn = sql`EXISTS (SELECT 1 FROM stores WHERE stores.partner_id = catalogs.partner_id
    AND catalog_id = catalogs.id AND NOT ${IS_COPY} AND ${isWhole(sql`stores.partner_id`)})`;
  const [catalog] = await wholeDb(env, database)
    .select()
    .from(catalogs)
    .where(and(gt(catalogs.number, number), isOwn))
    .orderBy(catalogs.number)
    .limit(1);
  return catalog;
}

/**
 * Moves the next catalog's numbers, and its partner's, past all that came before a restore, and puts its
 * stores right in the directory. It goes through the databases in order.
 */
export async function recover(env: Env, cursor: string | undefined): Promise<Step> {
  const fresh = freshNumber();
  const position = z.object({
    database: z.string().default(FIRST_DATABASE),
    catalog: z.int(),
    floor: z.int().min(1).max(fresh),
  });
  const at = positionIn(cursor, position) ?? { database: FIRST_DATABASE, catalog: 0, floor: fresh };
  const { database, floor } = at;
  const catalog = await catalogAfter(env, database, at.catalog);
  if (!catalog) {
    const next = databaseAfter(env, database);
    if (next) await distrustCopies(env, next);
    return { count: 0, nextCursor: next ? cursorAt({ database: next, catalog: 0, floor }) : null };
  }

  const home = { partnerId: catalog.partnerId, database };
  await callTracker(env, catalog.id, (tracker) => tracker.skipTo(floor));
  await restoreCopies(env, home, catalog);
  const results = await runBatch(partnerDb(env, home), [
    skipEvents(catalog.partnerId, floor),
    ...restartFeed(catalog.id, floor),
  ]);
  const finished = (results.at(-1)?.meta.changes ?? 0) < NOTES_PER_STEP;
  return {
    count: Number(finished),
    nextCursor: cursorAt({ ...at, catalog: finished ? catalog.number : at.catalog }),
  };
}
