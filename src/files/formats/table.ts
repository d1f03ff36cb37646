import type { AppError } from "../../core/errors.ts";
import type { FileReport } from "../../sync/model/file-report.ts";

/** Text as it stands in the file, or a value whose type the format knows. Only JSON has null and objects. */
export type Cell = string | number | boolean | null | object | undefined;

export interface Row {
  /** As a spreadsheet shows it. */
  number: number;
  cells: Cell[];
  /** Why it has no cells. */
  fault?: string;
}

/** One way to read a file as rows: a sheet of it, or its text in one encoding with one separator. */
export interface Table extends Pick<FileReport, "format" | "encoding" | "separator" | "sheet"> {
  /** The columns' names, if they are in no row. */
  keys?: string[];
  /** Why this reading cannot be trusted, should it be the best. */
  doubt?: AppError | undefined;
  /** `width` is the header's, once it has been found. */
  rows(width?: number): AsyncIterable<Row> | Iterable<Row>;
  /** Frees what it took to read the file. */
  close(): void;
}

export type Decoding = Pick<Table, "doubt"> & { encoding: string };

export function isBlank(cell: Cell): boolean {
  return cell === undefined || (typeof cell === "string" && cell.trim() === "");
}

/** A column's name in a spreadsheet: A for the first, AA for the 27th. */
export function lettersOf(column: number): string {
  const last = String.fromCharCode(65 + (column % 26));
  return column < 26 ? last : lettersOf(Math.floor(column / 26) - 1) + last;
}

/** The column of a cell's address, such as `AB7`. */
export function columnAt(address: string): number {
  let column = 0;
  for (let at = 0; address.charCodeAt(at) >= 65; at++)
    column = column * 26 + address.charCodeAt(at) - 64;
  return column - 1;
}
