import { errorFields, log } from "../../core/log.ts";
import type { Flaw, ProductChange, Write } from "../model/change.ts";
import { flawed } from "../model/change.ts";

const UNPROCESSABLE: Flaw = {
  code: "UNPROCESSABLE_ITEM",
  field: null,
  message: "The item met a fault in Shelfwire, which has been logged. Nothing of it was applied",
};

/**
 * Runs `work` on a write's changes. It is pure, so if it throws, a retry would throw again. Instead
 * each change is tried by itself, and those that throw fail alone.
 */
export function isolatingFaults<T>(
  write: Write,
  changes: ProductChange[],
  work: (changes: ProductChange[]) => T,
): T {
  try {
    return work(changes);
  } catch {
    return work(
      changes.map((change) => {
        try {
          work([change]);
          return change;
        } catch (error) {
          const { row, ref } = change;
          const { catalogId, sequence } = write;
          log("item_unprocessable", {
            catalog_id: catalogId,
            sequence,
            row,
            ...errorFields(error),
          });
          return flawed(row, ref, UNPROCESSABLE);
        }
      }),
    );
  }
}
