import { BLANK, type Field, type Values } from "../../model/fields.ts";
import type { DraftRow, StampedRow, StampName } from "../draft/row.ts";
import { current, set } from "../draft/row.ts";

/** What a merge did. `stale`: nothing but values that a later write has overruled. */
export type Merge = "changed" | "stale" | "same";

/** Where the write that is being planned stands among the writes to one product. */
export interface Precedence {
  sequence: number;
  /** The newest older write to this product that may yet arrive, and must lose to this one; or 0. */
  pendingSequence: number;
}

/** A field with no stamp has been as it is since the row was made. */
function impliedStamp(row: StampedRow, isBlank: boolean): number {
  return isBlank ? 0 : row.createdSequence;
}

/** The sequence number of the write that last set a field; 0 if none has. */
export function stampOf(row: StampedRow, field: Field): number {
  return row.stamps?.[field] ?? impliedStamp(row, current(row, field) === BLANK[field]);
}

export function stamp(row: DraftRow, field: StampName, sequence: number): void {
  row.stamps = { ...row.stamps, [field]: sequence };
  row.dirty = true;
}

/** Whether a pending write could replace the field, given the stamp that it has now. */
export function isContested(
  row: StampedRow,
  field: Field,
  { pendingSequence }: Precedence,
): boolean {
  return pendingSequence > 0 && pendingSequence >= stampOf(row, field);
}

/**
 * Sets a field unless a later write has. Confirming the stored value needs no stamp, and so no
 * write, unless the field is contested.
 */
export function mergeField<F extends Field>(
  row: DraftRow,
  field: F,
  value: Values[F],
  precedence: Precedence,
): Merge {
  const { sequence, pendingSequence } = precedence;
  // A sync comes here for every value of every item, so each look-up by `field` is made at most once.
  const stored = row.values[field];
  if (value === stored && pendingSequence === 0) return "same";
  const blank = BLANK[field];
  const held = stored ?? blank;
  const sent = value ?? blank;
  const same = sent === held;
  if (same && !isContested(row, field, precedence)) return "same";
  const noted = row.stamps?.[field];
  if ((noted ?? impliedStamp(row, held === blank)) > sequence) return same ? "same" : "stale";
  if (!same) {
    set(row, field, value);
    row.changed = true;
  }
  if ((noted ?? impliedStamp(row, sent === blank)) !== sequence) stamp(row, field, sequence);
  return same ? "same" : "changed";
}

/** What two merges did together. */
export function both(a: Merge, b: Merge): Merge {
  return a === "changed" || b === "same" ? a : b;
}
