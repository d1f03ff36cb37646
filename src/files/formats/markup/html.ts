import {
  fileTooLarge,
  inMegabytes,
  MAX_CELLS,
  MAX_COLUMNS,
  MAX_ROW_BYTES,
  tooManyCells,
} from "../../model/limits.ts";
import { type Cell, isBlank } from "../table.ts";
import { countIn, type Grid, type GridFormat } from "./grid.ts";
import type { Attributes, Reader } from "./parser.ts";
import { numberCell } from "./typed-cells.ts";

/** Their text is not shown, or is struck out as an old price is. */
const UNSEEN = new Set(["script", "style", "template", "del", "s", "strike"]);

/** Each sets its text apart, so that `5<br>10` is not 510 and `4<sup>99</sup>` is not 499. */
const BREAKS = new Set(["br", "p", "div", "li", "tr", "td", "th", "sup"]);

/** A table with fewer filled cells in a row only lays out the page. */
const MIN_DATA_COLUMNS = 3;

/** Excel and LibreOffice note the number behind a cell's text, which may be rounded. */
function cellOf(text: string, attributes: Attributes): Cell {
  const shown = text.replace(/[ \n]+/g, (gap) => (gap.includes("\n") ? "\n" : " ")).trim();
  const isAmount =
    /\d/.test(shown) && !/[%/:]|\d-|-\d+-|\d\.\d+\.\d{4}|^\d\d?\.\d\d\.\d\d$/.test(shown);
  return isAmount ? numberCell(attributes["x:num"] ?? attributes.sdval, shown) : shown;
}

/** A table as wide as the one before it continues it, as the pages of a report do. */
class TableReader implements Reader {
  readonly #grid: Grid;
  #cells: Cell[] = [];
  #length = 0;
  #cell: Attributes | undefined;
  /** For each column, how many more rows a cell above takes up. */
  #spans: number[] = [];
  #unseen = 0;
  /** How many tables are open inside a cell, and are only its text. */
  #inner = 0;
  #isNewTable = true;
  #width = 0;
  #total = 0;
  #holdsData = false;

  constructor(grid: Grid) {
    this.#grid = grid;
  }

  open(name: string, attributes: Attributes): void {
    if (this.#unseen > 0 || UNSEEN.has(name)) this.#unseen++;
    else if (name === "table" && this.#cell && this.#holdsData) this.#inner++;
    else if (this.#inner > 0) this.#break(name);
    else if (name === "table") {
      this.#endRow();
      [this.#isNewTable, this.#holdsData, this.#spans] = [true, false, []];
    } else if (name === "tr") this.#endRow();
    else if (name === "td" || name === "th") {
      this.#endCell();
      this.#cell = attributes;
    } else this.#break(name);
  }

  text(text: string): void {
    if (this.#cell && this.#unseen === 0) this.#grid.addText(text.replace(/[\t\n\r \xa0]+/g, " "));
  }

  close(name: string): void {
    if (this.#unseen > 0) this.#unseen--;
    else if (this.#inner > 0) this.#inner -= name === "table" ? 1 : 0;
    else if (name === "td" || name === "th") this.#endCell();
    else if (name === "tr" || name === "table") this.#endRow();
    else this.#break(name);
  }

  #break(name: string): void {
    if (this.#cell && BREAKS.has(name)) this.#grid.addText("\n");
  }

  #endCell(): void {
    const [attributes, cells, spans] = [this.#cell, this.#cells, this.#spans];
    if (!attributes) return;
    this.#cell = undefined;
    const text = this.#grid.takeText();
    this.#length += text.length;
    if (this.#length > MAX_ROW_BYTES)
      throw fileTooLarge(`a row passes ${inMegabytes(MAX_ROW_BYTES)}`, "shorten it");
    while ((spans[cells.length] ?? 0) > 0) cells.push(undefined);
    const end = Math.min(cells.length + countIn(attributes.colspan), MAX_COLUMNS);
    for (let cell = cellOf(text, attributes); cells.length < end; cell = undefined) {
      spans[cells.length] = countIn(attributes.rowspan);
      cells.push(cell);
    }
  }

  #endRow(): void {
    this.#endCell();
    const [grid, cells] = [this.#grid, this.#cells];
    if (cells.length === 0) return;
    [this.#cells, this.#length] = [[], 0];
    this.#total += this.#spans.length;
    if (this.#total > MAX_CELLS) throw tooManyCells();
    this.#spans = this.#spans.map((rows) => rows - 1);
    const filled = cells.filter((cell) => !isBlank(cell)).length;
    if (this.#isNewTable && filled === 0) return;
    if (this.#isNewTable && cells.length !== this.#width) {
      // A report may put a line of its own between its pages.
      if (filled === 1 && cells.length === 1 && grid.sheets.length > 0) return;
      grid.addSheet(`Table ${grid.sheets.length + 1}`);
      this.#width = 0;
    }
    this.#isNewTable = false;
    this.#width = Math.max(this.#width, cells.length);
    this.#holdsData ||= filled >= MIN_DATA_COLUMNS;
    for (const cell of cells) grid.addCell(cell);
    grid.endRow();
  }
}

/** What many programs write under the name .xls. */
export const HTML: GridFormat = { format: "html", readerFor: (grid) => new TableReader(grid) };
