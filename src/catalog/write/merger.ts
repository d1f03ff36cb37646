import type { ProductChange, Warning, Write } from "../change.ts";
import { FIELDS, type Field, LISTING_FIELDS, type MapField, PRODUCT_FIELDS } from "../fields.ts";
import { gtinDoubt } from "../gtin.ts";
import { mergeMap } from "./maps.ts";
import { fitLots } from "./moves.ts";
import { both, type DraftRow, type Merge, mergeField, type Turn } from "./stamps.ts";
import { isOutdated, mergeCount } from "./stock.ts";

/** These describe the shelf at the time of a count, and are out of date when it is. */
const SEEN_WITH_COUNT: Field[] = ["availability", "stockSource"];

const STALE_COUNT: Warning = {
  code: "STALE_COUNT",
  field: "stock",
  message: "The stored count is newer, and was kept; the item's other fields were applied",
};

/** A doubt is raised by the write that stores the value, and not again each night. */
function doubtAbout(change: ProductChange, field: Field): Warning | undefined {
  const { name } = FIELDS[field].column;
  const doubt = field === "gtin" && change.values.gtin && gtinDoubt(change.values.gtin);
  if (doubt) return { code: "INVALID_GTIN", field: name, message: `${name} ${doubt}` };
  if (!change.rounded?.includes(field)) return undefined;
  const message = `${name} has more decimals than can be stored, and was rounded`;
  return { code: "VALUE_ROUNDED", field: name, message };
}

type Warn = (change: ProductChange, warning: Warning | undefined) => void;

/** Merges the values of one write's changes into rows. It visits only the fields that some change sends. */
export class FieldMerger {
  readonly #write: Write;
  readonly #warn: Warn;
  readonly #productFields: Field[];
  readonly #listingFields: Field[];

  /** `added` are the fields that the plan may add to a change. */
  constructor(write: Write, changes: ProductChange[], added: Field[], warn: Warn) {
    const sent = new Set<string>(added);
    for (const { values } of changes) for (const field in values) sent.add(field);
    this.#write = write;
    this.#warn = warn;
    this.#productFields = PRODUCT_FIELDS.filter((field) => sent.has(field));
    this.#listingFields = LISTING_FIELDS.filter((field) => field !== "stock" && sent.has(field));
  }

  intoProduct(product: DraftRow, change: ProductChange, turn: Turn): Merge {
    return this.#merge(product, this.#productFields, change, turn);
  }

  /** `sofar` is what the change has done to the product. */
  intoListing(listing: DraftRow, change: ProductChange, turn: Turn, sofar: Merge): Merge {
    if (isOutdated(listing, change)) {
      const fields = this.#listingFields.filter((field) => !SEEN_WITH_COUNT.includes(field));
      const others = both(sofar, this.#merge(listing, fields, change, turn));
      if (others === "changed") this.#warn(change, STALE_COUNT);
      return both(others, "stale");
    }
    const fields = both(sofar, this.#merge(listing, this.#listingFields, change, turn));
    const count = mergeCount(listing, change, this.#write, turn);
    if (count === "changed") {
      this.#warn(change, doubtAbout(change, "stock"));
      fitLots(listing, this.#write.acceptedAt);
    }
    return both(fields, count);
  }

  #merge(row: DraftRow, fields: Field[], change: ProductChange, turn: Turn): Merge {
    let overall: Merge = "same";
    for (const field of fields) {
      const value = change.values[field];
      if (value === undefined) continue;
      const merge =
        FIELDS[field].kind === "map"
          ? mergeMap(row, field as MapField, value as string | null, !!change.replaces, turn)
          : mergeField(row, field, value, turn);
      if (merge === "changed") this.#warn(change, doubtAbout(change, field));
      overall = both(overall, merge);
    }
    return overall;
  }
}
