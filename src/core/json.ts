import { isUtf8 } from "node:buffer";
import { concat, fromUtf8 } from "./bytes.ts";
import { invalidField } from "./errors.ts";
import { malformedJson, outlineJson } from "./json-outline.ts";

/** How much of a list is parsed at a time. */
const SLICE_BYTES = 128 * 1024;

const BOM = [0xef, 0xbb, 0xbf];

export interface ListedJson {
  /** The body, with the list left empty. */
  envelope: unknown;
  /** How many items the list has; an empty list counts as one. */
  length: number;
  /** The list's items, parsed as they are asked for. */
  items: Iterable<unknown>;
}

/** Where a list opens, counted from after any byte-order mark. */
export interface ListPlace {
  depth: number;
  offset: number;
}

function withoutBom(bytes: Uint8Array): Uint8Array {
  return BOM.every((byte, at) => bytes[at] === byte) ? bytes.subarray(BOM.length) : bytes;
}

function decode(bytes: Uint8Array): string {
  if (!isUtf8(bytes)) throw malformedJson("the body is not valid UTF-8");
  return fromUtf8(bytes);
}

/** `where` stands in for the parser's position, which is wrong for a piece of the body. */
function parse(text: string, where?: string): unknown {
  if (text.length === 0) throw malformedJson("the body is empty");
  try {
    return JSON.parse(text);
  } catch (error) {
    const cause = (error as Error).message.toWellFormed();
    throw malformedJson(
      where ? `${cause.replace(/( in JSON)? at position .*/, "")}, ${where}` : cause,
    );
  }
}

export function parseJson(body: Uint8Array): unknown {
  const bytes = withoutBom(body);
  outlineJson(bytes);
  return parse(decode(bytes));
}

function* itemsOf(bytes: Uint8Array, bounds: number[], key: string): Generator<unknown> {
  const offset = (item: number): number => bounds[item] ?? Infinity;
  const textOf = (from: number, to: number): string =>
    decode(bytes.subarray(offset(from) + 1, offset(to)));

  function parseSlice(from: number, to: number): unknown[] {
    try {
      const items = JSON.parse(`[${textOf(from, to)}]`) as unknown[];
      const emptyList = bounds.length === 2 && items.length === 0;
      if (items.length === to - from || emptyList) return items;
    } catch {
      // Parsed one by one, below, the item at fault names itself.
    }
    return Array.from({ length: to - from }, (_, n) =>
      parse(`${textOf(from + n, from + n + 1)} `, `in ${key}[${from + n}]`),
    );
  }

  for (let from = 0, to = 1; to < bounds.length; from = to++) {
    while (offset(to + 1) - offset(from) <= SLICE_BYTES) to++;
    yield* parseSlice(from, to);
  }
}

/**
 * Parses JSON with one long list, without ever holding all of that list's items. The list is the one
 * at `place`, or else the top-level object's member `key`.
 */
export function parseListedJson(
  body: Uint8Array,
  key: string,
  maxItems: number,
  place?: ListPlace,
): ListedJson {
  const bytes = withoutBom(body);
  const bounds = outlineJson(bytes, {
    depth: place?.depth ?? 2,
    isList: (quoted, offset) =>
      place
        ? offset === place.offset
        : quoted.length > 0 && parse(decode(quoted), "in a key") === key,
    maxItems,
    tooLong: () => invalidField(key, `must hold at most ${maxItems} items; split the request`),
  });
  const [open] = bounds;
  if (open === undefined) return { envelope: parse(decode(bytes)), length: 0, items: [] };
  const outside = concat([bytes.subarray(0, open + 1), bytes.subarray(bounds.at(-1))]);
  return {
    envelope: parse(decode(outside), `outside ${key}`),
    length: bounds.length - 1,
    items: itemsOf(bytes, bounds, key),
  };
}
