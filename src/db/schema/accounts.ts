import { sql } from "drizzle-orm";
import { index, integer, sqliteTable, text } from "drizzle-orm/sqlite-core";
import { FIRST_DATABASE } from "../../core/databases.ts";

// Times are Unix milliseconds in every table.

export const partners = sqliteTable(
  "partners",
  {
    id: text("id").primaryKey(),
    slug: text("slug").notNull().unique(),
    name: text("name").notNull(),
    /** The currency that the partner's new catalogs get. */
    currency: text("currency").notNull(),
    status: text("status", { enum: ["pending", "approved", "suspended"] }).notNull(),
    /** The database that holds all else of this partner: see core/databases.ts. */
    database: text("database").notNull().default(FIRST_DATABASE),
    /** Null unless a move is under way. */
    movingTo: text("moving_to"),
    /** The partner that manages this one, such as its POS vendor. */
    parentId: text("parent_id"),
    createdAt: integer("created_at").notNull(),
  },
  (partner) => [
    index("partners_by_parent")
      .on(partner.parentId, partner.createdAt, partner.id)
      .where(sql`parent_id IS NOT NULL`),
  ],
);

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
    /** No foreign key: the store may be in another database. */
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

export const users = sqliteTable(
  "users",
  {
    id: text("id").primaryKey(),
    partnerId: text("partner_id")
      .notNull()
      .references(() => partners.id),
    /** In lower case. */
    email: text("email").notNull().unique(),
    passwordHash: text("password_hash").notNull(),
    role: text("role", { enum: ["owner", "manager", "viewer"] }).notNull(),
    active: integer("active", { mode: "boolean" }).notNull(),
    firstName: text("first_name"),
    lastName: text("last_name"),
    userType: text("user_type"),
    department: text("department"),
    subDepartment: text("sub_department"),
    createdAt: integer("created_at").notNull(),
  },
  (user) => [index("users_by_partner").on(user.partnerId, user.createdAt, user.id)],
);

/** WITHOUT ROWID. Sign-ins and links to reset a password, by the hashes of their secrets. */
export const tokens = sqliteTable(
  "tokens",
  {
    hash: text("hash").primaryKey(),
    kind: text("kind", { enum: ["session", "reset", "operator"] }).notNull(),
    /** Null for the operator. */
    userId: text("user_id"),
    expiresAt: integer("expires_at").notNull(),
  },
  (token) => [
    index("tokens_by_user").on(token.userId),
    index("tokens_by_expiry").on(token.expiresAt),
  ],
);

/** WITHOUT ROWID. How often something was tried, until its window ends. */
export const throttles = sqliteTable(
  "throttles",
  {
    id: text("id").primaryKey(),
    count: integer("count").notNull(),
    expiresAt: integer("expires_at").notNull(),
  },
  (throttle) => [index("throttles_by_expiry").on(throttle.expiresAt)],
);

/** WITHOUT ROWID. Unlike the tables above, it is in the database of the partner that asked. */
export const idempotencyRecords = sqliteTable(
  "idempotency_records",
  {
    /** A hash of who asked and of the key that they gave. */
    id: text("id").primaryKey(),
    /** Empty if no partner asked. Null in the rows of release 0.1.0, which may be any partner's. */
    partnerId: text("partner_id"),
    /** A hash of the request. Encrypted, because a password in the request could be guessed from it. */
    sealedFingerprint: text("sealed_fingerprint").notNull(),
    /** The request that runs, or ran, under this record. */
    requestId: text("request_id").notNull(),
    /** Null while that request runs. Encrypted, because a reply may hold a new key's secret. */
    sealedReply: text("sealed_reply"),
    createdAt: integer("created_at").notNull(),
  },
  (record) => [index("idempotency_records_by_age").on(record.createdAt)],
);
