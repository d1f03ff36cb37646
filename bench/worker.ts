// The product's Worker, with three additions under /bench: the bare write that it is measured
// against, a count of the rows that D1 bills, and a stop at the moment of greatest memory use.
import { intercept } from "../src/db/intercept.ts";
import worker, { OperationTracker as Tracker } from "../src/index.ts";

export { WebhookCourier } from "../src/index.ts";

const rows = { written: 0, read: 0 };
let countingReads = false;
let stopWhileAccepting = false;

function metered(env) {
  const DB = intercept(env.DB, async (call, [{ sql, params }]) => {
    const results = await call();
    // D1 gives no figures with the raw rows that Drizzle selects, so that query is run once more.
    const again = countingReads && sql.startsWith("select");
    const billed = again
      ? await env.DB.prepare(sql)
          .bind(...params)
          .all()
      : results;
    for (const result of [billed].flat()) {
      rows.written += result?.meta?.rows_written ?? 0;
      rows.read += result?.meta?.rows_read ?? 0;
    }
    return results;
  });
  return { ...env, DB };
}

export class OperationTracker extends Tracker {
  constructor(ctx, env) {
    super(ctx, metered(env));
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

const BARE_TABLE = `CREATE TABLE IF NOT EXISTS bare (store, ${COLUMNS}, UNIQUE (store, gtin))`;

const BARE_UPSERT = `
  INSERT INTO bare SELECT ?, ${COLUMNS.map((name) => `value ->> '${name}'`)} FROM json_each(?) WHERE true
  ON CONFLICT DO UPDATE SET ${COLUMNS.slice(1).map((name) => `${name} = excluded.${name}`)}`;

/** Parses the JSON, then upserts 500 products a statement into one flat table with one index. */
async function bareWrite(request, env) {
  const { medaki_pharmacy_id: store, products } = await request.json();
  for (let from = 0; from < products.length; from += 500) {
    const json = JSON.stringify(products.slice(from, from + 500));
    await env.DB.prepare(BARE_UPSERT).bind(store, json).run();
  }
  return products.length;
}

const ROUTES = {
  "/bench/setup": async (_, env) => (await env.DB.prepare(BARE_TABLE).run()).success,
  "/bench/bare": bareWrite,
  "/bench/rows": () => rows,
  "/bench/count-reads": () => (countingReads = true),
  "/bench/stop-while-accepting": () => (stopWhileAccepting = true),
};

export default {
  async fetch(request, env, ctx) {
    const route = ROUTES[new URL(request.url).pathname];
    if (!route) return worker.fetch(request, metered(env), ctx);
    return Response.json(await route(request, metered(env)));
  },
  queue: (batch, env) => worker.queue(batch, metered(env)),
};
