import type { SQL } from "drizzle-orm";
import { sql } from "drizzle-orm";
import { z } from "zod";
import { databaseAfter, FIRST_DATABASE } from "../../core/databases.ts";
import { cursorAt, positionIn, type Step } from "../../core/page.ts";
import type { Database } from "../../db/bulk.ts";
import { type Cells, cell, jsonParameters, rowsOf, runBatch } from "../../db/bulk.ts";
import { wholeDb } from "../../db/connection.ts";
import { isUnfenced } from "../../db/fences.ts";
import { catalogNumberOf } from "../../db/product-ids.ts";
import { valuesIn } from "../model/columns.ts";
import { FIELDS, type Field } from "../model/fields.ts";
import { INHERITED_FIELDS, SEARCHED_FIELDS, termMaker } from "./terms.ts";

const PRODUCTS_PER_STEP = 1000;
const CHARACTERS_PER_STEP = 1_000_000;

function columns(table: string, fields: Field[]): string {
  return fields.map((field) => `${table}.${FIELDS[field].column.name}`).join(", ");
}

/** All that a product's terms are made from. */
const SOURCE = sql.raw(
  `json_array(products.ref, ${columns("products", SEARCHED_FIELDS)}, ${columns("parent", INHERITED_FIELDS)})`,
);
const WITH_PARENT = sql`LEFT JOIN products AS parent
  ON parent.catalog_id = products.catalog_id AND parent.ref = products.parent_ref`;

function termsFrom(id: number, source: string): string {
  const cells: Cells = JSON.parse(source);
  const parent = valuesIn(cells, 1 + SEARCHED_FIELDS.length, INHERITED_FIELDS);
  const termsOf = termMaker(catalogNumberOf(id));
  return termsOf(cells[0] as string, valuesIn(cells, 1, SEARCHED_FIELDS), parent);
}

/** New search entries, as the statements that store them. `last` is the id of the last product that they cover. */
export interface Entries {
  statements: SQL[];
  count: number;
  last: number;
}

/**
 * The entries of the first products whose ids are between these two. A product whose source changes between
 * the read and the write is left alone: the commit that changed it has given it a newer entry.
 */
export async function nextEntries(
  db: Database,
  { above, below }: { above: number; below: number },
  isWanted = sql`true`,
): Promise<Entries | undefined> {
  const [read] = await runBatch(db, [
    sql`SELECT id, source FROM (
          SELECT id, source, sum(length(source)) OVER (ORDER BY id) - length(source) AS before FROM (
            SELECT products.id, ${SOURCE} AS source FROM products ${WITH_PARENT}
            WHERE products.id > ${above} AND products.id < ${below} ORDER BY products.id LIMIT ${PRODUCTS_PER_STEP}))
        WHERE before < ${CHARACTERS_PER_STEP} ORDER BY id`,
  ]);
  const rows = rowsOf<{ id: number; source: string }>(read);
  const last = rows.at(-1);
  if (!last) return undefined;

  const entries = rows.map(({ id, source }) => [id, source, termsFrom(id, source)]);
  const statements = jsonParameters(entries).map(
    (json) => sql`
      INSERT OR REPLACE INTO product_search (rowid, terms)
      SELECT products.id, ${cell(2)} FROM json_each(${json})
      CROSS JOIN products ON products.id = ${cell(0)} ${WITH_PARENT}
      WHERE ${SOURCE} = ${cell(1)} AND ${isWanted}`,
  );
  return { statements, count: rows.length, last: last.id };
}

const position = z.object({ database: z.string().default(FIRST_DATABASE), product: z.int() });

/** A move makes its partner's entries anew, so those of a fenced partner are left alone. */
const IS_UNFENCED = isUnfenced(
  sql`(SELECT partner_id FROM catalogs WHERE catalogs.id = products.catalog_id)`,
);

/** Writes the search entries of the next products afresh. It goes through the databases in order. */
export async function reindex(env: Env, cursor: string | undefined): Promise<Step> {
  const { database, product } = positionIn(cursor, position) ?? {
    database: FIRST_DATABASE,
    product: 0,
  };
  const db = wholeDb(env, database);
  const entries = await nextEntries(
    db,
    { above: product, below: Number.MAX_SAFE_INTEGER },
    IS_UNFENCED,
  );
  if (!entries) {
    const next = databaseAfter(env, database);
    return { count: 0, nextCursor: next ? cursorAt({ database: next, product: 0 }) : null };
  }
  await runBatch(db, entries.statements);
  return { count: entries.count, nextCursor: cursorAt({ database, product: entries.last }) };
}
