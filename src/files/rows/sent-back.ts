import type { ProductChange, Warning } from "../../catalog/model/change.ts";
import type { RowValues } from "../model/roles.ts";

// A row that was read from this very store may be old by now. What its sender left untouched must not
// undo the sales and counts since.

const WORKED_OUT_PRICE: Warning = {
  code: "VALUE_IGNORED",
  field: "price",
  message:
    "This price was worked out when the item was read, so the stored one was kept. To set it, take worked_out away",
};

const FREE_STOCK: Warning = {
  code: "VALUE_IGNORED",
  field: "stock",
  message: "An item from nearby search has only the stock that is free, which is no count",
};

function isSame(one: unknown, other: unknown): boolean {
  const numberOf = (value: unknown): number | null =>
    value === undefined || value === null ? null : Number(value);
  return numberOf(one) === numberOf(other);
}

function warn(change: ProductChange, warning: Warning): void {
  change.warnings = [...(change.warnings ?? []), warning];
}

function fromExport(change: ProductChange, { stock, exported_stock }: RowValues): void {
  if (isSame(stock, exported_stock)) {
    change.readBack = { unedited: ["stock"] };
    // The stock was not tracked then, which says nothing against a count since.
    if (stock === null) change.values.stock = undefined;
    return;
  }
  change.readBack = {};
  // Without a time, a cell that was edited to the last count would pass for an echo of that count.
  if (typeof change.values.stock === "number") change.countedAt ??= Date.now();
}

function fromConnect(change: ProductChange, values: RowValues): void {
  const { price, stock_quantity: stock } = Object(values.worked_out);
  const isUnedited = stock !== undefined && isSame(values.stock, stock);
  change.readBack = isUnedited ? { unedited: ["stock"] } : {};
  if (price !== undefined && isSame(values.price, price)) {
    Object.assign(change.values, { price: undefined, compareAtPrice: undefined });
    warn(change, WORKED_OUT_PRICE);
  }
  if (!values.buyer_view) return;
  change.values.stock = undefined;
  change.countedAt = undefined;
  warn(change, FREE_STOCK);
}

/** Marks the change of a row that came from the store which it now goes to. */
export function noteOrigin(
  change: ProductChange,
  values: RowValues,
  storeId: string,
  isExport: boolean,
): ProductChange {
  if (values.exported_from !== storeId || change.flaw) return change;
  (isExport ? fromExport : fromConnect)(change, values);
  return change;
}
