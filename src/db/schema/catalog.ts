import { sql } from "drizzle-orm";
import {
  index,
  integer,
  primaryKey,
  real,
  sqliteTable,
  text,
  uniqueIndex,
} from "drizzle-orm/sqlite-core";

// D1 bills each index that a write touches as one more row, so products and listings carry as few
// as they can. drizzle-kit cannot write WITHOUT ROWID: add it to the migration of a table so marked.

export const catalogs = sqliteTable("catalogs", {
  id: text("id").primaryKey(),
  partnerId: text("partner_id").notNull(),
  currency: text("currency").notNull(),
  /** Fixed at creation, so that stored amounts keep their meaning if ISO 4217 changes. */
  currencyExponent: integer("currency_exponent").notNull(),
  createdAt: integer("created_at").notNull(),
});

export const stores = sqliteTable(
  "stores",
  {
    id: text("id").primaryKey(),
    partnerId: text("partner_id").notNull(),
    catalogId: text("catalog_id")
      .notNull()
      .references(() => catalogs.id),
    ref: text("ref").notNull(),
    name: text("name").notNull(),
    lat: real("lat"),
    lng: real("lng"),
    createdAt: integer("created_at").notNull(),
  },
  (store) => [uniqueIndex("stores_by_ref").on(store.partnerId, store.ref)],
);

/** What orders the writes to a row: see catalog/write/stamps.ts. */
const ordering = {
  /** NOT NULL is the guard: a commit writes null here when the row changed after it was read. */
  version: integer("version").notNull(),
  createdSequence: integer("created_sequence").notNull(),
  stamps: text("stamps"),
  createdAt: integer("created_at").notNull(),
  updatedAt: integer("updated_at").notNull(),
};

export const products = sqliteTable(
  "products",
  {
    id: integer("id").primaryKey(),
    catalogId: text("catalog_id").notNull(),
    ref: text("ref").notNull(),
    parentRef: text("parent_ref"),
    /** The form of `gtin` that all its spellings share. */
    gtinKey: text("gtin_key"),
    ...ordering,
    gtin: text("gtin"),
    name: text("name").notNull(),
    previousName: text("previous_name"),
    brand: text("brand"),
    category: text("category"),
    distributor: text("distributor"),
    imageUrl: text("image_url"),
    description: text("description"),
  },
  (product) => [
    uniqueIndex("products_by_ref").on(product.catalogId, product.ref),
    index("products_by_gtin")
      .on(product.catalogId, product.gtinKey)
      .where(sql`gtin_key IS NOT NULL`),
  ],
);

/** WITHOUT ROWID. Money is in minor units, and quantities are in thousandths. */
export const listings = sqliteTable(
  "listings",
  {
    storeId: text("store_id").notNull(),
    productId: integer("product_id").notNull(),
    ...ordering,
    status: text("status", { enum: ["live", "draft"] })
      .notNull()
      .default("live"),
    price: integer("price"),
    salePrice: integer("sale_price"),
    /** Null when the store does not track it. */
    stock: integer("stock"),
    stockCountedAt: integer("stock_counted_at"),
    /** Held by open orders. A sync never writes it. */
    reserved: integer("reserved").notNull().default(0),
  },
  (listing) => [primaryKey({ columns: [listing.storeId, listing.productId] })],
);

/**
 * WITHOUT ROWID. Until the write `sequence`, this GTIN meant this product. A row is kept only when
 * an older operation that names the GTIN can still run.
 */
export const gtinRenames = sqliteTable(
  "gtin_renames",
  {
    catalogId: text("catalog_id").notNull(),
    sequence: integer("sequence").notNull(),
    gtinKey: text("gtin_key").notNull(),
    productId: integer("product_id").notNull(),
  },
  (rename) => [primaryKey({ columns: [rename.catalogId, rename.sequence, rename.gtinKey] })],
);

/** WITHOUT ROWID. Proof that a write was committed, stored in the write's own transaction. */
export const receipts = sqliteTable(
  "receipts",
  {
    catalogId: text("catalog_id").notNull(),
    sequence: integer("sequence").notNull(),
    chunk: integer("chunk").notNull(),
    /** Counts the runs of one chunk: a manual retry runs its failed items as the next round. */
    round: integer("round").notNull(),
    result: text("result").notNull(),
    createdAt: integer("created_at").notNull(),
  },
  (receipt) => [
    primaryKey({ columns: [receipt.catalogId, receipt.sequence, receipt.chunk, receipt.round] }),
  ],
);
