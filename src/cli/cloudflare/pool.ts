import { type Database, labelOf } from "../config/databases.ts";
import { figure } from "../output/layout.ts";
import { showStatus } from "../output/progress.ts";

/** Each is a wrangler process, of about 200 MB. */
const AT_ONCE = 8;

/**
 * Does the work for several databases at a time. After a failure it starts no more, lets those
 * under way end, and throws an error that names each one that failed. `doing` is "Migrating", say.
 */
export async function forEachDatabase(
  databases: Database[],
  doing: string,
  work: (database: Database) => Promise<unknown>,
): Promise<void> {
  const waiting = databases.values();
  const failures: string[] = [];
  let done = 0;
  async function takeTurns(): Promise<void> {
    for (const database of waiting) {
      if (failures.length > 0) return;
      if (databases.length > 1) {
        showStatus(`${doing}: ${figure(done)} of ${figure(databases.length)} databases done`);
      }
      await work(database).catch(({ message }: Error) =>
        failures.push(`${doing} ${labelOf(database)} failed: ${message}`),
      );
      done++;
    }
  }
  await Promise.all(Array.from({ length: AT_ONCE }, takeTurns));
  showStatus("");
  if (failures.length > 0) throw new Error(failures.join(" "));
}
