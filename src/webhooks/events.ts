import { and, eq, gt, inArray, type SQL } from "drizzle-orm";
import { z } from "zod";
import { type Actor, holds, visibleTo } from "../accounts/actor.ts";
import { notFound } from "../core/errors.ts";
import { partsOf } from "../core/ids.ts";
import { type Page, type PageRequest, pageOf, positionIn } from "../core/page.ts";
import { partnerDb } from "../db/connection.ts";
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
  return partnerDb(actor.env, actor.partner.id)
    .select()
    .from(events)
    .where(and(visible, inArray(events.type, types), filter))
    .orderBy(events.sequence)
    .limit(limit);
}

/** Oldest first. */
export async function listEvents(actor: Actor, query: EventQuery): Promise<Page<StoredEvent>> {
  const { limit, cursor, after = 0, type } = query;
  const later = gt(events.sequence, positionIn(cursor, z.int()) ?? after);
  const rows = await readable(actor, and(later, type && eq(events.type, type)), limit + 1);
  return pageOf(rows, limit, (event) => event.sequence);
}

export async function getEvent(actor: Actor, id: string): Promise<StoredEvent> {
  const [owner, sequence = 0] = partsOf("evt", id) ?? [];
  const own = `ptr_${owner}` === actor.partner.id;
  const [event] = own ? await readable(actor, eq(events.sequence, sequence), 1) : [];
  if (!event) throw notFound("Event");
  return event;
}
