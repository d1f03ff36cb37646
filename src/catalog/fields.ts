import { listings, products } from "../db/schema/catalog.ts";
import { QUANTITY_PLACES } from "./decimal.ts";

/**
 * The fields that a change can set. The write path and /v1 are driven by this table; a field's
 * name on /v1 is its column's. The keys are stored, in stamps and in queued chunks: never rename one.
 */
export const FIELDS = {
  gtin: { column: products.gtin, kind: "text", maxLength: 64 },
  name: { column: products.name, kind: "text", maxLength: 500 },
  previousName: { column: products.previousName, kind: "text", maxLength: 500 },
  description: { column: products.description, kind: "text", maxLength: 10_000 },
  brand: { column: products.brand, kind: "text", maxLength: 255 },
  category: { column: products.category, kind: "text", maxLength: 255 },
  distributor: { column: products.distributor, kind: "text", maxLength: 255 },
  imageUrl: { column: products.imageUrl, kind: "text", maxLength: 2048 },
  price: { column: listings.price, kind: "money" },
  salePrice: { column: listings.salePrice, kind: "money" },
  stock: { column: listings.stock, kind: "quantity" },
} as const;

export type Field = keyof typeof FIELDS;
export type NumberKind = "money" | "quantity";
export type NumberField = {
  [F in Field]: (typeof FIELDS)[F]["kind"] extends NumberKind ? F : never;
}[Field];

/** Omitted leaves a field alone and null clears it. Numbers are in units: see `placesOf`. */
export type Values = { [F in Field]?: (F extends NumberField ? number : string) | null };

export const ALL_FIELDS = Object.keys(FIELDS) as Field[];
export const PRODUCT_FIELDS = ALL_FIELDS.filter((field) => FIELDS[field].column.table === products);
export const LISTING_FIELDS = ALL_FIELDS.filter((field) => FIELDS[field].column.table === listings);

/** The most digits before the point. With the decimals, that stays exact in a float. */
export const MAX_WHOLE_DIGITS: Record<NumberKind, number> = { money: 11, quantity: 9 };

/** How many decimals a stored number stands for. */
export function placesOf(kind: NumberKind, currencyExponent: number): number {
  return kind === "money" ? currencyExponent : QUANTITY_PLACES;
}
