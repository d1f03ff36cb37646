import { getTableColumns, type SQL, sql } from "drizzle-orm";
import { getTableConfig } from "drizzle-orm/sqlite-core";
import { MEGABYTE, utf8 } from "../core/bytes.ts";
import {
  type Cells,
  cell,
  commaList,
  type Database,
  jsonParameters,
  MAX_VALUE_BYTES,
  wideRows,
} from "../db/bulk.ts";
import { products } from "../db/schema/catalog.ts";
import type { Position } from "../db/schema/moves.ts";
import { type MovedTable, ownersOf, type Part } from "./tables.ts";

// Reads, writes and deletes a partner's rows, a bounded page at a time, whatever their table.

const ROWS_PER_PAGE = 2000;
const BYTES_PER_PAGE = 2 * MEGABYTE;

function columnsOf({ table }: MovedTable): string[] {
  return Object.values(getTableColumns(table)).map(({ name }) => name);
}

function quoted(columns: string[]): SQL {
  return sql.raw(columns.map((name) => `"${name}"`).join(", "));
}

export interface RowPage {
  rows: Cells[];
  /** Where the part's next page begins. Null if this one is empty. */
  after: Position["after"];
}

/** The same rows give the same page, in whichever database. */
export async function readPage(
  db: Database,
  part: Part,
  after: Position["after"],
): Promise<RowPage> {
  const columns = columnsOf(part);
  const order = quoted(part.order);
  const isLater =
    after && sql`(${order}) > (${commaList(after.map((value) => sql`${value}`))}) AND`;
  const rows = sql`FROM ${part.table} WHERE ${isLater ?? undefined} ${part.belongsTo(sql`${part.value}`)} ORDER BY ${order}`;
  const size = sql.raw(columns.map((name) => `ifnull(octet_length("${name}"), 0)`).join(" + "));
  const fitting = sql`SELECT count(*) FROM (
    SELECT sum(row_bytes) OVER (ROWS UNBOUNDED PRECEDING) - row_bytes AS bytes_before
    FROM (SELECT ${size} AS row_bytes ${rows} LIMIT ${ROWS_PER_PAGE})) WHERE bytes_before < ${BYTES_PER_PAGE}`;
  const page = await db.values<Cells>(sql`SELECT ${quoted(columns)} ${rows} LIMIT (${fitting})`);
  const last = page.at(-1);
  const key = last && part.order.map((name) => last[columns.indexOf(name)] as string | number);
  return { rows: page, after: key ?? null };
}

/** Safe to repeat. In the tables that a move does not clear first, a row replaces the one that is there. */
export function insertRows(part: Part, rows: Cells[]): SQL[] {
  const columns = columnsOf(part);
  const into = sql`INSERT OR ${sql.raw(part.inDirectory || part.expires ? "REPLACE" : "IGNORE")} INTO ${part.table} (${quoted(columns)})`;
  // SQLite may read a fraction from JSON a digit off. And escaping can make a large row too long for a parameter.
  const isAwkward = (row: Cells): boolean =>
    part.inDirectory || utf8(JSON.stringify([row])).length > MAX_VALUE_BYTES;
  const { bound = [], listed = [] } = Object.groupBy(rows, (row) =>
    isAwkward(row) ? "bound" : "listed",
  );
  return [
    ...bound.map((row) => sql`${into} VALUES (${commaList(row.map((value) => sql`${value}`))})`),
    ...jsonParameters(listed).map(
      (json) =>
        sql`${into} SELECT ${commaList(columns.map((_, at) => cell(at)))} FROM ${wideRows(json)}`,
    ),
  ];
}

function primaryKeyOf({ table }: MovedTable): string[] {
  const { primaryKeys, columns } = getTableConfig(table);
  return (primaryKeys[0]?.columns ?? columns.filter(({ primary }) => primary)).map(
    ({ name }) => name,
  );
}

/** Deletes a page of the partner's rows from a table, and of products their search entries too. */
export function deleteRows(moved: MovedTable, partnerId: string): SQL[] {
  const key = quoted(primaryKeyOf(moved));
  const page = sql`SELECT ${key} FROM (${ownersOf(moved, partnerId)}) AS owners
    CROSS JOIN ${moved.table} ON ${moved.belongsTo(sql`owners.owner`)} LIMIT ${ROWS_PER_PAGE}`;
  return [
    ...(moved.table === products ? [sql`DELETE FROM product_search WHERE rowid IN (${page})`] : []),
    sql`DELETE FROM ${moved.table} WHERE (${key}) IN (${page})`,
  ];
}
