import { type SQL, sql } from "drizzle-orm";
import { cell, commaList, forRows, jsonParameters, wideRows } from "../../db/bulk.ts";
import { provided } from "../../db/precondition.ts";
import { RETIRED_CATALOG_ID } from "../../db/product-ids.ts";
import type { ReceiptKey, Write } from "../model/change.ts";
import { claimsOf } from "../model/claims.ts";
import { BLANK, FIELDS, type Field, LISTING_FIELDS, PRODUCT_FIELDS } from "../model/fields.ts";
import { storedCleanRef } from "../model/refs.ts";
import { storedDigest } from "./digest.ts";
import { lastProductId, productId } from "./draft/ids.ts";
import type { DraftRow } from "./draft/row.ts";
import type { Draft } from "./draft/working-set.ts";
import { confirmCounts } from "./ordering/stock-history.ts";
import type { Plan } from "./plan.ts";
import { auditEntries } from "./records/audit.ts";
import { hasChanged } from "./records/differences.ts";
import { feedNote } from "./records/feed.ts";
import { ledgerStatements } from "./records/ledger.ts";
import { firstMentions } from "./records/mentions.ts";
import { familyPreconditions, voidParentCounts } from "./records/parents.ts";
import { priceHistory } from "./records/price-history.ts";
import { indexRecipes } from "./records/recipe-parts.ts";
import { gtinRenames, refRename } from "./records/renames.ts";
import { indexProducts } from "./records/search-terms.ts";
import { isRenamedBy } from "./rules/rename.ts";

function differs({ values, before }: DraftRow, field: Field): boolean {
  return values[field] !== before[field];
}

interface Columns<Head> {
  /** The cells that the statement names itself. */
  head: { [At in keyof Head]: SQL };
  /** The stamps and the fields. */
  names: SQL;
  cells: SQL;
  excluded: SQL;
}

/** Writes rows with as few statements as fit, naming only the fields that some row has set. */
function writeRows<Head extends unknown[]>(
  rows: [[...Head], DraftRow][],
  among: Field[],
  statement: (json: string, columns: Columns<Head>) => SQL,
): SQL[] {
  const set = new Set<string>();
  for (const [, row] of rows) {
    for (const field in row.values)
      if (!set.has(field) && differs(row, field as Field)) set.add(field);
  }
  const fields = among.filter((field) => set.has(field));
  const names = ["stamps", ...fields.map((field) => FIELDS[field].column.name)];
  const blanks = fields.map((field) => [field, BLANK[field]] as const);
  const arrays = rows.map(([head, row]) => {
    const cells: unknown[] = head;
    cells.push(row.stamps);
    for (const [field, blank] of blanks) cells.push(row.values[field] ?? blank);
    return cells;
  });
  return forRows(arrays, (json, cells) =>
    statement(json, {
      head: cells.slice(0, -names.length) as Columns<Head>["head"],
      names: sql.raw(names.join(", ")),
      cells: commaList(cells.slice(-names.length)),
      excluded: sql.raw(names.map((name) => `excluded.${name}`).join(", ")),
    }),
  );
}

function updateProducts(stored: Draft[], now: number): SQL[] {
  return writeRows(
    stored
      .filter(({ product }) => product.dirty)
      .map(({ id, product }) => [
        [
          id,
          product.version,
          Number(product.changed),
          storedDigest(product.values, product.version + 1),
        ],
        product,
      ]),
    PRODUCT_FIELDS,
    (json, { head: [id, version, changed, digest], names, cells }) => sql`
      UPDATE products SET (${names}) = (${cells}), digest = ${digest},
        version = ${provided(sql`version = ${version}`, sql`version + 1`)},
        updated_at = iif(${changed}, ${now}, updated_at)
      FROM json_each(${json}) WHERE products.id = ${id}`,
  );
}

/**
 * Stores new refs and GTINs. It is its own statement, because naming an indexed column bills its
 * index.
 */
function rekeyProducts(stored: Draft[]): SQL[] {
  const rows = stored
    .filter(({ rekeyed }) => rekeyed)
    .map(({ id, ref, gtinKey }) => [id, ref, gtinKey, storedCleanRef(ref)]);
  if (rows.length === 0) return [];
  const these = sql`FROM json_each(${JSON.stringify(rows)}) WHERE products.id = ${cell(0)}`;
  return [
    // Uniqueness is checked row by row, which would stop two products from swapping refs. So each
    // first gets a blob as its ref, since a blob equals no text.
    sql`UPDATE products SET ref = CAST(products.id AS BLOB) ${these}`,
    sql`UPDATE products SET ref = ${cell(1)}, gtin_key = ${cell(2)}, clean_ref = ${cell(3)} ${these}`,
  ];
}

