import { detached } from "../../../core/bytes.ts";
import { invalidField } from "../../../core/errors.ts";
import {
  fileTooLarge,
  inMegabytes,
  MAX_CELLS,
  MAX_COLUMNS,
  MAX_FILE_BYTES,
  MAX_ROW_BYTES,
  MAX_ROWS_WITH_BLANKS,
  tooManyCells,
  tooManyRows,
} from "../../model/limits.ts";
import { quotedList, unreadable } from "../../model/refusals.ts";
import { type Cell, isBlank, type Row, type Table } from "../table.ts";
import { parse, type Reader, type Text } from "./parser.ts";

// Formats that have all their sheets in one document, so that the last is reached only through the rest.

const MAX_SHEETS = 100;

/** Enough rows to find a header in without reading the document again, and the memory for all sheets'. */
const HELD_ROWS = 100;
const HELD_LENGTH = 2_000_000;

/** Bounds the time that a workbook of many long sheets takes. */
const MAX_PARSED_LENGTH = 6 * MAX_FILE_BYTES;

interface Sheet {
  name: string;
  isHidden: boolean;
}

/** A row that is not blank, and how many times it comes. */
interface Run extends Row {
  sheet: number;
  times: number;
}

/** Where a reader puts what it finds. Blank rows and cells cost nothing, however often they repeat. */
export class Grid {
  readonly sheets: Sheet[] = [];
  readonly runs: Run[] = [];
  /** The rows that the sheet has so far. A reader raises it to skip some. */
  row = 0;
  /** Where the next cell goes. A reader sets it to skip some. */
  column = 0;
  #cells: Cell[] = [];
  #text = "";
  #length = 0;
  #total = 0;

  addSheet(name: string, isHidden = false): void {
    if (this.sheets.push({ name: detached(name.slice(0, 255)), isHidden }) > MAX_SHEETS)
      throw fileTooLarge(`it has over ${MAX_SHEETS} sheets or tables`);
    this.row = 0;
  }

  addText(text: string): void {
    this.#text += text;
    this.#check(this.#text.length);
  }

  /** What has been added since it was last taken. */
  takeText(): string {
    const text = this.#text;
    this.#text = "";
    return text;
  }

  addCell(cell: Cell, times = 1): void {
    const end = Math.min(this.column + times, MAX_COLUMNS);
    for (let at = this.column; at < end && !isBlank(cell); at++) {
      this.#cells[at] = cell;
      this.#length += String(cell).length;
    }
    this.#check(0);
    this.column += times;
  }

  endRow(times = 1): void {
    const cells = this.#cells;
    if (cells.length > 0) {
      if (this.row + times > MAX_ROWS_WITH_BLANKS) throw tooManyRows();
      this.#total += cells.length * times;
      if (this.#total > MAX_CELLS) throw tooManyCells();
      this.runs.push({ sheet: this.sheets.length - 1, number: this.row + 1, cells, times });
    }
    this.row += times;
    [this.#cells, this.column, this.#length] = [[], 0, 0];
  }

  #check(more: number): void {
    if (this.#length + more > MAX_ROW_BYTES)
      throw fileTooLarge(`row ${this.row + 1} passes ${inMegabytes(MAX_ROW_BYTES)}`, "shorten it");
  }
}

/** A count or a position that an attribute gives. */
export function countIn(attribute: string | undefined, otherwise = 1): number {
  const count = Number(attribute);
  return Number.isSafeInteger(count) && count > 0 ? count : otherwise;
}

export interface GridFormat {
  format: Table["format"];
  readerFor(grid: Grid): Reader;
}

function* rowsOf({ number, cells, times }: Run): Generator<Row> {
  for (let again = 0; again < times; again++) yield { number: number + again, cells };
}

/** One table for each sheet that is not hidden, or for the one that is asked for. */
export async function gridTables(
  { format, readerFor }: GridFormat,
  text: Text,
  source: Pick<Table, "encoding" | "close">,
  asked: string | undefined,
): Promise<Table[]> {
  let parsed = 0;
  async function* counted(): AsyncGenerator<string> {
    for await (const piece of text()) {
      parsed += piece.length;
      if (parsed > MAX_PARSED_LENGTH)
        throw fileTooLarge(
          "it has too many long sheets to search",
          "name one with the parameter sheet",
        );
      yield piece;
    }
  }
  async function* runsIn(grid: Grid): AsyncGenerator<Run[]> {
    for await (const _ of parse(counted, format === "html" ? "html" : "xml", readerFor(grid)))
      yield grid.runs.splice(0);
  }
  const isWanted = ({ name, isHidden }: Sheet): boolean =>
    asked === undefined ? !isHidden : name.trim().toLowerCase() === asked.trim().toLowerCase();

  const whole = new Grid();
  const { sheets } = whole;
  const starts = new Map<number, { held: Run[]; hasMore: boolean }>();
  let length = 0;
  for await (const runs of runsIn(whole)) {
    for (const run of runs) {
      const sheet = sheets[run.sheet];
      if (!sheet || !isWanted(sheet)) continue;
      const start = starts.get(run.sheet) ?? { held: [], hasMore: false };
      starts.set(run.sheet, start);
      start.hasMore ||= start.held.length === HELD_ROWS || length > HELD_LENGTH;
      if (start.hasMore) continue;
      start.held.push(structuredClone(run));
      length += JSON.stringify(run.cells).length;
    }
  }
  if (sheets.length === 0)
    throw unreadable(
      format === "html"
        ? "it is an HTML page with no table. If it is an export, save it as XLSX or CSV"
        : "it has no sheet. Send a spreadsheet",
    );
  if (!sheets.some(isWanted))
    throw invalidField("sheet", `must be one of: ${quotedList(sheets.map(({ name }) => name))}`);

  return Array.from(starts, ([sheet, { held, hasMore }]) => ({
    ...source,
    format,
    separator: null,
    sheet: sheets[sheet]?.name ?? "",
    async *rows(): AsyncGenerator<Row> {
      for (const run of held) yield* rowsOf(run);
      if (!hasMore) return;
      const [grid, after] = [new Grid(), held.at(-1)?.number ?? 0];
      for await (const runs of runsIn(grid)) {
        for (const run of runs) if (run.sheet === sheet && run.number > after) yield* rowsOf(run);
        if (grid.sheets.length > sheet + 1) return;
      }
    },
  }));
}
