import { formatUnits, QUANTITY_PLACES, scale, unitsAsNumber } from "../catalog/decimal.ts";
import { MAX_WHOLE_DIGITS } from "../catalog/fields.ts";
import { availableStock, sellingPrice } from "../catalog/offer.ts";
import type { ListedProduct } from "../catalog/products.ts";
import type { Store } from "../catalog/stores.ts";
import { AppError, type ErrorCode, type Fault, invalidField } from "../core/errors.ts";
import type { OrderLine } from "../db/schema/orders.ts";
import { type Env, setting } from "../env.ts";
import { subtotalOf } from "./order.ts";
import { quantitiesIn } from "./reservations.ts";

export interface WantedLine {
  ref: string;
  /** In thousandths. */
  quantity: number;
}

function refuse(code: ErrorCode, details: Fault[]): void {
  if (details[0]) throw new AppError(code, details[0].message, { details });
}

function whyNotForSale(product: ListedProduct | undefined): string | undefined {
  // A buyer's side learns nothing of a draft, not even that it exists.
  if (product?.status !== "live") return "is not sold at this store";
  return sellingPrice(product) === null ? "has no price" : undefined;
}

function lineFor(product: ListedProduct, quantity: number): OrderLine {
  const unitPrice = sellingPrice(product) ?? 0;
  const total = scale(unitPrice, quantity, 10 ** QUANTITY_PLACES);
  const { id: productId, ref, name, gtin } = product;
  return { productId, ref, name, gtin, quantity, unitPrice, total };
}

function shortages(lines: OrderLine[], products: Map<string, ListedProduct>): Fault[] {
  const needed = quantitiesIn(lines);
  return lines.flatMap(({ ref, productId }, index) => {
    const product = products.get(ref);
    const left = product?.availability === "out_of_stock" ? 0 : product && availableStock(product);
    if ((left ?? Infinity) >= (needed.get(productId) ?? 0)) return [];
    const count = unitsAsNumber(Math.max(left ?? 0, 0), QUANTITY_PLACES);
    return { index, field: "quantity", message: `${ref} has ${count} left` };
  });
}

/** Prices lines from the catalog, or says which of them cannot be had. */
export function priceLines(
  store: Store,
  wanted: WantedLine[],
  found: ListedProduct[],
): OrderLine[] {
  const products = new Map(found.map((product) => [product.ref, product]));
  const lines: OrderLine[] = [];
  const faults: Fault[] = [];
  for (const [index, { ref, quantity }] of wanted.entries()) {
    const product = products.get(ref);
    const reason = whyNotForSale(product);
    if (reason || !product) faults.push({ index, field: "ref", message: `${ref} ${reason}` });
    else lines.push(lineFor(product, quantity));
  }
  refuse("NOT_ORDERABLE", faults);
  refuse("INSUFFICIENT_STOCK", shortages(lines, products));

  const limit = 10 ** (MAX_WHOLE_DIGITS.money + store.currencyExponent);
  if (subtotalOf(lines) >= limit) {
    throw invalidField(
      "lines",
      `must total less than ${formatUnits(limit, store.currencyExponent)}`,
    );
  }
  return lines;
}

export function serviceFeeOn(env: Env, lines: OrderLine[]): number {
  const partsPerMillion = Math.round(setting(env, "SERVICE_FEE_PERCENT") * 10_000);
  return scale(subtotalOf(lines), partsPerMillion, 1_000_000);
}
