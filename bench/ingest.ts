import assert from "node:assert/strict";
import { createAccount, ingestBody, signedHeaders } from "../src/cli/local/demo.ts";
import { product, products } from "../test/support/catalog.ts";
import { inspect } from "./inspector.ts";
import { json, median, ratio, usageOf } from "./measure.ts";

const COUNT = 25_000;
const CHUNKS = 50;
const ROUNDS = 15;
const MEGABYTE = 1024 * 1024;

/** Times one sync, from its first byte to the reply that says it is complete. */
export async function sync(server, account, items, outcome, expected = items.length) {
  const { url } = server;
  const body = Buffer.from(ingestBody(account, items));
  const headers = signedHeaders(account, body);
  const bearer = { headers: { Authorization: `Bearer ${account.bearerSecret}` } };
  const times = {};
  const { written } = await usageOf(server, async () => {
    const start = performance.now();
    const { request_id } = await json(`${url}/products`, { method: "POST", headers, body });
    times.accepted = performance.now() - start;
    const { data } = await json(`${url}/v1/operations/${request_id}?wait=60`, bearer);
    times.total = performance.now() - start;
    assert.equal(data.counts[outcome], expected, JSON.stringify(data));
  });
  return { ...times, rows: written, bytes: body.length };
}

export async function bareWrite({ url }, account, items) {
  const body = Buffer.from(ingestBody(account, items));
  const start = performance.now();
  assert.equal(await json(`${url}/bench/bare`, { method: "POST", body }), items.length);
  return performance.now() - start;
}

/** One round, on a new store: the bare write, then three syncs of the same catalog. */
async function ingestRound(server) {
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
async function acceptMemory(server) {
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

export async function ingest(server) {
  // The first round warms the runtime up, and is not counted.
  await ingestRound(server);
  const rounds = [];
  while (rounds.length < ROUNDS) rounds.push(await ingestRound(server));
  const memory = await acceptMemory(server);

  const bare = ["bare write", median(rounds.map((round) => round.bare))];
  const of = (sync, figure) => median(rounds.map((round) => round[sync][figure]));
  function rows(name, sync, per, limit) {
    return {
      name,
      value: of(sync, "rows") / per,
      unit: `rows (${of(sync, "rows")} in all)`,
      limit,
    };
  }
  return [
    { name: "Body", value: of("first", "bytes") / 1e6, unit: `MB, ${COUNT} products` },
    ratio("Until the 202", of("first", "accepted"), bare, 1),
    ratio("First load", of("first", "total"), bare, 3.2),
    ratio("Unchanged re-sync", of("unchanged", "total"), bare, 1.5),
    ratio("Every count changed", of("restock", "total"), bare),
    rows("Per new product", "first", COUNT, 6),
    rows("Per changed count", "restock", COUNT, 2),
    rows("Per unchanged chunk", "unchanged", CHUNKS, 10),
    {
      name: "Live memory, accepting",
      value: memory.peak / MEGABYTE,
      unit: `MB (${(memory.idle / MEGABYTE).toFixed(1)} at rest; body of ${memory.bytes} bytes)`,
      limit: 64,
    },
  ];
}
