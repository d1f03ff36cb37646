import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { ShelfwireConnect } from "@shelfwire/sdk";
import { onTestFinished } from "vitest";
import { createAccount } from "../../src/cli/local/demo.ts";
import { poll } from "./server.ts";

const MAIN = join(import.meta.dirname, "../../src/cli/main.ts");

/** Starts a program that lasts for one test at most, and keeps what it prints. */
export function launch(program, args, { input = "", ...options } = {}) {
  const child = spawn(program, args, options);
  const output = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"]) {
    child[name].setEncoding("utf8").on("data", (text) => (output[name] += text));
  }
  // With null, the test writes to it as it goes.
  if (input !== null) child.stdin.end(input);
  const ended = once(child, "close").then(([code]) => ({ code, ...output }));
  const stop = (signal = "SIGTERM") => {
    child.kill(signal);
    return ended;
  };
  onTestFinished(() => stop());

  /** Gives the first match in either stream, once there is one. */
  const printed = (pattern) =>
    poll(() => {
      const text = `${output.stdout}\n${output.stderr}`;
      const match = pattern.exec(text);
      if (!match && child.exitCode !== null) throw new Error(`It ended with:\n${text}`);
      return match;
    });
  return { child, ended, stop, printed };
}

/** The `shelfwire` command from its source, with no other variables than these. */
export function commandWith(env) {
  const { NODE_COMPILE_CACHE } = process.env;
  const start = (args, options) =>
    launch(process.execPath, [MAIN, ...args], { env: { NODE_COMPILE_CACHE, ...env }, ...options });
  const run = (...args) => start(args).ended;
  const json = async (...args) => JSON.parse((await run(...args, "--json")).stdout);
  return { start, run, json };
}

/** A fresh partner with one store, and the command and the SDK under its key. */
export async function newShop(server) {
  const { bearerSecret, storeId } = await createAccount(server.url, server.adminToken, "Shop");
  const env = { SHELFWIRE_URL: server.url, SHELFWIRE_API_KEY: bearerSecret };
  const api = new ShelfwireConnect({ baseUrl: server.url, apiKey: bearerSecret });
  const sync = async (input) => {
    const { id } = await api.call("POST /v1/stores/{store}/syncs", storeId, input);
    return (await api.operations.wait(id)).id;
  };
  return { env, api, storeId, sync, ...commandWith(env) };
}
