import { InvalidArgumentError, Option } from "@commander-js/extra-typings";

export const JSON_OPTION = new Option("--json", "print the result as JSON");

export const STORE_OPTION = new Option("--store <store>", "the store's id or ref").env(
  "SHELFWIRE_STORE",
);

export const ENVIRONMENT_OPTION = new Option(
  "--env <name>",
  "staging or production",
).makeOptionMandatory();

export const CONFIG_OPTION = new Option("--config <file>", "your own copy of wrangler.toml");

export function wholeNumber(least: number, most: number): (text: string) => number {
  return (text): number => {
    const value = Number(text);
    if (/^\d+$/.test(text) && value >= least && value <= most) return value;
    throw new InvalidArgumentError(`It must be a whole number from ${least} to ${most}.`);
  };
}

export const portNumber = wholeNumber(0, 65_535);

/** An address that a path can be appended to. */
export function serverUrl(text: string): string {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (url && /^https?:$/.test(url.protocol) && !url.username && !url.password && !url.search) {
    return url.origin + url.pathname.replace(/\/+$/, "");
  }
  throw new InvalidArgumentError("It must be an http or https URL with no credentials or query.");
}

/** Takes `--flag a,b` and `--flag a --flag b` alike. */
export function list(text: string, earlier: string[] | undefined): string[] {
  return [...(earlier ?? []), ...text.split(",").map((each) => each.trim())];
}
