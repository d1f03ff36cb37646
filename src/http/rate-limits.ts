import type { Next } from "hono";
import type { Actor } from "../access/actor.ts";
import { asAppError, RateLimited } from "../core/errors.ts";
import { errorFields, log } from "../core/log.ts";
import { addressOfClient, type HttpContext } from "./context.ts";

/** In seconds, as in wrangler.toml. */
const PERIODS = { KEY_LIMIT: 10, FAILURE_LIMIT: 60 };

/** A limiter that is down lets everything through: it must not take the service with it. */
async function count(
  c: HttpContext,
  limit: keyof typeof PERIODS,
  key: string,
  message: string,
): Promise<void> {
  const outcome = await c.env[limit]
    .limit({ key })
    .catch((error) => log("limiter_failed", errorFields(error)));
  if (outcome?.success === false) throw new RateLimited(message, PERIODS[limit]);
}

/** Only failures count against an address, so a till with a stale key cannot shut out its neighbours. */
export async function countingFailures<T>(
  c: HttpContext,
  authenticate: () => Promise<T>,
): Promise<T> {
  try {
    return await authenticate();
  } catch (error) {
    if (["INVALID_API_KEY", "INVALID_SIGNATURE"].includes(asAppError(error).code)) {
      await count(
        c,
        "FAILURE_LIMIT",
        addressOfClient(c),
        "Too many requests from this address have failed authentication",
      );
    }
    throw error;
  }
}

/** Authenticates, and counts the request against its key or user. The operator has no limit. */
export async function admitWithinLimits(
  c: HttpContext,
  authenticate: () => Promise<Actor>,
): Promise<Actor> {
  const actor = await countingFailures(c, authenticate);
  c.set("actor", actor);
  if (actor.grant) {
    const message = "Too many requests with this key or sign-in; send items in batches";
    // A vendor's key has a budget for each partner that it acts for.
    const budget = actor.byVendor ? `${actor.grant.id} ${actor.partner.id}` : actor.grant.id;
    await count(c, "KEY_LIMIT", budget, message);
  }
  return actor;
}

/** For routes that need no key: an address may ask as often as a key may. */
export async function limitAddress(c: HttpContext, next: Next): Promise<void> {
  await count(c, "KEY_LIMIT", addressOfClient(c), "Too many requests from this address");
  await next();
}
