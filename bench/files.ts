import assert from "node:assert/strict";
import { createAccount } from "../src/cli/local/demo.ts";
import { csvLine } from "../src/files/csv-text.ts";
import { product } from "../test/support/catalog.ts";
import { inspect } from "./inspector.ts";
import { json, median, ratio, timed } from "./measure.ts";

const COUNT = 25_000;
const ROUNDS = 5;
const MEGABYTE = 1024 * 1024;

/** Short enough that 250,000 of them fit in 50 MB. */
function itemsOf(count) {
  return Array.from({ length: count }, (_, n) => {
    const { gtin, name, brand, category, price, sale_price, stock, description } = product(n);
    return {
      ref: `R${n}`,
      gtin,
      name,
      brand,
      category,
      price,
      sale_price,
      stock,
      description: description.slice(0, 100),
    };
  });
}

const csvOf = (items) =>
  Buffer.from([Object.keys(items[0]), ...items.map(Object.values)].map(csvLine).join(""));

/** Times a load of a new store, from its first byte to the reply that says it is complete. */
async function load(server, route, body, count) {
  const { storeId, bearerSecret } = await createAccount(server.url, server.adminToken, "Benchmark");
  const headers = { Authorization: `Bearer ${bearerSecret}` };
  return timed(async () => {
    let { data } = await json(`${server.url}/v1/stores/${storeId}/${route}`, {
      method: "POST",
      headers,
      body,
    });
    while (!data.ended_at)
      ({ data } = await json(`${server.url}/v1/operations/${data.id}?wait=60`, { headers }));
    assert.equal(data.counts.created, count);
  });
}

/** The most live memory at the moments when the request puts blocks aside, or hands its chunks over. */
async function importMemory(server, body, count) {
  const inspector = await inspect(server.inspectorPort);
  await inspector.send("Debugger.enable");
  await json(`${server.url}/bench/stop-while-accepting`);
  let paused = inspector.next("Debugger.paused");
  const loaded = load(server, "imports?dry_run=true", body, count).then(() => null);
  let peak = 0;
  while (await Promise.race([paused, loaded])) {
    peak = Math.max(peak, await inspector.liveBytes());
    paused = inspector.next("Debugger.paused");
    await inspector.send("Debugger.resume");
  }
  inspector.close();
  return peak;
}

export async function files(server) {
  const items = itemsOf(COUNT);
  const bodies = { syncs: Buffer.from(JSON.stringify({ items })), imports: csvOf(items) };
  const times = { syncs: [], imports: [] };
  // The first round warms the runtime up, and is not counted.
  for (let round = 0; round <= ROUNDS; round++) {
    for (const [route, body] of Object.entries(bodies))
      times[route].push(await load(server, route, body, COUNT));
  }
  const [sync, csv] = Object.values(times).map((all) => median(all.slice(1)));
  const large = csvOf(itemsOf(10 * COUNT));
  const size = `${(large.length / MEGABYTE).toFixed(1)} MB`;
  return [
    ratio("CSV of 25,000 rows", csv, ["JSON sync", sync], 1.5),
    ratio(
      "CSV of 250,000 rows",
      await load(server, "imports", large, 10 * COUNT),
      ["25,000", csv],
      12,
    ),
    {
      name: "Live memory, importing",
      value: (await importMemory(server, large, 10 * COUNT)) / MEGABYTE,
      unit: `MB (file of ${size})`,
      limit: 64,
    },
  ];
}
