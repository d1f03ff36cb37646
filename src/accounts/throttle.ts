import { inArray, sql } from "drizzle-orm";
import { keyedHash } from "../core/bytes.ts";
import { RateLimited } from "../core/errors.ts";
import { MINUTE, SECOND } from "../core/time.ts";
import { pruneBefore } from "../db/bulk.ts";
import { accountsDb } from "../db/connection.ts";
import { throttles } from "../db/schema/accounts.ts";

const WINDOW = 15 * MINUTE;

/** How many attempts each of these names may have in one window. */
export type Allowances = Record<string, number>;

/**
 * Counts an attempt before it is made, so that many at once cannot slip through. Returns a function
 * that takes it back, for an attempt that turns out to be rightful.
 */
export async function throttle(env: Env, allowances: Allowances): Promise<() => Promise<void>> {
  const db = accountsDb(env);
  const now = Date.now();
  const ids = Object.keys(allowances).map((name) => keyedHash(env.ENCRYPTION_KEY, name));
  const isOver = sql`${throttles.expiresAt} <= ${now}`;
  const counted = await db
    .insert(throttles)
    .values(ids.map((id) => ({ id, count: 1, expiresAt: now + WINDOW })))
    .onConflictDoUpdate({
      target: throttles.id,
      set: {
        count: sql`iif(${isOver}, 1, ${throttles.count} + 1)`,
        expiresAt: sql`iif(${isOver}, excluded.expires_at, ${throttles.expiresAt})`,
      },
    })
    .returning();
  async function takeBack(): Promise<void> {
    await db
      .update(throttles)
      .set({ count: sql`${throttles.count} - 1` })
      .where(inArray(throttles.id, ids));
  }

  const limits = Object.values(allowances);
  const spent = counted.filter(({ id, count }) => count > (limits[ids.indexOf(id)] ?? 0));
  if (spent.length === 0) return takeBack;
  // Or one client could go on to use up the allowance that it shares with others.
  await takeBack();
  const wait = Math.max(...spent.map(({ expiresAt }) => expiresAt)) - now;
  throw new RateLimited(
    `Too many attempts; try again in ${Math.ceil(wait / MINUTE)} min`,
    Math.ceil(wait / SECOND),
  );
}

export function pruneThrottles(env: Env): Promise<void> {
  return pruneBefore(accountsDb(env), throttles.id, throttles.expiresAt, Date.now());
}
