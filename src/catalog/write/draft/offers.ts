import { ALL_FIELDS, BLANK, type FullValues } from "../../model/fields.ts";
import { expiredIn } from "../../model/lots.ts";
import type { Offer } from "../../model/offer.ts";
import { currentPriceOf } from "../../model/price.ts";
import type { Draft, Shelf } from "./working-set.ts";

// What buyers would get of a product, as a plan has it so far.

export function parentOf(shelf: Shelf, { product }: Draft): Draft | undefined {
  const { parentRef } = product.values;
  return parentRef ? shelf.relative(parentRef) : undefined;
}

/** The price that holds at the time of the write, before any tax that is added. */
export function priceOf(shelf: Shelf, draft: Draft, channel?: string): number | null {
  const occasion = channel === undefined ? shelf.occasion : { ...shelf.occasion, channel };
  return currentPriceOf(draft, () => parentOf(shelf, draft), occasion);
}

/** Its stock is its listing's own. That of a parent, or of a dish's ingredients, is not in a plan. */
export function offerOf(shelf: Shelf, draft: Draft, channel?: string): Offer {
  const { ref, reserved, product, listing } = draft;
  const values: Record<string, unknown> = {};
  for (const field of ALL_FIELDS)
    values[field] = product.values[field] ?? listing.values[field] ?? BLANK[field];
  const taxRate = product.values.taxRate ?? parentOf(shelf, draft)?.product.values.taxRate;
  return Object.assign(values as FullValues, {
    ref,
    reserved,
    currentPrice: priceOf(shelf, draft, channel),
    tax: (taxRate && shelf.definition("tax_rate", taxRate)) || null,
    portions: null,
    expired: expiredIn(listing.values, shelf.occasion.now),
    hasMoved: listing.stamps?.counted !== undefined,
  });
}
