import assert from "node:assert/strict";
import { setTimeout as sleep } from "node:timers/promises";
import { createAccount } from "../src/cli/local/demo.ts";
import { products } from "../test/support/catalog.ts";
import { sync } from "./ingest.ts";
import { client, emptyTables, median, percentile, ratio, timed, usageOf } from "./measure.ts";
import { withServer } from "./server.ts";

const COUNT = 25_000;
const MILLION = 1_000_000;
const ROUNDS = 5;
const CATALOG_TABLES =
  "products listings product_search definitions receipts catalog_changes audit_log".split(" ");

const newAccount = (server) => createAccount(server.url, server.adminToken, "Benchmark");

/** Times the same syncs on a full database and, in turn with it, on an emptied one. */
export async function million(full) {
  const items = products(COUNT);
  const restocked = items.map((item) => ({ ...item, stock: item.stock + 1 }));
  const { bytes } = await usageOf(full, async () => {
    for (let stored = 0; stored < MILLION; stored += COUNT) {
      await sync(full, await newAccount(full), items, "created");
    }
  });

  async function round(server) {
    const account = await newAccount(server);
    return {
      "First load": await sync(server, account, items, "created"),
      "Unchanged re-sync": await sync(server, account, items, "unchanged"),
      "Every count changed": await sync(server, account, restocked, "updated"),
    };
  }

  const rounds = await withServer(async (empty) => {
    const taken = [];
    while (taken.length <= ROUNDS) {
      await emptyTables(empty, CATALOG_TABLES);
      taken.push({ empty: await round(empty), full: await round(full) });
    }
    // The first warms the second server up.
    return taken.slice(1);
  });
  const time = (database, name) => median(rounds.map((each) => each[database][name].total));
  return [
    ...Object.keys(rounds[0].full).map((name) =>
      ratio(name, time("full", name), ["an empty database", time("empty", name)], 1.5),
    ),
    { name: "Stored", value: bytes / MILLION, unit: "bytes a listing, with its product" },
  ];
}

const STORES = 20;
const PRODUCTS = 5000;
const UPDATE_EVERY = 100;

/** Updates go out by the clock, so that a slow one does not spare the server the next. */
export async function crowd(server) {
  const items = products(PRODUCTS);
  await sync(server, await newAccount(server), items, "created");
  const accounts = [];
  while (accounts.length < STORES) accounts.push(await newAccount(server));
  // The store that is updated is one of those that sync.
  const [{ bearerSecret, storeId }] = accounts;
  const api = client(server, bearerSecret);
  const path = `/v1/stores/${storeId}/products/till`;
  await api(`PUT ${path}`, { name: "Sold at the till", stock: 0 });

  let running = true;
  const all = timed(() =>
    Promise.all(accounts.map((account) => sync(server, account, items, "created"))),
  ).finally(() => (running = false));
  const updates = [];
  while (running) {
    const stock = updates.length + 1;
    updates.push(timed(() => api(`PATCH ${path}`, { stock })));
    await sleep(UPDATE_EVERY);
  }
  const times = await Promise.all(updates);
  assert.ok((await api(`GET ${path}`)).stock > 0);

  const spread = `median ${median(times).toFixed(0)}, worst ${Math.max(...times).toFixed(0)}`;
  return [
    {
      name: "All have ended after",
      value: await all,
      unit: `ms (${STORES} × ${PRODUCTS} products)`,
    },
    {
      name: "Stock update, p95",
      value: percentile(times, 0.95),
      unit: `ms (${times.length} updates; ${spread})`,
      limit: 1000,
    },
  ];
}
