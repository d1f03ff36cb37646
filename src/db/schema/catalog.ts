import { sql } from "drizzle-orm";
import {
  index,
  integer,
  primaryKey,
  sqliteTable,
  text,
  uniqueIndex,
} from "drizzle-orm/sqlite-core";

// D1 bills each index that a write touches as one more row, so products and listings carry as few
// as they can. drizzle-kit cannot write WITHOUT ROWID: add it to the migration of a table so marked.

/** What orders the writes to a row: see catalog/write/ordering/stamps.ts. */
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
    /** A deleted product leaves its catalog when a new one takes its ref: see db/product-ids.ts. */
    catalogId: text("catalog_id").notNull(),
    ref: text("ref").notNull(),
    /** The clean form of `ref`, if that differs: see catalog/model/refs.ts. */
    cleanRef: text("clean_ref"),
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
    deleted: integer("deleted").notNull().default(0),
    type: text("type", { enum: ["goods", "dish", "service", "preparation", "ingredient"] })
      .notNull()
      .default("goods"),
    /** False takes it off sale at every store, with its variants. */
    enabled: integer("enabled").notNull().default(1),
    visible: integer("visible").notNull().default(1),
    featured: integer("featured").notNull().default(0),
    isNew: integer("is_new").notNull().default(0),
    impulseBuy: integer("impulse_buy").notNull().default(0),
    discountable: integer("discountable").notNull().default(1),
    giftable: integer("giftable").notNull().default(0),
    serviceCharge: integer("service_charge").notNull().default(1),
    soldByPortion: integer("sold_by_portion").notNull().default(0),
    /** Null if the POS has not said, and then a fraction may be ordered. */
    soldByWeight: integer("sold_by_weight"),
    unit: text("unit"),
    unitWeight: integer("unit_weight_kg"),
    position: integer("position"),
    station: text("station"),
    cookingMinutes: integer("cooking_minutes"),
    perishable: integer("perishable").notNull().default(0),
    /** What a sale takes from stock. Null is its ingredients if it has a recipe, and else itself. */
    deducts: text("deducts", { enum: ["self", "ingredients", "nothing"] }),
    /** How much of it its recipe makes. Null is one unit. */
    recipeYield: integer("recipe_yield"),
    taxRate: text("tax_rate"),
    taxCode: text("tax_code"),
    isDefault: integer("is_default").notNull().default(0),
    priceAdjustment: integer("price_adjustment"),
    template: text("template", { enum: ["pizza", "combo"] }),
    slug: text("slug"),
    seoTitle: text("seo_title"),
    seoDescription: text("seo_description"),
    canonicalUrl: text("canonical_url"),
    // JSON: see catalog/model/shapes.ts.
    options: text("options"),
    barcodes: text("barcodes"),
    tags: text("tags"),
    images: text("images"),
    modifierGroups: text("modifier_groups"),
    rates: text("rates"),
    recipe: text("recipe"),
    packages: text("packages"),
    sharedPrices: text("shared_prices"),
    sharedMarkdowns: text("shared_markdowns"),
    properties: text("properties"),
    translations: text("translations"),
    description: text("description"),
    /** Of the fields above. It spares a load from fetching them: see catalog/write/digest.ts. */
    digest: integer("digest"),
  },
  (product) => [
    uniqueIndex("products_by_ref").on(product.catalogId, product.ref),
    index("products_by_clean_ref")
      .on(product.catalogId, product.cleanRef)
      .where(sql`clean_ref IS NOT NULL`),
    index("products_by_parent")
      .on(product.catalogId, product.parentRef)
      .where(sql`parent_ref IS NOT NULL`),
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
    /** Why it is `out_of_stock`: see catalog/write/rules/sold-out.ts. */
    soldOutBy: text("sold_out_by", { enum: ["count", "shop"] }),
    price: integer("price"),
    /** What Connect said that a buyer pays, if `price` is that amount less a tax that is added to it. */
    priceWithTax: integer("price_with_tax"),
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
    cost: integer("cost"),
    lowStockThreshold: integer("low_stock_threshold"),
    /** So many of the last units are kept from buyers. */
    safetyStock: integer("safety_stock"),
    allowBackorders: integer("allow_backorders").notNull().default(0),
    // JSON: see catalog/model/shapes.ts.
    prices: text("prices"),
    markdowns: text("markdowns"),
    channels: text("channels"),
    lots: text("lots"),
    /** Held by open orders. A sync never writes it. */
    reserved: integer("reserved").notNull().default(0),
    /** In orders that were not cancelled. */
    sold: integer("sold").notNull().default(0),
  },
  (listing) => [
    primaryKey({ columns: [listing.storeId, listing.productId] }),
    index("listings_with_lots").on(listing.storeId).where(sql`lots IS NOT NULL`),
  ],
);

/**
 * WITHOUT ROWID. Until the write `sequence`, this GTIN or ref meant this product. A GTIN gets a row
 * only when an older operation that names it can still run.
 */
export const gtinRenames = sqliteTable(
  "gtin_renames",
  {
    catalogId: text("catalog_id").notNull(),
    sequence: integer("sequence").notNull(),
    /** The match key of the GTIN or the ref. */
    gtinKey: text("gtin_key").notNull(),
    productId: integer("product_id").notNull(),
    /** The old ref in its clean form. Null if it was the GTIN that changed. */
    ref: text("ref"),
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

/** WITHOUT ROWID. What only one product of a catalog may have: see catalog/model/claims.ts. */
export const claims = sqliteTable(
  "claims",
  {
    catalogId: text("catalog_id").notNull(),
    claim: text("claim").notNull(),
    productId: integer("product_id").notNull(),
  },
  (row) => [primaryKey({ columns: [row.catalogId, row.claim] })],
);

/** WITHOUT ROWID. Brands, categories and the like: see catalog/model/definitions.ts. */
export const definitions = sqliteTable(
  "definitions",
  {
    catalogId: text("catalog_id").notNull(),
    kind: text("kind").notNull(),
    key: text("key").notNull(),
    data: text("data").notNull(),
  },
  (row) => [
    primaryKey({ columns: [row.catalogId, row.kind, row.key] }),
    index("inactive_categories")
      .on(row.catalogId, row.key)
      .where(sql`kind = 'category' AND NOT data ->> 'active'`),
  ],
);

/**
 * WITHOUT ROWID. The key of a category that products spell so. SQL can lower only ASCII letters, so
 * a row is needed for "Épicerie" or "Soft  drinks", and none for "Drinks".
 */
export const categorySpellings = sqliteTable(
  "category_spellings",
  {
    catalogId: text("catalog_id").notNull(),
    spelling: text("spelling").notNull(),
    key: text("key").notNull(),
  },
  (row) => [primaryKey({ columns: [row.catalogId, row.spelling] })],
);

/** WITHOUT ROWID. The last number given out in each series of generated codes, and among each store's orders. */
export const counters = sqliteTable(
  "counters",
  {
    catalogId: text("catalog_id").notNull(),
    name: text("name").notNull(),
    value: integer("value").notNull(),
  },
  (counter) => [primaryKey({ columns: [counter.catalogId, counter.name] })],
);
