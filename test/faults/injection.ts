import { runDurableObjectAlarm } from "cloudflare:test";
import { env } from "cloudflare:workers";
import { vi } from "vitest";
import { SECOND } from "../../src/core/time.ts";
import { MAX_LOCK_TIME } from "../../src/sync/tracker/timing.ts";
import { LANES } from "../../src/webhooks/wake.ts";
import { advanceClock } from "../support/clock.ts";
import { fireCron } from "../support/cron.ts";
import { faults, until } from "../support/faults.ts";
import worker from "../support/worker.ts";

/** Longer than a request holds its Idempotency-Key, and than a consumer holds a chunk. */
const LEASES = 31 * SECOND;

const failure = (message, flags = {}) => Object.assign(new Error(message), flags);

/** The ways in which a call fails. Only one that is cut off does the Worker repeat at once. */
const FAILURES = {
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

/**
 * Names each call to D1, the queue, a tracker or a courier, and fails the one that `fault` names.
 * Calls overlap, so a name is what the call does and how many like it came before.
 */
export function watchCalls(fault?) {
  const watch = { calls: [], running: 0, struck: false, crashed: false, messages: [] };
  const seen = new Map();

  async function through(kind, call) {
    if (watch.crashed) throw failure("Crashed");
    seen.set(kind, (seen.get(kind) ?? 0) + 1);
    const name = `${kind} #${seen.get(kind)}`;
    watch.calls.push(name);
    watch.running++;
    try {
      if (name !== fault?.name) return await call();
      const { runs, crashes = false, error } = FAILURES[fault.how];
      if (runs) await call();
      Object.assign(watch, { struck: true, crashed: crashes });
      throw error();
    } finally {
      watch.running--;
    }
  }

  faults.d1 = (call, queries) => {
    const kind = queries[0].sql.replace(/\s+/g, " ").trim().slice(0, 50);
    return through(kind, call);
  };
  faults.tracker = (call, method) => through(`tracker.${method}`, call);
  faults.courier = (call, method) => through(`courier.${method}`, call);
  faults.queue = (_send, messages) => through("sendBatch", () => watch.messages.push(...messages));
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
  await worker.queue({ messages: batch }, env);
  watch.crashed = false;
}

/** Plays the queue until `isDone`. After a fault it also plays the alarms and the cron. */
export function settle(watch, { shop, receiver }, isDone) {
  let idleTurns = 0;
  return until(async () => {
    watch.crashed = false;
    while (watch.messages.length > 0) await consume(watch);
    if (watch.running > 0) return false;
    if (await isDone()) return watch.running === 0;
    if (!watch.struck || ++idleTurns % 2 === 1) return false;
    advanceClock(LEASES);
    await runDurableObjectAlarm(shop.tracker());
    if (watch.messages.length > 0) return false;
    await fireCron();
    for (const lane of LANES) {
      await runDurableObjectAlarm(env.COURIER.getByName(`${receiver.webhook.id}/${lane}`));
    }
    return false;
  });
}
