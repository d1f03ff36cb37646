// The product's Worker, with additions under /bench: the bare write that it is measured against,
// a meter of what Cloudflare bills, a model of the network, and a stop at the moment of greatest memory use.

import { databaseNames, FIRST_DATABASE, wrapDatabases } from "../src/core/databases.ts";
import { intercept } from "../src/db/intercept.ts";
import worker, {
  WebhookCourier as Courier,
  PartnerMover as Mover,
  OperationTracker as Tracker,
} from "../src/index.ts";

import {
  afterTrip,
  consumeLate,
  distant,
  lateQueue,
  onThreadOf,
  setDelays,
} from "./network-model.ts";

const used = {
  written: 0,
  read: 0,
  requests: 0,
  messages: 0,
  objectCalls: 0,
  objectRows: 0,
  firstCalls: 0,
  firstWritten: 0,
};
/** Counting reads and the objects' rows takes time, so it waits until it is asked for. */
let countingAll = false;
let stopWhileAccepting = false;

/** Each call takes a fresh stub. */
function counted(namespace) {
  return {
    getByName(name) {
      used.objectCalls++;
      return distant(namespace.getByName(name));
    },
  };
}

/** Setting an alarm is billed as a row, and its ringing as a call. */
function countAlarm() {
  used.objectCalls++;
  used.objectRows++;
}

function meteredDatabase(d1, name) {
  return intercept(d1, async (call, [{ sql, params }]) => {
    const results = await afterTrip(() => onThreadOf(name, call));
    // D1 gives no figures with the raw rows that Drizzle selects, so that query is run once more.
    const again = countingAll && sql.startsWith("select");
    const billed = again
      ? await d1
          .prepare(sql)
          .bind(...params)
          .all()
      : results;
    if (name === FIRST_DATABASE) used.firstCalls++;
    for (const result of [billed].flat()) {
      used.written += result?.meta?.rows_written ?? 0;
      used.read += result?.meta?.rows_read ?? 0;
      if (name === FIRST_DATABASE) used.firstWritten += result?.meta?.rows_written ?? 0;
    }
    return results;
  });
}

function metered(env) {
  const objects = ["TRACKER", "COURIER", "GATE"].map((name) => [name, counted(env[name])]);
  const SYNC_QUEUE = lateQueue(env.SYNC_QUEUE);
  return wrapDatabases({ ...env, SYNC_QUEUE, ...Object.fromEntries(objects) }, meteredDatabase);
}

export { DatabaseGate } from "../src/index.ts";

export class PartnerMover extends Mover {
  constructor(ctx, env) {
    super(ctx, metered(env));
  }
}

export class WebhookCourier extends Courier {
  constructor(ctx, env) {
    super(ctx, metered(env));
  }

  alarm() {
    countAlarm();
    return super.alarm();
  }
}

export class OperationTracker extends Tracker {
  constructor(ctx, env) {
    const { sql } = ctx.storage;
    const exec = sql.exec.bind(sql);
    if (countingAll) {
      sql.exec = (...query) => {
        const cursor = exec(...query);
        used.objectRows += cursor.rowsWritten;
        return cursor;
      };
    }
    super(ctx, metered(env));
  }

  alarm() {
    countAlarm();
    return super.alarm();
  }

  spool(spooled) {
    // biome-ignore lint/suspicious/noDebugger: as below
    if (stopWhileAccepting) debugger;
    return super.spool(spooled);
  }

  accept(submission, chunks, token) {
    // Here the request still holds its body and its chunks, and the tracker holds their copy.
    // biome-ignore lint/suspicious/noDebugger: the benchmark reads the heap while it is stopped
    if (stopWhileAccepting) debugger;
    return super.accept(submission, chunks, token);
  }
}

const COLUMNS =
  "gtin name description brand category image_url stock price sale_price distributor".split(" ");

const BARE_TABLE = `CREATE TABLE IF NOT EXISTS bare (store INTEGER, ${COLUMNS}, UNIQUE (store, gtin))`;

const BARE_UPSERT = `
  INSERT INTO bare SELECT ?, ${COLUMNS.map((_, at) => `value ->> ${at}`)} FROM json_each(?) WHERE true
  ON CONFLICT DO UPDATE SET ${COLUMNS.slice(1).map((name) => `${name} = excluded.${name}`)}`;

let bareStores = 0;

/** Parses the JSON, then upserts 500 arrays of values a statement into one flat table with one index. */
async function bareWrite(request, env) {
  const { products } = await request.json();
  const store = ++bareStores;
  for (let from = 0; from < products.length; from += 500) {
    const rows = products.slice(from, from + 500).map((each) => COLUMNS.map((name) => each[name]));
    await env.DB.prepare(BARE_UPSERT).bind(store, JSON.stringify(rows)).run();
  }
  return products.length;
}

async function usage(_, env) {
  const probes = await Promise.all(
    databaseNames(env).map((name) => env[name].prepare("SELECT 1").run()),
  );
  return { ...used, bytes: probes.reduce((sum, { meta }) => sum + meta.size_after, 0) };
}

async function emptyTables(request, env) {
  const statements = (await request.json()).map((table) =>
    table === "product_search"
      ? "INSERT INTO product_search (product_search) VALUES ('delete-all')"
      : `DELETE FROM ${table}`,
  );
  for (const name of databaseNames(env))
    await env[name].batch(statements.map((text) => env[name].prepare(text)));
  return statements.length;
}

const ROUTES = {
  "/bench/setup": async (_, env) => (await env.DB.prepare(BARE_TABLE).run()).success,
  "/bench/bare": bareWrite,
  "/bench/empty": emptyTables,
  "/bench/usage": usage,
  "/bench/delays": async (request) => setDelays(await request.json()),
  "/bench/consume": async (request, env) =>
    consumeLate(await request.json(), databaseNames(env).length, (batch) =>
      worker.queue(batch, metered(env)),
    ),
  "/bench/count-all": () => (countingAll = true),
  "/bench/stop-while-accepting": () => (stopWhileAccepting = true),
};

export default {
  async fetch(request, env, ctx) {
    const route = ROUTES[new URL(request.url).pathname];
    if (route) return Response.json(await route(request, env));
    used.requests++;
    return worker.fetch(request, metered(env), ctx);
  },
  queue(batch, env) {
    used.messages += batch.messages.length;
    return worker.queue(batch, metered(env));
  },
  scheduled: (controller, env) => worker.scheduled(controller, metered(env)),
};
