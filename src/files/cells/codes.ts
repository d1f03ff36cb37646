import { fold } from "../../catalog/search/words.ts";

// Refs and barcodes: digits that are text, and that spreadsheets take for numbers.

const SCIENTIFIC = /^\d(?:[.,]\d+e\+?|e\+)\d+$/i;

/** Whether digits are certainly lost, as in `5,41234E+12`. Zeros at the end prove nothing. */
export function isDestroyed(code: string | number): boolean {
  return typeof code === "string" ? SCIENTIFIC.test(code) : code > Number.MAX_SAFE_INTEGER;
}

/** Without the ways that people have of keeping it text: `'0070` and `="0070"`. */
export function codeIn(text: string): string {
  const code = text.replace(/^'|^="(.*)"$/, "$1");
  return /^[\u0660-\u0669\u06f0-\u06f9]+$/.test(code) ? fold(code) : code;
}

/** A whole number as a program prints one, such as `1101.0` or `1,101`. */
export const PRINTED_NUMBER = /^(?:[1-9]\d{0,2}(?:,\d{3})*|\d+\.0)$/;

/** A cell may list several. Grouping and a `.0` come from its having been a number, and zeros alone mean none. */
export function barcodesIn(code: string): string[] {
  const digits = code.replace(/\b(?:ean|upc|gtin|isbn):/gi, "").replace(/^(\d{8,})[.,]0+$/, "$1");
  if (/^\d{8,14}(?:\s*[,;|/\s]\s*\d{8,14})+$/.test(digits)) return digits.split(/\D+/);
  const joined = /^\d[\d\s.,'-]*\d$/.test(digits) ? digits.replace(/\D/g, "") : "";
  const barcode = [8, 12, 13, 14].includes(joined.length) ? joined : digits;
  return /^0+$/.test(barcode) ? [] : [barcode];
}
