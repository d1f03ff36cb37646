import { type SQL, sql } from "drizzle-orm";
import { among } from "../../db/bulk.ts";
import { matchKeyOf, matchKeysOf, type ProductChange, type Write } from "../model/change.ts";
import { isGtinKey, spellingsOf } from "../model/gtin.ts";
import { cleanFormsOf } from "../model/refs.ts";
import { barcodeStem, byBarcode, byRefApart } from "../search/terms.ts";
import { about } from "./answers.ts";
import { digestOf } from "./digest.ts";
import type { Question } from "./draft/questions.ts";

// Which stored products a write can reach: by a ref or a GTIN in any spelling, by a former one, by an id,
// or as the answer to a plan's question.

/** No row has this one. */
const NO_DIGEST = -1;

/** What a write calls its products. Each byte sent to D1 costs time, so no list repeats another. */
class Names {
  /** For each change, in order: the digest of its values, a space, and its ref. */
  readonly sent: string[] = [];
  /** The changes' match keys that are GTINs, in their 14 digits, and those that are not. */
  readonly gtins: string[] = [];
  readonly codes: string[] = [];
  /** The other spellings to look up as refs, if they do not start with a zero. */
  readonly plain: string[] = [];
  /** Those that do. Every GTIN has one, so they and `gtins` are looked up only if some stored ref starts with a zero. */
  readonly padded: string[] = [];

  addRef(ref: string): void {
    this.#addForm(ref);
    this.#addOtherForms(ref);
  }

  addChange(change: ProductChange, { matchBy }: Write): void {
    // Every product has a name, so a change without one cannot have all its values.
    const digest = change.values.name ? digestOf(change.values) : NO_DIGEST;
    this.sent.push(`${digest} ${change.ref}`);
    this.#addOtherForms(change.ref);
    for (const key of matchKeysOf(change)) {
      const isGtin = isGtinKey(key);
      (isGtin ? this.gtins : this.codes).push(key);
      if (matchBy !== "gtin") continue;
      for (const spelling of spellingsOf(key)) {
        const isListed = spelling === change.ref || (isGtin && spelling === key && key[0] === "0");
        if (!isListed) this.#addForm(spelling);
      }
    }
  }

  #addOtherForms(ref: string): void {
    for (const form of cleanFormsOf(ref)) if (form !== ref) this.#addForm(form);
  }

  #addForm(form: string): void {
    (form[0] === "0" ? this.padded : this.plain).push(form);
  }
}

/** Follows FROM: the renames that a write must know of. These are later ones, and those that it has asked for. */
export function renamesFor({ catalogId, sequence }: Write, asked: Question[]): SQL {
  const formerRefs = about(asked, "formerRef");
  const isFreed = sql`gtin_renames.ref IN ${among(formerRefs)} AND NOT EXISTS (SELECT 1 FROM products
    WHERE catalog_id = ${catalogId} AND products.ref = gtin_renames.ref AND NOT deleted)`;
  return sql`gtin_renames WHERE catalog_id = ${catalogId}
    AND ${formerRefs.length > 0 ? sql`(sequence > ${sequence} OR ${isFreed})` : sql`sequence > ${sequence}`}`;
}

/**
 * Finds products by barcode where the ref is something else, such as a SKU. It uses the search index,
 * since an index on barcodes would bill a row for each product. A catalog with no such product skips
 * the search.
 */
function byBarcodes({ catalogNumber }: Write, codes: string[]): SQL[] {
  const any = sql`EXISTS (SELECT 1 FROM product_search WHERE product_search MATCH ${byRefApart(catalogNumber)})`;
  const matching = (list: SQL, term: SQL): SQL =>
    sql`SELECT product_search.rowid FROM json_each(iif(${any}, ${list}, '[]'))
      CROSS JOIN product_search ON product_search MATCH ${term}`;
  const terms = codes.map((code) => byBarcode(catalogNumber, code));
  return [
    matching(sql`(SELECT list FROM gtins)`, sql`${barcodeStem(catalogNumber)} || value`),
    ...(terms.length > 0 ? [matching(sql`${JSON.stringify(terms)}`, sql`value`)] : []),
  ];
}

const SENT_REF = sql.raw("substr(value, instr(value, ' ') + 1)");

