import { index, integer, sqliteTable, text } from "drizzle-orm/sqlite-core";

// Times are Unix milliseconds in every table.

export const partners = sqliteTable("partners", {
  id: text("id").primaryKey(),
  slug: text("slug").notNull().unique(),
  name: text("name").notNull(),
  /** The currency that the partner's new catalogs get. */
  currency: text("currency").notNull(),
  status: text("status", { enum: ["pending", "approved", "suspended"] }).notNull(),
  createdAt: integer("created_at").notNull(),
});

export const apiKeys = sqliteTable(
  "api_keys",
  {
    id: text("id").primaryKey(),
    partnerId: text("partner_id")
      .notNull()
      .references(() => partners.id),
    /** Names the integration. A rolled key hands it on to its successor. */
    machineId: text("machine_id").notNull(),
    label: text("label").notNull(),
    kind: text("kind", { enum: ["bearer", "signing"] }).notNull(),
    scopes: text("scopes", { mode: "json" }).$type<string[]>().notNull(),
    /** No foreign key: stores live with the catalog data, which may move to another database. */
    storeId: text("store_id"),
    /** A bearer key's secret, hashed. */
    secretHash: text("secret_hash").unique(),
    /** A signing key's secret, encrypted: checking an HMAC needs the secret itself. */
    sealedSecret: text("sealed_secret"),
    requireTimestamp: integer("require_timestamp", { mode: "boolean" }).notNull(),
    /** Unique, so that a key has one successor even when it is rolled twice at once. */
    rolledFrom: text("rolled_from").unique(),
    createdAt: integer("created_at").notNull(),
    expiresAt: integer("expires_at"),
    revokedAt: integer("revoked_at"),
    lastUsedAt: integer("last_used_at"),
  },
  (key) => [index("api_keys_by_partner").on(key.partnerId, key.createdAt, key.id)],
);

/** WITHOUT ROWID. */
export const idempotencyRecords = sqliteTable(
  "idempotency_records",
  {
    /** A hash of who asked and of the key that they gave. */
    id: text("id").primaryKey(),
    /** A hash of the request. */
    fingerprint: text("fingerprint").notNull(),
    /** The request that runs, or ran, under this record. */
    requestId: text("request_id").notNull(),
    /** Null while that request runs. Encrypted, because a reply may hold a new key's secret. */
    sealedReply: text("sealed_reply"),
    createdAt: integer("created_at").notNull(),
  },
  (record) => [index("idempotency_records_by_age").on(record.createdAt)],
);
