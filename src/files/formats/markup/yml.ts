import { detached } from "../../../core/bytes.ts";
import { fileTooLarge, MAX_LOOKUP_BYTES } from "../../model/limits.ts";
import { type Fields, isGiven } from "../fields.ts";
import type { Element } from "./xml-items.ts";

// Yandex Market's YML, which Prom.ua and Rozetka use too.

export const OFFERS = "offers.offer";
export const CATEGORIES = "categories.category";

export function isYml(head: string): boolean {
  return head.slice(0, 5000).includes("<yml_catalog");
}

function rename(fields: Fields, from: string, to: string): void {
  if (!(from in fields) || isGiven(fields[to])) return;
  fields[to] = fields[from];
  delete fields[from];
}

/** Moves an element's repeats, which are called `picture (2)` and so on, into one list. */
function takeAll(fields: Fields, name: string): string[] {
  return Object.keys(fields)
    .filter((key) => key === name || key.startsWith(`${name} (`))
    .map((key) => {
      const value = String(fields[key]);
      delete fields[key];
      return value;
    })
    .filter(Boolean);
}

/** An offer names its category by an id, from a list that comes before the offers. */
export class YmlCatalog {
  readonly #categories = new Map<string, string>();
  #bytes = 0;

  addCategory({ attributes: { id = "" }, text }: Element): void {
    this.#bytes += 100 + 2 * (id.length + text.length);
    if (this.#bytes > MAX_LOOKUP_BYTES) throw fileTooLarge("it has too many categories");
    this.#categories.set(detached(id), detached(text.trim()));
  }

  /** Gives an offer's elements the names that they have elsewhere. */
  adjust(fields: Fields): void {
    if (!isGiven(fields.name) && isGiven(fields.model))
      fields.name = [fields.typePrefix, fields.vendor, fields.model].filter(isGiven).join(" ");
    rename(fields, "vendor", "brand");
    rename(fields, "price_old", "oldprice");
    // An offer with no old price has no reduction, whatever an earlier feed said.
    if (isGiven(fields.price) && !isGiven(fields.oldprice)) fields.oldprice = null;
    fields.category ??= this.#categories.get(String(fields.categoryId));
    const pictures = takeAll(fields, "picture");
    if (pictures.length > 0) fields.images = pictures;
  }
}
