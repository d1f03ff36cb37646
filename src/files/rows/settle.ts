import { formatUnits, parseDecimal, scale, toUnits } from "../../catalog/model/decimal.ts";
import type { Role, RowValues } from "../model/roles.ts";
import type { Layout } from "../programs/layout.ts";

// Turns what files say into the fields that say it on /v1.

/** What holds for every row of a file. */
export interface Terms {
  layout: Layout;
  /** The roles that have a column. */
  has: Set<Role>;
  /** Its price's header says that tax comes on top. */
  isNet: boolean;
  currencyExponent: number;
}

const MAX_IMAGES = 20;

function isZero(amount: unknown): boolean {
  return (typeof amount === "string" || typeof amount === "number") && Number(amount) === 0;
}

/** A sale with dates becomes a dated price, unless it is over, or has begun and has no end. */
function dateSale(values: RowValues): void {
  const { sale_price: price, sale_starts_at: starts_at, sale_ends_at: ends_at } = values;
  const isPast = (time: unknown): boolean => Date.parse(String(time)) <= Date.now();
  if (!price || (!ends_at && (!starts_at || isPast(starts_at)))) return;
  values.sale_price = null;
  if (!isPast(ends_at))
    values.prices = [{ price, starts_at: starts_at ?? undefined, ends_at: ends_at ?? undefined }];
}

function unitsOf(amount: unknown, places: number): number | undefined {
  const decimal =
    typeof amount === "string" || typeof amount === "number" ? parseDecimal(amount) : undefined;
  return decimal && toUnits(decimal, places);
}

/** A discount becomes a sale price, unless the row has one. Some programs write it with a minus. */
function discount(values: RowValues, places: number): void {
  const [percent, amount] = [unitsOf(values.percent_off, 2), unitsOf(values.amount_off, places)];
  const price =
    percent === undefined && amount === undefined ? undefined : unitsOf(values.price, places);
  if (!price || Number(values.sale_price) > 0) return;
  const rest = amount
    ? price - Math.abs(amount)
    : scale(price, Math.max(0, 10_000 - Math.abs(percent ?? 0)), 10_000);
  // A sale price of 0 would be no sale.
  if (rest <= 0) values.price = 0;
  values.sale_price = rest > 0 && rest < price ? formatUnits(rest, places) : null;
}

function settleSale(values: RowValues, { layout, has, currencyExponent }: Terms): void {
  discount(values, currencyExponent);
  if (values.on_sale === false) values.sale_price = null;
  for (const role of ["sale_price", "compare_at_price"]) {
    const hasEnded = layout.endsSales && values[role] === undefined && values.price !== undefined;
    // Many programs write 0 for no sale, and it must not give the product away.
    if (has.has(role) && (hasEnded || (!layout.exact && isZero(values[role])))) values[role] = null;
  }
  dateSale(values);
}

function settleStock(values: RowValues, { layout, has }: Terms): void {
  if (
    values.track_stock === false ||
    (layout.namesTracker && has.has("track_stock") && !values.track_stock)
  )
    values.stock = null;
  if (values.status === "in_stock" || values.status === "out_of_stock") {
    values.in_stock ??= values.status === "in_stock";
    values.status = undefined;
  }
  const isInStock = typeof values.sold_out === "boolean" ? !values.sold_out : values.in_stock;
  if (typeof isInStock !== "boolean" || values.availability !== undefined) return;
  // A count of zero says it already, and ends by itself with the next delivery.
  const isCountedOut = (values.stock ?? null) !== null && Number(values.stock) <= 0;
  if (isInStock) values.availability = null;
  else if (!isCountedOut) values.availability = "out_of_stock";
}

export function settle(values: RowValues, terms: Terms): void {
  const { gtin, images, active, hidden, tax_rate: tax } = values;
  if (Array.isArray(gtin)) {
    values.gtin = gtin[0];
    if (gtin.length > 1) values.barcodes ??= gtin.slice(1);
  }
  if (Array.isArray(images)) {
    values.images = images
      .slice(0, MAX_IMAGES)
      .map((url) => (typeof url === "string" ? { url } : url));
  }
  settleStock(values, terms);
  if (active === false || hidden === true) values.status = "draft";
  else if (active === true || hidden === false) values.status ??= "live";
  settleSale(values, terms);
  const { percent } = Object(tax);
  if (percent !== undefined && (terms.isNet || values.tax_included === false))
    values.tax_rate = { name: `${percent}% added`, percent, included: false };
}
