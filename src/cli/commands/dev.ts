import { mkdirSync } from "node:fs";
import { type Command, Option } from "@commander-js/extra-typings";
import { snakeKeys } from "../../core/casing.ts";
import { wantedDatabases } from "../local/databases.ts";
import { createDemo, type Demo } from "../local/demo.ts";
import { announceInstance, stateFolder } from "../local/instance.ts";
import { prepareProject } from "../local/project.ts";
import { localSecrets, recall, remember } from "../local/state.ts";
import { startLocalWorker } from "../local/wrangler.ts";
import { nodeIsTooOld, rerunOnNewerNode } from "../process/newer-node.ts";
import { untilStopped } from "../process/stop.ts";
import { note, printJson } from "../process/terminal.ts";
import { JSON_OPTION, portNumber } from "./options.ts";

const CRON_INTERVAL_MS = 60_000;
const DEFAULT_PORT = 8787;

const VARIABLES = `
Environment:
  SHELFWIRE_STATE      the folder for all data and secrets (default: .wrangler/state)
  SHELFWIRE_DATABASES  how many databases to use; it can be raised later (default: 1)
  ADMIN_TOKEN          the operator's bearer token (default: generated)`;

function welcome(url: string, adminToken: string | null, demo: Demo): string {
  return `
Shelfwire is running at ${url}

  Dashboard        ${url}/dashboard
  Sign in as       ${demo.email}
  Password         ${demo.password}

  Admin token      ${adminToken ?? "as set in ADMIN_TOKEN"}
  Demo partner     ${demo.partnerId}
  Demo store       ${demo.storeId} (ref ${demo.storeRef})
  Bearer key       ${demo.bearerSecret}
  Signing key id   ${demo.signingKeyId}
  Signing secret   ${demo.signingSecret}

Read the demo catalog:

  curl -H "Authorization: Bearer ${demo.bearerSecret}" "${url}/v1/stores/${demo.storeId}/products?limit=3"
`;
}

async function serve(port: number, json: boolean): Promise<void> {
  // Leaving through `exit` lets the handler that stops wrangler run.
  void untilStopped().then(() => process.exit(0));

  const { ADMIN_TOKEN } = process.env;
  const databases = wantedDatabases();
  const state = stateFolder();
  mkdirSync(state, { recursive: true });
  const secrets = { ...localSecrets(state), ...(ADMIN_TOKEN ? { ADMIN_TOKEN } : {}) };

  const options = { port, state, secrets, databases, quiet: json };
  const { url, process: wrangler } = await startLocalWorker(options);
  wrangler.on("exit", (code) => process.exit(code ?? 0));

  const demo =
    recall<Demo>(state, "demo.json") ??
    remember(state, "demo.json", await createDemo(url, secrets.ADMIN_TOKEN));
  announceInstance(state, url);
  const adminToken = ADMIN_TOKEN ? null : secrets.ADMIN_TOKEN;
  if (json) printJson({ url, ...snakeKeys({ adminToken, ...demo }) });
  else console.log(welcome(url, adminToken, demo));

  // The local runtime fires no cron by itself. The first run takes up what the last stop left.
  const fireCron = (): Promise<unknown> =>
    fetch(`${url}/cdn-cgi/local/scheduled`).catch(() => note("The cron did not fire."));
  setInterval(fireCron, CRON_INTERVAL_MS);
  await fireCron();
}

export function addDev(program: Command): void {
  program
    .command("dev")
    .description("serve on this machine, with a demo store")
    .addOption(
      new Option("--port <port>", "the HTTP port; 0 picks a free one")
        .env("PORT")
        .default(DEFAULT_PORT)
        .argParser((text) => (text === "" ? DEFAULT_PORT : portNumber(text))),
    )
    .addOption(JSON_OPTION)
    .addHelpText("after", VARIABLES)
    .action(({ port, json = false }) => (nodeIsTooOld() ? rerunOnNewerNode() : serve(port, json)));

  // The step of `dev` that it runs in another process.
  program
    .command("prepare", { hidden: true })
    .argument("<options>")
    .action((options) => prepareProject(JSON.parse(options)));
}
