import { sql } from "drizzle-orm";
import { cell } from "../db/bulk.ts";
import type { Transaction } from "../webhooks/outbox.ts";
import { type Order, type OrderStatus, presentOrder } from "./order.ts";
import { release } from "./reservations.ts";

/** Where an order can go from each status. One that is picked up goes from ready to delivered. */
export const NEXT_STATUSES: Record<OrderStatus, OrderStatus[]> = {
  pending: ["paid", "cancelled"],
  paid: ["accepted", "cancelled"],
  accepted: ["ready", "cancelled"],
  ready: ["dispatched", "delivered", "cancelled"],
  dispatched: ["delivered", "cancelled"],
  delivered: [],
  cancelled: [],
};

export type StepChanges = Pick<Order, "status"> &
  Partial<Pick<Order, "paymentReference" | "paidAt" | "cancelReason">>;

export interface Step {
  before: Order;
  after: Order;
}

export function stepOf(before: Order, changes: StepChanges): Step {
  const after = { ...before, ...changes, version: before.version + 1, updatedAt: Date.now() };
  return { before, after };
}

function reserves({ status }: Order): boolean {
  return status === "pending" || status === "paid";
}

/** How a step moves the store's stock: down at acceptance, and back up at a later cancellation. */
export function stockDirection({ before, after }: Step): -1 | 0 | 1 {
  if (after.status === "accepted") return -1;
  return after.status === "cancelled" && !reserves(before) ? 1 : 0;
}

/** Stores steps with their events. It aborts if one of the orders has moved since it was read. */
export function transactionFor(steps: Step[]): Transaction {
  const rows = steps.map(({ after }) => {
    const { id, version, status, paymentReference, paidAt, cancelReason, updatedAt } = after;
    return [id, version, status, paymentReference, paidAt, cancelReason, updatedAt];
  });
  const freed = steps.filter(({ before, after }) => reserves(before) && !reserves(after));
  return {
    statements: [
      sql`UPDATE orders SET version = iif(version + 1 = ${cell(1)}, version + 1, NULL),
            status = ${cell(2)}, payment_reference = ${cell(3)}, paid_at = ${cell(4)},
            cancel_reason = ${cell(5)}, updated_at = ${cell(6)}
          FROM json_each(${JSON.stringify(rows)}) WHERE orders.id = ${cell(0)}`,
      ...release(freed.map(({ before }) => before)),
    ],
    events: steps.map(({ after }) => ({
      partnerId: after.partnerId,
      storeId: after.storeId,
      type: after.status === "paid" ? "order.paid" : "order.status.updated",
      subject: after.id,
      data: presentOrder(after),
    })),
  };
}
