import type { Flaw, ProductChange, Warning, Write } from "../change.ts";
import { BLANK, type Field } from "../fields.ts";
import { wireName } from "../values.ts";
import { isPricedElsewhere } from "./family.ts";
import type { Draft, Shelf } from "./shelf.ts";
import { current } from "./stamps.ts";

// A key that is bound to one store may describe the products that it shares with others. It may not
// take them off sale there, or change what they cost.

/** The product's own fields that decide whether a store sells it, and for how much. */
const SELLING_FIELDS: Field[] = [
  "sharedPrices",
  "priceAdjustment",
  "taxRate",
  "rates",
  "modifierGroups",
  "template",
  "parentRef",
  "type",
  "visible",
  "recipe",
  "recipeYield",
  "deducts",
];

function refused(field: string, deed: string): Flaw {
  const message = `A key that is bound to one store cannot ${deed}`;
  return { code: "INSUFFICIENT_SCOPE", field, message };
}

function deletionFlaw(shelf: Shelf, draft: Draft): Flaw | undefined {
  const shared = [draft, ...shelf.variantsOf(draft.ref)].filter(
    ({ formerRef, product }) => !product.values.deleted && shelf.elsewhere(formerRef),
  );
  if (shared.length === 0) return undefined;
  return refused("action", "delete a product that other stores list; delist it instead");
}

/** A first variant ends its parent's own sale, and an adjustment sets a price wherever it has one. */
function adoptionFlaw(shelf: Shelf, { ref, values }: ProductChange): Flaw | undefined {
  const parent = values.parentRef ? shelf.relative(values.parentRef) : undefined;
  if (!parent || !isPricedElsewhere(shelf, parent)) return undefined;
  const hasOthers = shelf
    .variantsOf(parent.ref)
    .some((variant) => variant.ref !== ref && !variant.product.values.deleted);
  if (!hasOthers) return refused("parent_ref", "give variants to a product that other stores sell");
  return typeof values.priceAdjustment === "number"
    ? refused("price_adjustment", "set a price at other stores")
    : undefined;
}

function creationFlaw(shelf: Shelf, change: ProductChange): Flaw | undefined {
  return change.values.sharedPrices && shelf.elsewhere(change.ref)
    ? refused("shared_prices", "set a price at other stores")
    : adoptionFlaw(shelf, change);
}

/** Gives the change as far as its key may make it, or why it may not. */
export function confine(
  shelf: Shelf,
  write: Write,
  change: ProductChange,
  draft: Draft | undefined,
): ProductChange | Flaw {
  if (!write.confined) return change;
  if (change.action === "delete") return (draft && deletionFlaw(shelf, draft)) ?? change;
  if (!draft || draft.product.values.deleted) return creationFlaw(shelf, change) ?? change;

  const altered = SELLING_FIELDS.filter((field) => {
    const value = change.values[field];
    return value !== undefined && (value ?? BLANK[field]) !== current(draft.product, field);
  });
  if (altered.length === 0) return change;
  if (!shelf.elsewhere(draft.formerRef)) {
    return (altered.includes("parentRef") ? adoptionFlaw(shelf, change) : undefined) ?? change;
  }
  // A replacement clears what it leaves out, and here it leaves that alone instead.
  const set = altered.find((field) => !change.replaces || change.values[field] !== null);
  if (set) return refused(wireName(set), `change ${wireName(set)}, which other stores share`);
  const values = {
    ...change.values,
    ...Object.fromEntries(altered.map((field) => [field, undefined])),
  };
  const warnings = altered.map(wireName).map((field): Warning => {
    return { code: "VALUE_IGNORED", field, message: `${field} was kept, as other stores share it` };
  });
  return { ...change, values, warnings: [...(change.warnings ?? []), ...warnings] };
}
