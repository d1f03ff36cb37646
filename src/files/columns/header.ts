import { AppError, invalidField } from "../../core/errors.ts";
import { type Cell, isBlank, lettersOf, type Row, type Table } from "../formats/table.ts";
import { matchesOf } from "../headings/recognise.ts";
import { MAX_COLUMNS } from "../model/limits.ts";
import { unreadable } from "../model/refusals.ts";
import type { Role } from "../model/roles.ts";
import { layoutOf } from "../programs/layouts.ts";
import { wooHeadersOf } from "../programs/woocommerce.ts";
import { languageFit } from "./languages.ts";
import { locatedColumns } from "./locations.ts";
import { findColumn, mapColumns } from "./mapping.ts";
import { chooseSheet } from "./sheets.ts";

/** How many rows that are not blank are searched for the header. */
const SEARCHED_ROWS = 60;

export interface Header {
  table: Table;
  /** 0 if the names are in no row. */
  row: number;
  cells: Cell[];
  /** One for each column, all different. */
  names: string[];
  /** The first rows below it. */
  sample: Row[];
  /** The names that have a role, how many they are, and their roles. */
  known: string[];
  score: number;
  roles: Set<Role>;
}

/** A blank header is called by its letters, and a second `Price` is `Price (2)`. */
function namesOf(cells: Cell[]): string[] {
  const seen = new Map<string, number>();
  return Array.from(cells.slice(0, MAX_COLUMNS), (cell, index) => {
    const name = isBlank(cell)
      ? lettersOf(index)
      : String(cell).trim().slice(0, 255).toWellFormed();
    const count = (seen.get(name) ?? 0) + 1;
    seen.set(name, count);
    return count > 1 ? `${name} (${count})` : name;
  });
}

/** With the wrong separator even a sound file may not parse. The right one meets any fault again. */
async function firstRows(table: Table, from: number): Promise<Row[]> {
  const rows: Row[] = [];
  let size = 0;
  try {
    for await (const row of table.rows()) {
      if (row.number < from || row.cells.every(isBlank)) continue;
      size += JSON.stringify(row.cells).length;
      if (rows.push(row) === SEARCHED_ROWS || size > 1_000_000) break;
    }
  } catch (error) {
    if (!(error instanceof AppError) || table.separator === null) throw error;
    table.doubt ??= error;
  }
  return rows;
}

function filled(cells: Cell[]): number {
  return cells.filter((cell) => !isBlank(cell)).length;
}

function meaningOf(
  headers: string[],
  asked: Record<Role, string>,
  sample: Row[],
): Pick<Header, "known" | "score" | "roles"> {
  const english = wooHeadersOf(headers, sample);
  const layout = layoutOf(english ?? headers);
  const sources = mapColumns({ headers, english, layout, located: [], asked: {}, sample }).filter(
    ({ isReserve }) => !isReserve,
  );
  const named = Object.entries(asked).flatMap(([role, name]) => {
    const isLetters = /^[A-Z]{1,2}$/.test(name) && !headers.includes(name);
    const index = isLetters || name === "" ? undefined : findColumn(headers, name);
    return index === undefined ? [] : [{ role, index }];
  });
  const all = [...sources, ...named];
  const known = [...new Set(all.map(({ index }) => index))].map((index) => headers[index] ?? "");
  const roles = new Set([...all, ...locatedColumns(headers, layout)].map(({ role }) => role));
  return { known, score: known.length, roles };
}

/** In a header of several rows, a blank cell may be the lower part of a tall one, as Tally's `Particulars` is. */
function withTallCells(cells: Cell[], above: Row[]): Cell[] {
  const isHeading = (cell: Cell): boolean => typeof cell === "string" && matchesOf(cell).length > 0;
  return Array.from(cells, (cell, at) =>
    isBlank(cell) ? (above.map((row) => row.cells[at]).findLast(isHeading) ?? cell) : cell,
  );
}

async function headerIn(
  table: Table,
  asked: Record<Role, string>,
  headerRow: number | undefined,
): Promise<Header | undefined> {
  const rows = await firstRows(table, table.keys ? 0 : (headerRow ?? 0));
  const headerAt = (row: number, cells: Cell[]): Header => {
    const names = namesOf(cells);
    const sample = rows.filter(({ number }) => number > row);
    return {
      table,
      row,
      cells,
      names,
      sample,
      ...meaningOf(
        names.map((name, at) => (isBlank(cells[at]) ? "" : name)),
        asked,
        sample,
      ),
    };
  };
  const widest = Math.max(0, ...rows.map(({ cells }) => filled(cells)));
  if (table.keys) return headerAt(0, table.keys);
  if (headerRow === 0)
    return headerAt(
      0,
      Array.from({ length: Math.max(0, ...rows.map(({ cells }) => cells.length)) }),
    );

  let best: Header | undefined;
  for (const { number, cells } of rows) {
    if (headerRow !== undefined && number !== headerRow) break;
    let header = headerAt(number, cells);
    const above = rows.filter((row) => row.number < number && row.number >= number - 4);
    if (header.score > 0 && above.length > 0)
      header = headerAt(number, withTallCells(cells, above));
    // One known word proves little: a title may have it, and so may a product.
    if (header.score < 2 && filled(cells) * 2 <= widest && headerRow === undefined) continue;
    if (!best || header.score > Math.max(best.score, 1)) best = header;
    if (best.score >= 4) break;
  }
  return best;
}

/** Finds the sheet, or the encoding and separator, and the row, whose cells most look like headers. */
export async function findHeader(
  tables: Table[],
  asked: Record<Role, string>,
  headerRow: number | undefined,
): Promise<Header> {
  const headers: Header[] = [];
  for (const table of tables)
    headers.push(...[(await headerIn(table, asked, headerRow)) ?? []].flat());
  const best =
    typeof tables[0]?.sheet === "string"
      ? chooseSheet(headers)
      : headers.sort(
          (a, b) =>
            b.score - a.score || b.names.length - a.names.length || languageFit(b) - languageFit(a),
        )[0];
  if (!best) {
    throw (
      tables[0]?.doubt ??
      (headerRow
        ? invalidField("header_row", "names a row that is blank")
        : unreadable("it is empty"))
    );
  }
  if (best.table.doubt) throw best.table.doubt;
  return best;
}
