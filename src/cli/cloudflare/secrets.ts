import { mkdirSync } from "node:fs";
import { homedir } from "node:os";
import { basename, dirname, join, resolve } from "node:path";
import { newSecrets, recall, remember, type Secrets } from "../local/state.ts";
import { fileError } from "../process/failure.ts";
import { ask, query, type Target } from "./target.ts";

const NAMES: (keyof Secrets)[] = ["ADMIN_TOKEN", "ENCRYPTION_KEY"];

/** Outside any checkout, so that neither a commit nor a clean-up takes it. */
function defaultFile({ worker }: Target): string {
  const folder = process.env.XDG_CONFIG_HOME || join(homedir(), ".config");
  return join(folder, "shelfwire", `${worker}.json`);
}

/** Any other failure ends the deployment: taken for "none", it would replace live secrets. */
async function deployedSecrets(target: Target): Promise<string[]> {
  const listed = await ask<{ name: string }[]>(target, "secret", "list", "--format=json").catch(
    (error: Error) => {
      if (!/Worker "[^"]+"( \(env: [^)]+\))? not found/.test(error.message)) throw error;
      return [];
    },
  );
  return listed.map(({ name }) => name);
}

function heldIn(file: string): Partial<Secrets> {
  try {
    return Object(recall(dirname(file), basename(file)));
  } catch (error) {
    // The parser's own message would quote the file.
    if (error instanceof SyntaxError) throw new Error(`${file} is not JSON.`);
    throw fileError("read", file, error);
  }
}

async function requireNoData(target: Target, file: string): Promise<void> {
  const [first] = target.databases;
  if ((await query(target, first, "SELECT 1 FROM partners LIMIT 1")).length === 0) return;
  throw new Error(
    `${first.database_name} holds data, but its ENCRYPTION_KEY is neither in the Worker nor in ${file}. Give the file that has it as --secrets.`,
  );
}

/**
 * The secrets that the Worker lacks, and the operator's file that has them. A new one is in that
 * file before Cloudflare hears of it, so no failure can leave a secret that nobody holds.
 */
export async function secretsToSend(
  target: Target,
  chosenFile: string | undefined,
): Promise<{ file: string; secrets: Partial<Secrets> } | undefined> {
  const deployed = await deployedSecrets(target);
  const missing = NAMES.filter((name) => !deployed.includes(name));
  if (missing.length === 0) return undefined;

  const file = resolve(chosenFile ?? defaultFile(target));
  const held = heldIn(file);
  const unknown = missing.filter((name) => !held[name]);
  if (unknown.includes("ENCRYPTION_KEY")) await requireNoData(target, file);
  if (unknown.length > 0) {
    if (process.env.CI && !chosenFile) {
      throw new Error(
        "Secrets generated in CI would be lost with its machine. Deploy once from your own, or give --secrets.",
      );
    }
    const fresh = newSecrets();
    for (const name of unknown) held[name] = fresh[name];
    try {
      mkdirSync(dirname(file), { recursive: true, mode: 0o700 });
      remember(dirname(file), basename(file), held);
    } catch (error) {
      throw fileError("write", file, error);
    }
  }
  return { file, secrets: Object.fromEntries(missing.map((name) => [name, held[name]])) };
}
