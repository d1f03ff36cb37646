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
  /** Gives the catalog its own range of product ids, and its own terms in the search index. */
  number: integer("number").primaryKey(),
  id: text("id").notNull().unique(),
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
    /** Private: buyers see the city, region and country. */
    address: text("address"),
    city: text("city"),
    stateRegion: text("state_region"),
    countryName: text("country_name"),
    preparationMinutes: integer("preparation_minutes").notNull().default(15),
    rating: text("rating", { mode: "json" }).$type<{ average: number; count: number }>(),
    logoUrl: text("logo_url"),
    backgroundUrl: text("background_url"),
    /** Templates: see catalog/links.ts. */
    buyNowUrl: text("buy_now_url"),
    appUrl: text("app_url"),
    createdAt: integer("created_at").notNull(),
  },
  (store) => [
    uniqueIndex("stores_by_ref").on(store.partnerId, store.ref),
    index("stores_by_place").on(store.lat, store.lng).where(sql`lat IS NOT NULL`),
  ],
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
    /** Within its catalog's range, so that the table is its own index by catalog. */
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
    categoryKey: text("category_key"),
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

/**
 * WITHOUT ROWID. Money is in minor units, and quantities are in thousandths. Every store lists every
 * product of its catalog; a listing that is all defaults needs no row.
 */
export const listings = sqliteTable(
  "listings",
  {
    storeId: text("store_id").notNull(),
    productId: integer("product_id").notNull(),
    ...ordering,
    status: text("status", { enum: ["live", "draft"] })
      .notNull()
      .default("live"),
    /** The tombstone of a product that was removed from this store. */
    delisted: integer("delisted").notNull().default(0),
    availability: text("availability", {
      enum: ["in_stock", "low_stock", "out_of_stock", "on_request", "scheduled_only"],
    }),
    price: integer("price"),
    salePrice: integer("sale_price"),
    compareAtPrice: integer("compare_at_price"),
    /** In hundredths of a percent. */
    discountPercent: integer("discount_percent"),
    /** Null when the store does not track it. */
    stock: integer("stock"),
    /** A count from before this time is stale. */
    stockCountedAt: integer("stock_counted_at"),
    /** Nearby search trusts the count for a while after this time. */
    stockVerifiedAt: integer("stock_verified_at"),
    stockSource: text("stock_source"),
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
