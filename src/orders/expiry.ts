import { and, lt, type SQL, sql } from "drizzle-orm";
import { SYSTEM } from "../audit/entry.ts";
import type { Database } from "../db/bulk.ts";
import { untilSettled } from "../db/failures.ts";
import { isUnfenced, requireUnfenced } from "../db/fences.ts";
import { orders } from "../db/schema/orders.ts";
import { commit } from "../webhooks/outbox.ts";
import { type Order, PAYMENT_WINDOW } from "./order.ts";
import { type StepChanges, stepOf, transactionFor } from "./steps.ts";

/** The cancellation of an order that was not paid, or not accepted, in time. The cron may not have come by yet. */
export function expiryOf({ status, createdAt, acceptBy }: Order): StepChanges | undefined {
  const now = Date.now();
  if (status === "pending" && now > createdAt + PAYMENT_WINDOW)
    return { status: "cancelled", cancelReason: "expired" };
  if (status === "paid" && now > (acceptBy ?? Infinity))
    return { status: "cancelled", cancelReason: "not_accepted" };
  return undefined;
}

// Each order takes two statements, and an invocation may run 1,000.
const PER_BATCH = 100;
const MAX_BATCHES = 4;

/** The statuses are literals, because SQLite will not use a partial index for a bound value. */
function overdue(): (SQL | undefined)[] {
  return [
    and(sql`status = 'paid' AND accept_by IS NOT NULL`, lt(orders.acceptBy, Date.now())),
    and(sql`status = 'pending'`, lt(orders.createdAt, Date.now() - PAYMENT_WINDOW)),
  ];
}

async function expireBatch(env: Env, db: Database): Promise<number> {
  const found = await Promise.all(
    overdue().map((filter) =>
      db
        .select()
        .from(orders)
        .where(and(filter, isUnfenced(orders.partnerId)))
        .limit(PER_BATCH),
    ),
  );
  const steps = found
    .flat()
    .slice(0, PER_BATCH)
    .map((order) => stepOf(order, expiryOf(order) ?? {}));
  if (steps.length === 0) return 0;
  const { statements, events } = transactionFor(SYSTEM, steps);
  const guard = requireUnfenced(steps.map(({ after }) => after.partnerId));
  await commit(env, db, { statements: [...statements, guard], events });
  return steps.length;
}

/** Cancels the orders that were not paid or accepted in time, which gives their stock back. */
export async function expireOrders(env: Env, db: Database): Promise<void> {
  for (let batches = 0; batches < MAX_BATCHES; batches++) {
    if ((await untilSettled(() => expireBatch(env, db))) < PER_BATCH) return;
  }
}
