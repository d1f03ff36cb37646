import { scale } from "./decimal.ts";
import type { Definition } from "./definitions/kinds.ts";
import type { FullValues } from "./fields.ts";

/** A product at one store, as far as a buyer's view of it depends on it. */
export interface Offer extends FullValues {
  ref: string;
  reserved: number;
  /** The price that holds: see price.ts. Null if there is none, and then it cannot be ordered. */
  currentPrice: number | null;
  tax: Definition<"tax_rate"> | null;
}

const MILLION = 1_000_000;

/** An amount that is quoted as this offer's prices are, without its tax and with it. */
export function netAndGross(amount: number, { tax }: Offer): { net: number; gross: number } {
  const factor = MILLION + Math.round((tax?.percent ?? 0) * 10_000);
  return tax?.included
    ? { net: scale(amount, MILLION, factor), gross: amount }
    : { net: amount, gross: scale(amount, factor, MILLION) };
}

/** What a buyer pays for one unit. */
export function sellingPrice(offer: Offer): number | null {
  return offer.currentPrice && netAndGross(offer.currentPrice, offer).gross;
}

/** The price to show crossed out: the one that was sent, else the store's own while a lower holds. */
export function crossedOutPrice(offer: Offer): number | null {
  const { compareAtPrice, price, currentPrice } = offer;
  const quoted = compareAtPrice ?? ((price ?? 0) > (currentPrice ?? Infinity) ? price : null);
  return quoted && netAndGross(quoted, offer).gross;
}

/** What buyers can have. Null if the store does not track it. */
export function availableStock({ stock, reserved }: Offer): number | null {
  return stock === null ? null : stock - reserved;
}

/** What the POS said; if it said nothing, what its count implies. */
export function availabilityOf(offer: Offer): NonNullable<Offer["availability"]> {
  return offer.availability ?? ((availableStock(offer) ?? 1) > 0 ? "in_stock" : "out_of_stock");
}
