import { readFileSync } from "node:fs";
import { journalOf, type Target } from "./target.ts";

/** A Worker's address, from wrangler's list of what leads to it. A route's pattern is no address. */
export function addressAmong(triggers: string[]): string | undefined {
  // First, because a new custom domain has to wait for its certificate.
  const onWorkersDev = triggers.find((each) => /^https:\/\/\S+\.workers\.dev$/.test(each));
  const domain = triggers.map((each) => /^(\S+) \(custom domain/.exec(each)?.[1]).find(Boolean);
  return onWorkersDev ?? (domain && `https://${domain}`);
}

/** Wrangler also ends well when the operator has answered one of its questions with no. */
export function deployedUrl(target: Target): string | undefined {
  const entries = readFileSync(journalOf(target), "utf8").trim().split("\n");
  const deployment: { version_id: string | null; targets?: string[] } | undefined = entries
    .map((line) => JSON.parse(line))
    .findLast(({ type }) => type === "deploy");
  if (!deployment?.version_id) throw new Error("The Worker was not uploaded.");
  return addressAmong(deployment.targets ?? []);
}
