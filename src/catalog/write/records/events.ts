import type { EventType, NewEvent } from "../../../webhooks/event.ts";
import type { Write } from "../../model/change.ts";
import { quantityOf } from "../../model/decimal.ts";
import { BLANK, type Field, LISTING_FIELDS } from "../../model/fields.ts";
import { expiredIn } from "../../model/lots.ts";
import type { Offer } from "../../model/offer.ts";
import { currentPriceOf, type Priced } from "../../model/price.ts";
import { heldBackOf } from "../../model/safety-stock.ts";
import { presentItem } from "../../wire/item.ts";
import type { Wanted } from "../draft/loaded.ts";
import { offerOf, parentOf } from "../draft/offers.ts";
import type { Branch } from "../draft/questions.ts";
import type { Draft, WorkingSet } from "../draft/working-set.ts";
import { isPresent } from "../rules/lifecycle.ts";
import { hasChanged } from "./differences.ts";

function typeOf(draft: Draft): EventType | undefined {
  if (isPresent(draft)) return hasChanged(draft) ? "catalog.item.upserted" : undefined;
  return draft.id !== null && isPresent(draft, "before") ? "catalog.item.deleted" : undefined;
}

/** A parent's own count is not its stock, and a write does not read its variants'. */
function offerHere(working: WorkingSet, draft: Draft): Offer {
  const offer = offerOf(working, draft);
  return working.isParent(draft) ? { ...offer, stock: null } : offer;
}

function offerAt(
  { storeId, groups, reserved, listing }: Branch,
  working: WorkingSet,
  draft: Draft,
): Offer {
  function parentThere(): Priced | undefined {
    const parent = parentOf(working, draft);
    const branch = parent && working.branchesOf(parent).find((each) => each.storeId === storeId);
    return parent && { product: parent.product, listing: { values: branch?.listing ?? {} } };
  }
  const entryOf = (field: Field): [Field, unknown] => [field, listing[field] ?? BLANK[field]];
  const expired = expiredIn(listing, working.occasion.now);
  const priced = { product: draft.product, listing: { values: listing } };
  return {
    ...offerOf(working, draft),
    ...Object.fromEntries(LISTING_FIELDS.map(entryOf)),
    reserved,
    expired,
    heldBack: heldBackOf(listing, reserved, expired),
    // The other store's stamps are not read, and any stock that is tracked may have moved.
    hasMoved: typeof listing.stock === "number",
    currentPrice: currentPriceOf(priced, parentThere, { ...working.occasion, groups }),
  };
}

function itemEvent(type: EventType, offer: Offer, write: Write, storeId: string): NewEvent {
  const data = presentItem(offer, { ...write, storeId });
  return { partnerId: write.partnerId, storeId, type, subject: offer.ref, data };
}

/** A product that is deleted or restored leaves, or returns to, the other stores that list it too. */
function eventsElsewhere(
  working: WorkingSet,
  write: Write,
  draft: Draft,
  wanted: EventType[],
): NewEvent[] {
  const { before, values } = draft.product;
  if (draft.id === null || !before.deleted === !values.deleted) return [];
  const type = values.deleted ? "catalog.item.deleted" : "catalog.item.upserted";
  return (wanted.includes(type) ? working.branchesOf(draft) : []).map((branch) =>
    itemEvent(type, offerAt(branch, working, draft), write, branch.storeId),
  );
}

/** One event each time a product's stock falls from above its threshold to it or below. */
function lowStockEvents(
  { partnerId, storeId }: Write,
  { ref, product, listing }: Draft,
): NewEvent[] {
  const { stock, lowStockThreshold: threshold } = listing.values;
  if (typeof threshold !== "number" || typeof stock !== "number" || product.values.deleted)
    return [];
  if (stock > threshold || (listing.before.stock ?? threshold) <= threshold) return [];
  const data = {
    store_id: storeId,
    ref,
    name: product.values.name,
    stock: quantityOf(stock),
    low_stock_threshold: quantityOf(threshold),
  };
  return [{ partnerId, storeId, type: "inventory.low", subject: ref, data }];
}

/** One event for each product that really changed, if an endpoint wants its type. */
export function eventsOf(
  working: WorkingSet,
  write: Write,
  drafts: Draft[],
  wanted: Wanted,
): NewEvent[] {
  const items = (wanted.anywhere.length > 0 ? drafts : []).flatMap((draft) => {
    const type = typeOf(draft);
    const here =
      type && wanted.here.includes(type)
        ? [itemEvent(type, offerHere(working, draft), write, write.storeId)]
        : [];
    return [...here, ...eventsElsewhere(working, write, draft, wanted.anywhere)];
  });
  return [...items, ...drafts.flatMap((draft) => lowStockEvents(write, draft))];
}
