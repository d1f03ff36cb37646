import type { Flaw } from "../../catalog/model/change.ts";
import { Fingerprints } from "../../core/fingerprints.ts";
import type { Spool } from "../../sync/spool.ts";
import { quoted } from "../model/refusals.ts";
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

async function clashesIn(rows: Spool, refs: [Column, at: number][]): Promise<Fingerprints> {
  const clashes = new Clashes();
  for await (const some of keptRows(rows)) {
    for (const kept of some) {
      for (const [column, at] of refs) {
        const ref = column.read(kept[at]);
        if (typeof ref !== "string") continue;
        if (column.source.standsIn) clashes.addStandIn(ref);
        else clashes.addRef(ref, kept[0]);
        break;
      }
    }
  }
  return clashes.found;
}

/** Makes `read` fail the rows whose stand-in is taken. Only a file that has both kinds is searched. */
export async function guardingRefs(
  read: (row: KeptRow) => Entry,
  columns: Column[],
  rows: Spool,
  count: number,
): Promise<(row: KeptRow) => Entry> {
  const refs = columns.flatMap((column, at): [Column, number][] =>
    column.source.role === "ref" && column.filled > 0 ? [[column, at + 2]] : [],
  );
  const [own] = refs[0] ?? [];
  if (!own || refs.length < 2 || own.source.standsIn || own.readable === count) return read;
  const clashes = await clashesIn(rows, refs);
  if (clashes.size === 0) return read;
  return (kept) => {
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
