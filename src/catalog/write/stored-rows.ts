import type { Cells } from "../../db/bulk.ts";
import { MAX_FUNCTION_ARGUMENTS } from "../../db/bulk.ts";
import { IS_RETIRED } from "../../db/product-ids.ts";
import type { ProductChange } from "../model/change.ts";
import { columnsOf, valuesIn } from "../model/columns.ts";
import type { Field, Values } from "../model/fields.ts";
import { BLANK, LISTING_FIELDS, PRODUCT_FIELDS } from "../model/fields.ts";
import { listedVariants } from "../read/fragments.ts";
import { hasDigest, productValuesIn } from "./digest.ts";
import type { StoredProduct } from "./draft/loaded.ts";
import type { StampedRow } from "./draft/row.ts";

// How a product and its listing travel from D1 to a plan: as one JSON array. Most of its fields are blank
// in most catalogs. So those come in a list of their own, which is null if they are all blank.

const USUAL = new Set<Field>([
  "gtin",
  "name",
  "description",
  "brand",
  "category",
  "distributor",
  "imageUrl",
  "parentRef",
  "options",
  "price",
  "salePrice",
  "stock",
  "stockCountedAt",
  "stockVerifiedAt",
]);

function listOf(columns: string[]): string {
  return `json_array(${columns.join(", ")})`;
}

/** One table's fields: the usual ones, then lists of the others. */
class FieldLayout {
  readonly #usual: Field[];
  readonly #rare: Field[][] = [];

  constructor(fields: Field[]) {
    this.#usual = fields.filter((field) => USUAL.has(field));
    const rare = fields.filter((field) => !USUAL.has(field));
    while (rare.length > 0) this.#rare.push(rare.splice(0, MAX_FUNCTION_ARGUMENTS));
  }

  get columns(): string[] {
    const rare = this.#rare.map((fields) => {
      const blanks = columnsOf(fields).map((column, at) => {
        const blank = BLANK[fields[at] as Field];
        if (blank === null) return `${column} IS NULL`;
        return `${column} IS ${typeof blank === "string" ? `'${blank}'` : blank}`;
      });
      return `CASE WHEN NOT (${blanks.join(" AND ")}) THEN ${listOf(columnsOf(fields))} END`;
    });
    return [...columnsOf(this.#usual), ...rare];
  }

  read(cells: unknown[], start: number): Values {
    const values = valuesIn(cells as Cells, start, this.#usual);
    let at = start + this.#usual.length;
    for (const fields of this.#rare) {
      const list = cells[at++] as Cells | null;
      if (list) Object.assign(values, valuesIn(list, 0, fields));
    }
    return values;
  }
}

const PRODUCT = new FieldLayout(PRODUCT_FIELDS);
const LISTING = new FieldLayout(LISTING_FIELDS);

function orderingOf(table: string): string[] {
  return ["version", "created_sequence", "stamps"].map((name) => `${table}.${name}`);
}

function stampedRow(cells: unknown[], start: number, values: Values): StampedRow {
  const stamps = cells[start + 2] as string | null;
  return {
    version: cells[start] as number,
    createdSequence: cells[start + 1] as number,
    stamps: stamps === null ? null : JSON.parse(stamps),
    values,
  };
}

/**
 * Needs the rows `products`, `listings` and `reached`, and a row `here` with the write's `store` and
 * whether its catalog `has_variants`. The last cell is the product's fields, or else the place of a
 * change that has them all: see digest.ts.
 */
export const STORED_PRODUCT = listOf([
  "products.id",
  "ref",
  "gtin_key",
  "reserved",
  IS_RETIRED,
  `iif(here.has_variants AND products.parent_ref IS NULL,
    EXISTS (SELECT 1 FROM ${listedVariants("products", "here.store")}), 0)`,
  `CASE WHEN listings.version IS NOT NULL THEN ${listOf([...orderingOf("listings"), ...LISTING.columns])} END`,
  ...orderingOf("products"),
  `CASE WHEN ${hasDigest("reached.digest")} THEN reached.place ELSE ${listOf(PRODUCT.columns)} END`,
]);

export function storedProduct(cells: unknown[], changes: ProductChange[]): StoredProduct {
  const listing = cells[6] as unknown[] | null;
  const fields = cells[10] as unknown[] | number;
  const values =
    typeof fields === "number"
      ? productValuesIn((changes[fields] as ProductChange).values)
      : PRODUCT.read(fields, 0);
  return {
    id: cells[0] as number,
    ref: cells[1] as string,
    gtinKey: cells[2] as string | null,
    reserved: (cells[3] ?? 0) as number,
    isRetired: cells[4] === 1,
    hasVariants: cells[5] === 1,
    product: stampedRow(cells, 7, values),
    listing: listing && stampedRow(listing, 0, LISTING.read(listing, 3)),
  };
}
