/**
 * What a test can put between the Worker and its bindings. Each hook gets the real call, and may
 * delay it, repeat it, skip it or throw. All are cleared after each test.
 */
export const faults = {
  /** `(call, queries, database)`: each call to D1. */
  d1: null,
  /** `(send, messages)`: each `sendBatch` to a queue. */
  queue: null,
  /** `(call, method, args)`: each call to a tracker. */
  tracker: null,
  /** The same for a courier. */
  courier: null,
  /** Each mail that has been sent. */
  mail: [],
  /** Replaces secrets and settings. */
  env: {},
};

/** The operations whose messages have met a fault, in this test and in earlier ones. */
const [meddledWith, leftOver] = [new Set(), new Set()];
const operationOf = ({ body }) => `${body.catalogId} ${body.sequence}`;

/** What the cron has sent. `fireCron` delivers these itself. */
export const cronMessages = [];

/** A watchdog resends what an earlier test held back. That must not meet this test's faults. */
export function sendWithFaults(messages, send) {
  if (messages[0].body.type === "chores") return void cronMessages.push(...messages);
  if (!faults.d1 && !faults.queue && !faults.tracker) return send(messages);
  const own = messages.filter((message) => !leftOver.has(operationOf(message)));
  if (own.length === 0) return undefined;
  for (const message of own) meddledWith.add(operationOf(message));
  return faults.queue ? faults.queue((batch = own) => send(batch), own) : send(own);
}

export function endTest() {
  clearFaults();
  for (const operation of meddledWith) leftOver.add(operation);
  meddledWith.clear();
}

export function clearFaults() {
  Object.assign(faults, { d1: null, queue: null, tracker: null, courier: null, mail: [], env: {} });
}

/** Whether these queries commit a write; if `chunk` is given, that chunk of an operation. */
export function commits([first], chunk?) {
  return (
    /^INSERT INTO receipts/.test(first.sql) && (chunk === undefined || first.params[2] === chunk)
  );
}

/** Makes the calls to D1 that `when` picks fail with `message`, before they reach it. */
export function failD1(when, message = "D1_ERROR: D1 DB is overloaded.") {
  faults.d1 = (call, queries) => (when(queries) ? Promise.reject(new Error(message)) : call());
}

/** Keeps every message off the queues, in the list that it returns. */
export function holdMessages() {
  const held = [];
  faults.queue = async (_send, messages) => void held.push(...messages);
  return held;
}

/** Waits for a condition. A promise from another request's context cannot be awaited in workerd. */
export async function until(condition) {
  for (let tries = 0; tries < 3000; tries++) {
    const value = await condition();
    if (value) return value;
    await scheduler.wait(10);
  }
  throw new Error(`Still false: ${condition}`);
}

/** Counts the test files. An invocation that has outlived its own must not write to the next one's databases. */
export const files = { current: 0 };
