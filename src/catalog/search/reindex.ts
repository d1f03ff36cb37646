import { sql } from "drizzle-orm";
import { z } from "zod";
import { cursorAt, positionIn, type Step } from "../../core/page.ts";
import { type Cells, cell, jsonParameters, rowsOf, runBatch } from "../../db/bulk.ts";
import { marketDb } from "../../db/connection.ts";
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

/**
 * Writes the search entries of the next products afresh. A product whose source changes between the
 * read and the write is left alone: the commit that changed it has given it a newer entry.
 */
export async function reindex(env: Env, cursor: string | undefined): Promise<Step> {
  const db = marketDb(env);
  const after = positionIn(cursor, z.object({ product: z.int() }))?.product ?? 0;
  const [read] = await runBatch(db, [
    sql`SELECT id, source FROM (
          SELECT id, source, sum(length(source)) OVER (ORDER BY id) - length(source) AS before FROM (
            SELECT products.id, ${SOURCE} AS source FROM products ${WITH_PARENT}
            WHERE products.id > ${after} ORDER BY products.id LIMIT ${PRODUCTS_PER_STEP}))
        WHERE before < ${CHARACTERS_PER_STEP} ORDER BY id`,
  ]);
  const rows = rowsOf<{ id: number; source: string }>(read);
  const last = rows.at(-1);
  if (!last) return { count: 0, nextCursor: null };

  const entries = rows.map(({ id, source }) => [id, source, termsFrom(id, source)]);
  await runBatch(
    db,
    jsonParameters(entries).map(
      (json) => sql`
        INSERT OR REPLACE INTO product_search (rowid, terms)
        SELECT products.id, ${cell(2)} FROM json_each(${json})
        CROSS JOIN products ON products.id = ${cell(0)} ${WITH_PARENT}
        WHERE ${SOURCE} = ${cell(1)}`,
    ),
  );
  return { count: rows.length, nextCursor: cursorAt({ product: last.id }) };
}
