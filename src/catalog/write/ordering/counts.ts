import { SECOND } from "../../../core/time.ts";
import type { ProductChange, Write } from "../../model/change.ts";
import type { TimedDelta } from "../draft/questions.ts";
import { current, type DraftRow, note, put } from "../draft/row.ts";
import type { Draft, WorkingSet } from "../draft/working-set.ts";
import { isContested, type Precedence, stamp, stampOf } from "./stamps.ts";
import { isOverruled, lastCount, timeOfCount } from "./stock.ts";

// A count is true at its time, and one with no time is taken at its arrival. The stock that it gives
// is the count plus the movements after that time.

/** How far a till's clock may lag ours. */
const CLOCK_LAG = 5 * SECOND;

/** Movements this soon after a count's time may be in the count, so the plan needs each one's time. */
export const DOUBTFUL_SPAN = SECOND + CLOCK_LAG;

/**
 * What became of a change's count.
 * - `none`: it had none, or only repeated the stored one.
 * - `echoed`: it is the stock as one of our replies gave it, and the stock has changed since.
 * - `outdated`: a count with a later time is stored. `stale`: a write that was accepted later has counted.
 * - `same` and `changed`: it is now the latest count.
 */
export type Counted = "none" | "echoed" | "outdated" | "stale" | "same" | "changed";

/** A time in whole seconds may be any moment of that second. */
function lastMomentOf(time: number): number {
  return time % SECOND === 0 ? time + SECOND - 1 : time;
}

/** A till that was offline must not undo newer counts. */
function isOutdated(listing: DraftRow, countedAt: number): boolean {
  const stored = current(listing, "stockCountedAt");
  if (stored === null) return false;
  const lag = stored === current(listing, "stockVerifiedAt") ? 0 : CLOCK_LAG;
  return lastMomentOf(countedAt) < stored - lag;
}

/** The stored count sent again, or the stock as one of our replies gave it. Neither is a new count. */
function isRepeat(listing: DraftRow, { countedAt, values, readBack }: ProductChange): boolean {
  const isAsItStands = values.stock === current(listing, "stock");
  if (countedAt === undefined) return isAsItStands && !!readBack;
  if (countedAt === current(listing, "stockCountedAt"))
    return values.stock === lastCount(listing) || (isAsItStands && !!readBack);
  return isAsItStands && countedAt === current(listing, "stockVerifiedAt");
}

/** An earlier stock that was read from us, and is sent back with no new time. */
function isEchoed(listing: DraftRow, { countedAt, values, readBack }: ProductChange): boolean {
  if (!readBack || typeof values.stock !== "number" || values.stock === current(listing, "stock"))
    return false;
  // A new listing has no stock to keep, as when a deleted product is made again from an export.
  if (listing.version === 0) return false;
  const times = [
    undefined,
    current(listing, "stockCountedAt"),
    current(listing, "stockVerifiedAt"),
  ];
  return (
    times.includes(countedAt) &&
    (values.stock === lastCount(listing) || !!readBack.unedited?.includes("stock"))
  );
}

function verify(listing: DraftRow, time: number | null): void {
  put(listing, "stockCountedAt", time);
  put(listing, "stockVerifiedAt", time);
}

/** The stock that a count gives, and the moment at which it is taken to have been true. */
interface Reading {
  stock: number;
  takenAt: number;
}

/** The count, taken to include those of the movements that happened up to `until`. */
function including(count: Reading, movements: TimedDelta[], until: number): Reading {
  const reading = { ...count };
  for (const [time, amount] of movements) {
    if (time > until) reading.stock += amount;
    else reading.takenAt = Math.max(reading.takenAt, time);
  }
  return reading;
}

/**
 * Adds the movements after a count's time, but subtracts no sale twice. Say that the stock is 10, and an
 * order for 1 is accepted at 12:00:03. A count of 9 dated 12:00:01 already equals our stock, so it is
 * from a till whose clock is slow, and the stock stays 9. A count of 10 or of 7 with that date loses 1.
 */
function withMovements(
  count: Reading,
  movements: TimedDelta[],
  stock: number | null,
  arrivedAt: number,
): Reading {
  const literal = including(count, movements, count.takenAt);
  if (stock === null || literal.stock === stock) return literal;
  const latest = lastMomentOf(count.takenAt);
  const lagging = including(count, movements, Math.min(latest + CLOCK_LAG, arrivedAt));
  if (lagging.stock === stock) return lagging;
  // Within a whole second the order is unknown, so take the one that is nearer to our stock.
  const late = including(count, movements, Math.min(latest, arrivedAt));
  return Math.abs(late.stock - stock) < Math.abs(literal.stock - stock) ? late : literal;
}

function movementsAfter(
  working: WorkingSet,
  draft: Draft,
  time: number,
  write: Write,
): TimedDelta[] {
  const { movedAt, counted, movements } = draft.listing.stamps ?? {};
  // Release 0.1.0 noted that the stock had moved, but not when. It kept no ledger of untracked stock.
  const listed = movements?.filter(([sequence]) => sequence > write.sequence) ?? [];
  if (listed.length > 0 && current(draft.listing, "stock") === null)
    return listed.map(([, amount]) => [Infinity, amount]);
  const mayHaveMoved = listed.length > 0 || (counted !== undefined && time < write.acceptedAt);
  return (movedAt === undefined ? mayHaveMoved : movedAt > time)
    ? working.movementsAfter(draft, time)
    : [];
}

