import { HASH_LIMIT, hashNumber } from "../../core/hash.ts";
import { BLANK, type Field, PRODUCT_FIELDS, type Values } from "../model/fields.ts";

// A nightly sync repeats nearly every name and description, and fetching them from D1 would be most of its
// work. So a product's row has a digest of its fields. Where a change's values have the same digest, the load
// leaves the fields in D1 and takes them from the change. The plan gets the same values either way.
//
// A listing, with its price and its count, is always fetched. Two different sets of values have one digest
// once in 4 × 10^15.

const OWN_FIELDS = new Map(
  PRODUCT_FIELDS.map((field): [string, { blank: unknown; seed: number }] => [
    field,
    { blank: BLANK[field], seed: hashNumber(field) | 0 },
  ]),
);

/** A hash of those values that belong to the product's row and are not blank. Their order does not matter. */
export function digestOf(values: Values): number {
  let digest = 0;
  for (const field in values) {
    const value = values[field as Field];
    const own = value !== undefined && value !== null && OWN_FIELDS.get(field);
    if (!own || value === own.blank) continue;
    digest += hashNumber(typeof value === "string" ? value : String(value), own.seed);
    if (digest >= HASH_LIMIT) digest -= HASH_LIMIT;
  }
  return digest;
}

/** The values that `digestOf` covers: all that a row with that digest holds. */
export function productValuesIn(values: Values): Values {
  const digested: Record<string, unknown> = {};
  for (const field in values) {
    const value = values[field as Field];
    const own = value !== undefined && value !== null && OWN_FIELDS.get(field);
    if (own && value !== own.blank) digested[field] = value;
  }
  return digested;
}

/**
 * What the column holds for a row's next version. With the version in it, a digest lapses when the row is
 * written by a release that keeps none, as after a rollback.
 */
export function storedDigest(values: Values, nextVersion: number): number {
  return digestOf(values) + nextVersion;
}

/** Whether the row `products` has the values that gave this digest. */
export function hasDigest(digest: string): string {
  return `products.digest - products.version = ${digest}`;
}
