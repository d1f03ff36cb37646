import { OPERATOR_GRANTED_SCOPES, SCOPES } from "../../src/access/scopes.ts";
import { signedHeaders } from "../../src/cli/local/demo.ts";
import { listen } from "../support/loopback.ts";
import { ok } from "./client.ts";

/** A partner in this database, with a store and a key of each kind. */
async function newAccount({ adminToken }, client, database) {
  const admin = (more?) => client(() => ({ Authorization: `Bearer ${adminToken}`, ...more }));
  const details = { name: "Shop", currency: "CAD", approved: true, database };
  const partner = await ok(admin()("POST /v1/partners", details));
  const create = (what, body) =>
    ok(admin({ "Shelfwire-Partner": partner.id })(`POST /v1/${what}`, body));
  const store = await create("stores", { ref: "main", name: "Main" });
  const scopes = SCOPES.filter((scope) => !OPERATOR_GRANTED_SCOPES.includes(scope));
  const bearer = await create("keys", { label: "Office", kind: "bearer", scopes });
  const signing = await create("keys", { label: "Till", kind: "signing" });
  return {
    partnerId: partner.id,
    storeId: store.id,
    storeRef: store.ref,
    bearerSecret: bearer.secret,
    signingKeyId: signing.id,
    signingSecret: signing.secret,
  };
}

/** A partner with a webhook, and the record of what its clients were told had succeeded. */
export async function newPartner(server, client, events, database) {
  const account = await newAccount(server, client, database);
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
