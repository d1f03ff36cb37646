import { runDurableObjectAlarm } from "cloudflare:test";
import { env, waitUntil } from "cloudflare:workers";
import { vi } from "vitest";
import { SECOND } from "../../src/core/time.ts";
import { MAX_LOCK_TIME } from "../../src/sync/tracker/timing.ts";
import { LANES } from "../../src/webhooks/wake.ts";
import { advanceClock } from "../support/clock.ts";
import { fireCron } from "../support/cron.ts";
import { faults, until } from "../support/faults.ts";
import { checkBatch } from "../support/limits.ts";
import worker from "../support/worker.ts";
import { beginWatch, callerUnder, invoke, ringing } from "./origins.ts";

/** Longer than a request holds its Idempotency-Key, and than a consumer holds a chunk. */
const LEASES = 31 * SECOND;

const failure = (message, flags = {}) => Object.assign(new Error(message), flags);

/** The ways in which a call fails. Only one that is cut off does the Worker repeat at once. */
export const FAILURES = {
  "is refused": { runs: false, error: () => failure("overloaded", { overloaded: true }) },
  "times out after its effect": {
    runs: true,
    error: () => failure("timed out", { overloaded: true }),
  },
  "is cut off after its effect": {
    runs: true,
    error: () => failure("Network connection lost.", { retryable: true }),
  },
  // No further call gets through, so nothing is cleared up, until the client or the queue tries again.
  "is the last before a crash": { runs: true, crashes: true, error: () => failure("Crashed") },
};

/** What every request begins and ends with. A path of each door fails these, and the others need not. */
export const DOORWAY = /^(select "api_keys"|(insert into|update) "idempotency_records")/;

/** The calls that would apply a write twice, were repeating them not safe. */
const DECISIVE = /^(insert into receipts|update "?orders|tracker\.(accept|begin))/i;

/** Each call fails before its effect and after it. A decisive one fails in every way. */
export function faultsAmong(calls) {
  return calls.flatMap((name) =>
    Object.keys(FAILURES)
      .slice(0, DECISIVE.test(name) ? undefined : 2)
      .map((how) => ({ name, how })),
  );
}

const realSetTimeout = setTimeout;

/** A write that died keeps its turn on a product until a timer ends it. */
export function shortenTurns() {
  vi.spyOn(globalThis, "setTimeout").mockImplementation((run, ms) =>
    realSetTimeout(run, ms === MAX_LOCK_TIME ? 0 : ms),
  );
}

/** A run's Durable Objects. It has a partner of its own, so no other run shares them. */
function objectsOf({ partner, stores, receiver }) {
  return [
    [env.MOVER, partner.id],
    ...stores.map(({ catalog_id }) => [env.TRACKER, catalog_id]),
    ...(receiver ? LANES : []).map((lane) => [env.COURIER, `${receiver.webhook.id}/${lane}`]),
  ].map(([namespace, name]) => namespace.getByName(name));
}

const beginningOf = ([{ sql }]) => sql.replace(/\s+/g, " ").trim().slice(0, 50);

/**
 * Names each call that a run makes to D1, the queue or a Durable Object, and fails those that
 * `planned` names. Calls overlap, so a name is what the call does, how many like it came before,
 * and who makes it. Every other run's calls go through untouched.
 */
export function watchCalls(run, planned = [], kindOf = beginningOf) {
  const stubs = objectsOf(run);
  const objects = stubs.map(({ id }) => id.toString());
  const watch = { stubs, objects, calls: [], struck: [], messages: [], running: 0, crashed: false };
  const seen = new Map();

  async function through(kind, call, database?) {
    const by = callerUnder(watch);
    if (!by) return call();
    if (watch.crashed) throw failure("Crashed");
    const where = database ? `by ${by} in ${database}` : `by ${by}`;
    const number = (seen.get(kind + where) ?? 0) + 1;
    seen.set(kind + where, number);
    const name = `${kind} #${number} ${where}`;
    watch.calls.push(name);
    watch.running++;
    try {
      const fault = planned.find((each) => each.name === name);
      if (!fault) return await call();
      const { runs, crashes = false, error } = FAILURES[fault.how];
      if (runs) await call();
      watch.struck.push(name);
      watch.crashed ||= crashes;
      throw error();
    } finally {
      watch.running--;
    }
  }

  const watched = (label, stub) =>
    new Proxy(stub, {
      get:
        (_, method) =>
        (...args) =>
          through(`${label}.${method}`, async () => stub[method](...args)),
    });
  // A consumer that crashes keeps its place at a gate for a minute, so each run has gates of its own.
  const gateOf = (database) => (callerUnder(watch) ? `${database} ${run.partner.id}` : database);

  faults.d1 = (call, queries, database) => {
    const result = through(kindOf(queries), call, database);
    // A request that fails may end before a read that it began early, which would then never end.
    if (callerUnder(watch) === "request" && /^select/i.test(queries[0].sql)) {
      waitUntil(result.catch(() => {}));
    }
    return result;
  };
  faults.tracker = (call, method) => through(`tracker.${method}`, call);
  faults.courier = (call, method) => through(`courier.${method}`, call);
  Object.assign(faults.env, {
    GATE: { getByName: (name) => watched("gate", env.GATE.getByName(gateOf(name))) },
    MOVER: { getByName: (name) => watched("mover", env.MOVER.getByName(name)) },
    SYNC_QUEUE: {
      sendBatch(messages) {
        checkBatch(messages);
        if (!callerUnder(watch)) return env.SYNC_QUEUE.sendBatch(messages);
        return through("sendBatch", () => watch.messages.push(...messages));
      },
    },
  });
  beginWatch(watch);
  return watch;
}

/** Sends a request under one key until it is answered, as a client would. */
export async function insist(watch, send, headers) {
  const reply = await send(headers);
  // After anything less than a crash, the key must be free at once.
  if (watch.crashed) advanceClock(LEASES);
  else if (!reply.headers.has("Retry-After")) return reply;
  watch.crashed = false;
  return send(headers);
}

/** Sends it once more, as a client would that had never seen the answer. */
export function repeat(send, headers) {
  advanceClock(LEASES);
  return send(headers);
}

async function consume(watch) {
  const { messages } = watch;
  const batch = messages.splice(0).map((message) => ({
    ...message,
    attempts: 1,
    ack() {},
    retry: () => messages.push(message),
  }));
  await invoke("consumer", () => worker.queue({ messages: batch }, env));
  watch.crashed = false;
}

const isBusy = ({ running, objects }) => running > 0 || objects.some((id) => ringing.has(id));

/** Plays the queue until `isDone`. After a fault it also plays the alarms, and the cron if none sends anything. */
export function settle(watch, isDone, wait = LEASES) {
  let idleTurns = 0;
  return until(async () => {
    // What has crashed must run into its end before anything else may start.
    if (isBusy(watch)) return false;
    watch.crashed = false;
    while (watch.messages.length > 0) await consume(watch);
    if (isBusy(watch)) return false;
    if (await isDone()) return !isBusy(watch);
    if (watch.struck.length === 0 || ++idleTurns % 2 === 1 || isBusy(watch)) return false;
    advanceClock(wait);
    for (const stub of watch.stubs) await runDurableObjectAlarm(stub);
    if (watch.messages.length === 0) await invoke("cron", fireCron);
    return false;
  });
}
