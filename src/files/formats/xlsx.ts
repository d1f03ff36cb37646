import { detached } from "../../core/bytes.ts";
import { invalidField } from "../../core/errors.ts";
import { fileTooLarge, MAX_COLUMNS, MAX_LOOKUP_BYTES } from "../model/limits.ts";
import { quotedList, unreadable } from "../model/refusals.ts";
import { type Archive, unescaped, type XmlReader } from "./archive.ts";
import { type Cell, columnAt, type Row, type Table } from "./table.ts";
import { EPOCHS, type Style, stylesIn } from "./xlsx-styles.ts";

export const WORKBOOK = "xl/workbook.xml";
const MAX_SHEETS = 100;

interface Lookups {
  texts: string[];
  styles: (Style | undefined)[];
}

/** Gathers a cell's value or a shared text, leaving out formulas and phonetic hints. */
class Content {
  #text = "";
  #isOpen = false;
  #isHint = false;

  open(name: string): void {
    this.#isHint ||= name === "rPh";
    this.#isOpen = (name === "v" || name === "t") && !this.#isHint;
  }

  add(text: string): void {
    if (this.#isOpen) this.#text += text;
  }

  close(name: string): void {
    this.#isOpen = false;
    this.#isHint &&= name !== "rPh";
  }

  /** Excel writes a control character, such as a carriage return, as `_x000D_`. */
  take(): string {
    const text = unescaped(this.#text);
    this.#text = "";
    return text.replace(/_x([\dA-F]{4})_/g, (_, hex) =>
      String.fromCharCode(Number.parseInt(hex, 16)),
    );
  }
}

async function sharedTexts(archive: Archive, path: string): Promise<string[]> {
  const texts: string[] = [];
  const content = new Content();
  let bytes = 0;
  await archive.read(path, {
    open: (name) => content.open(name),
    text: (text) => content.add(text),
    close(name): void {
      content.close(name);
      if (name !== "si") return;
      const text = detached(content.take());
      texts.push(text);
      bytes += 32 + 2 * text.length;
      if (bytes > MAX_LOOKUP_BYTES)
        throw fileTooLarge("the workbook has too much text", "send it as CSV");
    },
  });
  return texts;
}

function cellOf(stored: string, type: string, style: number, { texts, styles }: Lookups): Cell {
  if (stored === "") return undefined;
  if (type === "s") return texts[Number(stored)];
  if (type === "b") return stored === "1" || stored === "true";
  if (type !== "n" || !Number.isFinite(Number(stored))) return stored;
  const number = Number(stored);
  // Excel keeps fifteen digits and pads with zeros. In this form it is known for no code.
  if (number >= 1e15 && number % 10 === 0) return number.toExponential();
  return styles[style]?.(number) ?? number;
}

async function* sheetRows(archive: Archive, path: string, lookups: Lookups): AsyncGenerator<Row> {
  const ready: Row[] = [];
  const content = new Content();
  let row: Row = { number: 0, cells: [] };
  let [column, type, style, isFormula, isWhole] = [0, "", 0, false, false];
  const reader: XmlReader = {
    open(name, attributes): void {
      content.open(name);
      isFormula ||= name === "f";
      if (name === "row") {
        [row, column] = [{ number: Number(attributes().r) || row.number + 1, cells: [] }, -1];
      } else if (name === "c") {
        const { r, t = "n", s = 0 } = attributes();
        [column, type, style, isFormula] = [r ? columnAt(r) : column + 1, t, Number(s), false];
      }
    },
    text: (text) => content.add(text),
    close(name): void {
      content.close(name);
      isWhole ||= name === "worksheet";
      if (name === "row") ready.push(row);
      if (name !== "c") return;
      const cell = cellOf(content.take(), type, style, lookups);
      // A program that writes a formula may leave it to Excel to work out.
      const value = cell === undefined && isFormula && type === "n" ? "#UNCALCULATED!" : cell;
      if (value !== undefined && column < MAX_COLUMNS) row.cells[column] = value;
    },
  };
  for await (const _ of archive.stream(path, reader)) yield* ready.splice(0);
  if (!isWhole) throw unreadable(`the sheet breaks off after row ${row.number}`);
}

/** One table for each sheet that is not hidden, or for the one that is asked for. */
export async function xlsxTables(archive: Archive, asked: string | undefined): Promise<Table[]> {
  const links = await archive.elements("xl/_rels/workbook.xml.rels", "Relationship");
  const pathOf = ({ Target = "" }: { Target?: string } = {}): string =>
    Target[0] === "/" ? Target.slice(1) : `xl/${Target}`;
  const part = (type: string): string =>
    pathOf(links.find(({ Type }) => Type?.endsWith(`/${type}`)));

  const sheets = (await archive.elements(WORKBOOK, "sheet")).flatMap(
    ({ name = "", state = "visible", ...rest }) => {
      const id = Object.entries(rest).find(([key]) => key.endsWith(":id"))?.[1];
      const link = links.find(({ Id, Type }) => Id === id && Type?.endsWith("/worksheet"));
      return link ? [{ name: unescaped(name), state, path: pathOf(link) }] : [];
    },
  );
  const wanted = sheets.filter(({ name, state }) =>
    asked === undefined
      ? state === "visible"
      : name.trim().toLowerCase() === asked.trim().toLowerCase(),
  );
  if (wanted.length === 0)
    throw invalidField("sheet", `must be one of: ${quotedList(sheets.map(({ name }) => name))}`);

  const [{ date1904 = "" } = {}] = await archive.elements(WORKBOOK, "workbookPr");
  const lookups = {
    texts: await sharedTexts(archive, part("sharedStrings")),
    styles: await stylesIn(
      archive,
      part("styles"),
      EPOCHS[/^(1|true)$/.test(date1904) ? 1904 : 1900],
    ),
  };
  return wanted.slice(0, MAX_SHEETS).map(({ name, path }) => ({
    format: "xlsx",
    encoding: null,
    separator: null,
    sheet: name,
    rows: () => sheetRows(archive, path, lookups),
    close(): void {
      archive.close();
      lookups.texts = [];
    },
  }));
}
