import { sql } from "drizzle-orm";
import { log } from "../core/log.ts";
import { cell, jsonParameters, rowsOf, runBatch } from "../db/bulk.ts";
import { accountsDb, marketDb } from "../db/connection.ts";
import { prefixOf, seal, unseal } from "./cipher.ts";

const PER_RUN = 200;

/** Idempotency records are sealed too, and are gone in a day. */
const SEALED = [
  [accountsDb, "api_keys", "sealed_secret"],
  [marketDb, "webhook_endpoints", "sealed_secret"],
  [marketDb, "webhook_endpoints", "sealed_old_secret"],
] as const;

/** While there is an old encryption key, moves some secrets from under it. It logs 0 once all are moved. */
export async function resealSecrets(env: Env): Promise<void> {
  if (!env.OLD_ENCRYPTION_KEY || env.OLD_ENCRYPTION_KEY === env.ENCRYPTION_KEY) return;
  let found = 0;
  for (const [dbOf, tableName, columnName] of SEALED) {
    const [db, table, column] = [dbOf(env), sql.raw(tableName), sql.raw(columnName)];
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
        sql`UPDATE ${table} SET ${column} = iif(${column} = ${cell(1)}, ${cell(2)}, ${column}) FROM json_each(${json}) WHERE ${table}.id = ${cell(0)}`,
      ]);
    }
  }
  log("secrets_resealed", { count: found });
}
