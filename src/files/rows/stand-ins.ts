import type { Flaw } from "../../catalog/model/change.ts";
import { Fingerprints } from "../../core/fingerprints.ts";
import { quoted } from "../model/refusals.ts";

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
