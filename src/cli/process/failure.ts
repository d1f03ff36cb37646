import { getSystemErrorMap } from "node:util";
import { type ErrorCode, ShelfwireError } from "#sdk";
import { note } from "./terminal.ts";

const SECRET_VARIABLES = ["SHELFWIRE_API_KEY", "SHELFWIRE_WEBHOOK_SECRET", "ADMIN_TOKEN"];
const ISSUED_SECRET = /\b(?:sw[a-z]|whsec)_[\w+/=-]{16,}/g;

/** Striking anything shorter would garble ordinary words. */
const SHORTEST_SECRET = 8;

const ADVICE: Partial<Record<ErrorCode, string>> = {
  NETWORK_ERROR: "Check SHELFWIRE_URL, and that the server is running.",
  UNREADABLE_REPLY: "Check SHELFWIRE_URL.",
  HTTP_404: "Check SHELFWIRE_URL.",
  INVALID_API_KEY: "SHELFWIRE_API_KEY must be the secret of an active bearer key.",
  PARTNER_REQUIRED: "With the admin token, set SHELFWIRE_PARTNER to a partner's id.",
};

/** A secret pasted in the wrong place comes back in the message about it, and errors get shared. */
function withoutSecrets(line: string): string {
  return SECRET_VARIABLES.map((name) => process.env[name]?.trim() ?? "")
    .filter((secret) => secret.length >= SHORTEST_SECRET)
    .reduce((text, secret) => text.replaceAll(secret, "[secret]"), line)
    .replace(ISSUED_SECRET, "[secret]");
}

function explain({ code, message, details, requestId }: ShelfwireError): string[] {
  const faults = details.filter((fault) => !message.includes(fault.message));
  return [
    `${message} (${requestId ? `${code}, request ${requestId}` : code})`,
    ...faults.map((fault) => `  ${fault.message}`),
    ...(ADVICE[code] ? [ADVICE[code]] : []),
  ];
}

/** Prints an error after the words that lead up to it, and leaves the command running. */
export function complain(lead: string, error: unknown, advice: string[]): void {
  const [first, ...rest] =
    error instanceof ShelfwireError ? explain(error) : [String(Object(error).message ?? error)];
  note(...[`error: ${lead}${first}`, ...rest, ...advice].map(withoutSecrets));
}

export function fail(error: unknown, ...advice: string[]): never {
  complain("", error, advice);
  process.exit(1);
}

export function failInUsage(message: string): void {
  note(...message.trimEnd().split("\n").map(withoutSecrets), "Add --help for the usage.");
}

/** Says a system's error in its plain words, and of the path that the user gave. */
export function fileError(verb: "read" | "write", path: string, error: unknown): unknown {
  const [, reason] = getSystemErrorMap().get(Object(error).errno) ?? [];
  return reason ? new Error(`Cannot ${verb} ${path}: ${reason}.`) : error;
}
