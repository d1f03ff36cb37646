import type { Flaw, ProductChange, Warning, Write } from "../change.ts";
import { gtinKey } from "../gtin.ts";
import { isPresent } from "./presence.ts";
import type { Draft, Shelf } from "./shelf.ts";
import { stampOf } from "./stamps.ts";

/** The product that a change names. Matching looks, and changes nothing. */
export interface Found {
  kind: "found";
  /** Undefined if there is none yet. */
  draft: Draft | undefined;
  /** The product's ref is its old GTIN, and moves with it. That frees the GTIN for a new product. */
  movesRef?: boolean;
  /** The GTIN key that the product would have left behind, had it existed. */
  renamedFrom?: string | undefined;
  warning?: Warning | undefined;
  /** The change to apply, if it is not the one that was sent. */
  change?: ProductChange | undefined;
}

export type Match = Found | { kind: "failed"; flaw: Flaw };

function ambiguous(field: string, count: number): Match {
  const message = `${count} products share this ${field}, so it does not say which one is meant`;
  return { kind: "failed", flaw: { code: "AMBIGUOUS_GTIN", field, message } };
}

function oldGtinInUse({ oldGtin }: ProductChange): Warning {
  const message = `Both GTINs exist, so nothing was renamed: ${oldGtin} was left alone`;
  return { code: "OLD_GTIN_IN_USE", field: "old_gtin", message };
}

const REF_TAKEN: Flaw = {
  code: "REF_TAKEN",
  field: "gtin",
  message: "A product with another GTIN has this GTIN as its ref",
};

/** A product that this store has removed does not make its barcode ambiguous. */
function preferListed(holders: readonly Draft[]): readonly Draft[] {
  const listed = holders.length > 1 && holders.filter((holder) => isPresent(holder));
  return listed && listed.length > 0 ? listed : holders;
}

/**
 * The GTIN that finds a product does not respell it, or two tills would take turns to. An upsert
 * confirms that the GTIN is in use; an update only looks it up.
 */
function withStoredGtin(change: ProductChange, { product }: Draft, write: Write): ProductChange {
  const gtin = write.mode === "update" ? undefined : product.values.gtin;
  return gtin === change.values.gtin ? change : { ...change, values: { ...change.values, gtin } };
}

function matchByGtin(shelf: Shelf, write: Write, change: ProductChange): Match {
  const key = gtinKey(change.ref);
  const oldKey = change.oldGtin === undefined ? undefined : gtinKey(change.oldGtin);
  const holders = preferListed(shelf.withGtin(key));
  const oldHolders = oldKey === undefined ? [] : preferListed(shelf.withGtin(oldKey));
  const holder = holders[0];
  const oldHolder = oldHolders[0];

  if (holders.length > 1) return ambiguous("gtin", holders.length);
  if (holder) {
    const warning = oldHolders.some((other) => other !== holder) ? oldGtinInUse(change) : undefined;
    const respells = oldKey === key || holder.gtinKey !== key;
    const applied = respells ? undefined : withStoredGtin(change, holder, write);
    return { kind: "found", draft: holder, warning, change: applied };
  }

  const namesake = shelf.withRef(change.ref);
  if (oldHolders.length > 1) return ambiguous("old_gtin", oldHolders.length);
  if (oldHolder && stampOf(oldHolder.product, "gtin") <= write.sequence) {
    const movesRef = gtinKey(oldHolder.ref) === oldKey && !namesake;
    return { kind: "found", draft: oldHolder, movesRef };
  }

  if (!namesake) {
    const renamedFrom = oldHolder || oldKey === key ? undefined : oldKey;
    return { kind: "found", draft: undefined, renamedFrom };
  }
  const free = namesake.gtinKey === null || stampOf(namesake.product, "gtin") > write.sequence;
  return free ? { kind: "found", draft: namesake } : { kind: "failed", flaw: REF_TAKEN };
}

export function match(shelf: Shelf, write: Write, change: ProductChange): Match {
  const { flaw, productId, ref } = change;
  if (flaw) return { kind: "failed", flaw };
  if (productId !== undefined) return { kind: "found", draft: shelf.withId(productId) };
  if (write.matchBy === "gtin") return matchByGtin(shelf, write, change);
  return { kind: "found", draft: shelf.withRef(ref) ?? shelf.withFormerRef(ref) };
}
