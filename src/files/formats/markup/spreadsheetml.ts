import { detached } from "../../../core/bytes.ts";
import type { Cell } from "../table.ts";
import { countIn, type Grid, type GridFormat } from "./grid.ts";
import { type Attributes, localName, type Reader } from "./parser.ts";
import { dateCell, numberCell, percentCell } from "./typed-cells.ts";

const MAX_STYLES = 10_000;

/** Number formats that change what a value means: percentages, and codes padded with zeros. */
const TELLING_FORMAT = /^(Percent|[0#.,]{1,20}%|0{2,64})$/;

function attributeOf(attributes: Attributes, name: string): string | undefined {
  return attributes[`ss:${name}`] ?? attributes[name];
}

function cellOf(type: string | undefined, text: string, format: string | undefined): Cell {
  if (type === "Boolean") return text === "1";
  if (type === "DateTime") return dateCell(text);
  if (type !== "Number" || text.trim() === "") return text;
  if (format && /%|Percent/.test(format)) return percentCell(text);
  return numberCell(text, format ? text.padStart(format.length, "0") : text);
}

function readerFor(grid: Grid): Reader {
  const formats = new Map<string | undefined, string>();
  let [style, inComment, inData, inVisible] = ["", false, false, false];
  let cell: Attributes = {};
  let value: Cell;
  let type: string | undefined;
  return {
    open(tag, attributes): void {
      const name = localName(tag);
      const index = (): number => countIn(attributeOf(attributes, "Index"), 0) - 1;
      if (name === "Cell") {
        [cell, value] = [attributes, attributeOf(attributes, "Formula") && "#UNCALCULATED!"];
        grid.column = Math.max(grid.column, index());
      } else if (name === "Data" && !inComment)
        [inData, type] = [true, attributeOf(attributes, "Type")];
      else if (name === "Row") grid.row = Math.max(grid.row, index());
      else if (name === "Comment") inComment = true;
      else if (name === "Visible") inVisible = true;
      else if (name === "Worksheet") grid.addSheet(attributeOf(attributes, "Name") ?? "");
      else if (name === "Style") style = attributeOf(attributes, "ID") ?? "";
      else if (name === "NumberFormat") {
        const format = attributeOf(attributes, "Format") ?? "";
        if (TELLING_FORMAT.test(format) && formats.size < MAX_STYLES)
          formats.set(detached(style.slice(0, 100)), detached(format));
      }
    },
    text(text): void {
      if (inData || inVisible) grid.addText(text);
    },
    close(tag): void {
      const name = localName(tag);
      if (name === "Data" && inData) {
        inData = false;
        value = cellOf(type, grid.takeText(), formats.get(attributeOf(cell, "StyleID")));
      } else if (name === "Cell") {
        grid.addCell(value);
        grid.column += countIn(attributeOf(cell, "MergeAcross"), 0);
      } else if (name === "Row") grid.endRow();
      else if (name === "Comment") inComment = false;
      else if (name === "Visible") {
        inVisible = false;
        const [sheet, state] = [grid.sheets.at(-1), grid.takeText()];
        if (sheet) sheet.isHidden = state.includes("Hidden");
      }
    },
  };
}

/** Excel 2003's "XML Spreadsheet", which many programs write under the name .xls. */
export const SPREADSHEETML: GridFormat = { format: "spreadsheetml", readerFor };
