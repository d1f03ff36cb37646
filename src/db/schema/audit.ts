import { integer, primaryKey, sqliteTable, text } from "drizzle-orm/sqlite-core";

/** WITHOUT ROWID. One row for each transaction, however many things it changed. */
export const auditLog = sqliteTable(
  "audit_log",
  {
    partnerId: text("partner_id").notNull(),
    position: integer("position").notNull(),
    storeId: text("store_id"),
    /** A key's or a user's id, `operator` or `system`. */
    author: text("author").notNull(),
    operationId: text("operation_id"),
    createdAt: integer("created_at").notNull(),
    /** A JSON list of `StoredDifference`s. */
    differences: text("differences").notNull(),
  },
  (entry) => [primaryKey({ columns: [entry.partnerId, entry.position] })],
);
