import type { Cells } from "../../db/bulk.ts";
import { MAX_FUNCTION_ARGUMENTS } from "../../db/bulk.ts";
import { IS_RETIRED } from "../../db/product-ids.ts";
import { columnsOf, valuesIn } from "../model/columns.ts";
import type { Field } from "../model/fields.ts";
import { BLANK, LISTING_FIELDS, PRODUCT_FIELDS } from "../model/fields.ts";
import { listedVariants } from "../read/fragments.ts";
import type { StoredProduct } from "./draft/loaded.ts";
import type { StampedRow } from "./draft/row.ts";

// How a product and its listing travel from D1 to a plan: as one JSON array. Most of its fields are blank
// in most catalogs, and an unchanged re-sync does little but read them. So those come in a list of their
// own, which is null if they are all blank.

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

/** One table's part of a row: its version, creation, stamps and usual fields, then lists of the others. */
class RowLayout {
  readonly #table: string;
  readonly #usual: Field[];
  readonly #rare: Field[][] = [];

  constructor(table: string, fields: Field[]) {
    this.#table = table;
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
    const ordering = ["version", "created_sequence", "stamps"].map(
      (name) => `${this.#table}.${name}`,
    );
    return [...ordering, ...columnsOf(this.#usual), ...rare];
  }

  read(cells: unknown[], start: number): StampedRow {
    const values = valuesIn(cells as Cells, start + 3, this.#usual);
    let at = start + 3 + this.#usual.length;
    for (const fields of this.#rare) {
      const list = cells[at++] as Cells | null;
      if (list) Object.assign(values, valuesIn(list, 0, fields));
    }
    const stamps = cells[start + 2] as string | null;
    return {
      version: cells[start] as number,
      createdSequence: cells[start + 1] as number,
      stamps: stamps === null ? null : JSON.parse(stamps),
      values,
    };
  }
}

const PRODUCT = new RowLayout("products", PRODUCT_FIELDS);
const LISTING = new RowLayout("listings", LISTING_FIELDS);

/** `here` is the alias of a row with the write's `store`, and whether its catalog `has_variants`. */
export function storedProductSql(here: string): string {
  return listOf([
    "products.id",
    "ref",
    "gtin_key",
    "reserved",
    IS_RETIRED,
    `iif(${here}.has_variants AND products.parent_ref IS NULL,
      EXISTS (SELECT 1 FROM ${listedVariants("products", `${here}.store`)}), 0)`,
    `CASE WHEN listings.version IS NOT NULL THEN ${listOf(LISTING.columns)} END`,
    ...PRODUCT.columns,
  ]);
}

export function storedProduct(json: string): StoredProduct {
  const cells: unknown[] = JSON.parse(json);
  const listing = cells[6] as unknown[] | null;
  return {
    id: cells[0] as number,
    ref: cells[1] as string,
    gtinKey: cells[2] as string | null,
    reserved: (cells[3] ?? 0) as number,
    isRetired: cells[4] === 1,
    hasVariants: cells[5] === 1,
    product: PRODUCT.read(cells, 7),
    listing: listing && LISTING.read(listing, 0),
  };
}
