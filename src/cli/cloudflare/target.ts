import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { CONFIG, WRANGLER } from "../local/wrangler.ts";
import { anchoredConfig } from "../local/wrangler-project.ts";
import { untilStopped } from "../process/stop.ts";

/** One environment of wrangler.toml, in the account that wrangler is signed in to. */
export interface Target {
  environment: string;
  worker: string;
  database: string;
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
  const config = configOf({ folder });
  writeFileSync(config, anchoredConfig(source));

  // Loading wrangler takes a second, which other commands are spared.
  const { experimental_readRawConfig, unstable_readConfig } = await import("wrangler");
  const known = Object.keys(experimental_readRawConfig({ config }).rawConfig.env ?? {});
  if (!known.includes(environment)) {
    throw new Error(`There is no environment "${environment}". There are: ${known.join(", ")}.`);
  }
  const {
    name: worker,
    d1_databases,
    vars,
    placement,
  } = unstable_readConfig({ config, env: environment });
  const database = d1_databases.find(
    ({ binding }: { binding: string }) => binding === "DB",
  )?.database_name;
  if (!worker || !database) {
    throw new Error(`The environment ${environment} needs a name, and a database_name for DB.`);
  }
  const own = { configuredLocation: vars.LOCATION, hasPlacement: placement !== undefined };
  return { environment, worker, database, folder, ...own };
}

/** The copy of wrangler.toml that wrangler is given. */
export function configOf({ folder }: Pick<Target, "folder">): string {
  return join(folder, "wrangler.toml");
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

/** Runs wrangler, and shows what it printed only if it fails. */
export function runQuietly(target: Target, ...args: string[]): Promise<string> {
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

export function execute<Row>(target: Target, sql: string): Promise<QueryResult<Row>[]> {
  return ask(target, "d1", "execute", "DB", "--remote", "--json", `--command=${sql}`);
}

export async function query<Row>(target: Target, sql: string): Promise<Row[]> {
  return (await execute<Row>(target, sql)).flatMap(({ results }) => results);
}
