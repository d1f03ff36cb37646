import { existsSync, renameSync, rmSync } from "node:fs";
import { extname } from "node:path";
import type { Command } from "@commander-js/extra-typings";
import { exportTo } from "../cloudflare/export.ts";
import { whileNoneMoves } from "../cloudflare/placement.ts";
import { forEachDatabase } from "../cloudflare/pool.ts";
import { openTarget, type Target } from "../cloudflare/target.ts";
import { type Database, FIRST } from "../config/databases.ts";
import { fileError } from "../process/failure.ts";
import { nodeIsTooOld, rerunOnNewerNode } from "../process/newer-node.ts";
import { note } from "../process/terminal.ts";
import { CONFIG_OPTION, ENVIRONMENT_OPTION } from "./options.ts";

/** For `backup.sql`, the first database goes to that file, and the second to `backup.DB_2.sql`. */
function fileOf({ binding }: Database, given: string): string {
  if (binding === FIRST) return given;
  const extension = extname(given);
  return `${given.slice(0, given.length - extension.length)}.${binding}${extension}`;
}

/** Replaces no file until all are whole, so that a failure cannot leave a mix of two backups. */
async function backUp(target: Target, given: string): Promise<void> {
  const [first, ...others] = target.databases;
  const partialOf = (database: Database): string => `${fileOf(database, given)}.partial`;
  const unfinished = new Set<string>();
  process.on("exit", () => {
    for (const partial of unfinished) if (existsSync(partial)) rmSync(partial);
  });
  async function save(database: Database): Promise<void> {
    unfinished.add(partialOf(database));
    await exportTo(partialOf(database), target, database).catch((error) => {
      throw fileError("write", fileOf(database, given), error);
    });
  }

  await whileNoneMoves(target, async () => {
    await forEachDatabase(others, "Backing up", save);
    // Last, so that its file knows every partner, store and catalog number that the others hold.
    await forEachDatabase([first], "Backing up", save);
  });

  for (const database of target.databases) {
    const file = fileOf(database, given);
    try {
      renameSync(partialOf(database), file);
    } catch (error) {
      throw fileError("write", file, error);
    }
    note(`Wrote ${file}`);
  }
}

export function addBackup(program: Command): void {
  program
    .command("backup")
    .description("save an environment's databases as SQL; each answers no queries meanwhile")
    .argument(
      "<file>",
      "for the first database, with the others beside it; replaced only once all are whole",
    )
    .addOption(ENVIRONMENT_OPTION)
    .addOption(CONFIG_OPTION)
    .action(async (file, { env, config }) =>
      nodeIsTooOld() ? rerunOnNewerNode() : backUp(await openTarget(env, config), file),
    );
}
