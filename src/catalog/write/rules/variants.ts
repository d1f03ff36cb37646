import type { Flaw, ProductChange, Write } from "../../model/change.ts";
import { type Claimant, claimsOf } from "../../model/claims.ts";
import type { Field, Values } from "../../model/fields.ts";
import type { Draft, WorkingSet } from "../draft/working-set.ts";
import { stampOf } from "../ordering/stamps.ts";
import { isPresent, undeletes, writtenSince } from "./lifecycle.ts";

// The rules that span products: parents and variants, and what only one product may have.

const FAMILY_FIELDS = ["parentRef", "options", "isDefault", "slug"] as const;

export interface Verdict {
  flaw?: Flaw;
  /** Values to apply in place of those that were sent. */
  instead?: Values;
  /** Products that must give up a field to this one. */
  yielding?: [Draft, Claimant][];
}

const FINE: Verdict = {};

/** These fields as they will be once a change is merged, or undefined if it leaves them as they are. */
export function foreseen(
  fields: readonly Field[],
  { values }: ProductChange,
  draft: Draft | undefined,
  sequence: number,
): Values | undefined {
  const stored = draft?.product.values;
  let next: Values | undefined;
  for (const field of fields) {
    const value = values[field];
    if (value === undefined || (value || null) === (stored?.[field] || null)) continue;
    if (!draft || stampOf(draft.product, field) <= sequence)
      next = { ...(next ?? stored), [field]: value };
  }
  return next;
}

function invalidParent(problem: string): Flaw {
  return { code: "INVALID_FIELD", field: "parent_ref", message: `parent_ref ${problem}` };
}

function parentFlaw(
  working: WorkingSet,
  write: Write,
  ref: string,
  parentRef: string,
): Flaw | undefined {
  const parent = working.relative(parentRef);
  const variants = working.variantsOf(ref);
  if (parentRef === ref) return invalidParent("must not be the product's own ref");
  // In a sync a variant may come before its parent.
  if (write.single && (!parent || parent.product.values.deleted))
    return invalidParent("names no product");
  if (parent?.product.values.parentRef)
    return invalidParent("names a product that is itself a variant");
  const isParent = variants.some(({ product }) => !product.values.deleted);
  return isParent ? invalidParent("cannot be set on a product that has variants") : undefined;
}

/** A deleted variant cannot return under a product that only has its old parent's ref. */
function lostParentFlaw(
  working: WorkingSet,
  { values }: ProductChange,
  draft: Draft | undefined,
): Flaw | undefined {
  const { deleted, parentRef } = draft?.product.values ?? {};
  if (!draft || !deleted || !parentRef || values.parentRef !== undefined) return undefined;
  const succeeds = working.relative(parentRef)?.product.stamps?.succeeds ?? 0;
  return succeeds >= stampOf(draft.product, "deleted")
    ? invalidParent("names a new product, which has taken the ref of the variant's deleted parent")
    : undefined;
}

function taken(field: Claimant, { ref }: Draft): Flaw {
  return field === "slug"
    ? { code: "SLUG_TAKEN", field, message: `The product ${ref} has this slug` }
    : { code: "DUPLICATE_OPTIONS", field, message: `The variant ${ref} has the same options` };
}

export function vetFamily(
  working: WorkingSet,
  write: Write,
  change: ProductChange,
  draft: Draft | undefined,
): Verdict {
  const stored = draft?.product.values;
  const returns = undeletes(change, draft);
  const changed = foreseen(FAMILY_FIELDS, change, draft, write.sequence);
  if (!changed && !returns) return FINE;
  const next: Values = { ...(changed ?? stored), ...(returns && { deleted: 0 }) };

  const adopted = next.parentRef && (returns || next.parentRef !== stored?.parentRef);
  const flaw = adopted
    ? (lostParentFlaw(working, change, draft) ??
      parentFlaw(working, write, draft?.ref ?? change.ref, next.parentRef ?? ""))
    : undefined;
  const verdict: Required<Omit<Verdict, "flaw">> & Verdict = { flaw, instead: {}, yielding: [] };
  for (const [field, claim] of claimsOf(next)) {
    const holder = working.holderOf(claim);
    if (!holder || holder === draft) continue;
    const isNewer = stampOf(holder.product, field) > write.sequence;
    if (field === "slug" && change.otherSlug) {
      const values = { ...change.values, slug: change.otherSlug };
      const second = vetFamily(working, write, { ...change, values, otherSlug: undefined }, draft);
      return { ...second, instead: { ...second.instead, slug: change.otherSlug } };
    }
    // A product that no store lists gives up its slug or options, as when a POS gave the variant a new
    // ref.
    if (!isNewer && (field === "isDefault" || !(isPresent(holder) || working.elsewhere(holder))))
      verdict.yielding.push([holder, field]);
    else if (field === "isDefault") verdict.instead.isDefault = 0;
    else verdict.flaw ??= taken(field, holder);
  }
  return verdict;
}

export function isPricedElsewhere(working: WorkingSet, draft: Draft): boolean {
  const elsewhere = working.elsewhere(draft);
  return !!elsewhere && !!(elsewhere.priced || draft.product.values.sharedPrices);
}

/** A new price ends a variant's adjustment, unless another store gets its price from that. */
export function endsAdjustment(
  working: WorkingSet,
  write: Write,
  { values }: ProductChange,
  draft: Draft,
): boolean {
  const { priceAdjustment, parentRef } = draft.product.values;
  if (typeof priceAdjustment !== "number" || values.priceAdjustment !== undefined) return false;
  if (typeof values.price !== "number" || values.price === draft.listing.values.price) return false;
  if (!working.elsewhere(draft)) return true;
  const parent = parentRef ? working.relative(parentRef) : undefined;
  return !write.confined && !(parent && isPricedElsewhere(working, parent));
}

/** A snapshot's removal may be confirmed days later. It spares the parent of a variant written since. */
export function hasNewerVariant(
  working: WorkingSet,
  { ref, missingSince }: ProductChange,
): boolean {
  if (missingSince === undefined) return false;
  return working
    .variantsOf(ref)
    .some((variant) => isPresent(variant) && writtenSince(variant, missingSince));
}
