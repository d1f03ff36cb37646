import { gtinDoubt } from "../../catalog/gtin.ts";
import { fold } from "../../catalog/words.ts";

// Refs and barcodes: digits that are text, and that spreadsheets take for numbers.

const SCIENTIFIC = /^\d(?:[.,]\d+e\+?|e\+)\d+$/i;

/** Whether a spreadsheet has rounded it away, as to `5,41234E+12`. */
export function isDestroyed(code: string | number): boolean {
  if (typeof code === "string") return SCIENTIFIC.test(code);
  // Excel keeps fifteen digits of a number, and six if it went through a CSV file.
  return (
    code >= 1e15 || (code >= 1e11 && /^\d{6}0+$/.test(String(code)) && !!gtinDoubt(String(code)))
  );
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
