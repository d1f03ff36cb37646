import {
  type Flaw,
  failureOf,
  type Outcome,
  type Problem,
  type ProductChange,
  type Warning,
  type Write,
  type WriteResult,
  warningOf,
} from "../change.ts";
import { FIELDS, type Field, LISTING_FIELDS, PRODUCT_FIELDS } from "../fields.ts";
import { gtinDoubt, gtinKey } from "../gtin.ts";
import { type Found, match } from "./match.ts";
import { mergePresence, presenceFlaw, wasListed } from "./presence.ts";
import type { Snapshot } from "./read.ts";
import { type Draft, Shelf } from "./shelf.ts";
import { both, type DraftRow, type Merge, mergeField, stamp, type Turn } from "./stamps.ts";
import { isOutdated, mergeCount, moveStock } from "./stock.ts";

/** The older writes that can still run, or be retried, after this one. */
export interface Rivals {
  oldestSequence: number;
  /** For each of this write's names that they use too, the newest that does. */
  names: ReadonlyMap<string, number>;
}

export interface Plan {
  result: WriteResult;
  /** The products whose own row or listing must be written. */
  drafts: Draft[];
  /** GTINs that a rival knows a product by, and that this write takes from it. */
  renames: Map<string, Draft>;
  /** The changes whose outcome an older write could still alter, as by making their product. */
  premature: ProductChange[];
}

/** The names by which a rival could reach a product. */
export function namesOfProduct({ ref, gtinKey: key }: Pick<Draft, "ref" | "gtinKey">): string[] {
  return key === null ? [gtinKey(ref)] : [gtinKey(ref), key];
}

function newestRival(draft: Draft, change: ProductChange, rivals: Rivals | null): number {
  if (!rivals) return 0;
  const { gtin } = change.values;
  const names = [...namesOfProduct(draft), ...(gtin ? [gtinKey(gtin)] : [])];
  // A rival from before the product's GTIN was set may know the product by an earlier one.
  const gtinSet = draft.product.stamps?.gtin ?? 0;
  const unaware = gtinSet > rivals.oldestSequence ? gtinSet - 1 : 0;
  return Math.max(unaware, ...names.map((name) => rivals.names.get(name) ?? 0));
}

/** A doubt is raised by the write that stores the value, and not again each night. */
function doubtAbout(change: ProductChange, field: Field): Warning | undefined {
  const { name } = FIELDS[field].column;
  const doubt = field === "gtin" && change.values.gtin && gtinDoubt(change.values.gtin);
  if (doubt) return { code: "INVALID_GTIN", field: name, message: `${name} ${doubt}` };
  if (!change.rounded?.includes(field)) return undefined;
  const message = `${name} has more decimals than can be stored, and was rounded`;
  return { code: "VALUE_ROUNDED", field: name, message };
}

const STALE_COUNT: Warning = {
  code: "STALE_COUNT",
  field: "stock",
  message: "The stored count is newer, and was kept; the item's other fields were applied",
};

/** These describe the shelf at the time of a count, and are out of date when it is. */
const SEEN_WITH_COUNT: Field[] = ["availability", "stockSource"];

class Planner {
  readonly shelf: Shelf;
  readonly renames = new Map<string, Draft>();
  readonly problems: Problem[] = [];
  readonly premature: ProductChange[] = [];
  readonly #write: Write;
  readonly #rivals: Rivals | null;
  readonly #productFields: Field[];
  readonly #listingFields: Field[];

  constructor(write: Write, changes: ProductChange[], snapshot: Snapshot, rivals: Rivals | null) {
    const isSent = (field: Field): boolean =>
      changes.some(({ values }) => values[field] !== undefined);
    this.shelf = new Shelf(snapshot, write.sequence);
    this.#write = write;
    this.#rivals = rivals;
    this.#productFields = PRODUCT_FIELDS.filter(isSent);
    this.#listingFields = LISTING_FIELDS.filter((field) => field !== "stock" && isSent(field));
  }

