// The product's Worker on its real bindings, with the limits checked and the faults let in.

import { databaseNames } from "../../src/core/databases.ts";
import { intercept } from "../../src/db/intercept.ts";
import worker, {
  WebhookCourier as Courier,
  PartnerMover as Mover,
  OperationTracker as Tracker,
} from "../../src/index.ts";
import { faults, files, sendWithFaults } from "./faults.ts";
import {
  checkBatch,
  checkDelay,
  checkDerivation,
  checkQueries,
  checkReply,
  checkRpc,
  checkTrackerStatement,
  invocation,
} from "./limits.ts";
import { noteQueries } from "./plans.ts";

function watchedQueue(queue) {
  return {
    sendBatch(messages) {
      checkBatch(messages);
      return sendWithFaults(messages, (batch) => queue.sendBatch(batch));
    },
  };
}

function watchedObjects(namespace, hook) {
  const method =
    (stub, name) =>
    (...args) => {
      checkRpc(name, args);
      const call = async () => {
        const result = await stub[name](...args);
        checkRpc(name, result);
        return result;
      };
      return faults[hook] ? faults[hook](call, name, args) : call();
    };
  return { getByName: (name) => new Proxy(namespace.getByName(name), { get: method }) };
}

function watchedDatabase(d1, name) {
  const file = files.current;
  return intercept(d1, (call, queries) => {
    if (file !== files.current) return Promise.reject(new Error("Its test file has ended"));
    checkQueries(queries);
    noteQueries(queries);
    const checked = () => call().then(checkReply);
    return faults.d1 ? faults.d1(checked, queries, name) : checked();
  });
}

function watched(env) {
  const replaced = {
    ...Object.fromEntries(
      databaseNames(env).map((name) => [name, watchedDatabase(env[name], name)]),
    ),
    SYNC_QUEUE: watchedQueue(env.SYNC_QUEUE),
    TRACKER: watchedObjects(env.TRACKER, "tracker"),
    COURIER: watchedObjects(env.COURIER, "courier"),
    EMAIL: { send: async (mail) => faults.mail.push({ ...mail, ...(await env.EMAIL.send(mail)) }) },
    CHUNK_RETRY_SECONDS: 0,
  };
  return new Proxy(
    { ...env },
    { get: (_, name) => faults.env[name] ?? replaced[name] ?? env[name] },
  );
}

export class OperationTracker extends Tracker {
  constructor(ctx, env) {
    const { sql } = ctx.storage;
    const exec = sql.exec.bind(sql);
    sql.exec = (query, ...params) => {
      checkTrackerStatement(query, params);
      return exec(query, ...params);
    };
    super(ctx, watched(env));
  }
}

export class WebhookCourier extends Courier {
  constructor(ctx, env) {
    super(ctx, watched(env));
  }
}

export class PartnerMover extends Mover {
  constructor(ctx, env) {
    super(ctx, watched(env));
  }
}

export { DatabaseGate } from "../../src/index.ts";

// One instance serves many invocations: each call of a method is one, and so is each alarm.
for (const { prototype } of [OperationTracker, WebhookCourier, PartnerMover]) {
  const product = Object.getPrototypeOf(prototype);
  for (const [name, { value }] of Object.entries(Object.getOwnPropertyDescriptors(product))) {
    if (name === "constructor" || typeof value !== "function") continue;
    prototype[name] = function (...args) {
      return invocation(() => value.apply(this, args), this);
    };
  }
}

for (const name of ["deriveBits", "deriveKey"]) {
  const derive = crypto.subtle[name].bind(crypto.subtle);
  crypto.subtle[name] = (algorithm, ...rest) => {
    checkDerivation(algorithm);
    return derive(algorithm, ...rest);
  };
}

function watchedMessage(message) {
  const { id, body, attempts } = message;
  function retry(options) {
    checkDelay(options);
    message.retry(options);
  }
  return { id, body, attempts, retry, ack: () => message.ack() };
}

const entry = (name) => (event, env, ctx?) =>
  invocation(() => worker[name](event, watched(env), ctx));

export default {
  fetch: entry("fetch"),
  queue: ({ messages }, env, ctx) =>
    entry("queue")({ messages: messages.map(watchedMessage) }, env, ctx),
  scheduled: entry("scheduled"),
};
