import { concat, utf8 } from "../../core/bytes.ts";
import { asAppError } from "../../core/errors.ts";
import { parseJson, parseListedJson } from "../../core/json.ts";
import { OPEN_LIST } from "../../core/json-outline.ts";
import { parsedJson } from "../cells/lists.ts";
import {
  fileTooLarge,
  inMegabytes,
  MAX_COLUMNS,
  MAX_ROW_BYTES,
  MAX_ROWS,
  tooManyRows,
} from "../model/limits.ts";
import { unreadable } from "../model/refusals.ts";
import { type Decoding, textOf } from "./encoding.ts";
import { productListIn } from "./json-lists.ts";
import type { Cell, Row, Table } from "./table.ts";
import type { Upload } from "./upload.ts";

type Items = () => AsyncIterable<[number: number, item: unknown]> | Iterable<[number, unknown]>;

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
  const list =
    head.trimStart()[0] === "["
      ? { path: "items", depth: 1, offset: bytes.indexOf(OPEN_LIST) }
      : productListIn(bytes, asked);
  const isOneLine = !/[\r\n]/.test(head.trim());
  const isItem = list === "itself" || (!list && isOneLine);

  function* items(): Generator<[number, unknown]> {
    try {
      const { length, items } = isItem
        ? { length: 1, items: [parseJson(bytes)] }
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

function isRecord(item: unknown): item is Record<string, Cell> {
  return typeof item === "object" && item !== null && !Array.isArray(item);
}

async function keysOf(items: Items): Promise<string[]> {
  const keys = new Set<string>();
  let count = 0;
  for await (const [, item] of items()) {
    if (isRecord(item)) for (const key in item) keys.add(key);
    if (keys.size > MAX_COLUMNS)
      throw fileTooLarge(`its items have over ${MAX_COLUMNS} different keys`);
    if (++count > MAX_ROWS) throw tooManyRows();
  }
  return [...keys];
}

/** The keys of all its items are its columns. A list of lists is read as a sheet would be. */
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
  const keys = await keysOf(items);

  async function* rows(): AsyncGenerator<Row> {
    for await (const [number, item] of items()) {
      if (isRecord(item))
        yield {
          number,
          cells: keys.map((key) => (Object.hasOwn(item, key) ? item[key] : undefined)),
        };
      else if (Array.isArray(item) && keys.length === 0) yield { number, cells: item };
      else
        yield {
          number,
          cells: [],
          fault: item === undefined ? "is not valid JSON" : "is not an object",
        };
    }
  }
  function close(): void {
    upload[Symbol.dispose]();
    items = (): [] => [];
  }
  return {
    ...decoding,
    close,
    format,
    separator: null,
    sheet: null,
    ...(keys.length > 0 && { keys }),
    rows,
  };
}
