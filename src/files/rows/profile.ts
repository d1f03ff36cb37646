import { detached } from "../../core/bytes.ts";
import type { Cell } from "../formats/table.ts";

/** How many of a column's values are looked at closely. */
const SAMPLED = 100;

/** Beyond those, a value is noted only while the column has shown fewer different ones than this. */
const FEW = 8;

const NOTED_LENGTH = 80;

/** With a currency or a unit, perhaps. More digits in a row are a code's. */
const NUMBER =
  /^(?:[^\d]{0,3}[\p{Sc} .]|')?[-+(]?(?!\d{10})\d[\d.,' \u00a0]*\)?(?: ?[^\d\s]{1,5})?$/u;

/** As in `300 g` and `6 x 33cl`. A kilo is not here, as stock is counted in those too. */
const PACK_SIZE =
  /\d ?(?:[mcd]?l|m?g|gr|gms?|grams?|lt|ltr|lit(?:re|er)s?|(?:fl\.? ?)?oz|lbs?|г|гр|мл|л|克|毫升)(?![\p{L}\d])/iu;

/** What the values of one of a file's columns look like, whatever its header says. */
export class Profile {
  filled = 0;
  /** Its first different values, and for a column with few, all of them. */
  readonly values = new Set<string>();
  #last: Cell;
  #numbers = 0;
  #packSizes = 0;

  /** `cell` is neither blank nor null. */
  observe(cell: Cell): void {
    const isSampled = ++this.filled <= SAMPLED;
    if (!isSampled && (this.values.size >= FEW || cell === this.#last)) return;
    const whole = typeof cell === "object" ? outlineOf(cell) : String(cell).trim();
    const text = whole.slice(0, typeof cell === "object" || whole[0] === "[" ? 400 : NOTED_LENGTH);
    if (!this.values.has(text)) this.values.add(detached(text));
    this.#last = isSampled ? undefined : cell;
    if (!isSampled) return;
    if (PACK_SIZE.test(text)) this.#packSizes++;
    else if (NUMBER.test(text)) this.#numbers++;
  }

  get #sampled(): number {
    return Math.min(this.filled, SAMPLED);
  }

  get isNumeric(): boolean {
    return this.#numbers * 2 > this.#sampled;
  }

  get holdsPackSizes(): boolean {
    return this.#packSizes * 4 > this.#sampled;
  }

  get hasFewValues(): boolean {
    return this.values.size < FEW;
  }

  get isUnique(): boolean {
    return this.filled > 0 && this.values.size >= 0.95 * this.#sampled;
  }

  /** Also true of a blank column. */
  get isAllZero(): boolean {
    return this.every(/^[^\d]{0,4}0+(?:[.,]0+)?[^\d]{0,4}$/);
  }

  every(pattern: RegExp): boolean {
    return this.values.values().every((value) => pattern.test(value));
  }

  some(pattern: RegExp): boolean {
    return this.values.values().some((value) => pattern.test(value));
  }
}

/** Of a nested value, only its keys, as in `[{"sku":,"price":`. */
function outlineOf(cell: object | null): string {
  const first = Array.isArray(cell) ? cell[0] : cell;
  if (typeof first !== "object" || first === null) return `[${first ?? ""}`;
  return `[{${Object.keys(first).map((key) => `"${key}":`)}`;
}