function byOtherSpellings({ catalogId }: Write): SQL[] {
  const own = sql`FROM products WHERE catalog_id = ${catalogId}`;
  const ifUnclean = sql`json_each(iif(EXISTS (SELECT 1 ${own} AND clean_ref > ''), list, '[]'))`;
  const inCatalog = sql`products ON catalog_id = ${catalogId}`;
  return [
    sql`SELECT products.id FROM refs
      CROSS JOIN json_each(iif(NOT is_padded OR EXISTS (SELECT 1 ${own} AND ref >= '0' AND ref < '1'), list, '[]'))
      CROSS JOIN ${inCatalog} AND ref = value`,
    sql`SELECT products.id FROM refs CROSS JOIN ${ifUnclean} CROSS JOIN ${inCatalog} AND clean_ref = value`,
    sql`SELECT products.id FROM sent CROSS JOIN ${ifUnclean} CROSS JOIN ${inCatalog} AND clean_ref = ${SENT_REF}`,
  ];
}

/** The products that changes give the ids of, and those that a plan has asked about. */
function byLinks({ catalogId }: Write, changes: ProductChange[], asked: Question[]): SQL[] {
  const ids = changes.filter((change) => change.kind !== "item").map(({ productId }) => productId);
  const asking = (subject: Question[0], query: string, column: string): SQL[] => {
    const names = about(asked, subject);
    if (names.length === 0) return [];
    return [
      sql`${sql.raw(query)} WHERE catalog_id = ${catalogId} AND ${sql.raw(column)} IN ${among(names)}`,
    ];
  };
  return [
    ...(ids.length > 0 ? [sql`SELECT value FROM json_each(${JSON.stringify(ids)})`] : []),
    ...asking("variants", "SELECT id FROM products", "parent_ref"),
    ...asking("dishes", "SELECT product_id FROM recipe_parts", "ingredient_ref"),
    ...asking("claim", "SELECT product_id FROM claims", "claim"),
  ];
}

/**
 * A WITH clause that ends in the table `reached`, with each product's `id`. For a product whose very ref a
 * change has, it also gives that change's `place` in the list, and the `digest` of its values.
 */
export function withReached(write: Write, changes: ProductChange[], asked: Question[]): SQL {
  const names = new Names();
  for (const change of changes) names.addChange(change, write);
  for (const ref of about(asked, "ref")) names.addRef(ref);
  const askedKeys = [...about(asked, "ref"), ...about(asked, "formerRef")].map(matchKeyOf);
  const isByGtin = write.matchBy === "gtin";
  const byFormerNames = sql`SELECT product_id FROM ${renamesFor(write, asked)}
    AND (+gtin_key IN (SELECT value FROM gtins CROSS JOIN json_each(list))
      OR +gtin_key IN ${among([...names.codes, ...askedKeys])})`;
  // D1 joins at most five queries by UNION, so each of these lists becomes one subquery.
  const groups = [
    [...byOtherSpellings(write), byFormerNames],
    byLinks(write, changes, asked),
    isByGtin ? byBarcodes(write, names.codes) : [],
  ]
    .filter((ways) => ways.length > 0)
    .map((ways) => sql`SELECT *, NULL, NULL FROM (${eachOf(ways)})`);
  const byRefAsSent = sql`SELECT products.id, key AS place, CAST(value AS INTEGER) AS digest
    FROM sent CROSS JOIN json_each(list) CROSS JOIN products ON catalog_id = ${write.catalogId} AND ref = ${SENT_REF}`;
  // Beside max(place), SQLite takes `digest` from the row that has that place.
  return sql`WITH sent (list) AS MATERIALIZED (VALUES (${JSON.stringify(names.sent)})),
    gtins (list) AS MATERIALIZED (VALUES (${JSON.stringify(names.gtins)})),
    refs (list, is_padded) AS MATERIALIZED (
      VALUES (${JSON.stringify(names.plain)}, false), (${JSON.stringify(names.padded)}, true)
      ${isByGtin ? sql`UNION ALL SELECT list, true FROM gtins` : sql``}
    ), reached AS MATERIALIZED (
      SELECT id, max(place) AS place, digest FROM (${eachOf([byRefAsSent, ...groups])}) GROUP BY id
    )`;
}

function eachOf(queries: SQL[]): SQL {
  return sql.join(queries, sql` UNION ALL `);
}
