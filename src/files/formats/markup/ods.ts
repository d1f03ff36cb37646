import { detached } from "../../../core/bytes.ts";
import type { Cell } from "../table.ts";
import { countIn, type Grid, type GridFormat } from "./grid.ts";
import type { Attributes, Reader } from "./parser.ts";
import { dateCell, numberCell, percentCell } from "./typed-cells.ts";

const CELLS = ["table:table-cell", "table:covered-table-cell"];

/** Comments, drawings and cached data of other files have paragraphs and tables of their own. */
const ASIDES = /^(office:annotation|draw:.*|table:(shapes|tracked-changes|dde-links))$/;

const MAX_SPACES = 100;
const MAX_HIDDEN_STYLES = 1000;

function cellOf(attributes: Attributes, shown: string): Cell {
  if (attributes["calcext:value-type"] === "error") return shown[0] === "#" ? shown : "#VALUE!";
  const stored = attributes["office:value"];
  switch (attributes["office:value-type"]) {
    case "float":
    case "currency":
      // LibreOffice may store 0 for a formula that failed.
      return /^(#[A-Z]|Err:)/.test(shown) ? "#VALUE!" : numberCell(stored, shown);
    case "percentage":
      return percentCell(stored);
    case "date":
      return dateCell(attributes["office:date-value"] ?? shown);
    case "boolean":
      return attributes["office:boolean-value"] === "true";
    case undefined:
      return shown === "" && attributes["table:formula"] ? "#UNCALCULATED!" : shown;
    default:
      return attributes["office:string-value"] || shown;
  }
}

function readerFor(grid: Grid): Reader {
  const hiddenStyles = new Set<string | undefined>();
  let [style, isSpreadsheet, aside, rowTimes, paragraphs, inParagraph] = [
    "",
    false,
    0,
    1,
    0,
    false,
  ];
  let cell: Attributes = {};
  return {
    open(name, attributes): void {
      if (aside > 0 || ASIDES.test(name)) aside++;
      else if (name === "style:style") style = attributes["style:name"] ?? "";
      else if (name === "style:table-properties") {
        if (attributes["table:display"] === "false" && hiddenStyles.size < MAX_HIDDEN_STYLES)
          hiddenStyles.add(detached(style.slice(0, 255)));
      } else if (!isSpreadsheet) isSpreadsheet = name === "office:spreadsheet";
      else if (CELLS.includes(name)) {
        [cell, paragraphs] = [attributes, 0];
        grid.takeText();
      } else if (name === "text:p") {
        inParagraph = true;
        if (paragraphs++ > 0) grid.addText("\n");
      } else if (name === "table:table-row")
        rowTimes = countIn(attributes["table:number-rows-repeated"]);
      else if (name === "table:table")
        grid.addSheet(
          attributes["table:name"] ?? "",
          hiddenStyles.has(attributes["table:style-name"]),
        );
      else if (name === "text:s")
        grid.addText(" ".repeat(Math.min(countIn(attributes["text:c"]), MAX_SPACES)));
      else if (name === "text:tab") grid.addText("\t");
      else if (name === "text:line-break") grid.addText("\n");
    },
    text(text): void {
      if (inParagraph && aside === 0) grid.addText(text);
    },
    close(name): void {
      if (aside > 0) aside--;
      else if (name === "text:p") inParagraph = false;
      else if (name === "table:table-row") grid.endRow(rowTimes);
      else if (CELLS.includes(name)) {
        const value = cellOf(cell, grid.takeText());
        // A merged cell may still hold what it had before, which no one sees.
        grid.addCell(
          name === CELLS[0] ? value : undefined,
          countIn(cell["table:number-columns-repeated"]),
        );
      }
    },
  };
}

/** OpenDocument's `content.xml`, or the flat form that is not zipped. */
export const ODS: GridFormat = { format: "ods", readerFor };
