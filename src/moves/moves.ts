import { desc, eq, sql } from "drizzle-orm";
import type { Partner } from "../access/actor.ts";
import { requireReady } from "../accounts/databases.ts";
import { getPartner } from "../accounts/partners.ts";
import { AppError, notFound } from "../core/errors.ts";
import { errorFields, log } from "../core/log.ts";
import { besideDatabase } from "../core/settings.ts";
import { runBatch } from "../db/bulk.ts";
import { accountsDb } from "../db/connection.ts";
import { untilSettled } from "../db/failures.ts";
import { requireNone } from "../db/precondition.ts";
import { moves } from "../db/schema/moves.ts";
import { type Move, START } from "./steps.ts";

export const MOVE_STATUSES = moves.status.enumValues;

/** Never throws: the move is stored, and the cron wakes its mover too. */
async function wake(env: Env, partnerId: string): Promise<void> {
  try {
    await env.MOVER.getByName(partnerId, besideDatabase(env)).wake(partnerId);
  } catch (error) {
    log("wake_failed", { partner_id: partnerId, ...errorFields(error) });
  }
}

async function storeMove(env: Env, partnerId: string, target: string): Promise<Partner> {
  const partner = await getPartner(env, partnerId);
  const { database, movingTo } = partner;
  if (movingTo === target) return partner;
  if (movingTo !== null || database === target) {
    const state =
      movingTo === null
        ? `is in ${database} already`
        : `is moving to ${movingTo}; wait until it has`;
    throw new AppError("INVALID_TRANSITION", `The partner ${state}`);
  }
  await Promise.all([requireReady(env, target), requireReady(env, database)]);
  const db = accountsDb(env);
  const now = Date.now();
  const id = sql`max(${now}, coalesce((SELECT max(id) + 1 FROM moves), 0))`;
  const begun = {
    step: "fence",
    status: "running",
    position: START,
    rowsCopied: 0,
    startedAt: now,
  } as const;
  await runBatch(db, [
    requireNone(
      sql`SELECT 1 FROM partners WHERE id = ${partnerId} AND (database != ${database} OR moving_to IS NOT NULL)`,
    ),
    sql`UPDATE partners SET moving_to = ${target} WHERE id = ${partnerId}`,
    db
      .insert(moves)
      .values({ id, partnerId, source: database, target, ...begun })
      .getSQL(),
  ]);
  return { ...partner, movingTo: target };
}

/** The move then goes on by itself. Asking again for one that is under way changes nothing. */
export async function startMove(env: Env, partnerId: string, target: string): Promise<Partner> {
  const partner = await untilSettled(() => storeMove(env, partnerId, target));
  await wake(env, partnerId);
  return partner;
}

export async function latestMove(env: Env, partnerId: string): Promise<Move> {
  const [move] = await accountsDb(env)
    .select()
    .from(moves)
    .where(eq(moves.partnerId, partnerId))
    .orderBy(desc(moves.id))
    .limit(1);
  if (!move) throw notFound("Move");
  return move;
}

const MAX_WAKES = 200;

/** For a move whose mover was never told, because the Worker stopped just after storing it. */
export async function wakeMovers(env: Env): Promise<void> {
  const unfinished = await accountsDb(env)
    .selectDistinct({ partnerId: moves.partnerId })
    .from(moves)
    .where(sql`step != 'done'`)
    .orderBy(sql`random()`)
    .limit(MAX_WAKES);
  await Promise.all(unfinished.map(({ partnerId }) => wake(env, partnerId)));
}
