import type { Flaw, Warning } from "../../catalog/model/change.ts";
import { clockOf } from "../cells/dates.ts";
import type { RowValues } from "../model/roles.ts";
import { type Role, VITAL_ROLES } from "../model/roles.ts";
import type { Layout } from "../programs/layout.ts";
import { type Column, DESTROYED, Misfit } from "./column.ts";
import { columnsInUse } from "./evidence.ts";
import type { KeptRow } from "./survey.ts";

/** A row, read. Its values have the forms that /v1 takes. */
export interface Entry {
  row: number;
  values: RowValues;
  flaw?: Flaw | undefined;
  warnings: Warning[];
}

const MAX_IMAGES = 20;

function isZero(amount: unknown): boolean {
  return (typeof amount === "string" || typeof amount === "number") && Number(amount) === 0;
}

export function ignored(field: string, cause: string): Warning {
  return { code: "VALUE_IGNORED", field, message: `${cause}. The rest of the row was applied` };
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

/** Shopify's option for a product that has none, which also turns up in files made from its own. */
function dropDefaultTitle(values: RowValues): void {
  const isDefault = (value: unknown): boolean => /^default title$/i.test(String(value));
  const { option1_value: first, options } = values;
  if (first && isDefault(first)) values.option1_value = undefined;
  if (options && isDefault(Object.values(options))) values.options = undefined;
}

/** Turns what files say into the fields that say it on /v1. */
function settle(values: RowValues, layout: Layout, has: Set<Role>, isNet: boolean): void {
  const { gtin, images, active, hidden, price, tax_rate: tax } = values;
  if (Array.isArray(gtin)) {
    values.gtin = gtin[0];
    if (gtin.length > 1) values.barcodes ??= gtin.slice(1);
  }
  if (Array.isArray(images)) {
    values.images = images
      .slice(0, MAX_IMAGES)
      .map((url) => (typeof url === "string" ? { url } : url));
  }
  if (active === false || hidden === true) values.status = "draft";
  else if (active === true || hidden === false) values.status ??= "live";

  if (
    values.track_stock === false ||
    (layout.namesTracker && has.has("track_stock") && !values.track_stock)
  ) {
    values.stock = null;
  }
  for (const role of ["sale_price", "compare_at_price"]) {
    const hasEnded = layout.endsSales && values[role] === undefined && price !== undefined;
    // Many programs write 0 for no sale, and it must not give the product away.
    if (has.has(role) && (hasEnded || (!layout.exact && isZero(values[role])))) values[role] = null;
  }
  dateSale(values);
  const { percent } = Object(tax);
  if (isNet && percent !== undefined)
    values.tax_rate = { name: `${percent}% added`, percent, included: false };
}

/** Gives the function that reads a file's rows. `columns` are those of the survey, in its order. */
export function entryReader(
  columns: Column[],
  layout: Layout,
  timeZone: string,
): (row: KeptRow) => Entry {
  const used = columnsInUse(columns).map((column) => ({ column, at: columns.indexOf(column) + 2 }));
  const has = new Set(used.map(({ column }) => column.source.role));
  const isNet = used.some(
    ({ column: { source } }) => source.role === "price" && source.tax === "excluded",
  );
  const clock = used.some(({ column }) => column.kind === "date") ? clockOf(timeZone) : undefined;

  return (kept) => {
    const [row, fault] = kept;
    const entry: Entry = { row, values: {}, warnings: [] };
    const { values } = entry;
    if (fault) entry.flaw = { code: "INVALID_FIELD", field: null, message: `The row ${fault}` };
    let lost: Role | undefined;
    let cleared: Role | undefined;
    for (const { column, at } of used) {
      const { role } = column.source;
      const cell = kept[at];
      if (cell === "" || (values[role] ?? null) !== null || role === lost || role === cleared)
        continue;
      const value = column.read(cell);
      // A word that clears a field, such as `variable`, is no blank for the next column to fill.
      if (value === null && cell !== null) cleared = role;
      if (!(value instanceof Misfit)) {
        const isTime = column.kind === "date" && typeof value === "string";
        if (value !== undefined)
          values[role] = isTime ? clock?.(value, role === "sale_ends_at") : value;
      } else if (VITAL_ROLES.has(role)) {
        // No other column may stand in for a ref that is lost: it would name another product.
        if (role === "ref") lost = role;
        entry.flaw ??= {
          code: "INVALID_FIELD",
          field: role,
          message: column.describe(cell, value),
        };
      } else {
        const warning = ignored(role, column.describe(cell, value));
        entry.warnings.push(
          value === DESTROYED && role === "gtin"
            ? { ...warning, code: "BARCODE_DESTROYED" }
            : warning,
        );
      }
    }
    // A barcode of zeros, which is none, names nothing.
    if (/^0{8,}$/.test(String(values.ref)) && Object(values.gtin).length === 0)
      values.ref = undefined;
    if (!layout.exact) dropDefaultTitle(values);
    layout.adjust?.(values);
    settle(values, layout, has, isNet);
    return entry;
  };
}