/**
 * The stock that a count with a time gives. Undefined if a newer count is known, such as one that had
 * no time.
 */
function readDated(
  working: WorkingSet,
  draft: Draft,
  count: Reading,
  write: Write,
): Reading | undefined {
  const stock = current(draft.listing, "stock");
  const storedAt = Math.min(timeOfCount(draft.listing) ?? 0, write.acceptedAt);
  const latest = lastMomentOf(count.takenAt) + CLOCK_LAG;
  // A running balance is dated by its arrival, which is only the latest that it can be. So a count
  // from before that arrival may be the newer of the two, and is believed unless it raises the stock.
  const isInDoubt = latest < storedAt;
  const takenAt = isInDoubt ? count.takenAt : Math.max(count.takenAt, storedAt);
  const movements = movementsAfter(working, draft, takenAt, write);
  const reading = withMovements({ ...count, takenAt }, movements, stock, write.acceptedAt);
  if (isInDoubt && reading.stock > (stock ?? 0)) return undefined;
  return reading.stock !== stock && working.isConfirmedAfter(draft, latest) ? undefined : reading;
}

/** Stores the stock. It is stamped if it changes, or if an older write could yet replace it. */
function setStock(
  listing: DraftRow,
  stock: number | null,
  precedence: Precedence,
): "same" | "changed" {
  const isThreatened = isContested(listing, "stock", precedence);
  const changed = put(listing, "stock", stock);
  if (changed) listing.changed = true;
  if ((changed || isThreatened) && stampOf(listing, "stock") < precedence.sequence)
    stamp(listing, "stock", precedence.sequence);
  return changed ? "changed" : "same";
}

/** Notes when the stored count was true, if `stock_counted_at` does not say or an older write may ask. */
function noteTime(listing: DraftRow, takenAt: number, { pendingSequence }: Precedence): void {
  const isImplied = pendingSequence === 0 && takenAt === current(listing, "stockCountedAt");
  note(listing, { takenAt: isImplied ? undefined : takenAt });
}

/** Stores the time of a count that came without one. False if the listing is not worth writing for it. */
function dateByArrival(
  listing: DraftRow,
  change: ProductChange,
  write: Write,
  changed: boolean,
): boolean {
  const isLapsing = (current(listing, "stockVerifiedAt") ?? 0) < (write.renewCountsBefore ?? 0);
  if (write.verifiesOnArrival && (changed || (isLapsing && (change.values.stock ?? 0) > 0))) {
    verify(listing, write.acceptedAt);
    if (change.values.stockSource === undefined) put(listing, "stockSource", null);
    return true;
  }
  if (changed) put(listing, "stockCountedAt", write.acceptedAt);
  return changed;
}

/** An older count that agrees with a stock which was never verified still verifies it. */
function verifiesLate(listing: DraftRow, { countedAt, values }: ProductChange): boolean {
  const agrees = typeof values.stock === "number" && values.stock === current(listing, "stock");
  return (
    agrees &&
    current(listing, "stockVerifiedAt") === null &&
    put(listing, "stockVerifiedAt", countedAt)
  );
}

/** Applies a change's count, its time, or both. */
export function mergeCount(
  working: WorkingSet,
  draft: Draft,
  change: ProductChange,
  write: Write,
  precedence: Precedence,
): Counted {
  const { listing } = draft;
  const { countedAt } = change;
  const { stock: sent } = change.values;
  if (sent === undefined && countedAt === undefined) return "none";
  if (isEchoed(listing, change)) return "echoed";
  if (isRepeat(listing, change)) return "none";
  if (countedAt !== undefined && isOutdated(listing, countedAt))
    return verifiesLate(listing, change) ? "none" : "outdated";

  // Another count under the stored count's very time is a till's running balance.
  const isBalance = sent !== undefined && countedAt === current(listing, "stockCountedAt");
  const isDated = countedAt !== undefined && !isBalance;
  const takenAt = isDated ? Math.min(countedAt, write.acceptedAt) : write.acceptedAt;
  if (
    isOverruled(
      working,
      draft,
      isDated || write.verifiesOnArrival ? takenAt : takenAt - CLOCK_LAG,
      precedence,
    )
  )
    return sent === undefined || sent === current(listing, "stock") ? "none" : "stale";

  if (sent === undefined) {
    const latest = Math.max(takenAt, timeOfCount(listing) ?? 0);
    verify(listing, countedAt ?? null);
    noteTime(listing, latest, precedence);
    return "none";
  }
  if (sent === null) {
    verify(listing, null);
    note(listing, { counted: undefined, takenAt: undefined });
    return setStock(listing, null, precedence);
  }

  const count = { stock: sent, takenAt };
  const reading = isDated
    ? readDated(working, draft, count, write)
    : including(count, movementsAfter(working, draft, takenAt, write), takenAt);
  if (!reading) return "outdated";
  const merge = setStock(listing, reading.stock, precedence);
  if (countedAt !== undefined) verify(listing, countedAt);
  if (countedAt !== undefined || dateByArrival(listing, change, write, merge === "changed")) {
    note(listing, { counted: reading.stock === sent ? undefined : sent });
    noteTime(listing, reading.takenAt, precedence);
  } else {
    working.confirmed.push(draft);
    if (precedence.pendingSequence > 0 && listing.dirty) noteTime(listing, takenAt, precedence);
  }
  return merge;
}
