import type { Flaw, ProductChange, Warning } from "../../model/change.ts";
import { cleanRef } from "../../model/refs.ts";
import { shapeOf } from "../../model/shapes.ts";
import type { Draft, WorkingSet } from "../draft/working-set.ts";

// The rules for refs that are not in their clean form: see refs.ts.

/** For a new product. */
export function spellingWarning({ ref }: ProductChange): Warning | undefined {
  const clean = cleanRef(ref);
  if (clean === ref) return undefined;
  const message = `The ref has spaces at an end, invisible characters or decomposed accents. It is stored as sent, and ${clean} finds it too`;
  return { code: "REF_SPELLING", field: "ref", message };
}

/** Two spellings in one request are one ref twice, unless release 0.1.0 made a product of each. */
export function respelledFlaw(
  working: WorkingSet,
  change: ProductChange,
  draft: Draft | undefined,
): Flaw | undefined {
  const { ref, respellsRow } = change;
  if (respellsRow === undefined) return undefined;
  if (draft?.ref === ref && working.spellingsOf(ref).length > 1) return undefined;
  const message = `ref differs from the one on row ${respellsRow} only in spaces or characters that cannot be seen; that row is the one that applies`;
  return { code: "DUPLICATE_REF", field: "ref", message };
}

/** Queries join a variant to its parent, and a dish to its ingredients, by the refs as they are stored. */
export function withStoredSpellings(
  working: WorkingSet,
  change: ProductChange,
  draft: Draft | undefined,
): ProductChange {
  const { parentRef, recipe } = change.values;
  const stored = draft?.product.values;
  const [hasNewParent, hasNewRecipe] = [
    parentRef && parentRef !== stored?.parentRef,
    recipe && recipe !== stored?.recipe,
  ];
  if (!hasNewParent && !hasNewRecipe) return change;
  const spelled = (ref: string): string => working.relative(ref)?.ref ?? ref;
  const values = { ...change.values };
  if (parentRef && hasNewParent) values.parentRef = spelled(parentRef);
  if (hasNewRecipe) {
    const lines = shapeOf(values, "recipe")?.map((line) => ({ ...line, ref: spelled(line.ref) }));
    values.recipe = JSON.stringify(lines);
  }
  return { ...change, values };
}
