import { type SQL, sql } from "drizzle-orm";
import { among, cell, jsonParameters, rowsOf, runBatch, wideRows } from "../../db/bulk.ts";
import type { Database } from "../../db/connection.ts";
import { type Defined, type Definition, type Kind, keyOf } from "../model/definitions.ts";

function insert(verb: string, catalogId: string, defined: Defined[]): SQL[] {
  const rows = defined.map(({ kind, definition }) => [
    kind,
    keyOf(kind, definition.name),
    definition,
  ]);
  return jsonParameters(rows).map(
    (json) => sql`
      INSERT OR ${sql.raw(verb)} INTO definitions (catalog_id, kind, key, data)
      SELECT ${catalogId}, ${cell(0)}, ${cell(1)}, ${cell(2)} FROM ${wideRows(json)}`,
  );
}

/** Adds those that do not exist. */
export function mention(catalogId: string, defined: Defined[]): SQL[] {
  return insert("IGNORE", catalogId, defined);
}

export function define(catalogId: string, defined: Defined[]): SQL[] {
  return insert("REPLACE", catalogId, defined);
}

/** In order of key. */
export async function readDefinitions<K extends Kind>(
  db: Database,
  catalogId: string,
  kind: K,
  { names, after = "", limit = -1 }: { names?: string[]; after?: string; limit?: number } = {},
): Promise<Definition<K>[]> {
  const which = names
    ? sql`key IN ${among(names.map((name) => keyOf(kind, name)))}`
    : sql`key > ${after}`;
  const [rows] = await runBatch(db, [
    sql`SELECT data FROM definitions WHERE catalog_id = ${catalogId} AND kind = ${kind} AND ${which}
        ORDER BY key LIMIT ${limit}`,
  ]);
  return rowsOf<{ data: string }>(rows).map(({ data }) => JSON.parse(data));
}
