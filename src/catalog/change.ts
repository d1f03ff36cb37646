import { type Decimal, losesDigits, toUnits } from "./decimal.ts";
import { FIELDS, type Field, type NumberField, placesOf, type Values } from "./fields.ts";
import { gtinKey } from "./gtin.ts";

/** What every door makes of one item. Queued chunks store these: only add to the shape. */
export interface ProductChange {
  /** The item's place in its request, from 1. */
  row: number;
  /** The POS's name for the product. When the write matches by GTIN, the GTIN as sent. */
  ref: string;
  /** The GTIN that the product may still be stored under. */
  oldGtin?: string;
  values: Values;
  /** Fields that came with more decimals than can be stored. */
  rounded?: Field[];
}

export type WriteMode = "upsert" | "update";

/** Where a list of changes goes, how, and its place in the catalog's order. */
export interface Write {
  catalogId: string;
  storeId: string;
  mode: WriteMode;
  sequence: number;
  acceptedAt: number;
  /** A count that confirms the stored one renews its time if that is before this; if null, never. */
  renewCountsBefore: number | null;
}

export const PROBLEM_CODES = [
  "PRODUCT_NOT_FOUND",
  "AMBIGUOUS_GTIN",
  "REF_TAKEN",
  "NOT_APPLIED",
  "INVALID_GTIN",
  "OLD_GTIN_IN_USE",
  "VALUE_ROUNDED",
] as const;

/** Why an item failed or, as a warning, what its sender should know though it was applied. */
export interface Problem {
  row: number;
  ref: string;
  severity: "error" | "warning";
  code: (typeof PROBLEM_CODES)[number];
  field: string | null;
  message: string;
}

export type Outcome = "created" | "updated" | "unchanged" | "stale" | "failed";

export interface WriteResult {
  counts: Record<Outcome, number>;
  problems: Problem[];
}

export function problemWith(
  { row, ref }: ProductChange,
  what: Omit<Problem, "row" | "ref">,
): Problem {
  return { row, ref, ...what };
}

/** The names by which a change can reach a product. Changes that share none are independent. */
export function namesOf({ ref, oldGtin }: ProductChange): string[] {
  return oldGtin === undefined ? [gtinKey(ref)] : [gtinKey(ref), gtinKey(oldGtin)];
}

/** Sets an amount or a quantity, and notes it if digits are lost. */
export function setNumber(
  change: ProductChange,
  field: NumberField,
  value: Decimal,
  currencyExponent: number,
): void {
  const places = placesOf(FIELDS[field].kind, currencyExponent);
  change.values[field] = toUnits(value, places);
  if (losesDigits(value, places)) change.rounded = [...(change.rounded ?? []), field];
}
