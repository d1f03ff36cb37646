import { and, desc, type SQL, sql } from "drizzle-orm";
import type { SQLiteColumn } from "drizzle-orm/sqlite-core";
import { z } from "zod";
import { type Page, type PageRequest, pageOf, positionIn } from "../core/page.ts";

interface Dated {
  id: string;
  createdAt: number;
}

/** A Drizzle select that has no `where` yet. */
interface Unfiltered<Row> {
  where(filter: SQL | undefined): {
    orderBy(...columns: SQL[]): { limit(rows: number): PromiseLike<Row[]> };
  };
}

const position = z.tuple([z.int(), z.string()]);

export function positionOf({ createdAt, id }: Dated): z.infer<typeof position> {
  return [createdAt, id];
}

/** The order of `newestFirst`, for merging its pages. */
export function newerFirst(a: Dated, b: Dated): number {
  return b.createdAt - a.createdAt || Number(b.id > a.id) - Number(b.id < a.id);
}

/** One page of a query, newest row first. Rows added meanwhile never shift a later page. */
export async function newestFirst<Row extends Dated>(
  query: Unfiltered<Row>,
  table: Record<keyof Dated, SQLiteColumn>,
  filter: SQL | undefined,
  { limit, cursor }: PageRequest,
): Promise<Page<Row>> {
  const after = positionIn(cursor, position);
  const older = after && sql`(${table.createdAt}, ${table.id}) < (${after[0]}, ${after[1]})`;
  const rows = await query
    .where(and(filter, older))
    .orderBy(desc(table.createdAt), desc(table.id))
    .limit(limit + 1);
  return pageOf(rows, limit, positionOf);
}
