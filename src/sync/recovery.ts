import { type SQL, sql } from "drizzle-orm";
import { z } from "zod";
import { cursorAt, positionIn, type Step } from "../core/page.ts";
import { rowsOf, runBatch } from "../db/bulk.ts";
import { marketDb } from "../db/connection.ts";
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

/** Moves the next catalog's numbers, and its partner's, past all that came before a restore. */
export async function recover(env: Env, cursor: string | undefined): Promise<Step> {
  const db = marketDb(env);
  const fresh = freshNumber();
  const position = z.object({ catalog: z.int(), floor: z.int().min(1).max(fresh) });
  const { catalog: after, floor } = positionIn(cursor, position) ?? { catalog: 0, floor: fresh };
  const [next] = await runBatch(db, [
    sql`SELECT number, id, partner_id AS partnerId FROM catalogs WHERE number > ${after} ORDER BY number LIMIT 1`,
  ]);
  const [catalog] = rowsOf<{ number: number; id: string; partnerId: string }>(next);
  if (!catalog) return { count: 0, nextCursor: null };

  await callTracker(env, catalog.id, (tracker) => tracker.skipTo(floor));
  const results = await runBatch(db, [
    skipEvents(catalog.partnerId, floor),
    ...restartFeed(catalog.id, floor),
  ]);
  const finished = (results.at(-1)?.meta.changes ?? 0) < NOTES_PER_STEP;
  return {
    count: Number(finished),
    nextCursor: cursorAt({ catalog: finished ? catalog.number : after, floor }),
  };
}
