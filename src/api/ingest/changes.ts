import type { z } from "@hono/zod-openapi";
import {
  matchKeyOf,
  type ProductChange,
  type Rules,
  setNumber,
} from "../../catalog/model/change.ts";
import { FIELDS } from "../../catalog/model/fields.ts";
import { cleanRef } from "../../catalog/model/refs.ts";
import {
  AppError,
  type Fault,
  invalidField,
  MAX_FAULTS,
  validationFailed,
} from "../../core/errors.ts";
import { Fingerprints } from "../../core/fingerprints.ts";
import { faultsIn } from "../../core/validation.ts";
import type { Store } from "../../stores/store.ts";
import { setSoldByWeight } from "../loose-fields.ts";
import type { IngestProduct } from "./payload.ts";

/** The schema has already required what a new product needs. */
export const RULES: Omit<Rules, "mode"> = {
  matchBy: "gtin",
  required: [],
  verifiesOnArrival: true,
};

const PRICES = ["price", "salePrice"] as const;

/** On this surface null and blank text both mean that the field was left out. */
function given(value: string | null | undefined): string | undefined {
  return value?.trim() ? value : undefined;
}

function toChange(product: IngestProduct, row: number, { currencyExponent }: Store): ProductChange {
  const gtin = String(product.gtin).trim();
  const change: ProductChange = {
    kind: "item",
    row,
    ref: gtin,
    values: {
      gtin: cleanRef(gtin),
      name: given(product.name),
      previousName: given(product.old_name),
      description: given(product.description),
      brand: given(product.brand),
      category: given(product.category),
      distributor: given(product.distributor),
      imageUrl: given(product.image_url),
    },
  };
  const oldGtin = String(product.old_gtin ?? "").trim();
  if (oldGtin && oldGtin !== gtin) change.oldGtin = oldGtin;
  if (product.stock) setNumber(change, "stock", product.stock, currencyExponent);
  if (product.price) setNumber(change, "price", product.price, currencyExponent);
  if (product.sale_price) setNumber(change, "salePrice", product.sale_price, currencyExponent);
  setSoldByWeight(change, product.sold_by_weight ?? undefined);
  return change;
}

const NO_FAULTS: Fault[] = [];

/** Checked after rounding, so that 0.001 cannot become a price of zero. */
function priceFaults({ values }: ProductChange): Fault[] {
  if ((values.price ?? 1) > 0 && (values.salePrice ?? 1) > 0) return NO_FAULTS;
  return PRICES.filter((price) => (values[price] ?? 1) <= 0).map((price) => {
    const field = FIELDS[price].column.name;
    return { field, message: `${field} must be greater than 0` };
  });
}

/** Notices GTINs that come twice, in any spelling. */
class Duplicates {
  readonly #firstRow = new Fingerprints();
  readonly #gtins = new Set<string>();
  readonly #faults: Fault[] = [];

  note(gtin: string, index: number): void {
    const firstRow = this.#firstRow.add(matchKeyOf(gtin), index + 1);
    if (firstRow === undefined || this.#faults.length >= MAX_FAULTS) return;
    this.#gtins.add(gtin);
    const message = `gtin is the same as at index ${firstRow - 1}`;
    this.#faults.push({ index, field: "gtin", message });
  }

  refuse(): void {
    if (this.#faults.length === 0) return;
    const message = `Duplicate GTINs found in payload: ${[...this.#gtins].join(", ")}`;
    throw new AppError("DUPLICATE_GTIN", message, { details: this.#faults });
  }
}

/** Yields a change for each product, and throws in the end if the request must be refused. */
export function* toChanges(
  items: Iterable<unknown>,
  schema: z.ZodType<IngestProduct>,
  store: Store,
): Generator<ProductChange> {
  const faults: Fault[] = [];
  const duplicates = new Duplicates();
  let index = 0;
  for (const item of items) {
    const parsed = schema.safeParse(item);
    const change = parsed.success ? toChange(parsed.data, index + 1, store) : undefined;
    const found = change
      ? priceFaults(change)
      : parsed.error
        ? faultsIn(parsed.error, "product")
        : [];
    for (const fault of found) faults.push({ index, ...fault });
    if (faults.length >= MAX_FAULTS) break;
    if (change && faults.length === 0) {
      duplicates.note(change.ref, index);
      yield change;
    }
    index++;
  }
  if (faults.length > 0) throw validationFailed(faults);
  if (index === 0) throw invalidField("products", "must not be empty");
  duplicates.refuse();
}
