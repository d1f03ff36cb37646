import type { Database } from "../config/databases.ts";
import { counted } from "../output/layout.ts";
import { note } from "../process/terminal.ts";
import { forEachDatabase } from "./pool.ts";
import { run, runQuietly, type Target } from "./target.ts";

function command({ binding }: Database): string[] {
  return ["d1", "migrations", "apply", binding, "--remote", "--force"];
}

/**
 * The first database comes last. The Worker takes another as ready if it has the first one's newest
 * migration, so all of them stay in service if this stops half-way.
 */
export async function migrate(target: Target): Promise<void> {
  const [first, ...others] = target.databases;
  if (others.length > 0) {
    note(`Migrating ${counted(others.length, "other database")}, and then ${first.binding}.`);
  }
  await forEachDatabase(others, "Migrating", (each) => runQuietly(target, ...command(each)));
  await forEachDatabase([first], "Migrating", (each) => run(target, ...command(each)));
}
