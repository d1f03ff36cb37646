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
import type { Defined } from "../definitions/kinds.ts";
import type { Field, Values } from "../fields.ts";
import { gtinKey } from "../gtin.ts";
import { conditionFlaw, etagFlaw, isConditional } from "./conditions.ts";
import { confine } from "./confinement.ts";
import { endsAdjustment, hasNewerVariant, vetFamily } from "./family.ts";
import { heirsOn } from "./heirs.ts";
import { placeNewProducts } from "./ids.ts";
import { type Found, match } from "./match.ts";
import { FieldMerger } from "./merger.ts";
import { type Move, move, moveFlaw } from "./moves.ts";
import { isPresent, mergePresence, presenceFlaw, undeletes, wasListed } from "./presence.ts";
import type { Question, Snapshot } from "./read.ts";
import { recipeFlaw } from "./recipes.ts";
import { LAPSING_FIELDS, mentionTaxRate, referenceFlaw, withoutLapsedNames } from "./references.ts";
import { newestRival, type Rivals } from "./rivals.ts";
import { type Draft, Shelf } from "./shelf.ts";
import { both, mergeField, put, stamp, stampOf, type Turn } from "./stamps.ts";

export interface Plan {
  /** What the plan needed and the snapshot lacked. Unless it is empty, the rest is only a guess. */
  questions: Question[];
  result: WriteResult;
  /** The products whose own row or listing must be written. */
  drafts: Draft[];
  /** The variants whose search terms must be written, each with its parent's values. */
  heirs: Map<Draft, Values>;
  moves: Move[];
  /** Tax rates that are mentioned for the first time. */
  mentions: Defined[];
  /** GTINs that a rival knows a product by, and that this write takes from it. */
  renames: Map<string, Draft>;
  /** The changes whose outcome an older write could still alter, as by making their product. */
  premature: ProductChange[];
}

function hasPrice({ product, listing }: Draft): boolean {
  const { price, salePrice, prices } = listing.values;
  const { priceAdjustment, sharedPrices } = product.values;
  return (price ?? salePrice ?? prices ?? priceAdjustment ?? sharedPrices ?? null) !== null;
}

class Planner {
  readonly shelf: Shelf;
  readonly renames = new Map<string, Draft>();
  readonly problems: Problem[] = [];
  readonly moves: Move[] = [];
  readonly premature: ProductChange[] = [];
  readonly #write: Write;
  readonly #rivals: Rivals | null;
  readonly #merger: FieldMerger;

