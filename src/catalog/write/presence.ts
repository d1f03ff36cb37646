import type { Flaw, ProductChange, Write } from "../change.ts";
import type { Draft } from "./shelf.ts";
import { type Merge, mergeField, stampOf, type Turn } from "./stamps.ts";

// Whether a product is in a store. Removing it sets a tombstone, which is stamped like any field, so
// a late write cannot bring it back. Its values stay, and return with it.

/** Whether the store had the product at this point in the order. */
export function wasListed({ listing }: Draft, sequence: number): boolean {
  return !listing.values.delisted || stampOf(listing, "delisted") > sequence;
}

function notFound({ matchBy }: Write): Flaw {
  const name = matchBy === "gtin" ? "GTIN" : "ref";
  return {
    code: "PRODUCT_NOT_FOUND",
    field: matchBy,
    message: `This store has no product with this ${name}`,
  };
}

/** Why a change could not make its product, if it could not. */
function cannotCreate(write: Write, change: ProductChange): Flaw | undefined {
  if (write.mode === "update" || change.delist) return notFound(write);
  return write.required.find(({ field }) => (change.values[field] ?? null) === null)?.flaw;
}

/** Why a change fails for its product's being there, or not there. */
export function presenceFlaw(
  write: Write,
  change: ProductChange,
  draft: Draft | undefined,
): Flaw | undefined {
  const reachesRemoved = change.delist || change.productId !== undefined;
  if (draft && (reachesRemoved || wasListed(draft, write.sequence))) return undefined;
  return cannotCreate(write, change);
}

/** Only a change that could have made the product brings it back: a stray stock update does not. */
export function mergePresence(
  { listing }: Draft,
  write: Write,
  change: ProductChange,
  turn: Turn,
): Merge {
  if (change.delist) return mergeField(listing, "delisted", 1, turn);
  if (turn.rival === 0 && !listing.values.delisted) return "same";
  return cannotCreate(write, change) ? "same" : mergeField(listing, "delisted", 0, turn);
}