/** `updateProducts` has checked that they are as they were read. */
function retireProducts(retired: Draft[]): SQL[] {
  return jsonParameters(retired.map(({ id }) => id)).map(
    (json) => sql`UPDATE products SET catalog_id = ${sql.raw(RETIRED_CATALOG_ID)}
      FROM json_each(${json}) WHERE products.id = value`,
  );
}

function insertProducts(write: Write, fresh: Draft[], now: number): SQL[] {
  return writeRows(
    fresh.map(({ ref, gtinKey, product }) => [
      [ref, gtinKey, storedCleanRef(ref), storedDigest(product.values, 1)],
      product,
    ]),
    PRODUCT_FIELDS,
    (json, { head, names, cells }) => sql`
      INSERT INTO products (id, catalog_id, created_sequence, created_at, updated_at, version, ref, gtin_key, clean_ref, digest, ${names})
      SELECT ${lastProductId(write)} + key + 1, ${write.catalogId}, ${write.sequence}, ${now}, ${now}, 1,
        ${commaList(head)}, ${cells}
      FROM ${wideRows(json)}`,
  );
}

function upsertListings(write: Write, drafts: Draft[], now: number): SQL[] {
  return writeRows(
    drafts
      .filter(({ listing }) => listing.dirty)
      .map(({ handle, listing }) => [[handle, listing.version, Number(listing.changed)], listing]),
    LISTING_FIELDS,
    (json, { head: [handle, version, changed], names, cells, excluded }) => sql`
      INSERT INTO listings (store_id, product_id, version, created_sequence, created_at, updated_at, ${names})
      SELECT ${write.storeId}, ${productId(write, handle)}, (${version}) + 1, ${write.sequence}, ${now},
        iif(${changed}, ${now}, 0), ${cells}
      FROM ${wideRows(json)} WHERE true
      ON CONFLICT DO UPDATE SET (${names}) = (${excluded}),
        version = ${provided(sql`version + 1 = excluded.version`, sql`excluded.version`)},
        updated_at = max(updated_at, excluded.updated_at)`,
  );
}

/**
 * Deletes old claims before it inserts new ones, as one product may take a slug that another gives up.
 */
function updateClaims(write: Write, drafts: Draft[]): SQL[] {
  const givenUp: string[] = [];
  const taken: [number, string][] = [];
  for (const { handle, product } of drafts) {
    const before = claimsOf(product.before).map(([, claim]) => claim);
    const after = claimsOf(product.values).map(([, claim]) => claim);
    for (const claim of before) if (!after.includes(claim)) givenUp.push(claim);
    for (const claim of after) if (!before.includes(claim)) taken.push([handle, claim]);
  }
  return [
    ...jsonParameters(givenUp).map(
      (json) => sql`
        DELETE FROM claims WHERE catalog_id = ${write.catalogId} AND claim IN (SELECT value FROM json_each(${json}))`,
    ),
    ...jsonParameters(taken).map(
      (json) => sql`
        INSERT INTO claims (catalog_id, product_id, claim)
        SELECT ${write.catalogId}, ${productId(write)}, ${cell(1)} FROM json_each(${json})`,
    ),
  ];
}

/**
 * The statements that store a plan and its receipt, to be run as one transaction. It aborts if the
 * receipt exists, or if a row is no longer as it was loaded.
 */
export function commitStatements(
  write: Write,
  plan: Plan,
  key: ReceiptKey,
  hasRecipes: boolean,
): SQL[] {
  const changed = plan.drafts.filter(hasChanged);
  const now = Date.now();
  const stored = plan.drafts.filter(({ id }) => id !== null);
  const fresh = plan.drafts.filter(({ id }) => id === null);
  return [
    sql`INSERT INTO receipts (catalog_id, sequence, chunk, round, result, created_at) VALUES
      (${write.catalogId}, ${write.sequence}, ${key.chunk}, ${key.round}, ${JSON.stringify(plan.result)}, ${now})`,
    ...familyPreconditions(write, plan.families),
    ...updateProducts(stored, now),
    ...retireProducts(plan.retired),
    ...rekeyProducts(stored),
    ...insertProducts(write, fresh, now),
    ...upsertListings(write, plan.drafts, now),
    ...voidParentCounts(write, plan.families),
    ...confirmCounts(write, key, plan.confirmed),
    ...indexProducts(write, plan.drafts, plan.reindexedVariants),
    ...updateClaims(write, plan.drafts),
    ...indexRecipes(write, plan.drafts),
    ...gtinRenames(write, plan.renames),
    ...stored
      .filter((draft) => isRenamedBy(write, draft))
      .flatMap((draft) => refRename(write, draft)),
    ...firstMentions(write, plan.drafts, plan.mentions),
    ...feedNote(write, plan.drafts, hasRecipes),
    ...priceHistory(write, changed),
    ...auditEntries(write, changed, plan.movements),
    ...ledgerStatements(write, plan.movements),
  ];
}
