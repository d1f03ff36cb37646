import type { ProductChange, Warning } from "../../model/change.ts";
import type { FullValues } from "../../model/fields.ts";
import { current, type DraftRow, put } from "../draft/row.ts";

// An `out_of_stock` that was set with no stock only reports the count, and ends when stock comes in.
// One that was set while there was stock is the shop's decision, as for a recall, and stays.

type SoldOutBy = NonNullable<FullValues["soldOutBy"]>;

/** A listing as it was before a change. */
export interface StockState {
  stock: number | null;
  soldOutBy: SoldOutBy | null;
}

const STILL_OUT_OF_STOCK: Warning = {
  code: "STILL_OUT_OF_STOCK",
  field: "availability",
  message:
    "There is stock, but availability is out_of_stock, so buyers cannot order it. Send another availability to put it on sale",
};

function causeAt(stock: number | null): SoldOutBy {
  return stock !== null && stock <= 0 ? "count" : "shop";
}

function isSoldOut(listing: DraftRow): boolean {
  return listing.values.availability === "out_of_stock";
}

export function stockStateOf(listing: DraftRow): StockState {
  const stock = current(listing, "stock");
  // Release 0.1.0 stored no cause.
  return {
    stock,
    soldOutBy: isSoldOut(listing) ? (listing.values.soldOutBy ?? causeAt(stock)) : null,
  };
}

/**
 * Whether a change says `out_of_stock` with a count of zero, but stock has come in since that count.
 * Call it after the count is merged.
 */
export function isRefilled(listing: DraftRow, { values }: ProductChange): boolean {
  if (values.availability !== "out_of_stock" || typeof values.stock !== "number") return false;
  return values.stock <= 0 && (listing.values.stock ?? 0) > 0;
}

/**
 * Keeps `out_of_stock` in step with a change that has been merged. `saysSo`: the change itself sent
 * `out_of_stock`. `restocks`: it was a new count, or stock that came in.
 */
export function followStock(
  listing: DraftRow,
  before: StockState,
  { saysSo, restocks }: Record<"saysSo" | "restocks", boolean>,
): Warning | undefined {
  if (!isSoldOut(listing)) {
    put(listing, "soldOutBy", null);
    return undefined;
  }
  const stock = current(listing, "stock");
  const hasStock = (stock ?? 0) > 0;
  if (before.soldOutBy === null) {
    put(listing, "soldOutBy", causeAt(stock));
    return undefined;
  }
  if (saysSo) {
    if (stock !== before.stock) put(listing, "soldOutBy", causeAt(stock));
    return hasStock && (before.stock ?? 0) <= 0 ? STILL_OUT_OF_STOCK : undefined;
  }
  if (restocks && hasStock && before.soldOutBy === "count") {
    put(listing, "availability", null);
    put(listing, "soldOutBy", null);
    listing.changed = true;
    return undefined;
  }
  if (stock !== before.stock) put(listing, "soldOutBy", before.soldOutBy);
  return hasStock && (restocks || (before.stock ?? 0) <= 0) ? STILL_OUT_OF_STOCK : undefined;
}
