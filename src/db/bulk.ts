import { inArray, lt, type SQL, sql } from "drizzle-orm";
import type { DrizzleD1Database } from "drizzle-orm/d1";
import { SQLiteAsyncDialect, type SQLiteColumn } from "drizzle-orm/sqlite-core";
import { utf8 } from "../core/bytes.ts";

export type Database = DrizzleD1Database & { $client: D1Database };

/** D1 and Durable Objects refuse a value or row over 2,000,000 bytes. This leaves room to spare. */
export const MAX_VALUE_BYTES = 1_900_000;

/**
 * Writes each parameter as `+?`, which has the same value. SQLite's planner looks at what is bound to a
 * bare `?`, and then compiles the statement again at every run: about a millisecond for our larger ones.
 */
class Dialect extends SQLiteAsyncDialect {
  override escapeParam(): string {
    return "+?";
  }
}

const dialect = new Dialect();

export function prepared(d1: D1Database, statement: SQL): D1PreparedStatement {
  const query = dialect.sqlToQuery(statement);
  return d1.prepare(query.sql).bind(...query.params);
}

/** Runs statements as one transaction. Drizzle's own `batch` cannot bind raw SQL's parameters. */
export function runBatch({ $client }: Database, statements: SQL[]): Promise<D1Result[]> {
  return $client.batch(statements.map((statement) => prepared($client, statement)));
}

/** Rows as JSON arrays for `json_each`: as few as fit in a parameter each, and none for no rows. */
export function jsonParameters(rows: unknown[]): string[] {
  if (rows.length === 0) return [];
  const json = JSON.stringify(rows);
  // A UTF-16 unit is at most three bytes, which spares most parameters the exact count.
  const fits = json.length * 3 <= MAX_VALUE_BYTES || utf8(json).length <= MAX_VALUE_BYTES;
  if (fits || rows.length === 1) return [json];
  const half = rows.length >> 1;
  return [...jsonParameters(rows.slice(0, half)), ...jsonParameters(rows.slice(half))];
}

/**
 * Follows FROM: `json_each` for rows with many cells. By itself it renders a row's text again for each
 * cell that is read. The OFFSET keeps this a subquery, which renders it once.
 */
export function wideRows(json: string): SQL {
  return sql`(SELECT key, value FROM json_each(${json}) LIMIT -1 OFFSET 0)`;
}

/** One cell of the row that `json_each` is on. */
export function cell(position: number): SQL {
  return sql.raw(`value ->> ${position}`);
}

/**
 * Statements that take these rows from `json_each(json)`, where `cells` read them. Sending a cell and
 * reading it costs more than storing it. So a column with one value throughout is sent once, as a
 * parameter, and one that repeats another is not sent at all. The first column, the key, always goes.
 */
export function forRows(rows: unknown[][], statement: (json: string, cells: SQL[]) => SQL): SQL[] {
  const sent: number[] = [];
  const cells = (rows[0] ?? []).map((first, column) => {
    const isScalar = first === null || typeof first === "string" || typeof first === "number";
    if (column > 0 && isScalar && rows.every((row) => row[column] === first)) return sql`${first}`;
    const twin = sent.findIndex((other) => rows.every((row) => row[column] === row[other]));
    return cell(twin < 0 ? sent.push(column) - 1 : twin);
  });
  const narrowed = rows.map((row) => sent.map((column) => row[column]));
  return jsonParameters(narrowed).map((json) => statement(json, cells));
}

export function commaList(parts: SQL[]): SQL {
  return sql.join(parts, sql`, `);
}

/** The rows of one statement of a batch. */
export function rowsOf<Row>(result: D1Result | undefined): Row[] {
  return (result?.results ?? []) as Row[];
}

export type Cells = (string | number | null)[];

/** The most arguments that D1 lets an SQL function take. */
export const MAX_FUNCTION_ARGUMENTS = 32;

/** Selects many columns as one: D1 spends far more on each cell that it returns than on each byte. */
export function packed(columns: string[]): SQL {
  const parts: string[] = [];
  for (let from = 0; from < columns.length; from += MAX_FUNCTION_ARGUMENTS) {
    parts.push(`json_array(${columns.slice(from, from + MAX_FUNCTION_ARGUMENTS).join(", ")})`);
  }
  return sql.raw(`json_array(${parts.join(", ")}) AS cells`);
}

/** One row's `cells`. */
export function unpack(cells: string): Cells {
  const whole: Cells = [];
  return whole.concat(...JSON.parse(cells));
}

export function unpacked(result: D1Result | undefined): Cells[] {
  return rowsOf<{ cells: string }>(result).map(({ cells }) => unpack(cells));
}

/** Matches a column against any number of values, in one parameter. */
export function among(values: (string | number)[]): SQL {
  return sql`(SELECT value FROM json_each(${JSON.stringify(values)}))`;
}

const PRUNED_AT_ONCE = 5000;

/** Deletes one bounded batch of the rows whose `time` has passed. `key` is their table's. */
export async function pruneBefore(
  db: Database,
  key: SQLiteColumn,
  time: SQLiteColumn,
  before: number,
): Promise<void> {
  const old = db.select({ key }).from(key.table).where(lt(time, before)).limit(PRUNED_AT_ONCE);
  await db.delete(key.table).where(inArray(key, old));
}
