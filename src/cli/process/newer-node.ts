import { exec, fork } from "node:child_process";
import { once } from "node:events";
import { promisify } from "node:util";
import { untilStopped } from "./stop.ts";
import { note } from "./terminal.ts";

/** From `engines` in wrangler's package.json. */
const OLDEST_NODE = "22.19.0";

/** npm only says where that Node is: left between us and it, npm would swallow signals. */
const LOCATE = "npm exec --yes --package=node@24 -- node --print process.execPath";

export function nodeIsTooOld(): boolean {
  return process.versions.node.localeCompare(OLDEST_NODE, "en", { numeric: true }) < 0;
}

async function locateNode(): Promise<string> {
  const { stdout } = await promisify(exec)(LOCATE).catch(({ stderr }: { stderr: string }) => {
    note(...stderr.trimEnd().split("\n"));
    return { stdout: "" };
  });
  const path = stdout.trim().split("\n").at(-1);
  // Where npm may not run install scripts, it ends up starting the very Node that we have.
  if (path && path !== process.execPath) return path;
  throw new Error(`npm could not provide Node 24. Install Node ${OLDEST_NODE} or later.`);
}

/** Runs this same command line under a Node that wrangler accepts, and ends as that ends. */
export async function rerunOnNewerNode(): Promise<never> {
  note(
    `Wrangler needs Node ${OLDEST_NODE} or later, and this is ${process.versions.node}.`,
    "Running again under Node 24 through npm exec, which downloads it the first time.",
  );
  const [, script = "", ...args] = process.argv;
  const child = fork(script, args, { execPath: await locateNode() });
  void untilStopped().then(() => child.kill());
  const [code] = await once(child, "exit");
  process.exit(code ?? 1);
}
