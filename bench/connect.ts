import assert from "node:assert/strict";
import { once } from "node:events";
import { createServer } from "node:http";
import { json as readJson } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import { createAccount } from "../src/cli/local/demo.ts";
import { item, product } from "../test/support/catalog.ts";
import { client, inTurns, json, median, percentile, ratio, usageOf } from "./measure.ts";

export const ITEMS = "POST /connect/v1/catalog/items";
const STORES = 200;
const LISTINGS = 2500;

export function items(count, overrides = {}) {
  return Array.from({ length: count }, (_, n) => {
    const { gtin, name, brand, category } = product(n);
    return item(`R${n}`, { gtin, title: name, brand, category_label: category, ...overrides });
  });
}

export async function newAccount(server) {
  const account = await createAccount(server.url, server.adminToken, "Benchmark");
  const api = client(server, account.bearerSecret);
  const ended = async ({ id }) => {
    assert.equal((await api(`GET /v1/operations/${id}?wait=60`)).status, "completed");
  };
  return { ...account, api, ended };
}

export async function stockUpdate(server) {
  const { api, ended } = await newAccount(server);
  await ended(await api(ITEMS, { items: items(25_000) }));
  const times = await inTurns(200, {
    health: () => json(`${server.url}/health`),
    async update(round) {
      const { counts } = await api(ITEMS, { external_ref: "R7", stock_quantity: 1000 + round });
      assert.equal(counts.updated, 1);
    },
  });
  return [ratio("One stock update", median(times.update), ["health", median(times.health)], 5)];
}

/** Every store has a catalog of its own, and all are within the radius. The accounts take them in turn. */
export async function stockNeighbourhood(accounts) {
  const catalog = items(LISTINGS);
  const rare = item("rare", { title: "Quinine tonic" });
  for (let n = 0; n < STORES; n++) {
    const { api, ended } = accounts[n % accounts.length];
    const place = { lat: 6.5 + (n % 15) * 0.004, lng: 3.35 + Math.floor(n / 15) * 0.004 };
    const { id } = await api("POST /v1/stores", { ref: `s${n}`, name: `Store ${n}`, ...place });
    const shelf = n % 39 === 38 ? catalog.with(0, rare) : catalog;
    await ended(await api(`${ITEMS}?store_id=${id}`, { items: shelf }));
  }
}

export function nearbySearches({ api }) {
  const search = (word, hits) => async () => {
    const found = await api(`GET /inventory/nearby?lat=6.52&lng=3.37&product=${word}`);
    assert.equal(found.length, hits);
  };
  return { rare: search("quinine", 5), common: search("vitamin", 50) };
}

export async function nearby(server) {
  const account = await newAccount(server);
  await stockNeighbourhood([account]);
  const searches = nearbySearches(account);
  const times = await inTurns(200, { health: () => json(`${server.url}/health`), ...searches });
  await json(`${server.url}/bench/count-all`);
  const figures = [];
  for (const [word, work] of Object.entries(searches)) {
    const p95 = percentile(times[word], 0.95);
    figures.push(
      ratio(`Nearby, ${word} word, p95`, p95, ["median health", median(times.health)], 10),
      { name: "  rows read", value: (await usageOf(server, work)).read, unit: "rows" },
    );
  }
  return figures;
}

export async function payToReceiver(server) {
  const { api, ended, storeId } = await newAccount(server);
  const market = client(server, server.adminToken);
  let catalogEvents = 0;
  const receiver = createServer(async (request, response) => {
    const { type, data } = await readJson(request);
    response.end();
    if (type === "order.paid") receiver.emit(data.id);
    else catalogEvents++;
  });
  await once(receiver.listen(0, "127.0.0.1"), "listening");
  await api(ITEMS, item("sold", { stock_quantity: null }));
  const url = `http://127.0.0.1:${receiver.address().port}`;
  const webhook = await api("POST /v1/webhooks", { url, events: ["order.paid", "catalog.*"] });

  async function lag() {
    const lines = [{ ref: "sold", quantity: 1 }];
    const { id } = await market("POST /v1/orders", { store_id: storeId, lines });
    const start = performance.now();
    const arrival = once(receiver, id).then(() => performance.now() - start);
    await market(`POST /v1/orders/${id}/pay`);
    return arrival;
  }

  const [quiet, busy] = [[], []];
  while (quiet.length < 21) quiet.push(await lag());
  const operation = await api(ITEMS, { items: items(25_000) });
  let running = true;
  const sync = ended(operation).finally(() => (running = false));
  while (running) busy.push(await lag());
  await sync;
  const backlog = 25_000 - catalogEvents;
  await sleep(5000);
  const rate = (catalogEvents - (25_000 - backlog)) / 5;
  await api(`DELETE /v1/webhooks/${webhook.id}`);
  receiver.close().closeAllConnections();

  const during = `ms (${busy.length} orders; ${backlog} catalog events still due at its end)`;
  return [
    { name: "Pay to receiver", value: median(quiet), unit: "ms", limit: 1000 },
    { name: "  during a sync", value: median(busy), unit: during, limit: 1000 },
    { name: "Catalog events after it", value: rate, unit: "a second, to one endpoint" },
  ];
}
