// The product's Worker on its real bindings, with the limits checked and the faults let in.
import { intercept } from "../../src/db/intercept.ts";
import worker, { WebhookCourier as Courier, OperationTracker as Tracker } from "../../src/index.ts";
import { faults } from "./faults.ts";
import { checkBatch, checkTrackerStatement, d1Limits } from "./limits.ts";
import { noteQueries } from "./plans.ts";

function watchedQueue(queue) {
  return {
    sendBatch(messages) {
      checkBatch(messages);
      const send = (batch = messages) => queue.sendBatch(batch);
      return faults.queue ? faults.queue(send, messages) : send();
    },
  };
}

function watchedObjects(namespace, hook) {
  const method =
    (stub, name) =>
    (...args) => {
      const call = () => stub[name](...args);
      return faults[hook] ? faults[hook](call, name, args) : call();
    };
  return { getByName: (name) => new Proxy(namespace.getByName(name), { get: method }) };
}

function watched(env, checkQueries = d1Limits()) {
  const DB = intercept(env.DB, (call, queries) => {
    checkQueries(queries);
    noteQueries(queries);
    return faults.d1 ? faults.d1(call, queries) : call();
  });
  const replaced = {
    DB,
    SYNC_QUEUE: watchedQueue(env.SYNC_QUEUE),
    TRACKER: watchedObjects(env.TRACKER, "tracker"),
    COURIER: watchedObjects(env.COURIER, "courier"),
    EMAIL: { send: async (mail) => faults.mail.push({ ...mail, ...(await env.EMAIL.send(mail)) }) },
    CHUNK_RETRY_SECONDS: 0,
  };
  return new Proxy({}, { get: (_, name) => faults.env[name] ?? replaced[name] ?? env[name] });
}

/** One instance serves many invocations, so its queries are not added up. */
const watchedInObject = (env) => watched(env, (queries) => d1Limits()(queries));

export class OperationTracker extends Tracker {
  constructor(ctx, env) {
    const { sql } = ctx.storage;
    const exec = sql.exec.bind(sql);
    sql.exec = (query, ...params) => {
      checkTrackerStatement(query, params);
      return exec(query, ...params);
    };
    super(ctx, watchedInObject(env));
  }
}

export class WebhookCourier extends Courier {
  constructor(ctx, env) {
    super(ctx, watchedInObject(env));
  }
}

export default {
  fetch: (request, env, ctx) => worker.fetch(request, watched(env), ctx),
  queue: (batch, env, ctx) => worker.queue(batch, watched(env), ctx),
  scheduled: (controller, env, ctx) => worker.scheduled(controller, watched(env), ctx),
};
