import { integer, primaryKey, sqliteTable, text } from "drizzle-orm/sqlite-core";

/** WITHOUT ROWID. The change feed: one row for each transaction that changed what a product shows. */
export const catalogChanges = sqliteTable(
  "catalog_changes",
  {
    catalogId: text("catalog_id").notNull(),
    position: integer("position").notNull(),
    /** Null if it concerns every store of the catalog. */
    storeId: text("store_id"),
    /** How many refs it names. Null if it concerns every product. */
    size: integer("size"),
    createdAt: integer("created_at").notNull(),
    refs: text("refs").notNull(),
    parentRefs: text("parent_refs").notNull(),
  },
  (note) => [primaryKey({ columns: [note.catalogId, note.position] })],
);

/** WITHOUT ROWID. A product's first prices are not a change, which spares each new product a row. */
export const priceChanges = sqliteTable(
  "price_changes",
  {
    productId: integer("product_id").notNull(),
    position: integer("position").notNull(),
    /** Null for the prices that every store shares. */
    storeId: text("store_id"),
    author: text("author").notNull(),
    reason: text("reason"),
    /** JSON, by field: `{before, after}`. */
    changes: text("changes").notNull(),
    createdAt: integer("created_at").notNull(),
  },
  (change) => [primaryKey({ columns: [change.productId, change.position] })],
);
