import { createAccount, signedHeaders } from "../../src/cli/local/demo.ts";
import { listen } from "../support/loopback.ts";
import { ok } from "./client.ts";

/** A partner with a webhook, and the record of what its clients were told had succeeded. */
export async function newPartner(server, client, events) {
  const account = await createAccount(server.url, server.adminToken, "Shop");
  const bearer = (token) => client(() => ({ Authorization: `Bearer ${token}` }));
  const api = bearer(account.bearerSecret);
  const receiver = await listen();
  const webhook = await ok(api("POST /v1/webhooks", { url: receiver.url, events }));
  return {
    account,
    api,
    pos: client((body) => signedHeaders(account, body)),
    market: bearer(server.adminToken),
    receiver,
    webhook,
    /** By store, in the form that `modelOf` takes. */
    writes: new Map(),
    /** How many items each operation was sent, by its id. */
    operations: new Map(),
    orders: [],
    /** How many orders for a good were refused. */
    soldOut: 0,
  };
}