  constructor(write: Write, changes: ProductChange[], snapshot: Snapshot, rivals: Rivals | null) {
    this.shelf = new Shelf(snapshot, write);
    this.#write = write;
    this.#rivals = rivals;
    const anyDeleted = snapshot.products.some(({ product }) => product.values.deleted);
    const added: Field[] = ["isDefault", ...(anyDeleted ? LAPSING_FIELDS : [])];
    this.#merger = new FieldMerger(write, changes, added, (change, warning) =>
      this.#warn(change, warning),
    );
  }

  outcomeOf(change: ProductChange): Outcome {
    const result = this.#apply(change);
    if (typeof result === "string") return result;
    if (!change.flaw) this.premature.push(change);
    this.problems.push(failureOf(change, result));
    return "failed";
  }

  /** Every check comes before the first merge, so a change that fails has done nothing. */
  #apply(sent: ProductChange): Outcome | Flaw {
    const [write, shelf] = [this.#write, this.shelf];
    const found = match(shelf, write, sent);
    if (found.kind === "failed") return found.flaw;
    const { draft } = found;
    const matched = found.change ?? sent;
    // A queued rename may be about to give this name to a product that exists.
    if (!draft || isConditional(matched, write)) this.premature.push(matched);
    const allowed =
      etagFlaw(matched, draft) ??
      presenceFlaw(write, matched, draft) ??
      confine(shelf, write, matched, draft);
    if ("code" in allowed) return allowed;
    const vetted =
      draft && undeletes(write, allowed, draft)
        ? withoutLapsedNames(shelf, allowed, draft)
        : allowed;
    const flaw =
      conditionFlaw(shelf, vetted, draft) ??
      moveFlaw(vetted, draft, write) ??
      referenceFlaw(shelf, write, vetted, draft) ??
      recipeFlaw(shelf, write, vetted, draft);
    if (flaw) return flaw;
    if (hasNewerVariant(shelf, vetted)) return "stale";
    const family = vetFamily(shelf, write, vetted, draft);
    if (family.flaw) return family.flaw;

    const change = family.instead
      ? { ...vetted, values: { ...vetted.values, ...family.instead } }
      : vetted;
    for (const [holder, field] of family.yielding ?? []) {
      mergeField(holder.product, field, null, this.#turn(holder, change));
      shelf.reclaim(holder);
    }
    this.#warn(change, found.warning);
    return this.#merge(change, found);
  }

  #merge(change: ProductChange, found: Found): Outcome {
    const write = this.#write;
    const wasThere = found.draft && wasListed(found.draft, write.sequence);
    const draft = found.draft ?? this.shelf.add(change.ref);
    const turn = this.#turn(draft, change);
    const deletedAt = draft.product.values.deleted ? stampOf(draft.product, "deleted") : 0;
    draft.change = change;
    if (endsAdjustment(this.shelf, write, change, draft))
      mergeField(draft.product, "priceAdjustment", null, turn);
    if (!found.draft && change.stockDelta !== undefined) put(draft.listing, "stock", 0);

    const presence = mergePresence(draft, write, change, turn);
    const onProduct = this.#merger.intoProduct(draft.product, change, turn);
    if (onProduct === "changed") this.#followGtin(draft, found, change);
    if (draft.product.changed) this.shelf.reclaim(draft);
    let merge = this.#merger.intoListing(draft.listing, change, turn, both(presence, onProduct));
    const moved = change.stockDelta ? move(draft, change, write, turn) : undefined;
    if (moved) {
      this.moves.push(moved);
      merge = both(merge, moved.stockAfter === null ? "stale" : "changed");
    }
    this.#warn(change, mentionTaxRate(this.shelf, change, draft));
    for (const warning of change.warnings ?? []) {
      if (warning.code !== "NO_PRICE" || !hasPrice(draft)) this.#warn(change, warning);
    }
    if (change.action === "delete" || change.action === "restore")
      this.#cascade(draft, change, deletedAt);

    const removes = change.action === "delete" || change.action === "delist";
    if (!removes && isPresent(draft) && !wasThere) return "created";
    // It went into a product that a later write has removed.
    if (!removes && !isPresent(draft) && change.productId === undefined) return "stale";
    return merge === "changed" ? "updated" : merge === "stale" ? "stale" : "unchanged";
  }

  /** Variants are deleted with their parent, and those that were come back with it. */
  #cascade(parent: Draft, { row, action }: ProductChange, deletedAt: number): void {
    if (parent.product.values.parentRef) return;
    for (const { ref, product } of this.shelf.variantsOf(parent.ref)) {
      const wentWithIt = product.values.deleted && stampOf(product, "deleted") === deletedAt;
      if (action === "restore" ? !wentWithIt : product.values.deleted) continue;
      const change: ProductChange = { row, ref, values: {}, action, force: true };
      const result = this.#apply(change);
      if (typeof result === "string") continue;
      const message = `The variant ${ref} stays deleted: ${result.message}`;
      this.#warn(change, { code: "VARIANT_NOT_RESTORED", field: result.field, message });
    }
  }

  #turn(draft: Draft, change: ProductChange): Turn {
    return { sequence: this.#write.sequence, rival: newestRival(draft, change, this.#rivals) };
  }

  /** Keeps the index in step with a product's GTIN, and leaves a trail for rivals that use the old. */
  #followGtin(draft: Draft, found: Found, change: ProductChange): void {
    const { gtin } = draft.product.values;
    const key = gtin ? gtinKey(gtin) : null;
    if (key === draft.gtinKey) return;
    const left = draft.gtinKey ?? found.renamedFrom;
    const movesRef = found.movesRef && !this.shelf.isLinked(draft.ref);
    this.shelf.rekey(draft, movesRef ? change.ref : draft.ref, key);
    if (left === undefined || !this.#rivals?.names.has(left)) return;
    if (!this.renames.has(left)) this.renames.set(left, draft);
    stamp(draft.product, "gtin", this.#write.sequence);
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
  const outcomes = changes.map((change) => planner.outcomeOf(change));
  const { shelf, problems, renames, premature, moves } = planner;
  const heirs = heirsOn(shelf, snapshot.hasVariants);
  const questions = shelf.questions();
  if (write.single && outcomes.includes("failed")) {
    const result: WriteResult = { outcomes: outcomes.fill("failed"), problems, removed: 0 };
    return {
      questions,
      result,
      drafts: [],
      heirs: new Map(),
      moves: [],
      mentions: [],
      renames: new Map(),
      premature,
    };
  }
  const drafts = shelf.drafts.filter(({ product, listing }) => product.dirty || listing.dirty);
  placeNewProducts(drafts);
  const gone = drafts.filter(
    (draft) => draft.id !== null && isPresent(draft, "before") && !isPresent(draft),
  );
  const refs = write.single ? changes.map(({ ref }) => ref) : undefined;
  const result = { outcomes, problems, removed: gone.length, refs };
  return { questions, result, drafts, heirs, moves, mentions: shelf.mentions, renames, premature };
}
