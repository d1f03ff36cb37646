import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { stripVTControlCharacters } from "node:util";
import { SECOND } from "../../core/time.ts";
import { scaleConsumers } from "../config/consumers.ts";
import type { Database, Databases } from "../config/databases.ts";
import { type Config, databasesIn, readConfig, writeCopy } from "../config/file.ts";
import { requireObjects } from "../config/objects.ts";
import { CONFIG, WRANGLER } from "../local/wrangler.ts";
import { untilStopped } from "../process/stop.ts";
import { note } from "../process/terminal.ts";

/** Cloudflare's API takes 1,200 calls in five minutes, and after more refuses all for five minutes. */
const THROTTLED = /\[code: 971\]|consider throttling|429 Too Many Requests/i;
const THROTTLED_WAITS = [1, 15, 60, 120, 120, 120];

/** One environment of wrangler.toml, in the account that wrangler is signed in to. */
export interface Target {
  environment: string;
  worker: string;
  databases: Databases;
  /** Holds `databases`. Wrangler sees a change to either once `saveConfig` has been called. */
  config: Config;
  /** What the operator has written into the configuration, if anything. */
  configuredLocation: unknown;
  hasPlacement: boolean;
  /** Private, and removed when the command ends. */
  folder: string;
}

export async function openTarget(environment: string, source?: string): Promise<Target> {
  const folder = mkdtempSync(join(tmpdir(), "shelfwire-"));
  process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
  void untilStopped().then(() => process.exit(1));

  const config = await readConfig(folder, source);
  const known = Object.keys(config.env ?? {});
  const settings = known.includes(environment) && config.env?.[environment];
  if (!settings) {
    throw new Error(`There is no environment "${environment}". There are: ${known.join(", ")}.`);
  }
  const where = `the environment ${environment}`;
  const databases = databasesIn(settings, where);
  if (databases.length > 1) requireObjects(settings, where);
  scaleConsumers(settings, databases.length);

  const { unstable_readConfig } = await import("wrangler");
  const resolved = unstable_readConfig({ config: writeCopy(folder, config), env: environment });
  const { name: worker, vars, placement } = resolved;
  if (!worker) throw new Error(`The environment ${environment} needs a name.`);
  const own = { configuredLocation: vars.LOCATION, hasPlacement: placement !== undefined };
  return { environment, worker, databases, config, folder, ...own };
}

/** Rewrites the private copy of wrangler.toml. No wrangler may be running. */
export function saveConfig({ folder, config }: Target): void {
  writeCopy(folder, config);
}

/** Where wrangler notes what it has done, one JSON object a line. */
export function journalOf({ folder }: Target): string {
  return join(folder, "journal.jsonl");
}

async function wrangler(target: Target, args: string[], captured: boolean): Promise<string> {
  const child = spawn(
    process.execPath,
    [WRANGLER, ...args, CONFIG, `--env=${target.environment}`],
    {
      cwd: target.folder,
      env: {
        ...process.env,
        WRANGLER_SEND_METRICS: "false",
        WRANGLER_HIDE_BANNER: "true",
        WRANGLER_OUTPUT_FILE_PATH: journalOf(target),
        // Its answers are log lines: another level would hide them, or bury them.
        WRANGLER_LOG: "log",
      },
      stdio: captured ? ["ignore", "pipe", "pipe"] : "inherit",
    },
  );
  const stop = (): boolean => child.kill();
  process.on("exit", stop);
  let [answer, complaint] = ["", ""];
  child.stdout?.setEncoding("utf8").on("data", (text) => (answer += text));
  child.stderr?.setEncoding("utf8").on("data", (text) => (complaint += text));
  const [code] = await once(child, "close");
  process.off("exit", stop);
  if (code === 0) return answer;
  const said = stripVTControlCharacters(answer + complaint)
    .replace(/\s+/g, " ")
    .trim();
  const command = args.slice(0, 2).filter((word) => !word.startsWith("-"));
  throw new Error(`wrangler ${command.join(" ")} failed: ${said || "its output is above."}`);
}

/** Runs wrangler on the operator's terminal, where it may ask questions. */
export async function run(target: Target, ...args: string[]): Promise<void> {
  await wrangler(target, args, false);
}

/** Runs wrangler, and shows what it printed only if it fails. It waits out the API's rate limit. */
export async function runQuietly(target: Target, ...args: string[]): Promise<string> {
  for (const seconds of THROTTLED_WAITS) {
    try {
      return await wrangler(target, args, true);
    } catch (error) {
      if (!THROTTLED.test(String(error))) throw error;
      note(`Cloudflare's API has had too many calls. Trying again in ${seconds} s.`);
      await sleep(seconds * SECOND);
    }
  }
  return wrangler(target, args, true);
}

export async function ask<Answer>(target: Target, ...args: string[]): Promise<Answer> {
  const printed = await runQuietly(target, ...args);
  // A notice, such as that of a proxy, may come first.
  return JSON.parse(printed.slice(printed.search(/^[[{]/m)));
}

interface QueryResult<Row> {
  results: Row[];
  meta?: { served_by_region?: string };
}

export function execute<Row>(
  target: Target,
  { binding }: Database,
  sql: string,
): Promise<QueryResult<Row>[]> {
  return ask(target, "d1", "execute", binding, "--remote", "--json", `--command=${sql}`);
}

export async function query<Row>(target: Target, database: Database, sql: string): Promise<Row[]> {
  return (await execute<Row>(target, database, sql)).flatMap(({ results }) => results);
}
