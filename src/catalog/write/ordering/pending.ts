import { deletionMark, nameOf, namesOf, type ProductChange } from "../../model/change.ts";
import type { Values } from "../../model/fields.ts";
import { gtinKey } from "../../model/gtin.ts";
import type { Draft } from "../draft/working-set.ts";

/** The older writes that can still run, or be retried, after this one. */
export interface Rivals {
  oldestSequence: number;
  /** For each of this write's names that they use too, the newest that does. */
  names: ReadonlyMap<string, number>;
}

/** The names by which a rival could reach a product. */
export function namesOfProduct({ ref, gtinKey: key }: Pick<Draft, "ref" | "gtinKey">): string[] {
  return key === null ? [nameOf(ref)] : [nameOf(ref), key];
}

/** The marks of a queued write that deletes this product, or its parent and so the product too. */
export function deletionMarksOf(
  stored: Pick<Draft, "ref"> & { product: { values: Values } },
): string[] {
  const { parentRef } = stored.product.values;
  return [stored.ref, ...(parentRef ? [parentRef] : [])].map((ref) => deletionMark(nameOf(ref)));
}

/** The sequence number of the newest rival that can reach a product; 0 if none can. */
export function newestRival(draft: Draft, change: ProductChange, rivals: Rivals | null): number {
  if (!rivals) return 0;
  const { gtin } = change.values;
  const names = [...namesOfProduct(draft), ...namesOf(change), ...(gtin ? [gtinKey(gtin)] : [])];
  // A rival from before the product's GTIN was set may know the product by an earlier one.
  const gtinSet = draft.product.stamps?.gtin ?? 0;
  const unaware = gtinSet > rivals.oldestSequence ? gtinSet - 1 : 0;
  return Math.max(unaware, ...names.map((name) => rivals.names.get(name) ?? 0));
}
