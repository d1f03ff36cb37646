import { and, lt, sql } from "drizzle-orm";
import { SYSTEM } from "../audit/entry.ts";
import type { Database } from "../db/bulk.ts";
import { untilSettled } from "../db/failures.ts";
import { isUnfenced, requireUnfenced } from "../db/fences.ts";
import { orders } from "../db/schema/orders.ts";
import { commit } from "../webhooks/outbox.ts";
import { PAYMENT_WINDOW } from "./order.ts";
import { type StepChanges, stepOf, transactionFor } from "./steps.ts";

export const EXPIRY: StepChanges = { status: "cancelled", cancelReason: "expired" };

// Each order takes a statement for its audit entry, and an invocation may run 1,000.
const PER_BATCH = 100;
const MAX_BATCHES = 6;

async function expireBatch(env: Env, db: Database): Promise<number> {
  // The status is a literal, because SQLite will not use a partial index for a bound value.
  const overdue = and(
    sql`status = 'pending'`,
    lt(orders.createdAt, Date.now() - PAYMENT_WINDOW),
    isUnfenced(orders.partnerId),
  );
  const unpaid = await db.select().from(orders).where(overdue).limit(PER_BATCH);
  const steps = unpaid.map((order) => stepOf(order, EXPIRY));
  if (steps.length === 0) return 0;
  const { statements, events } = transactionFor(SYSTEM, steps);
  const guard = requireUnfenced(unpaid.map(({ partnerId }) => partnerId));
  await commit(env, db, { statements: [...statements, guard], events });
  return steps.length;
}

/** Cancels the orders that were not paid in time, which gives their stock back. */
export async function expireUnpaidOrders(env: Env, db: Database): Promise<void> {
  for (let batches = 0; batches < MAX_BATCHES; batches++) {
    if ((await untilSettled(() => expireBatch(env, db))) < PER_BATCH) return;
  }
}
