import { type DrizzleD1Database, drizzle } from "drizzle-orm/d1";
import { setting } from "../core/settings.ts";
import { SECOND, within } from "../core/time.ts";
import { databaseTimeout, translateFailure } from "./failures.ts";
import { intercept } from "./intercept.ts";

export type Database = DrizzleD1Database & { $client: D1Database };

function connect(env: Env, d1: D1Database): Database {
  const timeout = setting(env, "DB_TIMEOUT_SECONDS") * SECOND;
  const client = intercept(d1, (call) => {
    const result = call().catch((error: unknown) => Promise.reject(translateFailure(error)));
    return within(timeout, result, () => {
      throw databaseTimeout();
    });
  });
  return drizzle(client);
}

/** Partners, keys and idempotency records. A key's query also joins its stores, to save a trip. */
export function accountsDb(env: Env): Database {
  return connect(env, env.DB);
}

/**
 * A partner's stores, catalogs and operations. Every partner is in the one database; spreading
 * them over several changes only this function, so nothing here may join the account tables.
 */
export function partnerDb(env: Env, _partnerId: string): Database {
  return connect(env, env.DB);
}

/**
 * For the few queries that span partners: nearby search, a marketplace's orders, and the cron's
 * sweeps. Some join `stores` to `partners`. With several databases, these are the ones that must ask each.
 */
export function marketDb(env: Env): Database {
  return connect(env, env.DB);
}
