import { type SQL, sql } from "drizzle-orm";
import { log } from "../core/log.ts";
import { setting } from "../core/settings.ts";
import { DAY, MINUTE } from "../core/time.ts";
import { rowsOf, runBatch } from "./bulk.ts";
import { marketDb } from "./connection.ts";

// These tables have no index by age, as it would cost a row with each of theirs. But each is in order
// within its owner, so the cron takes the catalogs in turns and cuts from the front.

/** For receipts, events with their deliveries, and the change feed. It outlasts every retry. */
export const KEPT_DAYS = 30;
const SUMMARY_DAYS = 180;
/** Only a product's latest confirmed count matters, and a POS that sends them does so every night. */
const CONFIRMATION_DAYS = 8;

const CATALOGS_PER_RUN = 100;
const MAX_STEPS = 20;
const ROWS_PER_STEP = 5000;
/** For rows that each tell of a whole chunk. */
const LARGE_ROWS_PER_STEP = 1000;

/** Deletes each owner's old rows, but never its last, from which the next is numbered. */
function trim(
  owners: SQL,
  before: number,
  [table, owner, position]: [string, string, string],
  most = ROWS_PER_STEP,
): SQL {
  const [name, key, place] = [table, owner, position].map((text) => sql.raw(text));
  const own = sql`FROM ${name} WHERE ${key} = owners.id`;
  const end = sql`coalesce((SELECT ${place} ${own} ORDER BY ${place} LIMIT 1 OFFSET ${most}), (SELECT max(${place}) ${own}))`;
  return sql`
    WITH due AS MATERIALIZED (SELECT id, ${end} AS stop FROM (${owners}) AS owners
      WHERE (SELECT created_at ${own} ORDER BY ${place} LIMIT 1) < ${before})
    DELETE FROM ${name} WHERE (${key}, ${place}) IN (
      SELECT due.id, old.${place} FROM due CROSS JOIN ${name} AS old ON old.${key} = due.id AND old.${place} < stop
      WHERE old.created_at < ${before} LIMIT ${most})`;
}

/** Bounded steps: one, or up to `MAX_STEPS` while there is more to delete. */
export async function pruneHistory(env: Env): Promise<void> {
  const db = marketDb(env);
  const now = Date.now();
  const [counted] = await runBatch(db, [sql`SELECT max(number) AS last FROM catalogs`]);
  const runsPerCycle = Math.ceil(
    (rowsOf<{ last: number | null }>(counted)[0]?.last ?? 1) / CATALOGS_PER_RUN,
  );
  const after = (Math.floor(now / MINUTE) % runsPerCycle) * CATALOGS_PER_RUN;
  const due = sql`FROM catalogs WHERE number > ${after} AND number <= ${after + CATALOGS_PER_RUN}`;
  const [catalogs, partners] = [
    sql`SELECT id ${due}`,
    sql`SELECT DISTINCT partner_id AS id ${due}`,
  ];
  const before = now - KEPT_DAYS * DAY;

  const step = [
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
      SELECT store_id, taken_at, chunk, round FROM (${partners}) AS owners
      CROSS JOIN stores ON stores.partner_id = owners.id
      CROSS JOIN confirmed_counts ON store_id = stores.id AND taken_at < ${now - CONFIRMATION_DAYS * DAY}
      LIMIT ${LARGE_ROWS_PER_STEP})`,
    sql`DELETE FROM deliveries WHERE (endpoint_id, event_sequence) IN (
      SELECT endpoint_id, event_sequence FROM (${partners}) AS owners
      CROSS JOIN webhook_endpoints ON webhook_endpoints.partner_id = owners.id
      CROSS JOIN deliveries ON endpoint_id = webhook_endpoints.id
        AND event_sequence < (SELECT min(sequence) FROM events WHERE events.partner_id = owners.id)
      LIMIT ${4 * ROWS_PER_STEP})`,
    sql`DELETE FROM operations WHERE id IN (
      SELECT operations.id FROM (${partners}) AS owners
      CROSS JOIN operations ON partner_id = owners.id AND created_at < ${now - SUMMARY_DAYS * DAY}
      WHERE ended_at < ${before} LIMIT ${ROWS_PER_STEP})`,
  ];
  for (let steps = 0; steps < MAX_STEPS; steps++) {
    const results = await runBatch(db, step);
    if (results.every(({ meta }) => meta.changes < LARGE_ROWS_PER_STEP)) return;
  }
  log("retention_behind", { after_catalog: after });
}
