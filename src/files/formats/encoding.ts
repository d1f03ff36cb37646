import type { AppError } from "../../core/errors.ts";
import { ambiguous, quoted, unreadable } from "../model/refusals.ts";
import type { Table } from "./table.ts";
import type { Upload } from "./upload.ts";

export type Decoding = Pick<Table, "doubt"> & { encoding: string };

const BYTE_ORDER_MARKS = { efbbbf: "utf-8", fffe: "utf-16le", feff: "utf-16be" };

const WESTERN = "windows-1252";

/** One of these is taken only if more headers are known in it, or they are in a language of its own. */
const OTHER_CODE_PAGES = [1250, 1251, 1253, 1254, 1256, 1257].map((page) => `windows-${page}`);

/** What text in another code page looks like in Windows-1252, and Western text does not. */
const NOT_WESTERN = new RegExp(
  [
    "[\\x81\\x8d\\x8f\\x90\\x9d]",
    "[¡-ÿ]{4,}",
    "(?<=[a-z]{2})[À-ÖØ-ÞŠŽŒŸ](?=[a-z])",
    "(?<=[a-z])[‚ƒ„†‡ˆ‰‹›˜”¡¢£¤¥§¨¯±³¶¸¹¾¿](?=[a-z])",
    // UTF-8, in a file that is not UTF-8 throughout.
    "Ã[\\xa0-\\xbf]",
  ].join("|"),
  "g",
);

/** A few odd characters are typing errors. More than this share of those beyond ASCII are not. */
const TOLERATED_ODDITY = 0.1;

export function isEncoding(label: string): boolean {
  try {
    return !!new TextDecoder(label);
  } catch {
    return false;
  }
}

/** The file's text, piece by piece, without its byte-order mark. */
export async function* textOf(upload: Upload, encoding: string): AsyncGenerator<string> {
  const decoder = new TextDecoder(encoding, { fatal: true, ignoreBOM: false });
  function decode(piece?: Uint8Array): string {
    try {
      return decoder.decode(piece, { stream: !!piece });
    } catch {
      if (!piece) throw unreadable("it breaks off in the middle of a character");
      throw ambiguous(
        `The file is not valid ${encoding} throughout`,
        "encoding",
        "the one that it has",
      );
    }
  }
  for await (const piece of upload.pieces()) yield decode(piece);
  yield decode();
}

/** A file that is cut off inside a character still counts, so that it is refused for that. */
async function isUtf8(upload: Upload): Promise<boolean> {
  const decoder = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
  let length = 0;
  for await (const piece of upload.pieces()) {
    try {
      length += decoder.decode(piece, { stream: true }).length;
    } catch {
      return false;
    }
  }
  try {
    return decoder.decode() === "";
  } catch {
    // Unless all before it is ASCII: then the last byte is a code page's accented letter.
    return upload.size - length > 1;
  }
}

/** Without a byte-order mark, UTF-16 shows by the zero that goes with each separator or digit. */
function unmarkedUtf16(head: Uint8Array): string | undefined {
  const start = head.subarray(0, 2000);
  const zeros = (parity: number): number =>
    start.filter((byte, at) => !byte && at % 2 === parity).length;
  const [even, odd] = [zeros(0), zeros(1)];
  if (Math.abs(even - odd) * 16 < start.length || even === odd) return undefined;
  return odd > even ? "utf-16le" : "utf-16be";
}

async function doubtAboutWestern(upload: Upload): Promise<AppError | undefined> {
  let [beyondAscii, odd, example] = [0, 0, ""];
  for await (const text of textOf(upload, WESTERN)) {
    beyondAscii += text.match(/[^\0-~]/g)?.length ?? 0;
    for (const { 0: found, index } of text.matchAll(NOT_WESTERN)) {
      odd += found.length;
      example ||= text.slice(Math.max(0, index - 10), index + 15);
    }
  }
  if (odd <= beyondAscii * TOLERATED_ODDITY) return undefined;
  const doubt = `The file is not UTF-8, and as Windows-1252 it has text such as ${quoted(example)}`;
  return ambiguous(
    doubt,
    "encoding",
    "its code page, such as windows-1250, windows-1256 or macintosh",
  );
}

/** The encodings that a file may have, the likeliest first. A byte-order mark overrules `asked`. */
export async function decodingsOf(
  upload: Upload,
  asked: string | undefined,
): Promise<[Decoding, ...Decoding[]]> {
  const start = upload.head.subarray(0, 3).toHex();
  const marked = Object.entries(BYTE_ORDER_MARKS).find(([mark]) => start.startsWith(mark))?.[1];
  const known = marked ?? (asked && new TextDecoder(asked).encoding) ?? unmarkedUtf16(upload.head);
  if (known) return [{ encoding: known }];
  if (await isUtf8(upload)) return [{ encoding: "utf-8" }];
  const western = { encoding: WESTERN, doubt: await doubtAboutWestern(upload) };
  return [western, ...OTHER_CODE_PAGES.map((encoding) => ({ encoding }))];
}
