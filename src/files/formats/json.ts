import { concat, utf8 } from "../../core/bytes.ts";
import { asAppError } from "../../core/errors.ts";
import { parseJson, parseListedJson } from "../../core/json.ts";
import { OPEN_LIST } from "../../core/json-outline.ts";
import { parsedJson } from "../cells/lists.ts";
import {
  fileTooLarge,
  inMegabytes,
  MAX_ROW_BYTES,
  MAX_ROWS,
  tooManyRows,
} from "../model/limits.ts";
import { unreadable } from "../model/refusals.ts";
import { textOf } from "./encoding.ts";
import { fieldsOf } from "./fields.ts";
import { productListIn } from "./json-lists.ts";
import { type Items, tableOfItems } from "./records.ts";
import type { Cell, Decoding, Table } from "./table.ts";
import type { Upload } from "./upload.ts";

export function looksLikeJson(head: string): boolean {
  return /^\s*(\[\s*[[{\]]|\{\s*["}])/.test(head);
}

/** A bad line fails alone, unless it is the last and has no line end: then the file is cut off. */
async function* lines(text: AsyncIterable<string>): AsyncGenerator<[number, unknown]> {
  let [number, rest] = [0, ""];
  for await (const piece of text) {
    const complete = (rest + piece).split(/\r?\n|\r(?=.)/);
    rest = complete.pop() ?? "";
    for (const line of complete) {
      number++;
      if (line.trim() !== "") yield [number, parsedJson(line)];
    }
    if (rest.length > MAX_ROW_BYTES)
      throw fileTooLarge(`line ${number + 1} passes ${inMegabytes(MAX_ROW_BYTES)}`);
  }
  if (rest.trim() === "") return;
  if (parsedJson(rest) === undefined) throw unreadable(`it breaks off in line ${number + 1}`);
  yield [number + 1, parsedJson(rest)];
}

/** Objects on the first two lines, of which one may be broken. */
function isJsonLines(head: string): boolean {
  const [first = "", second] = head.trim().split(/[\r\n]+/, 2);
  if (first[0] !== "{" || second === undefined) return false;
  return !!parsedJson(first) || (second[0] === "{" && !/[[,:]\s*$/.test(first));
}

/** A file that is one value. If that is an object on one line, it may be JSON Lines all the same. */
async function itemsIn(
  upload: Upload,
  encoding: string,
  head: string,
  asked: string | undefined,
): Promise<["json" | "jsonl", Items]> {
  upload.requireHoldable("plain JSON");
  const pieces = await Array.fromAsync(textOf(upload, encoding), utf8);
  upload[Symbol.dispose]();
  const bytes = concat(pieces);
  pieces.length = 0;
  const found =
    head.trimStart()[0] === "["
      ? { path: "items", depth: 1, offset: bytes.indexOf(OPEN_LIST) }
      : productListIn(bytes, asked);
  const [list, within] = Array.isArray(found) ? [undefined, found] : [found, undefined];
  const isOneLine = !/[\r\n]/.test(head.trim());
  const isItem = !!within || (!list && isOneLine);
  const item = (): Cell =>
    (within ?? []).reduce((outer: Cell, key) => fieldsOf(outer)[key], parseJson(bytes) as Cell);

  function* items(): Generator<[number, unknown]> {
    try {
      const { length, items } = isItem
        ? { length: 1, items: [item()] }
        : parseListedJson(bytes, list?.path ?? "items", MAX_ROWS, list);
      if (length === 0)
        throw unreadable('JSON must be a list of products, or hold one, as in {"items": [...]}');
      let number = 0;
      for (const item of items) yield [++number, item];
    } catch (error) {
      const { code, message } = asAppError(error);
      throw code === "VALIDATION_FAILED"
        ? tooManyRows()
        : code === "MALFORMED_BODY"
          ? unreadable(message)
          : error;
    }
  }
  return [isItem && isOneLine ? "jsonl" : "json", items];
}

export async function jsonTable(
  upload: Upload,
  decoding: Decoding,
  head: string,
  list: string | undefined,
): Promise<Table> {
  const { encoding } = decoding;
  let [format, items]: [Table["format"], Items] = isJsonLines(head)
    ? ["jsonl", (): ReturnType<Items> => lines(textOf(upload, encoding))]
    : await itemsIn(upload, encoding, head, list);
  function close(): void {
    upload[Symbol.dispose]();
    items = (): [] => [];
  }
  const table = await tableOfItems(() => items());
  return { ...decoding, ...table, close, format, separator: null, sheet: null };
}
