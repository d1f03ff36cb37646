import { DurableObject } from "cloudflare:workers";
import { RoundAlarm } from "../core/alarm.ts";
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
  readonly #alarm = new RoundAlarm(this.ctx.storage);

  wake(route: Route): Promise<void> {
    const { kv } = this.ctx.storage;
    if (!kv.get("route")) kv.put("route", route);
    return this.#alarm.wake();
  }

  /** It never throws, because the runtime drops an alarm that keeps throwing. */
  override async alarm(): Promise<void> {
    const route = this.ctx.storage.kv.get<Route>("route");
    if (!route) return;
    await this.#alarm.ring(() =>
      deliverDue(this.env, route).catch((error: unknown) => {
        // The partner is gone, as after a restore of the first database.
        if (asAppError(error).code === "NOT_FOUND") return null;
        if (!isFenced(error))
          log("courier_failed", { webhook_id: route.endpointId, ...errorFields(error) });
        return Date.now() + RECOVERY_DELAY;
      }),
    );
  }
}
