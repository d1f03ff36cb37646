import { concat } from "../../core/bytes.ts";
import type { ImportOptions } from "../model/options.ts";
import { unreadable } from "../model/refusals.ts";
import { csvTables } from "./csv.ts";
import { decodingsOf } from "./encoding.ts";
import { jsonTable, looksLikeJson } from "./json.ts";
import type { Table } from "./table.ts";
import type { Upload } from "./upload.ts";
import { xlsxTables } from "./xlsx.ts";

const ZIP = "504b0304";

/** By their first bytes. */
const OTHER_FORMATS = {
  d0cf11e0: "an old Excel workbook (.xls), or one with a password",
  "25504446": "a PDF",
  "1f8b": "compressed with gzip, and was sent without Content-Encoding: gzip",
};

function unsupported(kind: string): Error {
  return unreadable(`it is ${kind}. Send CSV, TSV, XLSX, JSON or JSON Lines`);
}

/** The ways in which a file can be read, the likeliest first. Only its content counts. */
export async function tablesIn(upload: Upload, options: ImportOptions): Promise<Table[]> {
  const start = upload.head.subarray(0, 4).toHex();
  if (start === ZIP) {
    upload.requireHoldable("an XLSX workbook");
    const bytes = concat(await Array.fromAsync(upload.pieces()));
    upload[Symbol.dispose]();
    return xlsxTables(bytes, options.sheet);
  }
  for (const [magic, kind] of Object.entries(OTHER_FORMATS)) {
    if (start.startsWith(magic)) throw unsupported(kind);
  }

  const decodings = await decodingsOf(upload, options.encoding);
  const head = new TextDecoder(decodings[0].encoding).decode(upload.head);
  if (head.trim() === "") throw unreadable("it is empty");
  if (/^\s*<[?!a-z]/i.test(head)) throw unsupported("HTML or XML");
  if (
    head
      .slice(0, 500)
      .split(/[\r\n]/)[0]
      ?.includes("\0")
  )
    throw unsupported("not text");
  if (looksLikeJson(head)) return [await jsonTable(upload, decodings[0], head, options.sheet)];
  return decodings.flatMap((decoding) => csvTables(upload, decoding, head, options.separator));
}
