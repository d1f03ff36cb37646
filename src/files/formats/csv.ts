import { Readable } from "node:stream";
import { CsvError, parse } from "csv-parse";
import { fileTooLarge, inMegabytes, MAX_ROW_BYTES } from "../model/limits.ts";
import { unreadable } from "../model/refusals.ts";
import { textOf } from "./encoding.ts";
import { hasStrayQuotes } from "./stray-quotes.ts";
import type { Decoding, Row, Table } from "./table.ts";
import type { Upload } from "./upload.ts";

const SEPARATORS = [",", ";", "\t", "|"];

/** Excel obeys this first line, and does not show it as a row. */
const SEPARATOR_LINE = /^"?sep=(.)"?[,;\t]*(?:\r\n?|\n)/i;

/** Old DOS programs end a file with this character. */
const END_OF_FILE = "\x1a";

export async function* csvRows(
  text: AsyncIterable<string> | Iterable<string>,
  separator: string,
  width = 1,
): AsyncGenerator<Row> {
  const parser = parse({
    delimiter: separator,
    record_delimiter: ["\r\n", "\n", "\r"],
    relax_quotes: true,
    relax_column_count: true,
  });
  let ending = "";

  async function* pieces(): AsyncGenerator<string> {
    // The parser builds an Error for each row that is not as wide as its first, such as a title.
    yield `${separator.repeat(width - 1)}\n`;
    let [records, sinceRecord, held] = [0, 0, ""];
    for await (const whole of text) {
      const sofar = held + (ending ? whole : whole.replace(SEPARATOR_LINE, ""));
      held = sofar.endsWith(END_OF_FILE) ? END_OF_FILE : "";
      const piece = held ? sofar.slice(0, -1) : sofar;
      if (piece === "") continue;
      ending = piece.slice(-1);
      sinceRecord = piece.length + (records === parser.info.records ? sinceRecord : 0);
      records = parser.info.records;
      if (sinceRecord > MAX_ROW_BYTES) {
        throw fileTooLarge(
          `row ${records} passes ${inMegabytes(MAX_ROW_BYTES)}`,
          "is a closing quote missing?",
        );
      }
      yield piece;
    }
  }

  const source = Readable.from(pieces(), { highWaterMark: 1 });
  source.on("error", (error) => parser.destroy(error)).pipe(parser);
  let [number, full, short] = [-1, 0, 0];
  let last: string[] = [];
  try {
    for await (const cells of parser as AsyncIterable<string[]>) {
      if (++number === 0) continue;
      if (cells.length >= width) [full, short] = [full + 1, full > 1 ? short : 0];
      else if (cells.length > 1) short++;
      if (width > 1 && hasStrayQuotes(cells, separator, width)) {
        throw unreadable(
          `a quote on row ${number} is not closed in its cell. Remove it, or write it twice inside quotes`,
        );
      }
      last = cells;
      yield { number, cells };
    }
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    throw unreadable(
      `a quote on row ${parser.info.records} is never closed, or the file breaks off there`,
    );
  } finally {
    source.destroy();
  }

  const stopsShort = last.length > 1 && last.length < width && !/[\r\n]/.test(ending);
  if (stopsShort && short === 1 && full > 1) {
    throw unreadable(`it breaks off in row ${number}, after ${last.length} of ${width} cells`);
  }
}

/** One table for each separator that the file may have. */
export function csvTables(
  upload: Upload,
  decoding: Decoding,
  head: string,
  asked: string | undefined,
): Table[] {
  const known = asked ?? SEPARATOR_LINE.exec(head)?.[1];
  const seen = SEPARATORS.filter((separator) => head.includes(separator));
  return (known ? [known] : seen.length > 0 ? seen : [","]).map((separator) => ({
    ...decoding,
    format: separator === "\t" ? "tsv" : "csv",
    separator,
    sheet: null,
    rows: (width) => csvRows(textOf(upload, decoding.encoding), separator, width),
    close: () => upload[Symbol.dispose](),
  }));
}
