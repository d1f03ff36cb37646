import { type Command, Option } from "@commander-js/extra-typings";
import type { Key, Schemas } from "#sdk";
import { POS_SCOPES, type Scope } from "../../access/scopes.ts";
import { minute, table } from "../output/layout.ts";
import { take } from "../output/rows.ts";
import { note, print, printJson } from "../process/terminal.ts";
import { connect, storeId } from "./connection.ts";
import { JSON_OPTION, list, wholeNumber } from "./options.ts";

const LONGEST_OVERLAP_SECONDS = 30 * 86_400;

function keyTable(keys: Key[]): string[] {
  return table([
    ["ID", "KIND", "STATUS", "LAST USED", "EXPIRES", "LABEL"],
    ...keys.map(({ id, kind, status, last_used_at, expires_at, label }) => {
      return [id, kind, status, minute(last_used_at), minute(expires_at), label];
    }),
  ]);
}

function showIssued(key: Schemas["IssuedKey"]): void {
  print(
    table([
      ["Id", key.id],
      ["Label", key.label],
      ["Kind", key.kind],
      ["Scopes", key.scopes.join(", ")],
      ["Store", key.store_id ?? "all"],
      ["Expires", minute(key.expires_at) ?? "never"],
      ["Secret", key.secret],
    ]),
  );
  note("", "Keep the secret now: it is not shown again.");
}

export function addKeys(program: Command): void {
  const keys = program.command("keys").description("list, create, roll, revoke and delete keys");

  keys
    .command("list")
    .description("list keys, newest first")
    .addOption(JSON_OPTION)
    .action(async ({ json }) => {
      const all = await take(connect().keys.list({ limit: 1000 }));
      json ? printJson(all) : print(keyTable(all));
    });

  keys
    .command("create")
    .description("create a key, and show its secret once")
    .argument("<label>", "what the key is for")
    .addOption(
      new Option("--kind <kind>", "bearer opens /v1 and Connect; signing opens ingest")
        .choices(["bearer", "signing"] as const)
        .default("bearer" as const),
    )
    .option("--scopes <scopes>", `separated by commas (default: ${POS_SCOPES.join(", ")})`, list)
    .option("--store <store>", "confine the key to the store with this id or ref")
    .option("--expires <time>", "an ISO 8601 time, such as 2030-01-31T00:00:00Z")
    .option("--require-timestamp", "make a signing key refuse requests without a timestamp")
    .addOption(JSON_OPTION)
    .action(async (label, { kind, scopes, store, expires, requireTimestamp, json }) => {
      const api = connect();
      const key = await api.keys.create({
        label,
        kind,
        // The server names a scope that it does not know, and it may know more than we do.
        scopes: scopes as Scope[] | undefined,
        store_id: store && (await storeId(api, store)),
        expires_at: expires,
        require_timestamp: requireTimestamp,
      });
      json ? printJson(key) : showIssued(key);
    });

  keys
    .command("roll")
    .description("issue a key's successor, with the same rights")
    .argument("<id>")
    .option(
      "--overlap <seconds>",
      "how long the old key goes on working (default: a day)",
      wholeNumber(0, LONGEST_OVERLAP_SECONDS),
    )
    .option("--expires <time>", "when the new key expires")
    .addOption(JSON_OPTION)
    .action(async (id, { overlap, expires, json }) => {
      const key = await connect().keys.roll(id, { overlap_seconds: overlap, expires_at: expires });
      json ? printJson(key) : showIssued(key);
    });

  for (const [name, description, done] of [
    ["revoke", "make a key fail from its next request on", "Revoked"],
    ["delete", "remove a revoked key from the list", "Deleted"],
  ] as const) {
    keys
      .command(name)
      .description(description)
      .argument("<id>")
      .addOption(JSON_OPTION)
      .action(async (id, { json }) => {
        const key = await connect().keys[name](id);
        json ? printJson(key) : print([`${done} ${key.id} (${key.label})`]);
      });
  }
}
