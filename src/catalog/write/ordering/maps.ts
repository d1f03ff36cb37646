import type { MapField } from "../../model/fields.ts";
import { type DraftRow, put } from "../draft/row.ts";
import { both, type Merge, type Precedence, stamp } from "./stamps.ts";

/** Each merge can add keys, so a map's JSON has a limit that keeps its row small. */
const MAX_LENGTH = 100_000;

function entriesOf(json: string | null | undefined): Map<string, unknown> {
  return new Map(Object.entries(json ? JSON.parse(json) : {}));
}

export function wouldOverflow(stored: string | null | undefined, patch: string): boolean {
  if ((stored?.length ?? 0) + patch.length <= MAX_LENGTH) return false;
  const merged = new Map([...entriesOf(stored), ...entriesOf(patch)]);
  return JSON.stringify([...merged].filter(([, value]) => value !== null)).length > MAX_LENGTH;
}

/**
 * Merges a map key by key, as `mergeField` does a row: each key has its own stamp. Clearing or
 * replacing the map stamps the field, which then overrules older writes to the keys that it lacks.
 */
export function mergeMap(
  row: DraftRow,
  field: MapField,
  patch: string | null,
  replaces: boolean,
  precedence: Precedence,
): Merge {
  const { sequence, pendingSequence } = precedence;
  const stored = row.values[field] ?? null;
  if (patch === stored && pendingSequence === 0) return "same";
  const entries = entriesOf(stored);
  const sent = entriesOf(patch);
  const clears = replaces || patch === null;
  const cleared = row.stamps?.[field] ?? 0;

  let overall: Merge = "same";
  for (const key of new Set([...sent.keys(), ...(clears ? entries.keys() : [])])) {
    const name = `${field}.${key}` as const;
    const value = sent.get(key) ?? null;
    const same = JSON.stringify(value) === JSON.stringify(entries.get(key) ?? null);
    const last = Math.max(
      row.stamps?.[name] ?? (entries.has(key) ? row.createdSequence : 0),
      cleared,
    );
    if (last > sequence) {
      if (!same) overall = both(overall, "stale");
    } else if (!same || (pendingSequence > 0 && pendingSequence >= last)) {
      if (value === null) entries.delete(key);
      else entries.set(key, value);
      if (value === null || row.stamps?.[name] || row.createdSequence !== sequence)
        stamp(row, name, sequence);
      if (!same) overall = "changed";
    }
  }
  if (clears && pendingSequence > 0 && pendingSequence >= cleared) stamp(row, field, sequence);
  if (overall === "changed") {
    const inOrder = [...entries].sort(([a], [b]) => (a < b ? -1 : 1));
    put(row, field, inOrder.length > 0 ? JSON.stringify(Object.fromEntries(inOrder)) : null);
    row.changed = true;
  }
  return overall;
}
