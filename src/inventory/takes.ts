import { availableStock } from "../catalog/model/offer.ts";
import { deductsOf, partsOf, takenOf } from "../catalog/model/recipe.ts";
import type { ListedProduct } from "../catalog/read/view.ts";

/** What a sale takes from one product's stock, in thousandths. */
export interface Take {
  /** Null for an ingredient that is no product. */
  productId: number | null;
  ref: string;
  quantity: number;
  /** How much can be had. Null if there is no limit. */
  left: number | null;
}

/** What selling this much of a product takes: itself, its ingredients, or nothing. */
export function takesOf(product: ListedProduct, quantity: number): Take[] {
  const { id: productId, ref, dish, allowBackorders } = product;
  const deducts = deductsOf(product);
  if (deducts === "self")
    return [{ productId, ref, quantity, left: allowBackorders ? null : availableStock(product) }];
  return (dish && deducts === "ingredients" ? partsOf(dish) : [])
    .sort((a, b) => (a.ref < b.ref ? -1 : 1))
    .map((part) => ({
      productId: part.id,
      ref: part.ref,
      quantity: takenOf(part, quantity),
      left: part.left,
    }))
    .filter((take) => take.quantity > 0);
}
