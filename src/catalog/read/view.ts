import { type SQL, sql } from "drizzle-orm";
import { iso } from "../../core/time.ts";
import type { Cells } from "../../db/bulk.ts";
import { numberOf } from "../../db/product-ids.ts";
import { columnsOf, valuesIn } from "../model/columns.ts";
import { ALL_FIELDS, BLANK } from "../model/fields.ts";
import { expiredSql } from "../model/lots.ts";
import type { Offer } from "../model/offer.ts";
import { CURRENT_PRICE } from "../model/price.ts";
import type { RecipeItem } from "../model/recipe.ts";

// A product as one store has it. A query that reads one starts from `asking`, joins `stores` and
// `products` in its own way, and then joins the listing and the parent.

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

export function asking(channel: string | undefined): SQL {
  return sql`(SELECT ${channel ?? null} AS channel, ${iso(Date.now())} AS now) AS asked`;
}

const LISTING =
  "LEFT JOIN listings ON listings.store_id = stores.id AND listings.product_id = products.id";

const PARENT = `
  LEFT JOIN products AS parent ON parent.catalog_id = products.catalog_id AND parent.ref = products.parent_ref
  LEFT JOIN listings AS parent_listing ON parent_listing.store_id = stores.id AND parent_listing.product_id = parent.id`;

export const JOIN_LISTING = sql.raw(LISTING);
export const JOIN_PARENT = sql.raw(PARENT);

export const PRESENT = "(NOT products.deleted AND listings.delisted IS NOT 1)";

/** Follows FROM: the variants of a product that a store lists. A variant's listing is `its`. */
export function listedVariants(product: string, storeId: string): string {
  return `products AS variant
    LEFT JOIN listings AS its ON its.store_id = ${storeId} AND its.product_id = variant.id
    WHERE variant.catalog_id = ${product}.catalog_id AND variant.parent_ref = ${product}.ref
      AND NOT variant.deleted AND its.delisted IS NOT 1`;
}

const VARIANTS = listedVariants("products", "stores.id");

/** A product is a parent only at the stores that list one of its variants. The others sell it by itself. */
export const HAS_VARIANTS = `EXISTS (SELECT 1 FROM ${VARIANTS})`;

/** A parent shows the sum over its variants. */
export function rolledUp(figure: "stock" | "reserved" | "sold" | "expired"): string {
  const of = (listing: string): string =>
    figure === "expired" ? expiredSql(listing, "asked.now") : `${listing}.${figure}`;
  const sum = `SELECT sum(${of("its")}) FROM ${VARIANTS}`;
  return `iif(${HAS_VARIANTS}, (${sum}), ${of("listings")})`;
}

function statusIn(listing: string): string {
  const override = `${listing}.channels -> ('$."' || asked.channel || '"') ->> 'status'`;
  return `coalesce(${override}, ${listing}.status, 'live')`;
}

export const STATUS = statusIn("listings");

const ON_SALE = `(${STATUS} = 'live' AND ${statusIn("parent_listing")} = 'live'
  AND parent.deleted IS NOT 1 AND parent_listing.delisted IS NOT 1
  AND products.type NOT IN ('preparation', 'ingredient'))`;

/** What buyers may browse. A product that is not `visible` can still be ordered by its ref. */
export const ON_SHOW = `(${ON_SALE} AND products.visible AND parent.visible IS NOT 0)`;

const TAX_RATE = `definitions WHERE definitions.catalog_id = products.catalog_id
  AND kind = 'tax_rate' AND definitions.key = coalesce(products.tax_rate, parent.tax_rate)`;

const ADDED_TAX_MILLIONTHS = `coalesce((SELECT CAST(round((data ->> 'percent') * 10000) AS INTEGER)
  FROM ${TAX_RATE} AND NOT data ->> 'included'), 0)`;

/** As `sellingPrice`. */
const GROSS_PRICE = `(SELECT iif(
    amount = listings.price AND (2000000 * listings.price_with_tax + factor) / (2 * factor) = amount,
    listings.price_with_tax, (amount * factor + 500000) / 1000000)
  FROM (SELECT ${CURRENT_PRICE} AS amount, 1000000 + ${ADDED_TAX_MILLIONTHS} AS factor LIMIT 1))`;

/** The price that a buyer is shown: with its tax, and for a parent, that of its cheapest variant. */
export const SHOWN_PRICE = `(SELECT min(${GROSS_PRICE})
  FROM (SELECT variant.id FROM ${VARIANTS}
    UNION ALL SELECT products.id WHERE NOT ${HAS_VARIANTS}) AS offered
  CROSS JOIN products ON products.id = offered.id ${LISTING} ${PARENT}
  WHERE ${PRESENT} AND ${ON_SHOW})`;

export const UPDATED_AT = "max(products.updated_at, coalesce(listings.updated_at, 0))";

const DERIVED = {
  id: "products.id",
  storeId: "stores.id",
  ref: "products.ref",
  productVersion: "products.version",
  listingVersion: "coalesce(listings.version, 0)",
  parentName: "parent.name",
  choices: "coalesce(products.modifier_groups, parent.modifier_groups)",
  hasVariants: HAS_VARIANTS,
  onSale: ON_SALE,
  currentStatus: STATUS,
  stock: rolledUp("stock"),
  reserved: `coalesce(${rolledUp("reserved")}, 0)`,
  sold: `coalesce(${rolledUp("sold")}, 0)`,
  expired: `coalesce(${rolledUp("expired")}, 0)`,
  hasMoved: "listings.stamps ->> 'counted' IS NOT NULL",
  currentPrice: CURRENT_PRICE,
  tax: `(SELECT data FROM ${TAX_RATE})`,
  createdAt: "products.created_at",
  updatedAt: UPDATED_AT,
};

const DERIVED_NAMES = Object.keys(DERIVED);

/** What `listedProduct` reads. */
export const LISTED_COLUMNS = [...Object.values(DERIVED), ...columnsOf(ALL_FIELDS)];

const BULKY = new Set(
  columnsOf(["translations", "properties", "images", "prices", "sharedPrices", "channels"]),
);

/** The same, for a route that shows none of the fields which can make a product large. */
export const BRIEF_COLUMNS = LISTED_COLUMNS.map((column) => (BULKY.has(column) ? "NULL" : column));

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
