// All runs share one Worker, and their trackers, couriers and movers outlive them: an alarm rings
// seconds later, in the middle of another run. So each invocation notes whose it is.
import { AsyncLocalStorage } from "node:async_hooks";
import worker, { OperationTracker, PartnerMover, WebhookCourier } from "../support/worker.ts";

const origins = new AsyncLocalStorage();

/** The ids of the objects whose alarms are running. */
export const ringing = new Set();

let currentWatch = null;

export function beginWatch(watch) {
  currentWatch = watch;
}

/** Runs an invocation. `object` is the id of the Durable Object that it runs in, if any. */
export function invoke(by, run, object?) {
  return origins.run({ by, object, watch: currentWatch }, run);
}

/**
 * Who makes the present call. Nothing if its invocation began before the watch, is in an object of
 * another run, or was started by the real queue, which never gets a watched run's messages.
 */
export function callerUnder(watch) {
  const { by, object, watch: begunUnder } = origins.getStore() ?? {};
  return begunUnder === watch && (!object || watch.objects.includes(object)) ? by : undefined;
}

const { fetch } = worker;
worker.fetch = (...args) => invoke("request", () => fetch(...args));

const OBJECTS = { tracker: OperationTracker, courier: WebhookCourier, mover: PartnerMover };

for (const [by, { prototype }] of Object.entries(OBJECTS)) {
  for (const name of Object.getOwnPropertyNames(prototype)) {
    if (name === "constructor") continue;
    const method = prototype[name];
    prototype[name] = function (...args) {
      const id = this.ctx.id.toString();
      const result = invoke(by, () => method.apply(this, args), id);
      if (name !== "alarm") return result;
      ringing.add(id);
      return result.finally(() => ringing.delete(id));
    };
  }
}
