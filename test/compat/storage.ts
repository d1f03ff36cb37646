import { applyD1Migrations, evictDurableObject, runInDurableObject } from "cloudflare:test";
import { env } from "cloudflare:workers";

// What is stored, as SQL text. `rowsOf` runs a query, and gives its rows as arrays.

const SCHEMA = `SELECT name, sql FROM sqlite_master WHERE sql IS NOT NULL AND name NOT GLOB '_cf_*'
  AND name NOT GLOB '__*' AND name NOT GLOB 'sqlite_*' AND name NOT GLOB 'product_search_*'`;

const inD1 = (sql) => env.DB.prepare(sql).raw();

async function dump(rowsOf) {
  const schema = await rowsOf(SCHEMA);
  const statements = schema.map(([, sql]) => sql);
  for (const [table] of schema.filter(([, sql]) => sql.startsWith("CREATE TABLE"))) {
    const columns = await rowsOf(`PRAGMA table_info("${table}")`);
    const quoted = columns.map(([, name]) => `quote("${name}")`);
    for (const row of await rowsOf(`SELECT ${quoted} FROM "${table}"`)) {
      statements.push(`INSERT INTO "${table}" VALUES (${row})`);
    }
  }
  return statements;
}

/** The index keeps no text, but it can list its terms. Rebuilding it would hide a change to them. */
export async function searchEntries() {
  await env.DB.exec("CREATE VIRTUAL TABLE entries USING fts5vocab(product_search, instance)");
  const entries = await inD1(`SELECT 'INSERT INTO product_search (rowid, terms) VALUES ('
    || doc || ', ' || quote(group_concat(term, ' ')) || ')' FROM entries GROUP BY doc`);
  await env.DB.exec("DROP TABLE entries");
  return entries.flat();
}

export async function dumpDatabase() {
  return [...(await dump(inD1)), ...(await searchEntries())];
}

export function databaseSchema() {
  return inD1(`${SCHEMA} ORDER BY name`);
}

/** Replaces the database, and applies the migrations that it has not had. */
export async function loadDatabase(statements) {
  const tables = await inD1(`${SCHEMA} AND type = 'table'`);
  const script = [
    "PRAGMA defer_foreign_keys = true",
    ...tables.map(([name]) => `DELETE FROM "${name}"`),
    ...tables.map(([name]) => `DROP TABLE "${name}"`),
    ...statements,
  ];
  await env.DB.batch(script.map((sql) => env.DB.prepare(sql)));
  await applyD1Migrations(env.DB, env.MIGRATIONS);
}

export function dumpObject(stub) {
  return runInDurableObject(stub, async (_, { storage }) => ({
    sql: await dump((sql) => [...storage.sql.exec(sql).raw()]),
    kv: Object.fromEntries(storage.kv.list()),
    alarm: await storage.getAlarm(),
  }));
}

/** The object is then evicted, so that it next wakes as it would after a deployment. */
export async function loadObject(stub, { sql, kv, alarm }) {
  await runInDurableObject(stub, async (_, { storage }) => {
    await storage.deleteAll();
    for (const statement of sql) storage.sql.exec(statement);
    for (const [key, value] of Object.entries(kv)) storage.kv.put(key, value);
    if (alarm) await storage.setAlarm(alarm);
  });
  await evictDurableObject(stub);
}
