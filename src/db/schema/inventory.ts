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
    createdAt: integer("created_at").notNull(),
  },
  (movement) => [
    primaryKey({ columns: [movement.storeId, movement.position] }),
    index("movements_by_product").on(movement.storeId, movement.productId, movement.position),
    index("movements_by_reference").on(movement.reference),
  ],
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
