import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

/** The same from src/cli and from the bundle in dist/cli. */
const PACKAGE = fileURLToPath(new URL("../..", import.meta.url));

const PATH_SETTING = /^(main|migrations_dir) = "(.+)"$/gm;

/**
 * Wrangler writes its temporary files beside its configuration, and an installed package may be
 * shared or read-only. So it gets a folder under `state`, with a copy of wrangler.toml whose paths
 * lead back into the package.
 */
export function prepareProject(state: string, main?: string): string {
  const anchored = (_: string, name: string, path: string): string =>
    `${name} = ${JSON.stringify(resolve(PACKAGE, name === "main" ? (main ?? path) : path))}`;
  const config = readFileSync(join(PACKAGE, "wrangler.toml"), "utf8")
    .replace(PATH_SETTING, anchored)
    // `dev` fires the cron itself. Shown one, wrangler would warn that nothing does.
    .replace(/^crons = .*$/m, "crons = []");
  const project = join(state, "project");
  mkdirSync(project, { recursive: true });
  writeFileSync(join(project, "wrangler.toml"), config);
  return project;
}
