import { AppError } from "./errors.ts";

export const MAX_DEPTH = 32;

/** `JSON.parse` makes some sixty bytes of each `{},`, so the size limit does not bound memory. */
const MAX_VALUES = 10_000;

/** Beside a list there may be a whole menu's definitions. */
const MAX_VALUES_BESIDE_LIST = 100_000;

export const QUOTE = 0x22;
const COMMA = 0x2c;
export const BACKSLASH = 0x5c;
export const OPEN_LIST = 0x5b;
export const CLOSE_LIST = 0x5d;
export const OPEN_OBJECT = 0x7b;
export const CLOSE_OBJECT = 0x7d;

/** Which list is the long one, and what to throw when it is too long. */
export interface ListRule {
  /** 2 for a member of the top-level object. */
  depth: number;
  isList: (quotedKey: Uint8Array, offset: number) => boolean;
  maxItems: number;
  tooLong: () => AppError;
}

export function malformedJson(cause: string): AppError {
  return new AppError("MALFORMED_BODY", `Malformed JSON: ${cause}`);
}

/** The offset of the quote that ends the string which opens at `start`, or one past the text's end. */
function closingQuote(bytes: Uint8Array, start: number): number {
  const { length } = bytes;
  for (let at = start + 1; at < length; at++) {
    const byte = bytes[at];
    if (byte === QUOTE) return at;
    if (byte === BACKSLASH) at++;
  }
  return length;
}

/**
 * One pass over JSON that builds no values. It refuses text too deep or too dense to parse safely,
 * and returns the offsets of the list's brackets and of the commas between its items: item `n` lies
 * between offsets `n` and `n + 1`. It leaves all checking of syntax to `JSON.parse`.
 */
export function outlineJson(bytes: Uint8Array, list?: ListRule): number[] {
  const bounds: number[] = [];
  const listDepth = list?.depth ?? 0;
  let depth = 0;
  let inList = false;
  // Those outside the list, or while in it, those of the current item.
  let values = 0;
  let valuesOutside = 0;
  let stringStart = 0;
  let stringEnd = 0;

  for (let at = 0; at < bytes.length; at++) {
    const byte = bytes[at];
    if (byte === QUOTE) {
      stringStart = at;
      at = closingQuote(bytes, at);
      stringEnd = at + 1;
      continue;
    } else if (byte === COMMA) {
      if (inList && depth === listDepth) {
        if (list && bounds.push(at) > list.maxItems) throw list.tooLong();
        values = 0;
      } else {
        values++;
      }
    } else if (byte === OPEN_OBJECT || byte === OPEN_LIST) {
      if (++depth > MAX_DEPTH) throw malformedJson(`nested deeper than ${MAX_DEPTH} levels`);
      values++;
      if (
        depth === listDepth &&
        byte === OPEN_LIST &&
        list?.isList(bytes.subarray(stringStart, stringEnd), at)
      ) {
        if (bounds.push(at) > 1) throw malformedJson("the list of items is given twice");
        [inList, valuesOutside, values] = [true, values, 0];
      }
    } else if (byte === CLOSE_OBJECT || byte === CLOSE_LIST) {
      if (depth-- === listDepth && inList) {
        bounds.push(at);
        [inList, values] = [false, valuesOutside];
      }
    }
    const maxValues = list && !inList ? MAX_VALUES_BESIDE_LIST : MAX_VALUES;
    if (values > maxValues) {
      const where = inList ? `the item at index ${bounds.length - 1}` : "the body";
      throw malformedJson(`${where} holds more than ${maxValues} values`);
    }
  }
  if (depth > 0) throw malformedJson("the body ends before its brackets are closed");
  return bounds;
}
