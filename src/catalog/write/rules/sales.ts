import type { ProductChange, Warning } from "../../model/change.ts";
import { current, type DraftRow, note, put } from "../draft/row.ts";
import { mergeField, type Precedence, stampOf } from "../ordering/stamps.ts";

// A sale is a price below the regular one. Many a POS must always send `sale_price`, and says "no
// sale" with zero, or with the same amount as `price`. Neither may turn into a sale later.

/** The `sale_price` to merge in place of the one that a change sends. */
export function salePriceMeant(
  listing: DraftRow,
  { values, readBack }: ProductChange,
  { sequence }: Precedence,
): number | null | undefined {
  const { salePrice: sent } = values;
  const { price = null, salePrice: stored } = listing.values;
  if (typeof sent !== "number") return sent;
  // Release 0.1.0 stored the zero, and clearing it would count as a change.
  if (sent === 0) return stored === 0 ? 0 : null;
  // The item was read from us with no sale. If its sender edited `price`, this must not become one.
  if (readBack && sent === stored && sent === price) return undefined;
  if (price === null || stampOf(listing, "price") <= sequence) return sent;
  // This write is late, and a later one has changed the price. In the right order, a `sale_price` that
  // was no sale would have followed that change.
  const regular = values.price ?? listing.stamps?.overtakenPrice ?? price;
  return follows(sent, regular, price) ? price : sent;
}

/** Whether a `sale_price` that was no sale must move, when the price goes from `from` to `to`. */
function follows(salePrice: number, from: number, to: number | null): boolean {
  return salePrice === from || (salePrice > from && salePrice < (to ?? Infinity));
}

/** Call it when a change has moved `price`, which was `from`. */
export function followPrice(
  listing: DraftRow,
  from: number | null,
  change: ProductChange,
  precedence: Precedence,
): void {
  const to = current(listing, "price");
  const { salePrice } = listing.values;
  if (change.values.priceWithTax === undefined) put(listing, "priceWithTax", null);
  if (from === null || !salePrice) return;
  const overtakenPrice =
    precedence.pendingSequence > 0 ? (listing.stamps?.overtakenPrice ?? from) : undefined;
  note(listing, { overtakenPrice });
  const isAlone =
    change.values.salePrice === undefined && stampOf(listing, "salePrice") <= precedence.sequence;
  // It takes no stamp, so an older write that starts a real sale still can.
  if (isAlone && follows(salePrice, from, to)) put(listing, "salePrice", to || null);
}

const SALE_ENDED: Warning = {
  code: "VALUE_IGNORED",
  field: "sale_price",
  message:
    "The sale that was running when the product was delisted has ended; send sale_price to start it again",
};

/** Ends a sale as of the write that delisted the product. A `sale_price` that is its only price stays. */
export function endSale(
  listing: DraftRow,
  regular: number | null,
  delistedAt: number,
): Warning | undefined {
  const { salePrice } = listing.values;
  if (!salePrice || regular === null || salePrice >= regular) return undefined;
  const merge = mergeField(listing, "salePrice", null, {
    sequence: delistedAt,
    pendingSequence: 0,
  });
  return merge === "changed" ? SALE_ENDED : undefined;
}
