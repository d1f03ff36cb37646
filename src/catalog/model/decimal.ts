/** A number as decimal digits, so that no float arithmetic ever touches it. */
export interface Decimal {
  negative: boolean;
  /** The digits before the point, without leading zeros. */
  whole: string;
  fraction: string;
}

/** Quantities are stored in thousandths. */
export const QUANTITY_PLACES = 3;

const DECIMAL = /^\s*([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d{1,3}))?\s*$/i;
const MAX_LENGTH = 64;

/** A JSON number is read as the shortest text that stands for it, which is what its sender wrote. */
export function parseDecimal(input: number | string): Decimal | undefined {
  const text = String(input);
  // Nearly every number is one of these, which JavaScript writes with no sign, exponent or leading zero.
  if (typeof input === "number" && input >= 1 && input < 1e15) {
    const point = text.indexOf(".");
    return point < 0
      ? { negative: false, whole: text, fraction: "" }
      : { negative: false, whole: text.slice(0, point), fraction: text.slice(point + 1) };
  }
  const parts = text.length > MAX_LENGTH ? null : DECIMAL.exec(text);
  if (!parts) return undefined;
  let [, sign, whole = "", fraction = "", exponent] = parts;
  if (exponent) {
    const point = whole.length + Number(exponent);
    const digits = "0".repeat(Math.max(-point, 0)) + (whole + fraction).padEnd(point, "0");
    whole = digits.slice(0, Math.max(point, 0));
    fraction = digits.slice(whole.length);
  }
  return {
    negative: sign === "-",
    whole: whole[0] === "0" ? whole.replace(/^0+/, "") : whole,
    fraction,
  };
}

/** Zero beyond the last digit. */
function digitAt(digits: string, at: number): number {
  return at < digits.length ? digits.charCodeAt(at) - 48 : 0;
}

/** The number in units of 10^-places, rounded half away from zero. */
export function toUnits({ negative, whole, fraction }: Decimal, places: number): number {
  let units = 0;
  for (let at = 0; at < whole.length; at++) units = units * 10 + digitAt(whole, at);
  for (let at = 0; at < places; at++) units = units * 10 + digitAt(fraction, at);
  if (digitAt(fraction, places) >= 5) units++;
  return negative && units > 0 ? -units : units;
}

/** Whether rounding drops real digits. A thousandth of a unit or less is a float's noise. */
export function losesDigits({ fraction }: Decimal, places: number): boolean {
  return fraction.length > places && !/^(0*$|000|999)/.test(fraction.slice(places));
}

export function formatUnits(units: number, places: number): string;
export function formatUnits(units: number | null, places: number): string | null;
export function formatUnits(units: number | null, places: number): string | null {
  if (units === null) return null;
  const digits = String(Math.abs(units)).padStart(places + 1, "0");
  const point = digits.length - places;
  return `${units < 0 ? "-" : ""}${digits.slice(0, point)}${places ? "." : ""}${digits.slice(point)}`;
}

/**
 * For wire formats that want a JSON number. Field limits keep values within a float's 15 digits, and a
 * division gives the nearest float, so the number prints as the same digits.
 */
export function unitsAsNumber(units: number, places: number): number;
export function unitsAsNumber(units: number | null, places: number): number | null;
export function unitsAsNumber(units: number | null, places: number): number | null {
  return units && units / 10 ** places;
}

/** One unit of a product, in thousandths. */
export const ONE = 10 ** QUANTITY_PLACES;

export function quantityOf(thousandths: number): number;
export function quantityOf(thousandths: number | null): number | null;
export function quantityOf(thousandths: number | null): number | null {
  return unitsAsNumber(thousandths, QUANTITY_PLACES);
}

/** Undoes `quantityOf`. */
export function thousandthsOf(quantity: number): number {
  return Math.round(quantity * ONE);
}

/** `units × factor ÷ divisor`, exactly, then rounded half away from zero. */
export function scale(units: number, factor: number, divisor: number): number {
  const product = BigInt(units) * BigInt(factor);
  const half = BigInt(product < 0n ? -divisor : divisor);
  return Number((2n * product + half) / (2n * BigInt(divisor)));
}
