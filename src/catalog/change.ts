import { ITEM_ERROR_CODES } from "../core/errors.ts";
import { type Decimal, losesDigits, toUnits } from "./decimal.ts";
import { FIELDS, type Field, type NumberField, placesOf, type Values } from "./fields.ts";
import { gtinKey } from "./gtin.ts";

/** What every door makes of one item. Queued chunks store these: only add to the shape. */
export interface ProductChange {
  /** The item's place in its request, from 1. */
  row: number;
  /** The POS's name for the product. When the write matches by GTIN, the GTIN as sent. */
  ref: string;
  values: Values;
  /** The GTIN that the product may still be stored under. */
  oldGtin?: string;
  /** An order knows its products by id, and reaches them even if renamed or removed since. */
  productId?: number;
  /** Take the product out of this store. */
  delist?: true;
  /** When the stock was counted. */
  countedAt?: number;
  /** Added to the stock. */
  stockDelta?: number;
  /** Fields that came with more decimals than can be stored. */
  rounded?: Field[];
  /** What its door found wrong with the item, which fails in its turn so that it is counted. */
  flaw?: Flaw;
}

export type WriteMode = "upsert" | "update";

/** A store and its catalog, as far as a write needs to know them. */
export interface Target {
  partnerId: string;
  storeId: string;
  catalogId: string;
  catalogNumber: number;
  currency: string;
  currencyExponent: number;
}

/** How a door wants its changes applied. */
export interface Rules {
  mode: WriteMode;
  matchBy: "ref" | "gtin";
  /** What a new product must have, and the door's words for the lack of it. */
  required: { field: Field; flaw: Flaw }[];
  /** Whether a count that comes without a time is verified by its arrival. */
  vouches: boolean;
}

/** Where a list of changes goes, how, and its place in the catalog's order. */
export interface Write extends Target, Rules {
  sequence: number;
  acceptedAt: number;
  /** A count that confirms the stored one renews its time if that is before this; if null, never. */
  renewCountsBefore: number | null;
}

const WARNING_CODES = ["INVALID_GTIN", "OLD_GTIN_IN_USE", "VALUE_ROUNDED", "STALE_COUNT"] as const;

export const PROBLEM_CODES = [...ITEM_ERROR_CODES, ...WARNING_CODES] as const;

/** Why an item fails. `field` is in its door's words. */
export interface Flaw {
  code: (typeof ITEM_ERROR_CODES)[number];
  field: string | null;
  message: string;
}

/** What an item's sender should know, though it was applied. */
export interface Warning extends Omit<Flaw, "code"> {
  code: (typeof WARNING_CODES)[number];
}

export type Failure = Pick<ProductChange, "row" | "ref"> & { severity: "error" } & Flaw;

export type Problem =
  Failure | (Pick<ProductChange, "row" | "ref"> & { severity: "warning" } & Warning);

export const OUTCOMES = ["created", "updated", "unchanged", "stale", "failed"] as const;

export type Outcome = (typeof OUTCOMES)[number];

export interface WriteResult {
  /** One for each change, in order. */
  outcomes: Outcome[];
  problems: Problem[];
}

export function countsOf({ outcomes }: WriteResult): Record<Outcome, number> {
  const counts = { created: 0, updated: 0, unchanged: 0, stale: 0, failed: 0 };
  for (const outcome of outcomes) counts[outcome]++;
  return counts;
}

export function failureOf({ row, ref }: ProductChange, flaw: Flaw): Failure {
  return { row, ref, severity: "error", ...flaw };
}

export function warningOf({ row, ref }: ProductChange, warning: Warning): Problem {
  return { row, ref, severity: "warning", ...warning };
}

export function isFailure(problem: Problem): problem is Failure {
  return problem.severity === "error";
}

/** The names by which a change can reach a product. Changes that share none are independent. */
export function namesOf({ ref, oldGtin }: ProductChange): string[] {
  return oldGtin === undefined ? [gtinKey(ref)] : [gtinKey(ref), gtinKey(oldGtin)];
}

/** Sets an amount or a quantity, and notes it if digits are lost. */
export function setNumber(
  change: ProductChange,
  field: NumberField,
  value: Decimal | null | undefined,
  currencyExponent: number,
): void {
  if (value === undefined) return;
  const places = placesOf(FIELDS[field].kind, currencyExponent);
  change.values[field] = value && toUnits(value, places);
  if (value && losesDigits(value, places)) change.rounded = [...(change.rounded ?? []), field];
}
