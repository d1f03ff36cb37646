import type { Field, Values } from "../fields.ts";

export type Stamps = Partial<Record<Field, number>>;

/** The part of a product or listing that writes compete for. */
export interface StampedRow {
  /** 0 until the row is stored. */
  version: number;
  createdSequence: number;
  /** Holds only the stamps that `stampOf` cannot infer, so a new row usually has none. */
  stamps: Stamps | null;
  values: Values;
}

/** A row while a plan works on it. */
export interface DraftRow extends StampedRow {
  /** The row must be written, if only for a stamp. */
  dirty: boolean;
  /** A reader would see a difference. */
  changed: boolean;
}

/** What a merge did. `stale`: nothing but values that a later write has overruled. */
export type Merge = "changed" | "stale" | "same";

export function draftOf({ version, createdSequence, stamps, values }: StampedRow): DraftRow {
  return { version, createdSequence, stamps, values: { ...values }, dirty: false, changed: false };
}

export function newRow(sequence: number): DraftRow {
  return {
    version: 0,
    createdSequence: sequence,
    stamps: null,
    values: {},
    dirty: true,
    changed: true,
  };
}

/** The sequence number of the write that last set a field; 0 if none has. */
export function stampOf(row: StampedRow, field: Field): number {
  return row.stamps?.[field] ?? ((row.values[field] ?? null) === null ? 0 : row.createdSequence);
}

export function stamp(row: DraftRow, field: Field, sequence: number): void {
  row.stamps = { ...row.stamps, [field]: sequence };
  row.dirty = true;
}

/**
 * Sets a field unless a later write has. Confirming the stored value needs no stamp, and so no
 * write, unless the row is `contested`: an older write may yet arrive, and must lose to this one.
 */
export function mergeField<F extends Field>(
  row: DraftRow,
  field: F,
  value: Values[F],
  sequence: number,
  contested: boolean,
): Merge {
  const same = value === (row.values[field] ?? null);
  if (stampOf(row, field) > sequence) return same ? "same" : "stale";
  if (!same) {
    row.values[field] = value;
    row.dirty = row.changed = true;
  }
  if ((!same || contested) && stampOf(row, field) !== sequence) stamp(row, field, sequence);
  return same ? "same" : "changed";
}
