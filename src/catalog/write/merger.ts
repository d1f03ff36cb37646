import type { ProductChange, Warning, Write } from "../model/change.ts";
import {
  type Field,
  LISTING_FIELDS,
  MAP_FIELDS,
  type MapField,
  PRODUCT_FIELDS,
  type Values,
} from "../model/fields.ts";
import { gtinDoubt } from "../model/gtin.ts";
import { wireName } from "../wire/values.ts";
import { current, type DraftRow } from "./draft/row.ts";
import type { Draft, WorkingSet } from "./draft/working-set.ts";
import { mergeCount } from "./ordering/counts.ts";
import { mergeMap } from "./ordering/maps.ts";
import { both, type Merge, mergeField, type Precedence } from "./ordering/stamps.ts";
import { fitLots } from "./rules/movements.ts";
import { followPrice, salePriceMeant } from "./rules/sales.ts";
import { followStock, isRefilled, stockStateOf } from "./rules/sold-out.ts";
import { keepingUploads } from "./rules/uploads.ts";

const STALE_COUNT: Warning = {
  code: "STALE_COUNT",
  field: "stock",
  message: "The stored count is newer, and was kept. Any other fields of the item were applied",
};

const ECHOED_STOCK: Warning = {
  code: "VALUE_IGNORED",
  field: "stock",
  message:
    "The stock has changed since this item was read, and was kept. If this is a new count, send its time too",
};

/**
 * A warning about a value itself. Only the write that stores the value gets it, not each nightly
 * re-sync.
 */
function doubtAbout(change: ProductChange, field: Field): Warning | undefined {
  const doubt = field === "gtin" && change.values.gtin && gtinDoubt(change.values.gtin);
  if (doubt) return { code: "INVALID_GTIN", field, message: `${field} ${doubt}` };
  if (!change.rounded?.includes(field)) return undefined;
  const name = wireName(field);
  const message = `${name} has more decimals than can be stored, and was rounded`;
  return { code: "VALUE_ROUNDED", field: name, message };
}

function isMap(field: Field): field is MapField {
  return (MAP_FIELDS as Field[]).includes(field);
}

function withValues(change: ProductChange, values: Values): ProductChange {
  return { ...change, values: { ...change.values, ...values } };
}

type Warn = (change: ProductChange, warning: Warning | undefined) => void;

/** Merges the values of one write's changes into rows. It visits only the fields that some change sends. */
export class FieldMerger {
  readonly #working: WorkingSet;
  readonly #write: Write;
  readonly #warn: Warn;
  readonly #productFields: Field[];
  readonly #listingFields: Field[];
  readonly #sendsMaps: boolean;

  /** `added` are the fields that the plan may add to a change. */
  constructor(
    working: WorkingSet,
    write: Write,
    changes: ProductChange[],
    added: Field[],
    warn: Warn,
  ) {
    const sent = new Set<string>(added);
    for (const { values } of changes) for (const field in values) sent.add(field);
    this.#working = working;
    this.#write = write;
    this.#warn = warn;
    this.#productFields = PRODUCT_FIELDS.filter((field) => sent.has(field));
    this.#listingFields = LISTING_FIELDS.filter((field) => field !== "stock" && sent.has(field));
    this.#sendsMaps = MAP_FIELDS.some((field) => sent.has(field));
  }

  intoProduct(product: DraftRow, sent: ProductChange, precedence: Precedence): Merge {
    const kept = keepingUploads(product, sent);
    this.#warn(sent, kept?.warning);
    const change = kept ? withValues(sent, { images: kept.images }) : sent;
    return this.#merge(product, this.#productFields, change, precedence);
  }

  /** `sofar` is the result of merging the same change into the product's row. */
  intoListing(draft: Draft, sent: ProductChange, precedence: Precedence, sofar: Merge): Merge {
    const { listing } = draft;
    const [before, price] = [stockStateOf(listing), current(listing, "price")];
    const counted = mergeCount(this.#working, draft, sent, this.#write, precedence);
    if (counted === "changed") {
      this.#warn(sent, doubtAbout(sent, "stock"));
      fitLots(listing, this.#write.acceptedAt);
    }

    let change = sent;
    const salePrice = salePriceMeant(listing, sent, precedence);
    if (salePrice !== sent.values.salePrice) change = withValues(change, { salePrice });
    // These describe the shelf at the time of a count, and are out of date when it is.
    if (counted === "outdated")
      change = withValues(change, { availability: undefined, stockSource: undefined });
    else if (isRefilled(listing, sent)) change = withValues(change, { availability: undefined });
    let merge = both(sofar, this.#merge(listing, this.#listingFields, change, precedence));
    if (current(listing, "price") !== price) followPrice(listing, price, change, precedence);

    const { availability } = listing.values;
    const saysSo = change.values.availability === "out_of_stock";
    const restocks = counted === "same" || counted === "changed";
    this.#warn(change, followStock(listing, before, { saysSo, restocks }));
    if (listing.values.availability !== availability) merge = "changed";

    if (counted === "echoed") this.#warn(change, ECHOED_STOCK);
    if (counted === "none" || counted === "echoed") return merge;
    if (counted !== "outdated") return both(merge, counted);
    // The reply about a single product has no outcome, so only a warning can tell its sender.
    if (merge === "changed" || this.#write.single) this.#warn(change, STALE_COUNT);
    return both(merge, "stale");
  }

  #merge(row: DraftRow, fields: Field[], change: ProductChange, precedence: Precedence): Merge {
    let overall: Merge = "same";
    for (const field of fields) {
      const value = change.values[field];
      if (value === undefined) continue;
      const merge =
        this.#sendsMaps && isMap(field)
          ? mergeMap(row, field, value as string | null, !!change.replaces, precedence)
          : mergeField(row, field, value, precedence);
      if (merge === "changed") this.#warn(change, doubtAbout(change, field));
      overall = both(overall, merge);
    }
    return overall;
  }
}
