import type { ImportOptions } from "../../model/options.ts";
import { unreadable } from "../../model/refusals.ts";
import { csvTables } from "../csv.ts";
import { decoderFor } from "../decoders.ts";
import { decodingsOf } from "../encoding.ts";
import { jsonTable, looksLikeJson } from "../json.ts";
import type { Table } from "../table.ts";
import type { Upload } from "../upload.ts";

// Readers that most requests never need are imported on first use, to keep them out of the Worker's start.

const ZIP = /^504b(0304|0506)/;

const SEND = "Send CSV, TSV, XLSX, ODS, XML, JSON or JSON Lines";
const SAVE_AS = "In Excel or LibreOffice, choose Save As and then Excel Workbook (.xlsx) or CSV";
const UNPACK = "Unpack it and send the file inside, as it is or in one ZIP or gzip";

/** By their first bytes, in hexadecimal. */
const OTHER_FORMATS: [RegExp, string][] = [
  [
    /^d0cf11e0/,
    `an old Excel workbook (.xls), or one with a password. ${SAVE_AS}, with no password`,
  ],
  [/^090[0248]0[468]00/, `an old Excel workbook (.xls). ${SAVE_AS}`],
  [/^4d494d452d56657273696f6e3a/, `a web archive (.mht), though it may be named .xls. ${SAVE_AS}`],
  [/^25504446/, `a PDF. ${SEND}`],
  [/^1f8b/, `compressed twice. ${UNPACK}`],
  [/^526172211a07/, `a RAR archive. ${UNPACK}`],
  [/^377abcaf271c/, `a 7z archive. ${UNPACK}`],
  [/^.{514}7573746172(00|202000)/, `a tar archive. ${UNPACK}`],
];

async function textTables(upload: Upload, options: ImportOptions): Promise<Table[]> {
  const decodings = await decodingsOf(upload, options.encoding);
  const head = decoderFor(decodings[0].encoding).decode(upload.head);
  if (head.trim() === "") throw unreadable("it is empty");
  if (/^\s*<[?!\p{L}_]/u.test(head)) {
    const { markupTables } = await import("../markup/tables.ts");
    return markupTables(upload, decodings[0], head, options.sheet);
  }
  if (/^[^\r\n]*\0/.test(head.slice(0, 500))) throw unreadable(`it is not text. ${SEND}`);
  if (looksLikeJson(head)) return [await jsonTable(upload, decodings[0], head, options.sheet)];
  return decodings.flatMap((decoding) => csvTables(upload, decoding, head, options.separator));
}

/** The ways in which a file can be read, the likeliest first. Only its content counts. */
export async function tablesIn(
  upload: Upload,
  options: ImportOptions,
  isUnpacked = false,
): Promise<Table[]> {
  const start = upload.head.subarray(0, 300).toHex();
  if (ZIP.test(start)) {
    const { openArchive, unpack, workbookIn } = await import("./zip.ts");
    const archive = await openArchive(upload);
    const sheets = await workbookIn(archive, options.sheet);
    if (sheets) return sheets;
    if (isUnpacked) throw unreadable(`it is a ZIP archive inside another. ${UNPACK}`);
    const sheet = await unpack(archive, upload, options.sheet);
    return tablesIn(upload, { ...options, sheet }, true);
  }
  const other = OTHER_FORMATS.find(([magic]) => magic.test(start));
  if (other) throw unreadable(`it is ${other[1]}`);
  return textTables(upload, options);
}
