import { waitUntil } from "cloudflare:workers";
import { and, eq, isNull, lt, or } from "drizzle-orm";
import type { Partner } from "../access/actor.ts";
import { homeOf } from "../access/actor.ts";
import { AppError } from "../core/errors.ts";
import { DAY, SECOND } from "../core/time.ts";
import type { Database } from "../db/bulk.ts";
import { pruneBefore } from "../db/bulk.ts";
import { accountsDb, findHome, partnerDb, wholeDb } from "../db/connection.ts";
import { isFenced } from "../db/failures.ts";
import { idempotencyRecords as records } from "../db/schema/accounts.ts";
import { seal, unseal } from "./cipher.ts";

export const IDEMPOTENCY_WINDOW = DAY;

/** After this long without a reply, the first request is taken to have died. */
const LEASE = 30 * SECOND;

/** How long a repeat waits, step by step, for the first request to finish. */
const WAITS = [50, 100, 200, 400, 800, 1600, 3200];

export interface Claim {
  id: string;
  /** A repeat shares one of these with the first request. None holds a space. */
  fingerprints: string[];
  requestId: string;
  /** Null if the request is made for no partner. */
  partner: Partner | null;
}

function dbFor(env: Env, { partner }: Claim): Database {
  return partner ? partnerDb(env, homeOf(partner)) : accountsDb(env);
}

async function recordOf(
  env: Env,
  claim: Claim,
  sealedReply: string | null,
): Promise<typeof records.$inferInsert> {
  const { id, requestId } = claim;
  const sealedFingerprint = await seal(env, id, claim.fingerprints.join(" "));
  return {
    id,
    partnerId: claim.partner?.id ?? "",
    requestId,
    sealedFingerprint,
    sealedReply,
    createdAt: Date.now(),
  };
}

async function tryToClaim(env: Env, claim: Claim): Promise<boolean> {
  const now = Date.now();
  const record = await recordOf(env, claim, null);
  const expired = lt(records.createdAt, now - IDEMPOTENCY_WINDOW);
  const abandoned = and(isNull(records.sealedReply), lt(records.createdAt, now - LEASE));
  const claimed = await dbFor(env, claim)
    .insert(records)
    .values(record)
    .onConflictDoUpdate({ target: records.id, set: record, setWhere: or(expired, abandoned) })
    .returning({ id: records.id })
    .catch((error: unknown) => {
      // It may have been stored all the same, and would keep the next try out for a whole lease.
      waitUntil(settleClaim(env, claim, null).catch(() => {}));
      throw error;
    });
  return claimed.length > 0;
}

/** The first request's reply; or null, which makes this request the first. */
export async function claimOrRecall(env: Env, claim: Claim): Promise<string | null> {
  for (const wait of WAITS) {
    if (await tryToClaim(env, claim)) return null;
    const [record] = await dbFor(env, claim).select().from(records).where(eq(records.id, claim.id));
    const first = record && (await unseal(env, claim.id, record.sealedFingerprint)).split(" ");
    if (first && !first.some((fingerprint) => claim.fingerprints.includes(fingerprint))) {
      throw new AppError(
        "IDEMPOTENCY_KEY_REUSED",
        "This Idempotency-Key was used for a different request",
      );
    }
    if (record?.sealedReply) return unseal(env, claim.id, record.sealedReply);
    await scheduler.wait(wait);
  }
  throw new AppError("REQUEST_IN_PROGRESS", "The same request is still running; try again shortly");
}

/**
 * A request can take effect though a move has begun under it, as keys and users are not fenced. Its reply
 * goes straight to the partner's next database. A move neither clears nor compares this table there.
 */
async function sendAhead(
  env: Env,
  claim: Claim,
  partnerId: string,
  sealedReply: string,
): Promise<void> {
  const { database, movingTo } = await findHome(env, partnerId);
  const record = await recordOf(env, claim, sealedReply);
  await wholeDb(env, movingTo ?? database)
    .insert(records)
    .values(record)
    .onConflictDoUpdate({ target: records.id, set: record });
}

/** Ends a claim. With no reply to remember, the next request under it runs afresh. */
export async function settleClaim(env: Env, claim: Claim, reply: string | null): Promise<void> {
  const db = dbFor(env, claim);
  const held = and(eq(records.id, claim.id), eq(records.requestId, claim.requestId));
  const sealedReply = reply === null ? null : await seal(env, claim.id, reply);
  try {
    await (sealedReply === null
      ? db.delete(records)
      : db.update(records).set({ sealedReply })
    ).where(held);
  } catch (error) {
    if (!claim.partner || !isFenced(error)) throw error;
    // A move leaves a claim with no reply behind, which frees it.
    if (sealedReply !== null) await sendAhead(env, claim, claim.partner.id, sealedReply);
  }
}

export function pruneIdempotencyRecords(db: Database): Promise<void> {
  return pruneBefore(db, records.id, records.createdAt, Date.now() - IDEMPOTENCY_WINDOW);
}
