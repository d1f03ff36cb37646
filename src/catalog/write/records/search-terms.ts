import type { Values } from "../../model/fields.ts";
import { INHERITED_FIELDS, SEARCHED_FIELDS } from "../../search/terms.ts";
import type { Draft, Shelf } from "../draft/working-set.ts";
import { differsIn } from "../ordering/stamps.ts";

/**
 * A variant is also found by its parent's words. Gives the variants whose search terms a plan has
 * changed, each with its parent's values. `hasVariants` spares a flat catalog every question.
 */
export function heirsOn(shelf: Shelf, hasVariants: boolean): Map<Draft, Values> {
  const heirs = new Map<Draft, Values>();
  for (const draft of shelf.drafts) {
    const { product } = draft;
    const { parentRef } = product.values;
    if (parentRef) {
      const parent = differsIn(product, SEARCHED_FIELDS) && shelf.relative(parentRef);
      if (parent) heirs.set(draft, parent.product.values);
    } else if (hasVariants && differsIn(product, INHERITED_FIELDS)) {
      for (const variant of shelf.variantsOf(draft.ref)) heirs.set(variant, product.values);
    }
  }
  return heirs;
}
