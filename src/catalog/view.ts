import { type SQL, sql } from "drizzle-orm";
import { iso } from "../core/time.ts";
import type { Cells } from "../db/bulk.ts";
import { ALL_FIELDS, BLANK } from "./fields.ts";
import type { Offer } from "./offer.ts";
import { CURRENT_PRICE } from "./price.ts";
import { columnsOf, valuesIn } from "./rows.ts";

// A product as one store has it. A query that reads one starts from `asking`, joins `stores` and
// `products` in its own way, and then joins the listing and the parent.

export interface ListedProduct extends Offer {
  id: number;
  /** Changes with each write to the product or to this listing of it. */
  etag: string;
  parentName: string | null;
  /** Its own modifier groups or else its parent's, as stored. */
  choices: string | null;
  hasVariants: boolean;
  /** Live in the channel that was asked for, and of a type that buyers get. */
  onSale: boolean;
  sold: number;
  createdAt: number;
  updatedAt: number;
}

export function etagOf(id: number | null, productVersion: number, listingVersion: number): string {
  return `${id}.${productVersion}.${listingVersion}`;
}

export function asking(channel: string | undefined): SQL {
  return sql`(SELECT ${channel ?? null} AS channel, ${iso(Date.now())} AS now) AS asked`;
}

export const JOIN_LISTING = sql.raw(
  "LEFT JOIN listings ON listings.store_id = stores.id AND listings.product_id = products.id",
);

export const JOIN_PARENT = sql.raw(`
  LEFT JOIN products AS parent ON parent.catalog_id = products.catalog_id AND parent.ref = products.parent_ref
  LEFT JOIN listings AS parent_listing ON parent_listing.store_id = stores.id AND parent_listing.product_id = parent.id`);

export const PRESENT = "(NOT products.deleted AND listings.delisted IS NOT 1)";

const VARIANTS = `variant.catalog_id = products.catalog_id AND variant.parent_ref = products.ref AND NOT variant.deleted`;

export const HAS_VARIANTS = `EXISTS (SELECT 1 FROM products AS variant WHERE ${VARIANTS})`;

/** A parent shows the sum over its variants. */
export function rolledUp(column: "stock" | "reserved" | "sold"): string {
  const sum = `SELECT sum(shelf.${column}) FROM products AS variant
    CROSS JOIN listings AS shelf ON shelf.store_id = stores.id AND shelf.product_id = variant.id
    WHERE ${VARIANTS} AND NOT shelf.delisted`;
  return `iif(${HAS_VARIANTS}, (${sum}), listings.${column})`;
}

function statusIn(listing: string): string {
  const override = `${listing}.channels -> ('$."' || asked.channel || '"') ->> 'status'`;
  return `coalesce(${override}, ${listing}.status, 'live')`;
}

export const STATUS = statusIn("listings");

export const ON_SALE = `(${STATUS} = 'live' AND ${statusIn("parent_listing")} = 'live'
  AND products.type NOT IN ('preparation', 'ingredient'))`;

/** What buyers may browse. A product that is not `visible` can still be ordered by its ref. */
export const ON_SHOW = `(${ON_SALE} AND products.visible AND parent.visible IS NOT 0)`;

export const UPDATED_AT = "max(products.updated_at, coalesce(listings.updated_at, 0))";

const DERIVED = {
  id: "products.id",
  ref: "products.ref",
  productVersion: "products.version",
  listingVersion: "coalesce(listings.version, 0)",
  parentName: "parent.name",
  choices: "coalesce(products.modifier_groups, parent.modifier_groups)",
  hasVariants: HAS_VARIANTS,
  onSale: ON_SALE,
  status: STATUS,
  stock: rolledUp("stock"),
  reserved: `coalesce(${rolledUp("reserved")}, 0)`,
  sold: `coalesce(${rolledUp("sold")}, 0)`,
  currentPrice: CURRENT_PRICE,
  tax: `(SELECT data FROM definitions WHERE definitions.catalog_id = products.catalog_id
    AND kind = 'tax_rate' AND key = coalesce(products.tax_rate, parent.tax_rate))`,
  createdAt: "products.created_at",
  updatedAt: UPDATED_AT,
};

const DERIVED_NAMES = Object.keys(DERIVED);

/** What `listedProduct` reads. */
export const LISTED_COLUMNS = [...Object.values(DERIVED), ...columnsOf(ALL_FIELDS)];

export function listedProduct(cells: Cells): ListedProduct {
  const derived = Object.fromEntries(DERIVED_NAMES.map((name, at) => [name, cells[at]]));
  const { id, productVersion, listingVersion, hasVariants, onSale, tax } = derived;
  return {
    ...BLANK,
    ...valuesIn(cells, DERIVED_NAMES.length, ALL_FIELDS),
    ...derived,
    etag: etagOf(Number(id), Number(productVersion), Number(listingVersion)),
    hasVariants: hasVariants === 1,
    onSale: onSale === 1,
    tax: tax ? JSON.parse(String(tax)) : null,
  } as ListedProduct;
}
