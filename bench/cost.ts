import { once } from "node:events";
import { createServer } from "node:http";
import { createAccount } from "../src/cli/local/demo.ts";
import { products } from "../test/support/catalog.ts";
import { sync } from "./ingest.ts";
import { client, emptyTables, json, timed, usageOf } from "./measure.ts";

// One store's day is run and metered. The bills are that day multiplied out.

const PRODUCTS = 5000;
const CHANGED_NIGHTLY = 500;
const STOCK_UPDATES = 200;
const ORDERS = 20;
const SEARCHES = 500;

const DAYS_IN_MONTH = 30;
/** The tables that the cron cuts, by the days that they keep. Storage is taken after a year. */
const KEPT = {
  30: ["receipts", "catalog_changes", "events", "deliveries"],
  180: ["audit_log", "operations"],
};
const GB = 1e9;

/** The paid plan: how much of each is included, and the dollars for a unit beyond that. */
const PLAN_DOLLARS = 5;
const PRICES = {
  Requests: [10e6, 0.3e-6],
  "CPU milliseconds": [30e6, 0.02e-6],
  "D1 rows written": [50e6, 1e-6],
  "D1 rows read": [25e9, 0.001e-6],
  "D1 gigabytes": [5, 0.75],
  "Queue operations": [1e6, 0.4e-6],
  "Object requests": [1e6, 0.15e-6],
  "Object GB-seconds": [400_000, 12.5e-6],
  "Object rows written": [50e6, 1e-6],
};

/** All of the day's local time is billed twice: as a Worker's CPU, and as a 128 MB object's. */
function monthOf(day, bytes) {
  const daily = {
    Requests: day.requests + day.messages,
    "CPU milliseconds": day.ms,
    "D1 rows written": day.written,
    "D1 rows read": day.read,
    "Queue operations": 3 * day.messages,
    "Object requests": day.objectCalls,
    "Object GB-seconds": (0.128 * day.ms) / 1000,
    "Object rows written": day.objectRows,
  };
  const month = Object.entries(daily).map(([name, amount]) => [name, amount * DAYS_IN_MONTH]);
  return [...month, ["D1 gigabytes", bytes / GB]];
}

function bill(month, stores) {
  const lines = month.map(([name, amount]) => {
    const [included, price] = PRICES[name];
    return [name, Math.max(0, amount * stores - included) * price];
  });
  const billed = lines.filter(([, dollars]) => dollars > 0);
  return [
    {
      name: `${stores} stores`,
      value: billed.reduce((sum, [, dollars]) => sum + dollars, PLAN_DOLLARS),
      unit: "dollars a month",
    },
    ...billed.map(([name, value]) => ({ name: `  ${name}`, value, unit: "" })),
  ];
}

export async function cost(server) {
  await json(`${server.url}/bench/count-all`);
  const account = await createAccount(server.url, server.adminToken, "Benchmark");
  const [api, market] = [client(server, account.bearerSecret), client(server, server.adminToken)];
  const items = products(PRODUCTS, { stock: 1000 });
  const catalog = await usageOf(server, () => sync(server, account, items, "created"));
  await emptyTables(server, Object.values(KEPT).flat());
  const receiver = createServer((_, response) => response.end());
  await once(receiver.listen(0, "127.0.0.1"), "listening");
  const url = `http://127.0.0.1:${receiver.address().port}`;
  await api("POST /v1/webhooks", { url, events: ["order.*"] });

  async function aDay() {
    const step = PRODUCTS / CHANGED_NIGHTLY;
    const nightly = items.map((item, n) => (n % step ? item : { ...item, stock: 999 }));
    await sync(server, account, nightly, "updated", CHANGED_NIGHTLY);
    for (const { gtin } of items.slice(0, STOCK_UPDATES)) {
      await api("POST /connect/v1/catalog/items", { external_ref: gtin, stock_quantity: 900 });
    }
    for (let n = 0; n < ORDERS; n++) {
      const lines = items.slice(3 * n, 3 * n + 3).map(({ gtin }) => ({ ref: gtin, quantity: 1 }));
      const { id } = await market("POST /v1/orders", { store_id: account.storeId, lines });
      await market(`POST /v1/orders/${id}/pay`);
      for (const status of ["accepted", "ready", "dispatched", "delivered"]) {
        await api(`PATCH /v1/orders/${id}`, { status });
      }
    }
    for (let n = 0; n < SEARCHES; n++) {
      await api(`GET /inventory/nearby?lat=45.5&lng=-73.57&product=vitamin`);
    }
  }

  let ms = 0;
  const day = await usageOf(server, async () => (ms = await timed(aDay)));
  receiver.close().closeAllConnections();
  let [history, forGood] = [0, day.bytes];
  for (const [days, tables] of Object.entries(KEPT)) {
    const { bytes: freed } = await usageOf(server, () => emptyTables(server, tables));
    history -= freed * Number(days);
    forGood += freed;
  }
  history += 365 * forGood;

  const month = monthOf({ ...day, ms }, catalog.bytes + history);
  return [
    { name: "Catalog", value: catalog.bytes / 1e6, unit: "MB a store" },
    { name: "History", value: history / 1e6, unit: "MB a store, after a year" },
    { name: "  kept for good", value: (365 * forGood) / 1e6, unit: "MB a store and year" },
    ...month.map(([name, value]) => ({ name, value, unit: "a store and month" })),
    ...[10, 100, 1000].flatMap((stores) => bill(month, stores)),
  ];
}
