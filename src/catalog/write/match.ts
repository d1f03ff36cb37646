import { type Problem, type ProductChange, problemWith, type Write } from "../change.ts";
import { gtinKey } from "../gtin.ts";
import type { Draft, Shelf } from "./shelf.ts";
import { stampOf } from "./stamps.ts";

export type Match =
  | {
      kind: "product";
      draft: Draft;
      /** The GTIN key that the product leaves behind, or would have, had it existed. */
      renamedFrom?: string | undefined;
      warning?: Problem | undefined;
    }
  | { kind: "stale" }
  | { kind: "failed"; problem: Problem };

function failure(
  change: ProductChange,
  code: Problem["code"],
  field: string,
  message: string,
): Match {
  return {
    kind: "failed",
    problem: problemWith(change, { severity: "error", code, field, message }),
  };
}

function ambiguous(change: ProductChange, field: string, count: number): Match {
  const message = `${count} products share this ${field}, so it does not say which one is meant`;
  return failure(change, "AMBIGUOUS_GTIN", field, message);
}

function oldGtinInUse(change: ProductChange): Problem {
  return problemWith(change, {
    severity: "warning",
    code: "OLD_GTIN_IN_USE",
    field: "old_gtin",
    message: `Both GTINs exist, so nothing was renamed: ${change.oldGtin} was left alone`,
  });
}

/** Finds, renames or makes the product that a change names by its GTIN. */
export function matchByGtin(shelf: Shelf, write: Write, change: ProductChange): Match {
  const key = gtinKey(change.ref);
  const oldKey = change.oldGtin === undefined ? undefined : gtinKey(change.oldGtin);
  const holders = shelf.withGtin(key);
  const oldHolders = oldKey === undefined ? [] : shelf.withGtin(oldKey);
  const holder = holders[0];
  const oldHolder = oldHolders[0];

  if (holders.length > 1) return ambiguous(change, "gtin", holders.length);
  if (holder) {
    const bothExist = oldHolders.some((other) => other !== holder);
    return {
      kind: "product",
      draft: holder,
      warning: bothExist ? oldGtinInUse(change) : undefined,
    };
  }

  if (oldHolders.length > 1) return ambiguous(change, "old_gtin", oldHolders.length);
  if (oldHolder && stampOf(oldHolder.product, "gtin") <= write.sequence) {
    // A ref that is the old GTIN moves with it, which frees that GTIN for a new product.
    const refMoves = gtinKey(oldHolder.ref) === oldKey && !shelf.withRef(change.ref);
    shelf.rekey(oldHolder, refMoves ? change.ref : oldHolder.ref, key);
    return { kind: "product", draft: oldHolder, renamedFrom: oldKey };
  }

  if (write.mode === "update") {
    // A later write has settled the old product's GTIN, which overrules this rename.
    if (oldHolder) return { kind: "stale" };
    return failure(
      change,
      "PRODUCT_NOT_FOUND",
      "gtin",
      "No product has this GTIN; create it first",
    );
  }

  const namesake = shelf.withRef(change.ref);
  if (!namesake) {
    const renamedFrom = oldHolder || oldKey === key ? undefined : oldKey;
    return { kind: "product", draft: shelf.add(change.ref, key, write.sequence), renamedFrom };
  }
  if (stampOf(namesake.product, "gtin") > write.sequence)
    return { kind: "product", draft: namesake };
  if (namesake.gtinKey !== null) {
    return failure(
      change,
      "REF_TAKEN",
      "gtin",
      "A product with another GTIN has this GTIN as its ref",
    );
  }
  shelf.rekey(namesake, namesake.ref, key);
  return { kind: "product", draft: namesake };
}
