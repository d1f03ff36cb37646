import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Database, Databases } from "../config/databases.ts";
import { writeCopy } from "../config/file.ts";

interface LocalDatabase {
  prepare(sql: string): { all(): Promise<{ results: { name: string }[] }> };
}

/** As `wrangler d1 migrations apply` makes it, so that each can go on from the other. */
const RECORD = `CREATE TABLE IF NOT EXISTS "d1_migrations"(
		id         INTEGER PRIMARY KEY AUTOINCREMENT,
		name       TEXT UNIQUE,
		applied_at TIMESTAMP DEFAULT CURRENT_TIMESTAMP NOT NULL
);`;

async function migrate(db: LocalDatabase, database: Database): Promise<void> {
  const { binding, migrations_dir: folder } = database;
  const { results } = await db.prepare(`${RECORD} SELECT name FROM d1_migrations`).all();
  const pending = readdirSync(folder)
    .filter((file) => file.endsWith(".sql") && !results.some(({ name }) => name === file))
    .sort();
  for (const file of pending) {
    const sql = readFileSync(join(folder, file), "utf8");
    const record = `INSERT INTO d1_migrations (name) VALUES ('${file.replaceAll("'", "''")}')`;
    // One call is one transaction, so a migration is applied and recorded, or neither.
    await db
      .prepare(`${sql}\n;${record}`)
      .all()
      .catch(({ message }: Error) => {
        throw new Error(`The migration ${file} failed on the database ${binding}: ${message}`);
      });
  }
}

/** Migrates them all in one runtime. Wrangler's command would start several for each database. */
export async function migrateLocally(
  state: string,
  project: string,
  databases: Databases,
): Promise<void> {
  const { getPlatformProxy } = await import("wrangler");
  const { env, dispose } = await getPlatformProxy<Record<string, LocalDatabase>>({
    configPath: writeCopy(project, { d1_databases: databases }, "migrations.json"),
    persist: { path: join(state, "v3") },
    remoteBindings: false,
  });
  try {
    // The first one last: the Worker compares each other database's migrations with its.
    for (const database of databases.toReversed()) {
      await migrate(env[database.binding] as LocalDatabase, database);
    }
  } finally {
    await dispose();
  }
}