  apply(sent: ProductChange): Outcome {
    const write = this.#write;
    const found = match(this.shelf, write, sent);
    if (found.kind === "failed") return this.#fail(sent, found.flaw);
    const change = found.change ?? sent;
    const flaw = presenceFlaw(write, change, found.draft);
    if (flaw) {
      this.premature.push(change);
      return this.#fail(change, flaw);
    }
    this.#warn(change, found.warning);

    const wasThere = found.draft && wasListed(found.draft, write.sequence);
    const draft = found.draft ?? this.shelf.add(change.ref);
    const turn = { sequence: write.sequence, rival: newestRival(draft, change, this.#rivals) };
    const presence = mergePresence(draft, write, change, turn);
    const onProduct = this.#merge(draft.product, this.#productFields, change, turn);
    if (onProduct === "changed") this.#followGtin(draft, found, change);
    const merge = both(both(presence, onProduct), this.#mergeListing(draft.listing, change, turn));

    if (draft.listing.values.delisted) {
      if (presence === "changed") return "updated";
      // It went into a listing that a later write has removed.
      if (wasThere && !change.delist) return "stale";
    } else if (!wasThere) {
      return "created";
    }
    if (merge === "changed" && isOutdated(draft.listing, change)) this.#warn(change, STALE_COUNT);
    return merge === "changed" ? "updated" : merge === "stale" ? "stale" : "unchanged";
  }

  #mergeListing(listing: DraftRow, change: ProductChange, turn: Turn): Merge {
    if (isOutdated(listing, change)) {
      const fields = this.#listingFields.filter((field) => !SEEN_WITH_COUNT.includes(field));
      return both(this.#merge(listing, fields, change, turn), "stale");
    }
    const fields = this.#merge(listing, this.#listingFields, change, turn);
    const count = mergeCount(listing, change, this.#write, turn);
    if (count === "changed") this.#warn(change, doubtAbout(change, "stock"));
    return both(both(fields, count), moveStock(listing, change.stockDelta ?? 0, turn));
  }

  #merge(row: DraftRow, fields: Field[], change: ProductChange, turn: Turn): Merge {
    let overall: Merge = "same";
    for (const field of fields) {
      const value = change.values[field];
      if (value === undefined) continue;
      const merge = mergeField(row, field, value, turn);
      if (merge === "changed") this.#warn(change, doubtAbout(change, field));
      overall = both(overall, merge);
    }
    return overall;
  }

  /** Keeps the index in step with a product's GTIN, and leaves a trail for rivals that use the old. */
  #followGtin(draft: Draft, found: Found, change: ProductChange): void {
    const { gtin } = draft.product.values;
    const key = gtin ? gtinKey(gtin) : null;
    if (key === draft.gtinKey) return;
    const left = draft.gtinKey ?? found.renamedFrom;
    this.shelf.rekey(draft, found.movesRef ? change.ref : draft.ref, key);
    if (left === undefined || !this.#rivals?.names.has(left)) return;
    if (!this.renames.has(left)) this.renames.set(left, draft);
    stamp(draft.product, "gtin", this.#write.sequence);
  }

  #fail(change: ProductChange, flaw: Flaw): Outcome {
    this.problems.push(failureOf(change, flaw));
    return "failed";
  }

  #warn(change: ProductChange, warning: Warning | undefined): void {
    if (warning) this.problems.push(warningOf(change, warning));
  }
}

/** Decides what a write does. Pure: it holds every catalog rule and touches nothing. */
export function plan(
  write: Write,
  changes: ProductChange[],
  snapshot: Snapshot,
  rivals: Rivals | null,
): Plan {
  const planner = new Planner(write, changes, snapshot, rivals);
  const outcomes = changes.map((change) => planner.apply(change));
  return {
    result: { outcomes, problems: planner.problems },
    drafts: planner.shelf.drafts.filter(({ product, listing }) => product.dirty || listing.dirty),
    renames: planner.renames,
    premature: planner.premature,
  };
}
