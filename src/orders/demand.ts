import type { Groups } from "../catalog/definitions/menu.ts";
import { ONE, quantityOf } from "../catalog/model/decimal.ts";
import { findProducts } from "../catalog/read/products.ts";
import type { ListedProduct } from "../catalog/read/view.ts";
import { AppError, type Fault, invalidField } from "../core/errors.ts";
import type { OrderLine } from "../db/schema/orders.ts";
import { type Take, takesOf } from "../inventory/takes.ts";
import type { Store } from "../stores/stores.ts";
import { CHUNK_SIZE } from "../sync/model/chunks.ts";
import { ingredientsOf } from "./modifiers.ts";

export type PricedLine = Omit<OrderLine, "takes">;

/** A buyer learns how much is left of what they asked for, and nothing of its ingredients. */
function shortages(
  lines: PricedLine[],
  takes: Take[][],
  products: Map<string, ListedProduct>,
): Fault[] {
  const needed = new Map<string, number>();
  for (const { ref, quantity } of takes.flat()) needed.set(ref, (needed.get(ref) ?? 0) + quantity);
  return lines.flatMap(({ ref }, index) => {
    const isOut = products.get(ref)?.availability === "out_of_stock";
    const short = takes[index]?.find(
      (take) => (take.left ?? Infinity) < (needed.get(take.ref) ?? 0),
    );
    if (!isOut && !short) return [];
    const message =
      isOut || short?.ref === ref
        ? `${ref} has ${isOut ? 0 : quantityOf(Math.max(short?.left ?? 0, 0))} left`
        : `${ref} lacks an ingredient`;
    return { index, field: "quantity", message };
  });
}

/** Gives each line what it takes from stock, or says which lines cannot be had. */
export async function withTakes(
  env: Env,
  store: Store,
  lines: PricedLine[],
  { products, groups }: { products: Map<string, ListedProduct>; groups: Groups },
): Promise<OrderLine[]> {
  const extras = lines.map(({ modifiers }) => ingredientsOf(groups, modifiers));
  const ingredients = await findProducts(env, store, [
    ...new Set(extras.flat().map(({ ref }) => ref)),
  ]);
  const byRef = new Map([...ingredients, ...products]);
  const takesFor = (ref: string, quantity: number): Take[] => {
    const product = byRef.get(ref);
    if (product && product.availability !== "out_of_stock") return takesOf(product, quantity);
    return [{ productId: null, ref, quantity, left: 0 }];
  };
  const takes = lines.map(({ ref, quantity }, index) => [
    ...takesFor(ref, quantity),
    ...(extras[index] ?? []).flatMap((extra) =>
      takesFor(extra.ref, Math.ceil((extra.quantity * quantity) / ONE)),
    ),
  ]);

  const details = shortages(lines, takes, products);
  if (details[0]) throw new AppError("INSUFFICIENT_STOCK", details[0].message, { details });
  if (
    takes.flat().length > 4 * CHUNK_SIZE ||
    new Set(takes.flat().map(({ ref }) => ref)).size > CHUNK_SIZE
  ) {
    throw invalidField("lines", "use too many ingredients for one order");
  }
  return lines.map((line, index) => ({
    ...line,
    takes: (takes[index] ?? []).flatMap(({ productId, ref, quantity }) =>
      productId === null ? [] : { productId, ref, quantity },
    ),
  }));
}
