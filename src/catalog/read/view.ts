import type { Cells } from "../../db/bulk.ts";
import { numberOf } from "../../db/product-ids.ts";
import { columnsOf, valuesIn } from "../model/columns.ts";
import { ALL_FIELDS, BLANK } from "../model/fields.ts";
import type { Offer } from "../model/offer.ts";
import { currentPriceSql } from "../model/price.ts";
import type { RecipeItem } from "../model/recipe.ts";
import {
  currentStatus,
  isOnSale,
  isParent,
  lastUpdate,
  MAIN,
  rolledUp,
  taxRateOf,
} from "./fragments.ts";

// A product as one store has it: the columns to select, from rows that are joined as in fragments.ts.

export interface ListedProduct extends Offer {
  id: number;
  storeId: string;
  /** Changes with each write to the product or to this listing of it. */
  etag: string;
  parentName: string | null;
  /** Its own modifier groups or else its parent's, as stored. */
  choices: string | null;
  /** The store lists some variant of it. */
  hasVariants: boolean;
  /** If it has a recipe, what that uses: see recipe-book.ts. */
  dish: RecipeItem | null;
  recipeCost: number | null;
  /** Its status in the channel that was asked for. */
  currentStatus: Offer["status"];
  /** Live there, as is its parent, and of a type that buyers get. */
  onSale: boolean;
  sold: number;
  createdAt: number;
  updatedAt: number;
}

export function etagOf(id: number | null, productVersion: number, listingVersion: number): string {
  return `${numberOf(id ?? 0)}.${productVersion}.${listingVersion}`;
}

const DERIVED = {
  id: "products.id",
  storeId: "stores.id",
  ref: "products.ref",
  productVersion: "products.version",
  listingVersion: "coalesce(listings.version, 0)",
  parentName: "parent.name",
  choices: "coalesce(products.modifier_groups, parent.modifier_groups)",
  hasVariants: isParent(MAIN),
  onSale: isOnSale(MAIN),
  currentStatus: currentStatus(MAIN),
  stock: rolledUp(MAIN, "stock"),
  reserved: `coalesce(${rolledUp(MAIN, "reserved")}, 0)`,
  sold: `coalesce(${rolledUp(MAIN, "sold")}, 0)`,
  expired: `coalesce(${rolledUp(MAIN, "expired")}, 0)`,
  heldBack: `coalesce(${rolledUp(MAIN, "heldBack")}, 0)`,
  hasMoved: "listings.stamps ->> 'counted' IS NOT NULL",
  currentPrice: currentPriceSql(MAIN),
  tax: `(SELECT data FROM ${taxRateOf(MAIN)})`,
  createdAt: "products.created_at",
  updatedAt: lastUpdate(MAIN),
};

const DERIVED_NAMES = Object.keys(DERIVED);

/** What `listedProduct` reads. */
export const LISTED_COLUMNS = [...Object.values(DERIVED), ...columnsOf(ALL_FIELDS)];

const BULKY = new Set(
  columnsOf(["translations", "properties", "images", "prices", "sharedPrices", "channels"]),
);

/** The same, for a route that shows none of the fields which can make a product large. */
export const BRIEF_COLUMNS = LISTED_COLUMNS.map((column) => (BULKY.has(column) ? "NULL" : column));

/** The same with `channels`, which has the code that an order's line carries. */
export const ORDERED_COLUMNS = LISTED_COLUMNS.map((column, at) =>
  column === "listings.channels" ? column : (BRIEF_COLUMNS[at] ?? column),
);

/** A product with a recipe is whole only after `followRecipes`. */
export function listedProduct(cells: Cells): ListedProduct {
  const derived = Object.fromEntries(DERIVED_NAMES.map((name, at) => [name, cells[at]]));
  const { id, productVersion, listingVersion, hasVariants, hasMoved, onSale, tax } = derived;
  return {
    ...BLANK,
    ...valuesIn(cells, DERIVED_NAMES.length, ALL_FIELDS),
    ...derived,
    etag: etagOf(Number(id), Number(productVersion), Number(listingVersion)),
    hasVariants: hasVariants === 1,
    hasMoved: hasMoved === 1,
    onSale: onSale === 1,
    dish: null,
    portions: null,
    recipeCost: null,
    tax: tax ? JSON.parse(String(tax)) : null,
  } as ListedProduct;
}
