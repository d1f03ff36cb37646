import assert from "node:assert/strict";
import { createAccount, ingestBody, signedHeaders } from "../src/cli/demo.ts";
import { product, products } from "../test/support/catalog.ts";
import { inspect } from "./inspector.ts";

export const COUNT = 25_000;
export const CHUNKS = 50;

async function json(url, init) {
  const response = await fetch(url, init);
  assert.ok(response.ok, `${url} answered ${response.status}`);
  return response.json();
}

/** Times one sync, from its first byte to the reply that says it is complete. */
async function sync({ url }, account, items, outcome) {
  const body = Buffer.from(ingestBody(account, items));
  const headers = signedHeaders(account, body);
  const bearer = { headers: { Authorization: `Bearer ${account.bearerSecret}` } };
  const rowsBefore = await json(`${url}/bench/rows`);

  const start = performance.now();
  const { request_id } = await json(`${url}/products`, { method: "POST", headers, body });
  const accepted = performance.now() - start;
  const { data } = await json(`${url}/v1/operations/${request_id}?wait=60`, bearer);
  const total = performance.now() - start;

  assert.equal(data.counts[outcome], items.length, JSON.stringify(data));
  // The operation's summary reaches D1 just after its end.
  await new Promise((resolve) => setTimeout(resolve, 100));
  return {
    accepted,
    total,
    rows: (await json(`${url}/bench/rows`)) - rowsBefore,
    bytes: body.length,
  };
}

async function bareWrite({ url }, account, items) {
  const body = Buffer.from(ingestBody(account, items));
  const start = performance.now();
  assert.equal(await json(`${url}/bench/bare`, { method: "POST", body }), items.length);
  return performance.now() - start;
}

/** One round, on a new store: the bare write, then three syncs of the same catalog. */
export async function ingestRound(server) {
  await json(`${server.url}/bench/setup`);
  const account = await createAccount(server.url, server.adminToken, "Benchmark");
  const items = products(COUNT);
  const restocked = items.map((item) => ({ ...item, stock: item.stock + 1 }));
  return {
    bare: await bareWrite(server, account, items),
    first: await sync(server, account, items, "created"),
    unchanged: await sync(server, account, items, "unchanged"),
    restock: await sync(server, account, restocked, "updated"),
  };
}

/** The isolate's live memory at rest, and at the peak of accepting a body at the size limit. */
export async function acceptMemory(server) {
  const account = await createAccount(server.url, server.adminToken, "Benchmark");
  const spare = 10 * 1024 * 1024 - Buffer.byteLength(ingestBody(account, products(COUNT)));
  // Text beyond Latin-1 is the dearer case: it takes two bytes a character in a string.
  const padding = `€${"x".repeat(Math.floor(spare / COUNT) - 3)}`;
  const items = Array.from({ length: COUNT }, (_, n) =>
    product(n, { name: product(n).name + padding }),
  );

  const inspector = await inspect(server.inspectorPort);
  const idle = await inspector.liveBytes();
  await inspector.send("Debugger.enable");
  await json(`${server.url}/bench/stop-while-accepting`);
  const stopped = inspector.next("Debugger.paused");
  const synced = sync(server, account, items, "created");
  await stopped;
  const peak = await inspector.liveBytes();
  await inspector.send("Debugger.disable");
  const { bytes } = await synced;
  inspector.close();
  return { idle, peak, bytes };
}
