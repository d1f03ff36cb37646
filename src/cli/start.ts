import { mkdirSync } from "node:fs";
import { resolve } from "node:path";
import { type Account, createDemo } from "./demo.ts";
import { localSecrets, recall, remember } from "./state.ts";
import { startLocalWorker } from "./wrangler.ts";

const CRON_INTERVAL_MS = 60_000;

function portFrom(text: string): number {
  const port = Number(text);
  if (/^\d+$/.test(text) && port <= 65_535) return port;
  throw new Error(`PORT must be a number up to 65535, not "${text}".`);
}

function welcome(url: string, adminToken: string, demo: Account): string {
  return `
Shelfwire is running at ${url}

  Admin token      ${adminToken}
  Demo partner     ${demo.partnerId}
  Demo store       ${demo.storeId} (ref ${demo.storeRef})
  Bearer key       ${demo.bearerSecret}
  Signing key id   ${demo.signingKeyId}
  Signing secret   ${demo.signingSecret}

Read the demo catalog:

  curl -H "Authorization: Bearer ${demo.bearerSecret}" "${url}/v1/stores/${demo.storeId}/products?limit=3"
`;
}

async function start(): Promise<void> {
  const { PORT, SHELFWIRE_STATE, ADMIN_TOKEN } = process.env;
  const port = portFrom(PORT || "8787");
  const state = resolve(SHELFWIRE_STATE || ".wrangler/state");
  mkdirSync(state, { recursive: true });
  const secrets = { ...localSecrets(state), ...(ADMIN_TOKEN ? { ADMIN_TOKEN } : {}) };

  const { url, process: wrangler } = await startLocalWorker({ port, state, secrets });
  wrangler.on("exit", (code) => process.exit(code ?? 0));

  const demo =
    recall<Account>(state, "demo.json") ??
    remember(state, "demo.json", await createDemo(url, secrets.ADMIN_TOKEN));
  console.log(welcome(url, ADMIN_TOKEN ? "as set in ADMIN_TOKEN" : secrets.ADMIN_TOKEN, demo));

  // The local runtime fires no cron by itself. The first run takes up what the last stop left.
  const fireCron = (): Promise<unknown> =>
    fetch(`${url}/cdn-cgi/local/scheduled`).catch(() => console.error("The cron did not fire."));
  setInterval(fireCron, CRON_INTERVAL_MS);
  await fireCron();
}

// Leaving through `exit` lets the handler that stops wrangler run.
for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => process.exit(0));

// npm passes a signal on only to the shell between it and us, and that shell dies without a word.
const parent = process.ppid;
setInterval(() => process.ppid === parent || process.exit(0), 250).unref();

start().catch((error: Error) => {
  console.error(error.message);
  process.exit(1);
});
