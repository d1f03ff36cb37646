import { index, integer, primaryKey, sqliteTable, text } from "drizzle-orm/sqlite-core";

/** WITHOUT ROWID. The ledger: each change of stock by an amount. Counts are in the audit log. */
export const movements = sqliteTable(
  "movements",
  {
    storeId: text("store_id").notNull(),
    position: integer("position").notNull(),
    productId: integer("product_id").notNull(),
    type: text("type", {
      enum: ["receipt", "sale", "return", "waste", "transfer", "adjustment"],
    }).notNull(),
    /** In thousandths, and negative for stock that leaves. */
    quantity: integer("quantity").notNull(),
    /** Null if a later count had overruled it already. */
    stockAfter: integer("stock_after"),
    /** JSON: the shares of lots that it brought or took. */
    lots: text("lots"),
    /** The order, invoice, operation or posting that it is a part of. */
    reference: text("reference").notNull(),
    otherStoreId: text("other_store_id"),
    note: text("note"),
    author: text("author").notNull(),
    /** Of its transaction's entry in the audit log, which places it among the counts. */
    auditPosition: integer("audit_position").notNull(),
    /** When it counts as having happened. Null in the rows of release 0.1.0, where `created_at` stands in. */
    movedAt: integer("moved_at"),
    /** The stock was not tracked. The row is not shown, and only serves a count that comes late. */
    untracked: integer("untracked", { mode: "boolean" }).notNull().default(false),
    createdAt: integer("created_at").notNull(),
  },
  (movement) => [
    primaryKey({ columns: [movement.storeId, movement.position] }),
    index("movements_by_product").on(movement.storeId, movement.productId, movement.position),
    index("movements_by_reference").on(movement.reference),
  ],
);

/**
 * WITHOUT ROWID. The counts of one commit that came without a time and found the stock as it was.
 * Dating each in its listing would make an unchanged re-sync write a row for every product.
 */
export const confirmedCounts = sqliteTable(
  "confirmed_counts",
  {
    storeId: text("store_id").notNull(),
    takenAt: integer("taken_at").notNull(),
    chunk: integer("chunk").notNull(),
    round: integer("round").notNull(),
    /** JSON: the products' numbers within their catalog. */
    products: text("products").notNull(),
  },
  (row) => [primaryKey({ columns: [row.storeId, row.takenAt, row.chunk, row.round] })],
);

/** WITHOUT ROWID. The recipes, by ingredient. */
export const recipeParts = sqliteTable(
  "recipe_parts",
  {
    catalogId: text("catalog_id").notNull(),
    ingredientRef: text("ingredient_ref").notNull(),
    productId: integer("product_id").notNull(),
  },
  (part) => [primaryKey({ columns: [part.catalogId, part.ingredientRef, part.productId] })],
);
