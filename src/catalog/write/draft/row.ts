import type { Field, FullValues, MapField, Values } from "../../model/fields.ts";
import { BLANK } from "../../model/fields.ts";

/**
 * What can have a stamp. `seen` is the last write that sent this listing at all, which a snapshot
 * spares.
 */
export type StampName = Field | `${MapField}.${string}` | "seen";

/** What else a row remembers, for a write that arrives late. The keys are stored: never rename one. */
export interface Notes {
  /** The last count as it was sent, if the stock has moved since. */
  counted?: number | undefined;
  /** When the last count was true, if that is not `stockCountedAt`: see counts.ts. */
  takenAt?: number | undefined;
  /** No movement of the stock is later than this. */
  movedAt?: number | undefined;
  /** The price as it was before a write that overtook an older one: see sales.ts. */
  overtakenPrice?: number | undefined;
  /** The write that deleted the product which had this ref before. Older writes were for that one. */
  succeeds?: number | undefined;
  /** The write that gave the product its ref, if it had another before: see rules/rename.ts. */
  renamed?: number | undefined;
  /** Only release 0.1.0 wrote these: the movements that had overtaken a queued count. */
  movements?: [sequence: number, amount: number][] | undefined;
}

export type Stamps = Partial<Record<StampName, number>> & Notes;

/** The part of a product or listing that writes compete for. */
export interface StampedRow {
  /** 0 until the row is stored. */
  version: number;
  createdSequence: number;
  /** Holds only the stamps that `stampOf` cannot infer, so a new row usually has none. */
  stamps: Stamps | null;
  /** Blank fields may be left out. */
  values: Values;
}

/** A row while a plan works on it. */
export interface DraftRow extends StampedRow {
  /** The values as they were read. `values` is the same object until a field is set. */
  before: Values;
  /** The row must be written, if only for a stamp or a count's time. */
  dirty: boolean;
  /** A value that users can see has changed, so the write is audited and sends events. */
  changed: boolean;
}

export function draftOf({ version, createdSequence, stamps, values }: StampedRow): DraftRow {
  return { version, createdSequence, stamps, values, before: values, dirty: false, changed: false };
}

export function blankRow(sequence: number): DraftRow {
  return draftOf({ version: 0, createdSequence: sequence, stamps: null, values: {} });
}

export function current<F extends Field>(row: StampedRow, field: F): FullValues[F] {
  return (row.values[field] ?? BLANK[field]) as FullValues[F];
}

export function differsIn({ changed, values, before }: DraftRow, fields: Field[]): boolean {
  return changed && fields.some((field) => values[field] !== before[field]);
}

/** Stores notes, and removes those that are undefined. */
export function note(row: DraftRow, notes: Notes): void {
  for (const name in notes) {
    if (notes[name as keyof Notes] === row.stamps?.[name as keyof Notes]) continue;
    row.stamps = { ...row.stamps, ...notes };
    row.dirty = true;
    return;
  }
}

/** Sets a field to a value that it does not have, with no regard to order. */
export function set<F extends Field>(row: DraftRow, field: F, value: Values[F]): void {
  if (row.values === row.before) row.values = { ...row.before };
  row.values[field] = value;
  row.dirty = true;
}

/** Sets a field with no regard to order, and says whether that made a difference. */
export function put<F extends Field>(row: DraftRow, field: F, value: Values[F]): boolean {
  const differs = (value ?? BLANK[field]) !== current(row, field);
  if (differs) set(row, field, value);
  return differs;
}
