import { topicsOf } from "../headings/topics.ts";
import { MAX_COLUMNS } from "../model/limits.ts";
import { MONEY_ROLES, ROLES } from "../model/roles.ts";
import { type Fields, isRecord } from "./fields.ts";
import { MAX_KEY_LENGTH, rolesOfKey } from "./key-roles.ts";
import type { Cell } from "./table.ts";

// The values inside an item's objects, as columns such as `pricing.regular`. The object keeps its own
// column too, so that `map` can still give it whole to a field such as `properties`.

/** An object may have ids for keys, and then there is no end to them. */
const MAX_PATHS = 200;
const MAX_DEPTH = 3;

/** Beside one of these, an `amount` is not the price as it stands. */
const SCALES = /divisor|scale|exponent|precision|nanos|fraction|decimal/i;

/** Not our own structured fields, nor a category or a parent, whose name and price are not the product's. */
function mayOpen(key: string): boolean {
  const roles = ROLES.has(key) ? [key] : rolesOfKey(key).map(({ role }) => role);
  if (roles.length > 0)
    return roles.some((role) => MONEY_ROLES.has(role) || role === "stock" || role === "status");
  return !topicsOf(key).has("owner");
}

export class NestedColumns {
  /** The keys that lead to each column's value, by its name. */
  readonly paths = new Map<string, string[]>();
  readonly #judged = new Map<string, boolean>();

  learn(key: string, object: Fields): void {
    if (key.length > MAX_KEY_LENGTH || this.#judged.size > MAX_COLUMNS) return;
    if (!this.#judged.has(key)) this.#judged.set(key, mayOpen(key));
    if (this.#judged.get(key)) this.#walk([key], object);
  }

  #walk(path: string[], object: Fields): void {
    if (this.paths.size >= MAX_PATHS) return;
    const keys = Object.keys(object);
    // Square's `price_money` is in cents, and does not say so.
    if (
      "amount" in object &&
      (/money$/i.test(path.at(-1) ?? "") || keys.some((key) => SCALES.test(key)))
    )
      return;
    for (const key of keys) {
      const [cell, inner] = [object[key], [...path, key]];
      const name = inner.join(".");
      if (name.length > MAX_KEY_LENGTH || this.paths.size >= MAX_PATHS) continue;
      if (!isRecord(cell)) this.paths.set(name, inner);
      else if (inner.length < MAX_DEPTH) this.#walk(inner, cell);
    }
  }
}

export function valueAt(row: Fields, path: string[]): Cell {
  return path.reduce(
    (outer: Cell, key) => (isRecord(outer) && Object.hasOwn(outer, key) ? outer[key] : undefined),
    row,
  );
}
