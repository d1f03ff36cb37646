import type { FullValues } from "./fields.ts";

/** A product at one store, as far as a buyer's view of it depends on it. */
export type Offer = FullValues & { ref: string; reserved: number };

/** What a buyer pays for one unit. Null if the product has no price, and so cannot be ordered. */
export function sellingPrice({ price, salePrice }: Offer): number | null {
  return price === null || salePrice === null ? (price ?? salePrice) : Math.min(price, salePrice);
}

/** The price to show crossed out: the one that was sent, else the regular price during a sale. */
export function crossedOutPrice(offer: Offer): number | null {
  return offer.compareAtPrice ?? (sellingPrice(offer) === offer.price ? null : offer.price);
}

/** What buyers can have. Null if the store does not track it. */
export function availableStock({ stock, reserved }: Offer): number | null {
  return stock === null ? null : stock - reserved;
}

/** What the POS said; if it said nothing, what its count implies. */
export function availabilityOf(offer: Offer): NonNullable<Offer["availability"]> {
  return offer.availability ?? ((availableStock(offer) ?? 1) > 0 ? "in_stock" : "out_of_stock");
}
