import { rmSync } from "node:fs";
import { join, resolve } from "node:path";
import type { Account } from "./demo.ts";
import { recall, remember } from "./state.ts";

const FILE = "instance.json";

export interface Instance {
  url: string;
  demo: Account;
}

export function stateFolder(): string {
  return resolve(process.env.SHELFWIRE_STATE || ".wrangler/state");
}

/** Lets the other commands find this process's server, for as long as it runs. */
export function announceInstance(state: string, url: string): void {
  remember(state, FILE, { url, pid: process.pid });
  process.on("exit", () => rmSync(join(state, FILE), { force: true }));
}

function isAlive(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}

/** A killed server leaves its file behind, and its port may be another program's by now. */
export function runningInstance(state: string): Instance | undefined {
  const announced = recall<{ url: string; pid: number }>(state, FILE);
  const demo = recall<Account>(state, "demo.json");
  return announced && demo && isAlive(announced.pid) ? { url: announced.url, demo } : undefined;
}
