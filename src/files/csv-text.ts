/** With this first, Excel reads a CSV file as UTF-8. */
export const BYTE_ORDER_MARK = "\ufeff";

/**
 * Text that a spreadsheet would run as a formula, or that an import would trim or take for a
 * spreadsheet's doing. Both leave it alone behind an apostrophe.
 */
const UNSAFE = /^[=+\-@＝＋－＠'#\s]|\s$|^\d[\d.,]*e\+?\d+$/i;

/** A number is safe as it is, also a negative one. */
export class Digits {
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }
}

function cellOf(value: unknown): string {
  if (value === null || value === undefined) return "";
  if (value instanceof Digits) return value.text;
  if (typeof value === "number" || typeof value === "boolean") return String(value);
  const text = typeof value === "string" ? value : JSON.stringify(value);
  const safe = UNSAFE.test(text) ? `'${text}` : text;
  // A spreadsheet that splits at semicolons or tabs would otherwise find a new cell there.
  return /[",;\t\r\n]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

export function csvLine(values: unknown[]): string {
  return `${values.map(cellOf).join()}\r\n`;
}
