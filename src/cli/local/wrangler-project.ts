import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, resolve } from "node:path";
import { fileError } from "../process/failure.ts";

const PACKAGE = dirname(createRequire(import.meta.url).resolve("#package"));

const PATH_SETTING = /^(main|migrations_dir) = "(.+)"$/gm;

/**
 * Wrangler writes its temporary files beside its configuration, and an installed package may be
 * shared or read-only. So it gets a copy of wrangler.toml whose paths lead back into the package.
 */
export function anchoredConfig(source = join(PACKAGE, "wrangler.toml"), main?: string): string {
  const anchored = (_: string, name: string, path: string): string =>
    `${name} = ${JSON.stringify(resolve(PACKAGE, name === "main" ? (main ?? path) : path))}`;
  try {
    return readFileSync(source, "utf8").replace(PATH_SETTING, anchored);
  } catch (error) {
    throw fileError("read", source, error);
  }
}

/** Makes the folder under `state` in which wrangler runs locally. */
export function prepareProject(state: string, main?: string): string {
  // `dev` fires the cron itself. Shown one, wrangler would warn that nothing does.
  const config = anchoredConfig(undefined, main).replace(/^crons = .*$/m, "crons = []");
  const project = join(state, "project");
  mkdirSync(project, { recursive: true });
  writeFileSync(join(project, "wrangler.toml"), config);
  return project;
}
