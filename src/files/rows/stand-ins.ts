import type { Flaw } from "../../catalog/model/change.ts";
import { Fingerprints } from "../../core/fingerprints.ts";
import type { Spool } from "../../sync/spool.ts";
import type { Cell } from "../formats/table.ts";
import { quoted } from "../model/refusals.ts";
import type { Role } from "../model/roles.ts";
import { columnsInUse } from "./choice.ts";
import type { Column } from "./column.ts";
import type { Entry } from "./entry.ts";
import { type KeptRow, keptRows } from "./survey.ts";

// Where a row has no SKU, its id, barcode or handle stands in. That must not take another row's SKU.

/** Finds the texts that a file has both as a ref and as a stand-in, in whichever order. */
export class Clashes {
  /** With the row that has each as its ref. It is all that needs to outlive the search. */
  readonly found = new Fingerprints();
  readonly #refs = new Fingerprints();
  readonly #standIns = new Fingerprints();

  addRef(ref: string, row: number): void {
    this.#refs.add(ref, row);
    if (this.#standIns.get(ref)) this.found.add(ref, row);
  }

  addStandIn(text: string): void {
    this.#standIns.add(text);
    const row = this.#refs.get(text);
    if (row) this.found.add(text, row);
  }
}

export function clashFlaw(what: string, text: string, row: number): Flaw {
  const message = `The row has no SKU, and its ${what} ${quoted(text)} cannot stand in for one, as it is the SKU on row ${row}. Give the row a SKU`;
  return { code: "DUPLICATE_REF", field: "ref", message };
}

/** What only the whole file can tell of its refs. */
export interface RefSurvey {
  /** The columns that give refs, in order, with their places in a kept row. */
  refs: [Column, at: number][];
  clashes: Fingerprints;
  /** The rows that have an earlier row's SKU, but another name and id or handle: they are other products.
   * Nested variants have their product's row number, so each is here by that and its id's hash. */
  sharers: Set<number>;
  idAt: number | undefined;
}

function shortHash(cell: Cell): number {
  const text = String(cell);
  let hash = 0;
  for (let at = 0; at < text.length; at++)
    hash = Math.imul(hash + text.charCodeAt(at), 0x9e3779b1) >>> 3;
  return (hash % 0x7fff) + 1;
}

/** The row's number, with the hash as its fraction. */
function markOf(kept: KeptRow, idAt: number): number {
  return kept[0] + shortHash(kept[idAt]) / 0x8000;
}

/** Only a file that has both SKUs and stand-ins is searched. */
export async function surveyRefs(
  columns: Column[],
  rows: Spool,
  count: number,
): Promise<RefSurvey> {
  const used = columnsInUse(columns).filter(({ filled }) => filled > 0);
  const placed = (role: Role): [Column, number][] =>
    used
      .filter(({ source }) => source.role === role)
      .map((column) => [column, columns.indexOf(column) + 2]);
  const refs = placed("ref");
  const [clashes, sharers] = [new Clashes(), new Set<number>()];
  const [own] = refs[0] ?? [];
  const [idAt, nameAt] = [(placed("id")[0] ?? placed("handle")[0])?.[1], placed("name")[0]?.[1]];
  const mayClash = !!own && refs.length > 1 && own.readable < count;
  if (!own || own.source.standsIn || own.source.isAsked || !(mayClash || (idAt && nameAt)))
    return { refs, clashes: clashes.found, sharers, idAt };

  /** For each SKU, the hashes of its first row's id and name in one number. */
  const firsts = new Fingerprints();
  function isSharer(ref: string, id: Cell, name: Cell): boolean {
    const [idHash, nameHash] = [shortHash(id), shortHash(name)];
    const first = firsts.add(ref, (idHash << 16) | nameHash);
    return !!first && !!id && !!name && first >> 16 !== idHash && (first & 0xffff) !== nameHash;
  }
  for await (const some of keptRows(rows)) {
    for (const kept of some) {
      for (const [column, at] of refs) {
        const ref = column.read(kept[at]);
        if (typeof ref !== "string") continue;
        if (column.source.standsIn) clashes.addStandIn(ref);
        else if (idAt && nameAt && isSharer(ref, kept[idAt], kept[nameAt])) {
          sharers.add(markOf(kept, idAt));
          continue;
        } else if (refs.length > 1) clashes.addRef(ref, kept[0]);
        break;
      }
    }
  }
  return { refs, clashes: clashes.found, sharers, idAt };
}

/** Makes `read` name a sharer by its id or handle, and fail the rows whose stand-in is taken. */
export function guardingRefs(
  read: (row: KeptRow) => Entry,
  { refs, clashes, sharers, idAt }: RefSurvey,
): (row: KeptRow) => Entry {
  if (clashes.size === 0 && sharers.size === 0) return read;
  return (kept) => {
    if (idAt && sharers.has(markOf(kept, idAt)))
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
