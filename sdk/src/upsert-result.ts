import type { Counts, ItemInput } from "./types.ts";
import type { Schemas } from "./wire.ts";

export interface ItemProblem {
  /** The item's place in the list that was passed in, from 0. */
  index: number;
  external_ref: string | null;
  code: Schemas["Problem"]["code"] | Schemas["Error"]["error"]["code"];
  field: string | null;
  message: string;
}

export interface UpsertResult {
  counts: Counts;
  /** Every item that failed, in the list's order. */
  failures: ItemProblem[];
  warnings: ItemProblem[];
  /** The ids of the operations that applied requests of more than 500 items. */
  operations: string[];
}

export type Note = Pick<ItemProblem, "code" | "field" | "message">;

/** Adds up the replies to the requests that one list was split into. */
export class Tally {
  readonly result: UpsertResult = {
    counts: { received: 0, created: 0, updated: 0, unchanged: 0, stale: 0, failed: 0, removed: 0 },
    failures: [],
    warnings: [],
    operations: [],
  };
  readonly #refs: (string | null)[];

  constructor(items: readonly ItemInput[]) {
    this.#refs = Array.from(items, (item) => String(item?.external_ref ?? "") || null);
  }

  count(more: Partial<Counts>): void {
    const { counts } = this.result;
    for (const name of Object.keys(counts) as (keyof Counts)[]) counts[name] += more[name] ?? 0;
  }

  note(list: "failures" | "warnings", index: number, { code, field, message }: Note): void {
    const external_ref = this.#refs[index] ?? null;
    this.result[list].push({ index, external_ref, code, field, message });
  }

  /** For a failed item that no reply's counts include. */
  refuse(index: number, note: Note): void {
    this.count({ received: 1, failed: 1 });
    this.note("failures", index, note);
  }

  sorted(): UpsertResult {
    this.result.failures.sort((a, b) => a.index - b.index);
    this.result.warnings.sort((a, b) => a.index - b.index);
    return this.result;
  }
}
