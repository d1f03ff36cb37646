import { eq } from "drizzle-orm";
import { drizzle } from "drizzle-orm/d1";
import { bindingOf, FIRST_DATABASE, type Home } from "../core/databases.ts";
import { AppError, notFound } from "../core/errors.ts";
import { setting } from "../core/settings.ts";
import { SECOND, within } from "../core/time.ts";
import { type Database, prepared } from "./bulk.ts";
import { databaseTimeout, translateFailure } from "./failures.ts";
import { isUnfenced, requireAtRest } from "./fences.ts";
import { guardWrites } from "./guard.ts";
import { intercept } from "./intercept.ts";
import { partners } from "./schema/accounts.ts";
import { sharingBatches } from "./shared-batches.ts";

function clientOf(env: Env, name: string): D1Database {
  const d1 = bindingOf(env, name);
  if (!d1) throw new AppError("DATABASE_UNAVAILABLE", `The database ${name} is not configured`);
  const timeout = setting(env, "DB_TIMEOUT_SECONDS") * SECOND;
  return intercept(d1, (call) => {
    const result = call().catch((error: unknown) => Promise.reject(translateFailure(error)));
    return within(timeout, result, () => {
      throw databaseTimeout();
    });
  });
}

/** One database, with no regard to partners. Whoever writes to it must mind the fences. */
export function wholeDb(env: Env, name: string): Database {
  return drizzle(clientOf(env, name));
}

/** Partners, users, keys and the store directory. */
export function accountsDb(env: Env): Database {
  return wholeDb(env, FIRST_DATABASE);
}

function fenced(client: D1Database, partnerId: string): Database {
  return drizzle(guardWrites(client, () => prepared(client, requireAtRest(isUnfenced(partnerId)))));
}

/** All else of one partner. A write fails with `PARTNER_MOVING` if the partner is leaving it, or has left. */
export function partnerDb(env: Env, { partnerId, database }: Home): Database {
  return fenced(clientOf(env, database), partnerId);
}

/** As `partnerDb`, for several writes that run side by side: see shared-batches.ts. */
export function sharedPartnerDb(env: Env, { partnerId, database }: Home): Database {
  return fenced(sharingBatches(clientOf(env, database)), partnerId);
}

/** For work that runs outside a request, and so has no partner's row. */
export async function findHome(
  env: Env,
  partnerId: string,
): Promise<Home & { movingTo: string | null }> {
  const [partner] = await accountsDb(env)
    .select({ database: partners.database, movingTo: partners.movingTo })
    .from(partners)
    .where(eq(partners.id, partnerId));
  if (!partner) throw notFound("Partner");
  return { partnerId, ...partner };
}
