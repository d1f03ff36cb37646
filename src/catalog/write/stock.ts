import { SECOND } from "../../core/time.ts";
import type { ProductChange, Write } from "../change.ts";
import {
  current,
  type DraftRow,
  isContested,
  type Merge,
  type Movement,
  mergeField,
  put,
  stampOf,
  type Turn,
} from "./stamps.ts";

// Stock is set by counts and moved by amounts. A count overrules all that came before it. A movement
// overrules nothing, so it leaves no stamp: it is listed, and a count that arrives late adds it.

function keepMovements(listing: DraftRow, movements: Movement[]): void {
  if (movements.length === 0 && !listing.stamps?.movements) return;
  listing.stamps = { ...listing.stamps, movements: movements.length > 0 ? movements : undefined };
}

/** How far a till's clock may lag ours, where the stored count was dated by ours. */
const CLOCK_LAG = 5 * SECOND;

/** A till that was offline must not undo newer counts. */
export function isOutdated(listing: DraftRow, { countedAt }: ProductChange): boolean {
  const stored = current(listing, "stockCountedAt");
  if (countedAt === undefined || stored === null) return false;
  // A time in whole seconds may be any moment of that second.
  const latest = countedAt % SECOND === 0 ? countedAt + SECOND - 1 : countedAt;
  return latest < stored - (stored === current(listing, "stockVerifiedAt") ? 0 : CLOCK_LAG);
}

/** The very count that is stored, sent again. It must not undo the movements since. */
function isResent(listing: DraftRow, { countedAt, values }: ProductChange): boolean {
  const { counted } = listing.stamps ?? {};
  return (
    counted !== undefined &&
    counted === values.stock &&
    countedAt === current(listing, "stockCountedAt")
  );
}

function verify(listing: DraftRow, time: number | null): void {
  put(listing, "stockCountedAt", time);
  put(listing, "stockVerifiedAt", time);
}

function dateCount(listing: DraftRow, change: ProductChange, write: Write, merge: Merge): void {
  const { stock, stockSource } = change.values;
  const lapsing = (current(listing, "stockVerifiedAt") ?? 0) < (write.renewCountsBefore ?? 0);
  if (stock === null) {
    verify(listing, null);
  } else if (change.countedAt !== undefined) {
    verify(listing, change.countedAt);
  } else if (write.vouches && (merge === "changed" || (lapsing && (stock ?? 0) > 0))) {
    verify(listing, write.acceptedAt);
    put(listing, "stockSource", stockSource);
  } else if (merge === "changed" && current(listing, "stockCountedAt") !== null) {
    put(listing, "stockCountedAt", write.acceptedAt);
  }
}

/** Applies a change's count, its time, or both. */
export function mergeCount(
  listing: DraftRow,
  change: ProductChange,
  write: Write,
  turn: Turn,
): Merge {
  const { stock } = change.values;
  if (stock === undefined && change.countedAt === undefined) return "same";
  if (isResent(listing, change)) return "same";
  const overruled = isOverruled(listing, turn);
  let merge: Merge = "same";
  if (stock !== undefined) {
    const later = listing.stamps?.movements?.filter(([sequence]) => sequence > turn.sequence) ?? [];
    const moved = stock === null ? null : later.reduce((sum, [, amount]) => sum + amount, stock);
    merge = mergeField(listing, "stock", moved, turn);
    if (!overruled) keepMovements(listing, later);
    if (!overruled && listing.stamps?.counted !== undefined)
      listing.stamps = { ...listing.stamps, counted: undefined };
  }
  if (!overruled) dateCount(listing, change, write, merge);
  return merge;
}

/** Whether a later write has counted the stock. */
export function isOverruled(listing: DraftRow, { sequence }: Turn): boolean {
  return stampOf(listing, "stock") > sequence;
}

/** Stock that is not tracked stays so. */
export function moveStock(listing: DraftRow, amount: number, turn: Turn): Merge {
  if (amount === 0) return "same";
  if (isOverruled(listing, turn)) return "stale";
  const earlier = listing.stamps?.movements ?? [];
  if (isContested(listing, "stock", turn)) {
    keepMovements(listing, [...earlier, [turn.sequence, amount]]);
    listing.dirty = true;
  }
  const stock = current(listing, "stock");
  if (stock === null) return "same";
  listing.stamps = { ...listing.stamps, counted: listing.stamps?.counted ?? stock };
  put(listing, "stock", stock + amount);
  listing.changed = true;
  return "changed";
}
