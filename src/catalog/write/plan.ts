import {
  type Outcome,
  type Problem,
  type ProductChange,
  problemWith,
  type Write,
  type WriteResult,
} from "../change.ts";
import { FIELDS, type Field, LISTING_FIELDS } from "../fields.ts";
import { gtinDoubt, gtinKey } from "../gtin.ts";
import { matchByGtin } from "./match.ts";
import type { Snapshot } from "./read.ts";
import { type Draft, Shelf } from "./shelf.ts";
import { type DraftRow, type Merge, mergeField, newRow, stamp, stampOf } from "./stamps.ts";

/** The older operations that can still run, or be retried, after this write. */
export interface Rivals {
  oldestSequence: number;
  /** Those of this write's names that they use too. */
  names: ReadonlySet<string>;
}

export interface Plan {
  result: WriteResult;
  productFields: Field[];
  /** The products whose own row or listing must be written. */
  drafts: Draft[];
  /** GTINs that a rival knows a product by, and that this write takes from it. */
  renames: Map<string, Draft>;
}

/** The names by which a rival could reach a product. */
export function namesOfProduct({ ref, gtinKey: key }: Pick<Draft, "ref" | "gtinKey">): string[] {
  return key === null ? [gtinKey(ref)] : [gtinKey(ref), key];
}

function isContested(draft: Draft, rivals: Rivals | null): boolean {
  if (!rivals) return false;
  // A rival may know a product whose GTIN was set after it was accepted by an earlier name.
  const maybeRenamed = (draft.product.stamps?.gtin ?? 0) > rivals.oldestSequence;
  return maybeRenamed || namesOfProduct(draft).some((name) => rivals.names.has(name));
}

/** A doubt is raised by the write that stores the value, and not again each night. */
function doubtAbout(change: ProductChange, field: Field): Problem | undefined {
  const { name } = FIELDS[field].column;
  const doubt = field === "gtin" && change.values.gtin && gtinDoubt(change.values.gtin);
  if (doubt) {
    const message = `${name} ${doubt}`;
    return problemWith(change, { severity: "warning", code: "INVALID_GTIN", field: name, message });
  }
  if (!change.rounded?.includes(field)) return undefined;
  const message = `${name} has more decimals than can be stored, and was rounded`;
  return problemWith(change, { severity: "warning", code: "VALUE_ROUNDED", field: name, message });
}

class Planner {
  readonly shelf: Shelf;
  readonly renames = new Map<string, Draft>();
  readonly problems: Problem[] = [];
  readonly #write: Write;
  readonly #productFields: Field[];
  readonly #rivals: Rivals | null;

  constructor(write: Write, snapshot: Snapshot, rivals: Rivals | null) {
    this.shelf = new Shelf(snapshot);
    this.#write = write;
    this.#productFields = snapshot.productFields;
    this.#rivals = rivals;
  }

  apply(change: ProductChange): Outcome {
    const match = matchByGtin(this.shelf, this.#write, change);
    if (match.kind === "failed") this.problems.push(match.problem);
    if (match.kind !== "product") return match.kind;
    if (match.warning) this.problems.push(match.warning);

    const { draft, renamedFrom } = match;
    const leavesRivalBehind = renamedFrom !== undefined && this.#rivals?.names.has(renamedFrom);
    if (leavesRivalBehind) {
      if (!this.renames.has(renamedFrom)) this.renames.set(renamedFrom, draft);
      stamp(draft.product, "gtin", this.#write.sequence);
    }

    const contested = isContested(draft, this.#rivals);
    const isNew = draft.listing === null;
    const listing = draft.listing ?? newRow(this.#write.sequence);
    draft.listing = listing;
    this.#dateCount(draft, listing, change.values.stock);
    const onProduct = this.#merge(draft.product, this.#productFields, change, contested);
    const onListing = this.#merge(listing, LISTING_FIELDS, change, contested);

    if (isNew) return "created";
    if (onProduct === "changed" || onListing === "changed") return "updated";
    return onProduct === "stale" || onListing === "stale" ? "stale" : "unchanged";
  }

  #merge(row: DraftRow, fields: Field[], change: ProductChange, contested: boolean): Merge {
    let overall: Merge = "same";
    for (const field of fields) {
      const value = change.values[field];
      if (value === undefined) continue;
      const merge = mergeField(row, field, value, this.#write.sequence, contested);
      if (merge !== "same" && overall !== "changed") overall = merge;
      const doubt = merge === "changed" && doubtAbout(change, field);
      if (doubt) this.problems.push(doubt);
    }
    return overall;
  }

  /** A sync vouches for the counts that it sends. Call this before the count is merged. */
  #dateCount(draft: Draft, listing: DraftRow, stock: number | null | undefined): void {
    const { sequence, acceptedAt, renewCountsBefore } = this.#write;
    if (stock === undefined || stampOf(listing, "stock") > sequence) return;
    const lapsing = renewCountsBefore !== null && (draft.stockCountedAt ?? 0) < renewCountsBefore;
    if (stock !== (listing.values.stock ?? null) || (lapsing && stock !== null && stock > 0)) {
      draft.stockCountedAt = stock === null ? null : acceptedAt;
      listing.dirty = true;
    }
  }
}

/** Decides what a write does. Pure: it holds every catalog rule and touches nothing. */
export function plan(
  write: Write,
  changes: ProductChange[],
  snapshot: Snapshot,
  rivals: Rivals | null,
): Plan {
  const planner = new Planner(write, snapshot, rivals);
  const counts = { created: 0, updated: 0, unchanged: 0, stale: 0, failed: 0 };
  for (const change of changes) counts[planner.apply(change)]++;
  return {
    result: { counts, problems: planner.problems },
    productFields: snapshot.productFields,
    drafts: planner.shelf.drafts.filter(({ product, listing }) => product.dirty || listing?.dirty),
    renames: planner.renames,
  };
}
