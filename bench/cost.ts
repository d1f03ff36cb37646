import assert from "node:assert/strict";
import { once } from "node:events";
import { createServer } from "node:http";
import { createAccount } from "../src/cli/local/demo.ts";
import { DAY, HOUR, MINUTE } from "../src/core/time.ts";
import { products } from "../test/support/catalog.ts";
import { sync } from "./ingest.ts";
import { client, emptyTables, json, timed, usageOf } from "./measure.ts";
import { withServer } from "./server.ts";

// One store's day is run and metered. The bills are that day multiplied out.

const CHANGED_NIGHTLY = 500;
const STOCK_UPDATES = 200;
const ORDERS = 20;
const SEARCHES = 500;

const DAYS_IN_MONTH = 30;
/** The tables that the cron cuts, by the days that they keep. Storage is taken after a year. */
const KEPT = {
  8: ["confirmed_counts"],
  30: ["receipts", "catalog_changes", "events", "deliveries"],
  180: ["audit_log", "operations"],
};
const GB = 1e9;
const DATABASE_BYTES = 5 * GB;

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
function monthOf(day, bytes = 0) {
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

/** `fixed` is the month of a deployment that has no store. */
function bill(month, fixed, stores) {
  const lines = month.map(([name, amount], at) => {
    const [included, price] = PRICES[name];
    return [name, Math.max(0, amount * stores + fixed[at][1] - included) * price];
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

/** The sum of some usages, each taken so many times. */
function total(...parts) {
  const sumOf = (name) => parts.reduce((sum, [times, used]) => sum + times * used[name], 0);
  return Object.fromEntries(Object.keys(parts[0][1]).map((name) => [name, sumOf(name)]));
}

async function metered(server, work) {
  let ms = 0;
  const used = await usageOf(server, async () => (ms = await timed(work)));
  return { ...used, ms };
}

/** Fires the cron for each of these minutes, the first of which is at the time `from`. */
async function cron(server, from, minutes = 1) {
  const used = await metered(server, async () => {
    for (let minute = 0; minute < minutes; minute++) {
      const reply = await fetch(
        `${server.url}/cdn-cgi/local/scheduled?time=${from + minute * MINUTE}`,
      );
      assert.ok(reply.ok, await reply.text());
    }
  });
  return { ...used, requests: used.requests + minutes };
}

/** Runs and meters a day of a store with so many products, and its cron. */
async function storeMonth(server, size) {
  await json(`${server.url}/bench/count-all`);
  const emptyHour = await cron(server, Date.now() - 2 * HOUR, 60);
  const account = await createAccount(server.url, server.adminToken, "Benchmark");
  const [api, market] = [client(server, account.bearerSecret), client(server, server.adminToken)];
  const items = products(size, { stock: 1000 });
  const catalog = await usageOf(server, () => sync(server, account, items, "created"));
  await emptyTables(server, Object.values(KEPT).flat());
  const receiver = createServer((_, response) => response.end());
  await once(receiver.listen(0, "127.0.0.1"), "listening");
  const url = `http://127.0.0.1:${receiver.address().port}`;
  await api("POST /v1/webhooks", { url, events: ["order.*"] });

  let nightlyMs = 0;
  async function aDay() {
    const step = size / CHANGED_NIGHTLY;
    const nightly = items.map((item, n) => (n % step ? item : { ...item, stock: 999 }));
    nightlyMs = (await sync(server, account, nightly, "updated", CHANGED_NIGHTLY)).total;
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

  const day = await metered(server, aDay);
  receiver.close().closeAllConnections();
  // What the store adds to an hour of the cron. The time of that is too small to tell from noise.
  const visit = { ...total([1, await cron(server, Date.now(), 60)], [-1, emptyHour]), ms: 0 };

  // Once its history has filled up, each day deletes as much as a day adds.
  const deletions = [];
  let [history, forGood] = [0, day.bytes];
  for (const [days, tables] of Object.entries(KEPT)) {
    const deletion = await cron(server, Date.now() + Number(days) * DAY + HOUR);
    deletions.push([1, deletion]);
    // The cron leaves each owner's last row.
    const freed = deletion.bytes + (await usageOf(server, () => emptyTables(server, tables))).bytes;
    history -= freed * Number(days);
    forGood += freed;
  }
  history += 365 * forGood;

  // The deleting is done by runs that `fixed` has counted as requests.
  const upkeep = { ...total([24, visit], ...deletions), requests: 0 };
  assert.ok(upkeep.written > STOCK_UPDATES, "The cron did not delete the day's history.");
  const month = monthOf(total([1, day], [1, upkeep]), catalog.bytes + history);
  const fixed = monthOf(total([24, emptyHour]));
  const used = (figures, unit) => figures.map(([name, value]) => ({ name, value, unit }));
  const ofCron = (figures, unit) =>
    used(figures, unit).filter(({ name }) => /^(Requests|CPU|D1 rows)/.test(name));
  const figures = [
    { name: "Catalog", value: catalog.bytes / 1e6, unit: "MB a store" },
    { name: "History", value: history / 1e6, unit: "MB a store, after a year" },
    { name: "  kept for good", value: (365 * forGood) / 1e6, unit: "MB a store and year" },
    ...used(month, "a store and month"),
    ...ofCron(monthOf(upkeep), "of those, by the cron"),
    ...ofCron(fixed, "a month, by the cron with no store"),
  ];
  return { figures, month, fixed, day, nightlyMs, bytes: catalog.bytes + history };
}

export async function cost(server) {
  const { figures, month, fixed } = await storeMonth(server, 5000);
  return [...figures, ...[10, 100].flatMap((stores) => bill(month, fixed, stores))];
}

/** The store has 25,000 products, and is in the second of two databases. */
export function costAtScale() {
  return withServer(async (server) => {
    await client(server, server.adminToken)("POST /v1/partners", {
      name: "Filler",
      currency: "CAD",
    });
    const { figures, month, fixed, day, nightlyMs, bytes } = await storeMonth(server, 25_000);
    const atScale = [1000, 10_000].flatMap((stores) => {
      const databases = Math.ceil((stores * bytes) / DATABASE_BYTES);
      // All of the idle cron's use is taken to be the second database's.
      const idle = fixed.map(([name, amount]) => [name, amount * databases]);
      return [
        ...bill(month, idle, stores),
        { name: "  Databases", value: databases, unit: "" },
        {
          name: "  Nightly syncs",
          value: ((stores / databases) * nightlyMs) / 1000,
          unit: "s, one by one in each database",
        },
        {
          name: "  First database",
          value: (stores * day.firstCalls) / 86_400,
          unit: "calls a second, on average",
        },
      ];
    });
    return [
      ...figures,
      { name: "The nightly sync", value: nightlyMs, unit: "ms" },
      {
        name: "First database",
        value: day.firstCalls,
        unit: `calls a store and day, which write ${day.firstWritten} rows`,
      },
      ...atScale,
    ];
  }, 2);
}
