import { MEGABYTE } from "../../core/bytes.ts";
import { AppError } from "../../core/errors.ts";

export const MAX_FILE_BYTES = 50 * MEGABYTE;
export const MAX_ROWS = 250_000;

/** A spreadsheet may save every row that it has, a little over a million, though most are blank. */
export const MAX_ROWS_WITH_BLANKS = 1_100_000;
export const MAX_ROW_BYTES = MEGABYTE;
export const MAX_COLUMNS = 1000;

/** A few bytes can stand for many cells: by a count of repeats, or as what variants inherit. */
export const MAX_CELLS = 25_000_000;

/** ZIP files, which XLSX and ODS are, and plain JSON are held whole while they are read. */
export const MAX_HELD_FILE_BYTES = 10 * MEGABYTE;

/** The most memory for what rows refer to: a workbook's texts, or parents that stand apart. */
export const MAX_LOOKUP_BYTES = 24 * MEGABYTE;

/** Parsers turn all that they are given into objects at once, so they are given little. */
export const PIECE_BYTES = 32 * 1024;

export function inMegabytes(bytes: number): string {
  return `${bytes / MEGABYTE} MB`;
}

export function fileTooLarge(limit: string, remedy = "split it"): AppError {
  return new AppError("BODY_TOO_LARGE", `The file is too large: ${limit}; ${remedy}`);
}

export function tooManyRows(): AppError {
  return fileTooLarge(`a file has at most ${MAX_ROWS} rows`);
}

export function tooManyCells(): AppError {
  return fileTooLarge(`its rows come to over ${MAX_CELLS} cells`);
}
