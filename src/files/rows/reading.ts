import { findProducts } from "../../catalog/read/products.ts";
import { AppError } from "../../core/errors.ts";
import type { Store } from "../../stores/stores.ts";
import type { FileReport } from "../../sync/model/file-report.ts";
import { findHeader, type Header } from "../columns/header.ts";
import { chooseLocation, locatedColumns } from "../columns/locations.ts";
import { findColumn, mapColumns } from "../columns/mapping.ts";
import { isBlank, type Table } from "../formats/table.ts";
import { headingOf } from "../headings/headings.ts";
import type { ImportOptions } from "../model/options.ts";
import { quoted, quotedList } from "../model/refusals.ts";
import type { Layout } from "../programs/layout.ts";
import { layoutOf } from "../programs/layouts.ts";
import { Column, type Fidelity } from "./column.ts";
import { columnsInUse } from "./evidence.ts";

/** How a file is read: what its header says, and in time what its values do. */
export interface Reading {
  header: Header;
  layout: Layout;
  location: string | null;
  columns: Column[];
}

function columnNotFound(problem: string, roles: string[], { names }: Header): AppError {
  const how = roles.map((role) => `map[${role}]=<column>`).join("&");
  const message = `${problem}. Its columns are ${quotedList(names)}. Add ${how} to the query to name the right one`;
  const details = roles.map((role) => ({ field: `map[${role}]`, message: `${problem}` }));
  return new AppError("COLUMN_NOT_FOUND", message, { details });
}

export async function readingOf(
  tables: Table[],
  store: Store,
  options: ImportOptions,
): Promise<Reading> {
  const header = await findHeader(
    tables,
    { ...store.importMapping, ...options.map },
    options.headerRow,
  );
  const { names: headers, sample, table } = header;
  const isThere = (name: string): boolean => name === "" || findColumn(headers, name) !== undefined;
  for (const [role, name] of Object.entries(options.map)) {
    if (!isThere(name))
      throw columnNotFound(`The file has no column ${quoted(name)}`, [role], header);
  }

  const layout = layoutOf(headers);
  // A saved mapping is for the store's usual file. Of any other, it names only the columns that are there.
  const saved = Object.entries(store.importMapping).filter(
    ([, name]) => !layout.exact && isThere(name),
  );
  const asked = { ...Object.fromEntries(saved), ...options.map };
  const all = locatedColumns(headers, layout).filter(({ role }) => !(role in asked));
  const isByRow = !!layout.columns?.location || !!asked.location;
  const location = isByRow
    ? null
    : chooseLocation(
        all.map(({ location }) => location),
        options.location,
        store,
      );
  const located = all.filter((column) => column.location.toLowerCase() === location?.toLowerCase());

  const fidelity: Fidelity = !layout.exact ? "loose" : table.keys ? "verbatim" : "guarded";
  const sources = mapColumns({ headers, layout, located, asked, sample });
  const columns = sources.map(
    (source) => new Column(source, headers[source.index] ?? "", fidelity),
  );
  return { header, layout, location, columns };
}

/** A file of counts or prices needs no names, if its products exist. */
export async function requireIdentity(
  env: Env,
  store: Store,
  { header, columns }: Reading,
  updatesOnly: boolean,
): Promise<void> {
  const first = (role: string): Column | undefined =>
    columns.find(({ source }) => source.role === role);
  const ref = first("ref") ?? first("handle");
  if (ref && (first("name") || (updatesOnly && columns.length > 1))) return;
  if (ref && columns.length > 1) {
    const refs = header.sample
      .map(({ cells }) => ref.read(cells[ref.source.index]))
      .filter((read) => typeof read === "string");
    if ((await findProducts(env, store, refs)).size > 0) return;
  }
  const missing = [ref ? [] : "ref", first("name") ? [] : "name"].flat();
  throw columnNotFound(
    `The file has no column that is known as the product's ${missing.join(" or ")}`,
    missing,
    header,
  );
}

/** Whether the file says that its prices are with tax. */
export function holdsTax({ layout, columns }: Reading): boolean {
  const price = columnsInUse(columns).find(
    ({ source, filled }) => source.role === "price" && filled > 0,
  );
  return (
    !!price &&
    (!!layout.pricesHoldTax || (price.source.tax ?? headingOf(price.name).tax) === "included")
  );
}

export function reportOf({ header, layout, location, columns }: Reading): FileReport {
  const { table, names, cells, sample } = header;
  const used = columnsInUse(columns);
  const byRole = Map.groupBy(used, ({ source }) => source.role);
  const formats = (kind: string, of: (column: Column) => string): Record<string, string> =>
    Object.fromEntries(
      used
        .filter((column) => column.kind === kind && column.filled > 0)
        .map((column) => [column.name, of(column)]),
    );
  const isEmpty = (index: number): boolean =>
    isBlank(cells[index]) && sample.every((row) => isBlank(row.cells[index]));
  return {
    format: table.format,
    encoding: table.encoding,
    separator: table.separator,
    sheet: table.sheet,
    header_row: header.row,
    layout: layout.name,
    location,
    mapping: Object.fromEntries(
      byRole
        .entries()
        .map(([role, all]) => [role, (all.find(({ filled }) => filled > 0) ?? all[0])?.name ?? ""]),
    ),
    ignored_columns: names.filter(
      (_, index) => !isEmpty(index) && !used.some(({ source }) => source.index === index),
    ),
    number_formats: formats("number", ({ decimals }) =>
      decimals.name === "comma" ? "1.234,5" : "1,234.5",
    ),
    date_formats: formats("date", ({ dates }) => dates.name ?? "ymd"),
  };
}
