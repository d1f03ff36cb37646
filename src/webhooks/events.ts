import { and, eq, gt, inArray, min, type SQL } from "drizzle-orm";
import { z } from "zod";
import { type Actor, dbOf, holds, homeOf, visibleTo } from "../access/actor.ts";
import { AppError, notFound } from "../core/errors.ts";
import { partsOf } from "../core/ids.ts";
import { type Page, type PageRequest, pageOf, positionIn } from "../core/page.ts";
import { partnerDb } from "../db/connection.ts";
import { KEPT_DAYS } from "../db/retention.ts";
import { events } from "../db/schema/webhooks.ts";
import { ALL_EVENT_TYPES, EVENT_TYPES, type EventType, type StoredEvent } from "./event.ts";

export interface EventQuery extends PageRequest {
  /** The last sequence number that the reader has seen. */
  after?: number | undefined;
  type?: EventType | undefined;
}

/** Whoever manages webhooks could have any event sent to them, and so may read them all. */
function readable(actor: Actor, filter: SQL | undefined, limit: number): Promise<StoredEvent[]> {
  const types = ALL_EVENT_TYPES.filter(
    (type) => holds(actor, EVENT_TYPES[type].scope) || holds(actor, "webhooks:manage"),
  );
  const visible = visibleTo(actor, events.partnerId, events.storeId);
  return dbOf(actor)
    .select()
    .from(events)
    .where(and(visible, inArray(events.type, types), filter))
    .orderBy(events.sequence)
    .limit(limit);
}

async function requireKeptAfter({ env, partner }: Actor, seen: number): Promise<void> {
  const [oldest] = await partnerDb(env, homeOf(partner))
    .select({ sequence: min(events.sequence) })
    .from(events)
    .where(eq(events.partnerId, partner.id));
  if ((oldest?.sequence ?? 0) <= seen + 1) return;
  throw new AppError(
    "CURSOR_EXPIRED",
    `Some events after ${seen} are over ${KEPT_DAYS} days old, and gone; read again from the start`,
  );
}

/** Oldest first. */
export async function listEvents(actor: Actor, query: EventQuery): Promise<Page<StoredEvent>> {
  const { limit, cursor, after = 0, type } = query;
  const seen = positionIn(cursor, z.int()) ?? after;
  const later = gt(events.sequence, seen);
  const rows = await readable(actor, and(later, type && eq(events.type, type)), limit + 1);
  if (seen > 0) await requireKeptAfter(actor, seen);
  return pageOf(rows, limit, (event) => event.sequence);
}

export async function getEvent(actor: Actor, id: string): Promise<StoredEvent> {
  const [owner, sequence = 0] = partsOf("evt", id) ?? [];
  const own = `ptr_${owner}` === actor.partner.id;
  const [event] = own ? await readable(actor, eq(events.sequence, sequence), 1) : [];
  if (!event) throw notFound("Event");
  return event;
}
