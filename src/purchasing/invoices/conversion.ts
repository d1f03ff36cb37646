import { shapeOf } from "../../catalog/model/shapes.ts";
import type { ListedProduct } from "../../catalog/read/view.ts";
import { measureOf, ratioOf } from "../../inventory/measures.ts";
import type { Details } from "../entries/entry.ts";
import { exactQuantity, ONE } from "../model/amounts.ts";
import { countedPack, haveSameUnit, parsePack } from "../model/pack.ts";
import type { Line } from "./invoice.ts";

/** A fraction, so that a third of a pack is rounded only once it is a quantity. */
export type Ratio = [above: bigint, below: bigint];

/** The base units in a pack or, as text, why that is not known. */
function inPack(line: Line, entry: Details, product: ListedProduct): Ratio | string {
  if (entry.pack_quantity !== null) return [exactQuantity(entry.pack_quantity), ONE];
  if (entry.package !== null) {
    const known = shapeOf(product, "packages")?.find(({ name }) => name === entry.package);
    return known
      ? [exactQuantity(known.quantity), ONE]
      : `names the package ${entry.package}, which ${product.ref} lacks`;
  }
  const base = measureOf(product.unit);
  const told =
    entry.pack_size === null ? [entry.unit, line.pack_size].filter(Boolean) : [entry.pack_size];
  for (const text of told.length > 0 ? told : ["each"]) {
    const counted = base === "each" && !product.soldByWeight && countedPack(text);
    if (counted) return [counted.count, ONE];
    const pack = parsePack(text);
    const ratio = pack && ratioOf(pack.measure, base);
    if (ratio) return [pack.count * pack.size * ratio[0], ONE * ONE * ratio[1]];
  }
  return `does not say how many of ${product.ref}'s unit (${base}) a pack holds: give the line base_units, or its entry a package or a pack_quantity`;
}

/** A confirmed match says which goods a line is, and not which of the two is right about the pack. */
function billsAnotherPack(line: Line, entry: Details): boolean {
  const [billed, listed] = [line.pack_size, entry.pack_size].map(countedPack);
  if (!billed || !listed) return false;
  return (
    haveSameUnit(billed, listed) === false || (line.per === "pack" && billed.count !== listed.count)
  );
}

/** The product's base units in one of what a line bills or, as text, why that is not known. */
export function baseUnitsIn(line: Line, entry: Details, product: ListedProduct): Ratio | string {
  if (billsAnotherPack(line, entry))
    return `bills packs of ${line.pack_size}, but its entry's are ${entry.pack_size}: give the line base_units`;
  const pack = inPack(line, entry, product);
  if (line.per === "pack" || typeof pack === "string") return pack;
  const count = parsePack(entry.pack_size ?? line.pack_size)?.count;
  return count
    ? [pack[0] * ONE, pack[1] * count]
    : "bills loose units, but its entry has no pack size to count them by";
}
