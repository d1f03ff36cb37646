import type { SQL } from "drizzle-orm";
import { sql } from "drizzle-orm";
import { iso } from "../../core/time.ts";
import type { Aliases } from "../model/aliases.ts";
import { expiredSql } from "../model/lots.ts";
import { sellingPriceSql } from "../model/offer.ts";
import { currentPriceSql } from "../model/price.ts";
import { heldBackSql } from "../model/safety-stock.ts";

// The pieces of SQL that reads of products are built from. A query starts from `asking`, joins `stores`
// and `products` in its own way, and then adds `joinListing` and `joinParent`.

/** The aliases of a query that reads products at one level. */
export const MAIN: Aliases = {
  product: "products",
  listing: "listings",
  parent: "parent",
  parentListing: "parent_listing",
  store: "stores",
  asked: "asked",
};

export function asking({ asked }: Aliases, channel: string | undefined): SQL {
  return sql`(SELECT ${channel ?? null} AS channel, ${iso(Date.now())} AS now) AS ${sql.raw(asked)}`;
}

function listingOf(product: string, alias: string, store: string): string {
  return `LEFT JOIN listings AS ${alias} ON ${alias}.store_id = ${store}.id AND ${alias}.product_id = ${product}.id`;
}

export function joinListing({ product, listing, store }: Aliases): string {
  return listingOf(product, listing, store);
}

export function joinParent({ product, parent, parentListing, store }: Aliases): string {
  return `LEFT JOIN products AS ${parent}
    ON ${parent}.catalog_id = ${product}.catalog_id AND ${parent}.ref = ${product}.parent_ref
    ${listingOf(parent, parentListing, store)}`;
}

export const MAIN_JOINS = sql.raw(`${joinListing(MAIN)} ${joinParent(MAIN)}`);

export function isListed({ product, listing }: Aliases): string {
  return `(NOT ${product}.deleted AND ${listing}.delisted IS NOT 1)`;
}

/** Follows FROM: the variants of a product that a store lists, as `variant`, with their listings as `its`. */
export function listedVariants(product: string, storeId: string): string {
  return `products AS variant
    LEFT JOIN listings AS its ON its.store_id = ${storeId} AND its.product_id = variant.id
    WHERE variant.catalog_id = ${product}.catalog_id AND variant.parent_ref = ${product}.ref
      AND NOT variant.deleted AND its.delisted IS NOT 1`;
}

function variantsOf({ product, store }: Aliases): string {
  return listedVariants(product, `${store}.id`);
}

/** A product is a parent only at the stores that list one of its variants. The others sell it by itself. */
export function isParent(at: Aliases): string {
  return `EXISTS (SELECT 1 FROM ${variantsOf(at)})`;
}

/** A parent shows the sum over its variants. */
export function rolledUp(
  at: Aliases,
  figure: "stock" | "reserved" | "sold" | "expired" | "heldBack",
): string {
  const now = `${at.asked}.now`;
  function of(listing: string): string {
    if (figure === "expired") return expiredSql(listing, now);
    return figure === "heldBack" ? heldBackSql(listing, now) : `${listing}.${figure}`;
  }
  return `iif(${isParent(at)}, (SELECT sum(${of("its")}) FROM ${variantsOf(at)}), ${of(at.listing)})`;
}

/** A listing's status in the channel that was asked for. */
export function currentStatus({ asked, listing }: Aliases): string {
  const override = `${listing}.channels -> ('$."' || ${asked}.channel || '"') ->> 'status'`;
  return `coalesce(${override}, ${listing}.status, 'live')`;
}

export function isOnSale(at: Aliases): string {
  const { product, parent, parentListing } = at;
  return `(${currentStatus(at)} = 'live' AND ${currentStatus({ ...at, listing: parentListing })} = 'live'
    AND ${parent}.deleted IS NOT 1 AND ${parentListing}.delisted IS NOT 1
    AND ${product}.type NOT IN ('preparation', 'ingredient'))`;
}

/** What buyers may browse. A product that is not `visible` can still be ordered by its ref. */
export function isOnShow(at: Aliases): string {
  return `(${isOnSale(at)} AND ${at.product}.visible AND ${at.parent}.visible IS NOT 0)`;
}

/** Follows FROM: the definition of a product's tax rate, or else of its parent's. */
export function taxRateOf({ product, parent }: Aliases): string {
  return `definitions WHERE definitions.catalog_id = ${product}.catalog_id
    AND kind = 'tax_rate' AND definitions.key = coalesce(${product}.tax_rate, ${parent}.tax_rate)`;
}

/** The price that a buyer is shown: with its tax, and for a parent, that of its cheapest variant. */
export function shownPrice(at: Aliases): string {
  const sold: Aliases = {
    ...at,
    product: "offered",
    listing: "offered_listing",
    parent: "offered_parent",
    parentListing: "offered_parent_listing",
  };
  const addedTax = `(SELECT data FROM ${taxRateOf(sold)} AND NOT data ->> 'included')`;
  return `(SELECT min(${sellingPriceSql(sold.listing, currentPriceSql(sold), addedTax)})
    FROM (SELECT variant.id FROM ${variantsOf(at)}
      UNION ALL SELECT ${at.product}.id WHERE NOT ${isParent(at)}) AS candidates
    CROSS JOIN products AS offered ON offered.id = candidates.id ${joinListing(sold)} ${joinParent(sold)}
    WHERE ${isListed(sold)} AND ${isOnShow(sold)})`;
}

export function lastUpdate({ product, listing }: Aliases): string {
  return `max(${product}.updated_at, coalesce(${listing}.updated_at, 0))`;
}
