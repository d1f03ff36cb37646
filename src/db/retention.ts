import { eq, type SQL, sql } from "drizzle-orm";
import { log } from "../core/log.ts";
import { setting } from "../core/settings.ts";
import { DAY, HOUR } from "../core/time.ts";
import { type Database, rowsOf, runBatch } from "./bulk.ts";
import { IS_COPY, isUnfenced, requireUnfenced } from "./fences.ts";
import { chores } from "./schema/chores.ts";

// These tables have no index by age, as it would cost a row with each of theirs. But each is in order
// within its owner, so the cron makes a pass over the stores and cuts their owners' rows from the front.

/** For receipts, events with their deliveries, and the change feed. It outlasts every retry. */
export const KEPT_DAYS = 30;
const SUMMARY_DAYS = 180;
/** Only a product's latest confirmed count matters, and a POS that sends them does so every night. */
const CONFIRMATION_DAYS = 8;

const CHORE = "retention";
/** Rows are kept for days, so they can wait. A daily pass would do all its deleting in one burst. */
const PASS_INTERVAL = HOUR;
const STORES_PER_RUN = 100;
const MAX_STEPS = 20;
const ROWS_PER_STEP = 5000;
/** For rows that each tell of a whole chunk. */
const LARGE_ROWS_PER_STEP = 1000;

type StoreIds = Record<"id" | "catalogId" | "partnerId", string>;

/**
 * Deletes each owner's rows up to the first that is not old, but never its last, from which the next
 * is numbered. D1 bills each row that it looks at, so both searches end as early as they can: the
 * inner one at that first row, and the outer one once it has `most` rows.
 */
function trim(
  owners: SQL,
  before: number,
  [table, owner, position]: [string, string, string],
  most = ROWS_PER_STEP,
): SQL {
  const [name, key, place] = [table, owner, position].map((text) => sql.raw(text));
  const own = sql`FROM ${name} WHERE ${key} = owners.value`;
  const last = sql`(SELECT max(${place}) ${own})`;
  const front = sql`SELECT ${place}, created_at ${own} AND ${place} < ${last} ORDER BY ${place} LIMIT ${most}`;
  const firstKept = sql`(SELECT ${place} FROM (${front}) WHERE created_at >= ${before} LIMIT 1)`;
  return sql`
    DELETE FROM ${name} WHERE (${key}, ${place}) IN (
      SELECT old.${key}, old.${place} FROM ${owners} CROSS JOIN ${name} AS old
        ON old.${key} = owners.value AND old.${place} < coalesce(${firstKept}, ${last})
      LIMIT ${most})`;
}

/** One bounded deletion from each table, for these stores, their catalogs and their partners. */
function stepFor(env: Env, stores: StoreIds[], now: number): SQL[] {
  const owners = (id: keyof StoreIds): SQL =>
    sql`json_each(${JSON.stringify([...new Set(stores.map((store) => store[id]))])}) AS owners`;
  const [catalogs, partners] = [owners("catalogId"), owners("partnerId")];
  const before = now - KEPT_DAYS * DAY;
  return [
    trim(catalogs, before, ["receipts", "catalog_id", "sequence"]),
    trim(catalogs, before, ["catalog_changes", "catalog_id", "position"]),
    trim(
      partners,
      now - setting(env, "AUDIT_DAYS") * DAY,
      ["audit_log", "partner_id", "position"],
      LARGE_ROWS_PER_STEP,
    ),
    trim(partners, before, ["events", "partner_id", "sequence"]),
    sql`DELETE FROM confirmed_counts WHERE (store_id, taken_at, chunk, round) IN (
      SELECT store_id, taken_at, chunk, round FROM ${owners("id")}
      CROSS JOIN confirmed_counts ON store_id = owners.value AND taken_at < ${now - CONFIRMATION_DAYS * DAY}
      LIMIT ${LARGE_ROWS_PER_STEP})`,
    sql`DELETE FROM deliveries WHERE (endpoint_id, event_sequence) IN (
      SELECT endpoint_id, event_sequence FROM ${partners}
      CROSS JOIN webhook_endpoints ON webhook_endpoints.partner_id = owners.value
      CROSS JOIN deliveries ON endpoint_id = webhook_endpoints.id
        AND event_sequence < (SELECT min(sequence) FROM events WHERE events.partner_id = owners.value)
      LIMIT ${4 * ROWS_PER_STEP})`,
    sql`DELETE FROM operations WHERE id IN (
      SELECT operations.id FROM ${partners}
      CROSS JOIN operations ON partner_id = owners.value AND created_at < ${now - SUMMARY_DAYS * DAY}
      WHERE ended_at < ${before} LIMIT ${ROWS_PER_STEP})`,
    requireUnfenced(stores.map(({ partnerId }) => partnerId)),
  ];
}

/** Runs the step until it finds little to delete. False if `MAX_STEPS` were not enough. */
async function drain(db: Database, step: SQL[]): Promise<boolean> {
  for (let steps = 0; steps < MAX_STEPS; steps++) {
    const results = await runBatch(db, step);
    if (results.every(({ meta }) => meta.changes < LARGE_ROWS_PER_STEP)) return true;
  }
  return false;
}

/**
 * Takes the pass on by some stores, or begins one if it is time. Its place is stored only once those
 * stores are done, so after a backlog or a failure the next run takes the same ones.
 */
export async function pruneHistory(env: Env, db: Database, now: number): Promise<void> {
  const [pass] = await db.select().from(chores).where(eq(chores.name, CHORE));
  // In either direction, so that a clock that was once far ahead does not put off every pass.
  if (pass && !pass.cursor && Math.abs(now - pass.startedAt) < PASS_INTERVAL) return;

  const after = pass?.cursor ?? "";
  const [found] = await runBatch(db, [
    sql`SELECT id, catalog_id AS catalogId, partner_id AS partnerId FROM stores
        WHERE id > ${after} AND ${isUnfenced(sql`stores.partner_id`)} AND NOT ${IS_COPY} ORDER BY id LIMIT ${STORES_PER_RUN}`,
  ]);
  const stores = rowsOf<StoreIds>(found);
  if (!(await drain(db, stepFor(env, stores, now)))) {
    return log("retention_behind", { after_store: after });
  }
  const place = {
    cursor: stores[STORES_PER_RUN - 1]?.id ?? null,
    startedAt: pass?.cursor ? pass.startedAt : now,
  };
  await db
    .insert(chores)
    .values({ name: CHORE, ...place })
    .onConflictDoUpdate({ target: chores.name, set: place });
}
