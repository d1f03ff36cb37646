import { and, eq, isNotNull, lte, min, type SQL, sql } from "drizzle-orm";
import { audit, differenceBetween, SYSTEM } from "../audit/entry.ts";
import { log } from "../core/log.ts";
import { SECOND } from "../core/time.ts";
import { cell, type Database, runBatch } from "../db/bulk.ts";
import { findHome, partnerDb } from "../db/connection.ts";
import { deliveries, events, webhookEndpoints } from "../db/schema/webhooks.ts";
import { eventId, type StoredEvent } from "./event.ts";
import { FAILURE_LIMIT, nextAttemptAt, waitAskedFor } from "./schedule.ts";
import { type Sent, send, succeeded } from "./send.ts";
import { signerFor } from "./signing.ts";
import type { Route } from "./wake.ts";

type Endpoint = typeof webhookEndpoints.$inferSelect;

const MAX_PER_ROUND = 100;

/** As many as a Worker may have waiting for headers. */
const CONNECTIONS = 6;

/** No attempt starts after this, so that a slow round is soon recorded and new events are seen. */
const ROUND_LENGTH = 2 * SECOND;

/** The log of a delivery that is replayed again and again drops its oldest attempts. */
const MAX_LOGGED_ATTEMPTS = 30;

const MOVE_PAUSE = 2 * SECOND;

const GONE = 410;

interface Due {
  event: StoredEvent;
  tries: number;
  dueAt: number | null;
}

/** These two statuses speak of the receiver, not of one event, so their Retry-After holds for all. */
function pauseAskedBy({ attempt, retryAfter }: Sent): number {
  return attempt.status === 429 || attempt.status === 503 ? waitAskedFor(retryAfter) : 0;
}

function onRoute({ endpointId, lane }: Route): SQL | undefined {
  return and(eq(deliveries.endpointId, endpointId), eq(deliveries.lane, lane));
}

function dueOn(db: Database, route: Route): Promise<Due[]> {
  return db
    .select({ event: events, tries: deliveries.tries, dueAt: deliveries.dueAt })
    .from(deliveries)
    .crossJoin(events)
    .where(
      and(
        onRoute(route),
        lte(deliveries.dueAt, Date.now()),
        eq(events.partnerId, route.partnerId),
        eq(events.sequence, deliveries.eventSequence),
      ),
    )
    .orderBy(deliveries.dueAt, deliveries.eventSequence)
    .limit(MAX_PER_ROUND);
}

async function sendAll(env: Env, endpoint: Endpoint, due: Due[]): Promise<(Due & Sent)[]> {
  const sign = await signerFor(env, endpoint);
  const subjects = Map.groupBy(due, ({ event }) => event.subject).values();
  const done: (Due & Sent)[] = [];
  let end = Date.now() + ROUND_LENGTH;

  async function connection(): Promise<void> {
    for (let next = subjects.next(); !next.done; next = subjects.next()) {
      for (const delivery of next.value) {
        if (Date.now() >= end) return;
        const sent = await send(env, endpoint.url, sign, delivery.event);
        if (sent.attempt.status === GONE || pauseAskedBy(sent) > 0) end = 0;
        done.push({ ...delivery, ...sent });
      }
    }
  }
  await Promise.all(Array.from({ length: CONNECTIONS }, connection));
  return done;
}

function recordAttempts(endpointId: string, done: (Due & Sent)[]): SQL {
  // With the endpoint in each row, SQLite cannot choose to walk all of its deliveries instead.
  const rows = done.map(({ event, dueAt, tries, attempt, retryAfter }) => {
    const next = succeeded(attempt) ? null : nextAttemptAt(tries + 1, retryAfter);
    const status = succeeded(attempt) ? "delivered" : next === null ? "failed" : "pending";
    return [event.sequence, dueAt, status, next, attempt, endpointId];
  });
  // A delivery that was replayed while it was being sent has a new time, and stays due.
  const unless = (column: string, value: SQL): SQL =>
    sql`${sql.raw(column)} = iif(due_at = ${cell(1)}, ${value}, ${sql.raw(column)})`;
  return sql`
    UPDATE deliveries SET ${unless("status", cell(2))}, ${unless("due_at", cell(3))},
      ${unless("tries", sql`tries + 1`)},
      attempts = json_insert(
        iif(json_array_length(attempts) < ${MAX_LOGGED_ATTEMPTS}, attempts, json_remove(attempts, '$[0]')),
        '$[#]', value -> 4)
    FROM json_each(${JSON.stringify(rows)})
    WHERE endpoint_id = ${cell(5)} AND event_sequence = ${cell(0)}`;
}

function recordHealth(endpoint: Endpoint, done: Sent[]): SQL[] {
  const { id, url, partnerId, storeId } = endpoint;
  const now = Date.now();
  const failingSince = done.some(({ attempt }) => succeeded(attempt))
    ? null
    : (endpoint.failingSince ?? now);
  const pause = Math.max(...done.map(pauseAskedBy));
  const isGone = done.some(({ attempt }) => attempt.status === GONE);
  const reason = isGone ? "gone" : now - (failingSince ?? now) >= FAILURE_LIMIT ? "failing" : null;
  if (reason === null && pause <= 0 && failingSince === endpoint.failingSince) return [];
  const disabling = differenceBetween("webhook", id, {}, { disabled_reason: reason });
  return [
    // What was learned of one URL says nothing of the URL that has replaced it meanwhile.
    sql`UPDATE webhook_endpoints SET failing_since = ${failingSince}, disabled_reason = ${reason},
          paused_until = coalesce(${pause > 0 ? now + pause : null}, paused_until)
        WHERE id = ${id} AND url = ${url} AND disabled_reason IS NULL`,
    ...audit({ partnerId, storeId, author: SYSTEM }, [disabling]),
  ];
}

/**
 * Makes one round of attempts, and says when the next is due. If it stops before they are recorded,
 * the next round makes them again: a receiver gets each event at least once.
 */
export async function deliverDue(env: Env, route: Route): Promise<number | null> {
  const home = await findHome(env, route.partnerId);
  // Attempts could not be recorded now.
  if (home.movingTo !== null) return Date.now() + MOVE_PAUSE;
  const db = partnerDb(env, home);
  const [[endpoint], due] = await Promise.all([
    db.select().from(webhookEndpoints).where(eq(webhookEndpoints.id, route.endpointId)),
    dueOn(db, route),
  ]);
  if (!endpoint || endpoint.disabledReason !== null) return null;
  if ((endpoint.pausedUntil ?? 0) > Date.now()) return endpoint.pausedUntil;

  if (due.length > 0) {
    const done = await sendAll(env, endpoint, due);
    await runBatch(db, [recordAttempts(endpoint.id, done), ...recordHealth(endpoint, done)]);
    const failures = done.filter(({ attempt }) => !succeeded(attempt));
    log("webhook_round", {
      webhook_id: endpoint.id,
      delivered: done.length - failures.length,
      failed: failures.length,
      first_failed: failures[0] && eventId(failures[0].event),
    });
  }
  const [next] = await db
    .select({ at: min(deliveries.dueAt) })
    .from(deliveries)
    .where(and(onRoute(route), isNotNull(deliveries.dueAt)));
  return next?.at ?? null;
}
