import { ALL_FIELDS, BLANK, type FullValues } from "../../model/fields.ts";
import { expiredIn } from "../../model/lots.ts";
import type { Offer } from "../../model/offer.ts";
import { currentPriceOf } from "../../model/price.ts";
import { heldBackOf } from "../../model/safety-stock.ts";
import type { Draft, WorkingSet } from "./working-set.ts";

// What buyers would get of a product, as a plan has it so far.

export function parentOf(working: WorkingSet, { product }: Draft): Draft | undefined {
  const { parentRef } = product.values;
  return parentRef ? working.relative(parentRef) : undefined;
}

/** The price that holds at the time of the write, before any tax that is added. */
export function priceOf(working: WorkingSet, draft: Draft, channel?: string): number | null {
  const occasion = channel === undefined ? working.occasion : { ...working.occasion, channel };
  return currentPriceOf(draft, () => parentOf(working, draft), occasion);
}

/**
 * The offer's `stock` is the listing's own. For a parent's sum or a dish's portions, use
 * `wholeStockOf`.
 */
export function offerOf(working: WorkingSet, draft: Draft, channel?: string): Offer {
  const { ref, reserved, product, listing } = draft;
  const values: Record<string, unknown> = {};
  for (const field of ALL_FIELDS)
    values[field] = product.values[field] ?? listing.values[field] ?? BLANK[field];
  const taxRate = product.values.taxRate ?? parentOf(working, draft)?.product.values.taxRate;
  const expired = expiredIn(listing.values, working.occasion.now);
  return Object.assign(values as FullValues, {
    ref,
    reserved,
    currentPrice: priceOf(working, draft, channel),
    tax: (taxRate && working.definition("tax_rate", taxRate)) || null,
    portions: null,
    expired,
    heldBack: heldBackOf(listing.values, reserved, expired),
    hasMoved: listing.stamps?.counted !== undefined,
  });
}
