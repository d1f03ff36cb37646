import { Fingerprints } from "../../core/fingerprints.ts";
import type { Spool } from "../../sync/spool.ts";
import { OPTION_NUMBERS, type Role } from "../model/roles.ts";
import { columnsInUse } from "./choice.ts";
import type { Column } from "./column.ts";
import type { Entry } from "./entry.ts";
import type { Reading } from "./reading.ts";
import { Clashes, clashFlaw } from "./stand-ins.ts";
import { type KeptRow, keptRows } from "./survey.ts";

/** What only the whole file can tell of its refs. */
export interface RefSurvey {
  /** The columns that give refs, in order, with their places in a kept row. */
  refs: [Column, at: number][];
  clashes: Fingerprints;
  /** The marks of the rows that have an earlier row's SKU, though they are other products. */
  sharers: Set<number>;
  /** The places of what the program itself tells products apart by: an id, or a handle and options. */
  identity: number[];
}

const HASHES = 0x8000;

/** Never 0. If two are equal by chance, a row fails that could have been kept. */
function shortHash(kept: KeptRow, places: number[]): number {
  let hash = 0;
  for (const place of places) {
    const text = String(kept[place]);
    for (let at = 0; at < text.length; at++)
      hash = Math.imul(hash ^ text.charCodeAt(at), 0x9e3779b1) + place;
  }
  return ((hash >>> 8) % (HASHES - 1)) + 1;
}

/** The row's number, which nested variants share, with the hash of its identity as the fraction. */
function markOf(kept: KeptRow, identity: number[]): number {
  return kept[0] + shortHash(kept, identity) / HASHES;
}

/** Gives a test that is put to each row with a SKU, in order. With `names`, those must differ too. */
function sharerFinder(
  identity: number[],
  names: number[],
): (ref: string, kept: KeptRow) => boolean {
  /** For each SKU, both hashes of its first row. */
  const firsts = new Fingerprints();
  return (ref, kept) => {
    if (!kept[identity[0] ?? 0]) return false;
    const [own, name] = [shortHash(kept, identity), shortHash(kept, names)];
    const first = firsts.add(ref, own * HASHES + name);
    return (
      !!first &&
      Math.floor(first / HASHES) !== own &&
      (names.length === 0 || first % HASHES !== name)
    );
  };
}

/** Only a file that has SKUs, and something else to name products by, is searched. */
export async function surveyRefs(
  { columns, layout }: Reading,
  rows: Spool,
  count: number,
  read: (row: KeptRow) => Entry,
): Promise<RefSurvey> {
  const used = columnsInUse(columns).filter(({ filled }) => filled > 0);
  const placed = (...roles: Role[]): [Column, number][] =>
    used
      .filter(({ source }) => roles.includes(source.role))
      .map((column) => [column, columns.indexOf(column) + 2]);
  const places = (...roles: Role[]): number[] => placed(...roles).map(([, at]) => at);
  const [refs, ids, handles] = [placed("ref"), places("id"), places("handle")];
  const options = places(...OPTION_NUMBERS.map((n) => `option${n}_value`));
  const identity = ids.length > 0 || handles.length === 0 ? ids : [...handles, ...options];
  // An unknown program's id may only number its rows, of which a product has one for each location.
  const names = layout.name || ids.length === 0 ? [] : [...places("name"), ...options];
  const mayShare = identity.length > 0 && (!!layout.name || places("name").length > 0);

  const [clashes, sharers] = [new Clashes(), new Set<number>()];
  const found = { refs, clashes: clashes.found, sharers, identity };
  const [own] = refs[0] ?? [];
  if (!own || own.source.standsIn || own.source.isAsked) return found;
  if (!mayShare && (refs.length < 2 || own.readable === count)) return found;
  const isSharer = mayShare ? sharerFinder(identity, names) : undefined;
  for await (const some of keptRows(rows)) {
    for (const kept of some) {
      for (const [column, at] of refs) {
        const ref = column.read(kept[at]);
        if (typeof ref !== "string") continue;
        if (column.source.standsIn) clashes.addStandIn(ref);
        else if (isSharer?.(ref, kept)) {
          if (!read(kept).values.is_no_product) sharers.add(markOf(kept, identity));
          continue;
        } else if (refs.length > 1) clashes.addRef(ref, kept[0]);
        break;
      }
    }
  }
  return found;
}

/** Makes `read` name a sharer as if it had no SKU, and fail the rows whose stand-in is taken. */
export function guardingRefs(
  read: (row: KeptRow) => Entry,
  { refs, clashes, sharers, identity }: RefSurvey,
): (row: KeptRow) => Entry {
  if (clashes.size === 0 && sharers.size === 0) return read;
  return (kept) => {
    if (sharers.has(markOf(kept, identity)))
      for (const [column, at] of refs) if (!column.source.standsIn) kept[at] = "";
    const entry = read(kept);
    const { ref } = entry.values;
    const row = typeof ref === "string" && clashes.get(ref);
    const [column] = (row && refs.find(([column, at]) => column.read(kept[at]) === ref)) || [];
    if (row && column?.source.standsIn) {
      entry.flaw ??= clashFlaw(column.name, ref, row);
      entry.values.ref = undefined;
    }
    return entry;
  };
}
