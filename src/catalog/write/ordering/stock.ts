import type { Write } from "../../model/change.ts";
import { current, type DraftRow, note, put } from "../draft/row.ts";
import type { Draft, WorkingSet } from "../draft/working-set.ts";
import { type Precedence, stampOf } from "./stamps.ts";

// Stock is the latest count plus the movements after that count's time, in whatever order they arrive.
// This file has the movements' half of that rule, and counts.ts has the counts'.

/** The moment at which the stored count was true, if that is known. */
export function timeOfCount(listing: DraftRow): number | null {
  return listing.stamps?.takenAt ?? current(listing, "stockCountedAt");
}

/** The stored count as it was sent, without the movements since. */
export function lastCount(listing: DraftRow): number | null {
  return listing.stamps?.counted ?? current(listing, "stock");
}

/**
 * Whether a write that was accepted after this one has counted the stock at `time` or later. A count
 * that overtakes another write always notes `takenAt`, so one without it is from release 0.1.0.
 */
export function isOverruled(
  working: WorkingSet,
  draft: Draft,
  time: number,
  { sequence }: Precedence,
): boolean {
  if (stampOf(draft.listing, "stock") <= sequence) return false;
  return (
    (draft.listing.stamps?.takenAt ?? Infinity) >= time || working.isConfirmedAfter(draft, time)
  );
}

/** Whether a count has seen the shelf as it was after a sale at this time. */
export function isCountedSince(working: WorkingSet, draft: Draft, soldAt: number): boolean {
  const { listing } = draft;
  if (current(listing, "stock") === null) return false;
  // Release 0.1.0 did not date every count, but it noted `counted` at the first movement after one.
  const hasMoved = (listing.stamps?.movedAt ?? listing.stamps?.counted) !== undefined;
  return (
    !hasMoved || (timeOfCount(listing) ?? 0) >= soldAt || working.isConfirmedAfter(draft, soldAt)
  );
}

/** Adds a movement that no count has seen. Stock that is not tracked stays so. */
export function moveStock(listing: DraftRow, amount: number, { acceptedAt }: Write): void {
  const stock = current(listing, "stock");
  const movedAt = Math.max(acceptedAt, listing.stamps?.movedAt ?? 0);
  note(listing, { movedAt, counted: lastCount(listing) ?? undefined });
  // A count that is being planned now must conflict with this commit, and read the ledger again.
  listing.dirty = true;
  if (stock === null) return;
  put(listing, "stock", stock + amount);
  listing.changed = true;
}
