import { type SQL, sql } from "drizzle-orm";
import { log } from "../core/log.ts";
import { cell, jsonParameters, rowsOf, runBatch } from "../db/bulk.ts";
import { wholeDb } from "../db/connection.ts";
import { isUnfenced } from "../db/fences.ts";
import { prefixOf, seal, unseal } from "./cipher.ts";

const PER_RUN = 200;

const ENDPOINT_IS_UNFENCED = isUnfenced(sql`webhook_endpoints.partner_id`);

/** Each with when a row may be written. Idempotency records are sealed too, and are gone in a day. */
const SEALED: [table: string, column: string, isWritable: SQL][] = [
  ["api_keys", "sealed_secret", sql`true`],
  ["webhook_endpoints", "sealed_secret", ENDPOINT_IS_UNFENCED],
  ["webhook_endpoints", "sealed_old_secret", ENDPOINT_IS_UNFENCED],
];

/** While there is an old encryption key, moves some secrets from under it. It logs 0 once all the database's are moved. */
export async function resealSecrets(env: Env, database: string): Promise<void> {
  if (!env.OLD_ENCRYPTION_KEY || env.OLD_ENCRYPTION_KEY === env.ENCRYPTION_KEY) return;
  const db = wholeDb(env, database);
  let found = 0;
  for (const [tableName, columnName, isWritable] of SEALED) {
    const [table, column] = [sql.raw(tableName), sql.raw(columnName)];
    const [stale] = await runBatch(db, [
      sql`SELECT id, ${column} AS sealed FROM ${table} WHERE instr(${column}, ${prefixOf(env.OLD_ENCRYPTION_KEY)}) = 1 LIMIT ${PER_RUN}`,
    ]);
    const rows = await Promise.all(
      rowsOf<{ id: string; sealed: string }>(stale).map(async ({ id, sealed }) => [
        id,
        sealed,
        await seal(env, id, await unseal(env, id, sealed)),
      ]),
    );
    found += rows.length;
    // A secret that has been replaced meanwhile is left as it is.
    for (const json of jsonParameters(rows)) {
      await runBatch(db, [
        sql`UPDATE ${table} SET ${column} = iif(${column} = ${cell(1)}, ${cell(2)}, ${column}) FROM json_each(${json}) WHERE ${table}.id = ${cell(0)} AND ${isWritable}`,
      ]);
    }
  }
  log("secrets_resealed", { database, count: found });
}
