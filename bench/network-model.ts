// Runs in the benchmark's Worker. With delays set, each call to D1, a Durable Object or the queue takes
// a trip, and messages bypass the local queue, which would deliver at once and one batch at a time.
import { exports } from "cloudflare:workers";

/** As the consumer's settings in wrangler.toml. */
const MAX_BATCH_SIZE = 3;
const CONSUMERS_PER_DATABASE = 4;

const delays = { call: 0, message: 0, threadPerCall: 0, threadPerRow: 0 };
let consumers = 0;

export const setDelays = (milliseconds) => Object.assign(delays, milliseconds);

/** Half of a trip is on the way there, and half on the way back. */
export async function afterTrip(call) {
  if (delays.call === 0) return call();
  await scheduler.wait(delays.call / 2);
  const result = await call();
  await scheduler.wait(delays.call / 2);
  return result;
}

/** When each database's thread is next free. */
const freeAt = new Map();

/** Holds a call's result until the database's one thread would have got to it and finished it. */
export async function onThreadOf(database, call) {
  if (delays.threadPerCall === 0) return call();
  const results = await call();
  const rows = [results].flat().reduce((sum, result) => sum + (result?.meta?.rows_written ?? 0), 0);
  const endsAt =
    Math.max(Date.now(), freeAt.get(database) ?? 0) +
    delays.threadPerCall +
    rows * delays.threadPerRow;
  freeAt.set(database, endsAt);
  await scheduler.wait(endsAt - Date.now());
  return results;
}

export function distant(stub) {
  if (delays.call === 0) return stub;
  return new Proxy(
    {},
    {
      get:
        (_, method) =>
        (...args) =>
          afterTrip(() => stub[method](...args)),
    },
  );
}

export function lateQueue(queue) {
  async function sendBatch(messages) {
    if (delays.message === 0) return queue.sendBatch(messages);
    await scheduler.wait(delays.call);
    const deliveries = [];
    for (let from = 0; from < messages.length; from += MAX_BATCH_SIZE) {
      const body = JSON.stringify(messages.slice(from, from + MAX_BATCH_SIZE));
      deliveries.push(
        exports.default.fetch("http://bench/bench/consume", { method: "POST", body }),
      );
    }
    await Promise.all(deliveries);
  }
  return { sendBatch };
}

/** Each batch gets an invocation of its own, once its delay is over and a consumer is free. */
export async function consumeLate(sent, databases, consume) {
  await scheduler.wait(delays.message);
  while (consumers >= CONSUMERS_PER_DATABASE * databases) await scheduler.wait(5);
  consumers++;
  const messages = sent.map(({ body }) => ({ body, attempts: 1, ack() {}, retry() {} }));
  await consume({ messages }).finally(() => consumers--);
  return messages.length;
}
