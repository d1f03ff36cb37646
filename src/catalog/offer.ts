import { scale } from "./decimal.ts";
import type { Definition } from "./definitions/kinds.ts";
import type { FullValues } from "./fields.ts";
import type { Part } from "./recipe.ts";
import { portionsFrom } from "./recipe.ts";

/** A product at one store, as far as a buyer's view of it depends on it. */
export interface Offer extends FullValues {
  ref: string;
  reserved: number;
  /** The price that holds: see price.ts. Null if there is none, and then it cannot be ordered. */
  currentPrice: number | null;
  tax: Definition<"tax_rate"> | null;
  /** What its recipe comes down to, if it has one. */
  parts: Part[] | null;
  /** The stock that is in lots past their date. */
  expired: number;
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

/** As `deductsSql`. Without a recipe, ingredients are nothing. */
export function deductsOf({
  deducts,
  recipe,
}: Pick<Offer, "deducts" | "recipe">): NonNullable<Offer["deducts"]> {
  if ((deducts ?? "ingredients") !== "ingredients") return deducts ?? "self";
  return recipe ? "ingredients" : deducts ? "nothing" : "self";
}

/** What buyers can have. Null if nothing that is tracked limits it. */
export function availableStock(offer: Offer): number | null {
  const { stock, reserved, expired, parts } = offer;
  const deducts = deductsOf(offer);
  if (deducts === "ingredients") return portionsFrom(parts ?? []);
  return stock === null || deducts === "nothing" ? null : stock - reserved - expired;
}

export const STOCK_STATUSES = ["in_stock", "low_stock", "backorder", "out_of_stock"] as const;

export function stockStatusOf(offer: Offer): (typeof STOCK_STATUSES)[number] {
  const available = availableStock(offer) ?? Infinity;
  if (offer.availability === "out_of_stock") return "out_of_stock";
  if (available <= 0)
    return offer.allowBackorders && deductsOf(offer) === "self" ? "backorder" : "out_of_stock";
  return available <= (offer.lowStockThreshold ?? 0) ? "low_stock" : "in_stock";
}

/** What the POS said; if it said nothing, what the stock implies. */
export function availabilityOf(offer: Offer): NonNullable<Offer["availability"]> {
  const status = stockStatusOf(offer);
  return offer.availability ?? (status === "backorder" ? "on_request" : status);
}
