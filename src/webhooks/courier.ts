import { DurableObject } from "cloudflare:workers";
import { asAppError } from "../core/errors.ts";
import { errorFields, log } from "../core/log.ts";
import { SECOND } from "../core/time.ts";
import { isFenced } from "../db/failures.ts";
import { deliverDue } from "./round.ts";
import type { Route } from "./wake.ts";

const RECOVERY_DELAY = 10 * SECOND;

/**
 * The queue of one endpoint's lane. It shares no consumer with any other, so a receiver that hangs
 * holds up only itself. The deliveries are rows in D1: a courier keeps nothing but its alarm.
 */
export class WebhookCourier extends DurableObject<Env> {
  /** Whether a wake has come since the present round began. */
  #woken = false;

  async wake(route: Route): Promise<void> {
    const { storage } = this.ctx;
    this.#woken = true;
    if (!storage.kv.get("route")) storage.kv.put("route", route);
    // Moving an alarm that is due would put it off, again and again under a stream of wakes.
    if (((await storage.getAlarm()) ?? Infinity) > Date.now()) await storage.setAlarm(Date.now());
  }

  /** It never throws, because the runtime drops an alarm that keeps throwing. */
  override async alarm(): Promise<void> {
    const route = this.ctx.storage.kv.get<Route>("route");
    if (!route) return;
    this.#woken = false;
    const next = await deliverDue(this.env, route).catch((error: unknown) => {
      // The partner is gone, as after a restore of the first database.
      if (asAppError(error).code === "NOT_FOUND") return null;
      if (!isFenced(error))
        log("courier_failed", { webhook_id: route.endpointId, ...errorFields(error) });
      return Date.now() + RECOVERY_DELAY;
    });
    if (this.#woken) await this.ctx.storage.setAlarm(Date.now());
    else if (next !== null) await this.ctx.storage.setAlarm(Math.max(next, Date.now()));
  }
}
