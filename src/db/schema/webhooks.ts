import { sql } from "drizzle-orm";
import { index, integer, primaryKey, sqliteTable, text } from "drizzle-orm/sqlite-core";

// These live with the partner's catalog data, so that an event shares its cause's transaction.

export const webhookEndpoints = sqliteTable(
  "webhook_endpoints",
  {
    id: text("id").primaryKey(),
    partnerId: text("partner_id").notNull(),
    /** Null for the events of every store. */
    storeId: text("store_id"),
    url: text("url").notNull(),
    description: text("description"),
    /** GLOB patterns on an event's type. */
    events: text("events", { mode: "json" }).$type<string[]>().notNull(),
    sealedSecret: text("sealed_secret").notNull(),
    /** The secret before the last rotation, which signs too until the overlap ends. */
    sealedOldSecret: text("sealed_old_secret"),
    overlapEndsAt: integer("overlap_ends_at"),
    /** Null while the endpoint is enabled. */
    disabledReason: text("disabled_reason", { enum: ["manual", "gone", "failing"] }),
    /** The receiver has asked to be left alone until then. */
    pausedUntil: integer("paused_until"),
    /** The first failed attempt since the last one that succeeded. */
    failingSince: integer("failing_since"),
    createdAt: integer("created_at").notNull(),
  },
  (endpoint) => [index("webhook_endpoints_by_partner").on(endpoint.partnerId)],
);

/** WITHOUT ROWID. The outbox. */
export const events = sqliteTable(
  "events",
  {
    partnerId: text("partner_id").notNull(),
    /** Counts the partner's events in the order of their commits. */
    sequence: integer("sequence").notNull(),
    storeId: text("store_id"),
    type: text("type").notNull(),
    /** What the event is about. Events about one thing are sent one after another. */
    subject: text("subject").notNull(),
    /** JSON, as receivers get it. */
    data: text("data").notNull(),
    createdAt: integer("created_at").notNull(),
  },
  (event) => [primaryKey({ columns: [event.partnerId, event.sequence] })],
);

export interface Attempt {
  at: number;
  url: string;
  durationMs: number;
  /** Null when no reply came, and then `error` says why. */
  status: number | null;
  error: string | null;
  /** The start of the reply's body. */
  reply: string | null;
}

/** WITHOUT ROWID. One event's way to one endpoint. */
export const deliveries = sqliteTable(
  "deliveries",
  {
    endpointId: text("endpoint_id").notNull(),
    eventSequence: integer("event_sequence").notNull(),
    lane: text("lane", { enum: ["prompt", "bulk"] }).notNull(),
    status: text("status", { enum: ["pending", "delivered", "failed"] }).notNull(),
    /** The time of the next attempt. Null unless the delivery is pending. */
    dueAt: integer("due_at"),
    /** Attempts since it was made, or last replayed. */
    tries: integer("tries").notNull().default(0),
    attempts: text("attempts", { mode: "json" }).$type<Attempt[]>().notNull().default([]),
  },
  (delivery) => [
    primaryKey({ columns: [delivery.endpointId, delivery.eventSequence] }),
    index("deliveries_due")
      .on(delivery.endpointId, delivery.lane, delivery.dueAt)
      .where(sql`due_at IS NOT NULL`),
  ],
);
