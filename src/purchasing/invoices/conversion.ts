import { shapeOf } from "../../catalog/shapes.ts";
import type { ListedProduct } from "../../catalog/view.ts";
import { measureOf, ratioOf } from "../../inventory/measures.ts";
import { exactQuantity, ONE } from "../amounts.ts";
import type { Details } from "../entries/entry.ts";
import { parsePack } from "../pack.ts";
import type { Line } from "./invoice.ts";

/** A fraction, so that a third of a pack is rounded only once it is a quantity. */
export type Ratio = [above: bigint, below: bigint];

/** The base units in a pack or, as text, why that is not known. */
function inPack(entry: Details, product: ListedProduct): Ratio | string {
  if (entry.pack_quantity !== null) return [exactQuantity(entry.pack_quantity), ONE];
  if (entry.package !== null) {
    const known = shapeOf(product, "packages")?.find(({ name }) => name === entry.package);
    return known
      ? [exactQuantity(known.quantity), ONE]
      : `names the package ${entry.package}, which ${product.ref} lacks`;
  }
  const base = measureOf(product.unit);
  const pack = parsePack(entry.pack_size ?? entry.unit ?? "each");
  // Without a pack size, `CASE` says nothing of how many it holds, and nor does `40 LB`.
  const isCounted =
    pack && (pack.measure === "each" || /[/x×*]\s*[\d.]/i.test(entry.pack_size ?? ""));
  if (base === "each" && !product.soldByWeight && isCounted) return [pack.count, ONE];
  const ratio = pack && ratioOf(pack.measure, base);
  if (ratio) return [pack.count * pack.size * ratio[0], ONE * ONE * ratio[1]];
  return `does not say how many of ${product.ref}'s unit (${base}) a pack holds: give its entry a package or a pack_quantity`;
}

/** The product's base units in one of what a line bills or, as text, why that is not known. */
export function baseUnitsIn({ per }: Line, entry: Details, product: ListedProduct): Ratio | string {
  const pack = inPack(entry, product);
  if (per === "pack" || typeof pack === "string") return pack;
  const count = parsePack(entry.pack_size)?.count;
  return count
    ? [pack[0] * ONE, pack[1] * count]
    : "bills loose units, but its entry has no pack size to count them by";
}
