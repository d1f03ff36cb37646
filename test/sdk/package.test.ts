import { execFile } from "node:child_process";
import { readdirSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { listen } from "../support/loopback.ts";
import { APPLIED, scratchFolder } from "../support/sdk.ts";

const run = promisify(execFile);

const PROGRAM = `
  import { ShelfwireConnect, verifyWebhookSignature } from "@shelfwire/sdk";
  import { Outbox } from "@shelfwire/sdk/outbox";
  const client = new ShelfwireConnect({ apiKey: "key", baseUrl: process.argv[2] });
  const outbox = await Outbox.open({ path: "outbox.jsonl", client });
  await outbox.upsertCatalogItems({ external_ref: "a" });
  const forged = { secret: "s", rawBody: "", timestamp: "1", signature: "0".repeat(64) };
  const valid = await verifyWebhookSignature({ ...forged, toleranceSeconds: Infinity });
  console.log(JSON.stringify({ ...(await outbox.flush()), valid }));`;

test("the packed SDK installs alone and runs on the system's own Node", async () => {
  const cwd = scratchFolder();
  await run("npm", ["pack", "--pack-destination", cwd], {
    cwd: join(import.meta.dirname, "../../sdk"),
  });
  const [tarball] = readdirSync(cwd);
  const folders = process.env.PATH.split(delimiter);
  const PATH = folders.filter((folder) => !folder.includes("node_modules")).join(delimiter);
  const plain = { cwd, env: { PATH, HOME: cwd } };
  writeFileSync(join(cwd, "package.json"), "{}");
  writeFileSync(join(cwd, "till.mjs"), PROGRAM);
  await run(
    "npm",
    ["install", "--offline", "--no-audit", "--no-update-notifier", `./${tarball}`],
    plain,
  );

  const server = await listen(() => APPLIED);
  const { stdout } = await run("node", ["till.mjs", server.url], plain);
  expect(JSON.parse(stdout)).toEqual({ settled: 1, pending: 0, refused: [], valid: false });
});
