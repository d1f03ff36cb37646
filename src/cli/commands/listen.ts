import { type Command, Option } from "@commander-js/extra-typings";
import type { Body, WebhookEvent } from "#sdk";
import { openPort, receive } from "../local/receiver.ts";
import { untilStopped } from "../process/stop.ts";
import { note, print, printJson } from "../process/terminal.ts";
import { connect, storeId } from "./connection.ts";
import { JSON_OPTION, list, portNumber, STORE_OPTION } from "./options.ts";

type Filters = Body<"POST /v1/webhooks">["events"];

interface Endpoint {
  secret: string;
  remove?(): Promise<void>;
}

async function register(url: string, events: string[], store?: string): Promise<Endpoint> {
  const api = connect();
  const { id, secret } = await api.webhooks.create({
    url,
    events: events as Filters,
    store_id: store ? await storeId(api, store) : null,
    description: "Temporary, for shelfwire listen",
  });
  note(`Registered ${id} for ${events.join(", ")}. It is removed when you stop.`);
  const remove = async (): Promise<void> => {
    await api.webhooks.delete(id).catch((error: Error) => {
      throw new Error(`Could not remove the webhook ${id}: ${error.message}`);
    });
    note(`Removed ${id}.`);
  };
  return { secret, remove };
}

function showEvent({ created_at, type, id, data }: WebhookEvent): void {
  print([`${created_at}  ${type}  ${id}`, `  ${JSON.stringify(data)}`]);
}

export function addListen(program: Command): void {
  program
    .command("listen")
    .summary("receive, verify and print webhooks")
    .description(
      "Receive webhooks on 127.0.0.1, verify them and print them. Without a secret, it registers a temporary webhook and removes it on exit.",
    )
    .option("--port <port>", "the port to listen on (default: any free one)", portNumber)
    .addOption(
      new Option("--secret <secret>", "verify for an existing webhook, and register none").env(
        "SHELFWIRE_WEBHOOK_SECRET",
      ),
    )
    .option("--events <types>", "the events to register for, such as order.* (default: all)", list)
    .option("--public-url <url>", "register this address, of a tunnel that leads to --port")
    .addOption(STORE_OPTION)
    .addOption(JSON_OPTION)
    .action(async ({ port, secret, events, publicUrl, store, json }, command) => {
      if (secret && (events || publicUrl)) {
        command.error("error: with a secret nothing is registered: drop --events and --public-url");
      }
      if (publicUrl && !port) command.error("error: --public-url needs the --port it leads to");

      // Asked for first, so that a stop in mid-registration still leads to the removal.
      const stopped = untilStopped();
      const { server, url } = await openPort(port ?? 0);
      const endpoint: Endpoint = secret
        ? { secret }
        : await register(publicUrl ?? url, events ?? ["*"], store);
      receive(server, {
        secret: endpoint.secret,
        onEvent: json ? printJson : showEvent,
        onRefusal: (reason) => note(`Refused a request: ${reason}.`),
      });
      note(`Listening at ${url}`);

      await stopped;
      await endpoint.remove?.();
      server.close().closeAllConnections();
    });
}
