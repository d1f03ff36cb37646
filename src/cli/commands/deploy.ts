import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Command } from "@commander-js/extra-typings";
import { secretsToSend } from "../cloudflare/secrets.ts";
import { ask, journalOf, openTarget, run, runQuietly, type Target } from "../cloudflare/target.ts";
import { remember } from "../local/state.ts";
import { fail } from "../process/failure.ts";
import { nodeIsTooOld, rerunOnNewerNode } from "../process/newer-node.ts";
import { note, print } from "../process/terminal.ts";
import { CONFIG_OPTION, ENVIRONMENT_OPTION } from "./options.ts";

/** `wrangler deploy` would create it too, but only along with the code that needs its tables. */
async function ensureDatabase(target: Target): Promise<void> {
  const databases = await ask<{ name: string }[]>(target, "d1", "list", "--json");
  if (databases.some(({ name }) => name === target.database)) return;
  note(`Creating the database ${target.database}.`);
  await runQuietly(target, "d1", "create", target.database);
}

/** Wrangler also ends well when the operator has answered one of its questions with no. */
function deployedUrl(target: Target): string | undefined {
  const entries = readFileSync(journalOf(target), "utf8").trim().split("\n");
  const deployment: { version_id: string | null; targets?: string[] } | undefined = entries
    .map((line) => JSON.parse(line))
    .findLast(({ type }) => type === "deploy");
  if (!deployment?.version_id) throw new Error("The Worker was not uploaded.");
  return deployment.targets?.find((each) => each.startsWith("https://"));
}

/** Each step looks at what is there before it acts, so a deployment that failed is just run again. */
async function deploy(target: Target, secretsFile: string | undefined): Promise<void> {
  // Code that does not build must not get its migrations applied.
  await runQuietly(target, "deploy", "--dry-run");
  await ensureDatabase(target);
  await run(target, "d1", "migrations", "apply", "DB", "--remote", "--force");

  const lacking = await secretsToSend(target, secretsFile);
  if (lacking) {
    remember(target.folder, "secrets.json", lacking.secrets);
    const names = Object.keys(lacking.secrets).join(" and ");
    note(`Setting ${names} from ${lacking.file}. Keep a copy: Cloudflare never shows a secret.`);
  }
  const flags = lacking ? [`--secrets-file=${join(target.folder, "secrets.json")}`] : [];
  await run(target, "deploy", ...flags);

  const url = deployedUrl(target);
  print([
    "",
    `${target.worker} is deployed${url ? `. Check it: curl ${url}/health` : "."}`,
    lacking ? `Its secrets are in ${lacking.file}` : "Its secrets are unchanged.",
  ]);
}

export function addDeploy(program: Command): void {
  program
    .command("deploy")
    .description("create or update an environment in your Cloudflare account")
    .addOption(ENVIRONMENT_OPTION)
    .addOption(CONFIG_OPTION)
    .option("--secrets <file>", "the JSON file of its secrets (default: in ~/.config/shelfwire)")
    .option("--dry-run", "only build it, which needs no account")
    .action(async ({ env, config, secrets, dryRun }) => {
      if (nodeIsTooOld()) return rerunOnNewerNode();
      const target = await openTarget(env, config);
      if (dryRun) return run(target, "deploy", "--dry-run");
      await deploy(target, secrets).catch((error) =>
        fail(error, "Once that is put right, run the same command again."),
      );
    });
}
