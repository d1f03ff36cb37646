import {
  type Flaw,
  nameOf,
  type ProductChange,
  type Warning,
  type Write,
} from "../../model/change.ts";
import type { Draft, Shelf } from "../draft/working-set.ts";
import { stampOf } from "../ordering/stamps.ts";
import { isPresent, wasDeleted } from "./lifecycle.ts";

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
  /** The deleted product that the change names. The change is for a new one. */
  predecessor?: Draft | undefined;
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
  const key = nameOf(change.ref);
  const oldKey = change.oldGtin === undefined ? undefined : nameOf(change.oldGtin);
  const isGone = (draft: Draft): boolean => wasDeleted(draft, write.sequence);
  const named = shelf.withGtin(key);
  const oldNamed = oldKey === undefined ? [] : shelf.withGtin(oldKey);
  const holders = preferListed(named.filter((draft) => !isGone(draft)));
  const oldHolders = preferListed(oldNamed.filter((draft) => !isGone(draft)));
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
    const movesRef = nameOf(oldHolder.ref) === oldKey && !namesake;
    return { kind: "found", draft: oldHolder, movesRef };
  }

  if (!namesake || isGone(namesake)) {
    const renamedFrom = oldHolder || oldKey === key ? undefined : oldKey;
    const predecessor = namesake ?? named.find(isGone) ?? oldNamed.find(isGone);
    return { kind: "found", draft: undefined, renamedFrom, predecessor };
  }
  const free =
    namesake.gtinKey === null ||
    nameOf(namesake.gtinKey) === key ||
    stampOf(namesake.product, "gtin") > write.sequence;
  return free ? { kind: "found", draft: namesake } : { kind: "failed", flaw: REF_TAKEN };
}

function matchByRef(shelf: Shelf, write: Write, { ref, action }: ProductChange): Match {
  // Deleting one spelling twice must not reach a product with another.
  const draft =
    (action && shelf.withExactRef(ref)) ?? shelf.withRef(ref) ?? shelf.withFormerRef(ref);
  return draft && !action && wasDeleted(draft, write.sequence)
    ? { kind: "found", draft: undefined, predecessor: draft }
    : { kind: "found", draft };
}

export function match(shelf: Shelf, write: Write, change: ProductChange): Match {
  const { flaw, productId } = change;
  if (flaw) return { kind: "failed", flaw };
  if (productId !== undefined) return { kind: "found", draft: shelf.withId(productId) };
  return (write.matchBy === "gtin" ? matchByGtin : matchByRef)(shelf, write, change);
}
