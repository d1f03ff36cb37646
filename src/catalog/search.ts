import { utf8 } from "../core/bytes.ts";
import type { Field, Values } from "./fields.ts";
import { gtinKey } from "./gtin.ts";
import { fold, wordsToFind, wordsToIndex } from "./words.ts";

// The terms of the FTS5 table `product_search`. Each starts with its catalog's number and a letter
// for its kind, so a search reads only its own catalog's entries, however many others there are.

/** A change to one of these changes a product's terms. */
export const SEARCHED_FIELDS: Field[] = ["gtin", "name", "brand", "category"];

const MAX_QUERY_WORDS = 16;

function barcodeTerm(catalogNumber: number, code: string): string {
  const key = gtinKey(code);
  return /^\d+$/.test(key) ? `${catalogNumber}b${key}` : `${catalogNumber}x${utf8(key).toHex()}`;
}

export function termsOf(catalogNumber: number, ref: string, values: Values): string {
  const { gtin, name, brand, category } = values;
  const word = ` ${catalogNumber}w`;
  const words = wordsToIndex(`${name} ${brand ?? ""} ${category ?? ""}`);
  // Many a POS uses the barcode as its ref, and sends no other.
  const codes = gtin && gtin !== ref ? [gtin, ref] : [ref];
  const barcodes = codes.map((code) => barcodeTerm(catalogNumber, code)).join(" ");
  return words.length > 0 ? barcodes + word + words.join(word) : barcodes;
}

/**
 * Gives, for a catalog, the FTS5 expression that finds these words or this barcode. The caller's
 * text reaches it only as letters and digits inside quotes.
 */
export function searchFor(text: string): (catalogNumber: number) => string {
  const words = wordsToFind(text).slice(0, MAX_QUERY_WORDS);
  const spellings = new Set([
    text.trim(),
    fold(text)
      .replace(/(?<=\d)[\s-]+(?=\d)/g, "")
      .trim(),
  ]);
  const codes = [...spellings].filter((code) => words.length === 0 || /\d/.test(code));
  return (catalogNumber) => {
    const byWords = words.map((word) => `"${catalogNumber}w${word}"*`).join(" AND ");
    const byCode = codes.map((code) => `"${barcodeTerm(catalogNumber, code)}"`);
    return (byWords ? [`(${byWords})`, ...byCode] : byCode).join(" OR ");
  };
}
