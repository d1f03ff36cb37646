import { type SQL, sql } from "drizzle-orm";
import { audit, differenceBetween } from "../audit/entry.ts";
import { cell } from "../db/bulk.ts";
import { provided } from "../db/precondition.ts";
import type { Transaction } from "../webhooks/outbox.ts";
import { type Order, type OrderStatus, presentOrder } from "./order.ts";
import { release, unsell } from "./reservations.ts";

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
  Partial<Pick<Order, "paymentReference" | "paidAt" | "cancelReason">> &
  Pick<Step, "restock">;

export interface Step {
  before: Order;
  after: Order;
  /** For a cancellation: whether an accepted order's units go back into stock, whatever has been counted. */
  restock?: boolean | undefined;
}

export function stepOf(before: Order, { restock, ...changes }: StepChanges): Step {
  const after = { ...before, ...changes, version: before.version + 1, updatedAt: Date.now() };
  return { before, after, restock };
}

export function reserves({ status }: Order): boolean {
  return status === "pending" || status === "paid";
}

/** How a step moves the store's stock: down at acceptance, and back up at a later cancellation. */
export function stockDirection({ before, after, restock }: Step): -1 | 0 | 1 {
  if (after.status === "accepted") return -1;
  return after.status === "cancelled" && !reserves(before) && restock !== false ? 1 : 0;
}

/** The buyer's details stay out of the log, which is kept for longer than they need be. */
export function auditOrder(author: string, before: Order | null, after: Order): SQL[] {
  function told(order: Order): object {
    const { status, total, payment_reference, cancel_reason } = presentOrder(order);
    return { status, total, payment_reference, cancel_reason };
  }
  const { id, partnerId, storeId } = after;
  return audit({ partnerId, storeId, author }, [
    differenceBetween("order", id, before && told(before), told(after)),
  ]);
}

/** Stores steps with their events. It aborts if one of the orders has moved since it was read. */
export function transactionFor(author: string, steps: Step[]): Transaction {
  const rows = steps.map(({ after }) => {
    const { id, version, status, paymentReference, paidAt, cancelReason, updatedAt } = after;
    return [id, version, status, paymentReference, paidAt, cancelReason, updatedAt];
  });
  const freed = steps.filter(({ before, after }) => reserves(before) && !reserves(after));
  return {
    statements: [
      sql`UPDATE orders SET version = ${provided(sql`version + 1 = ${cell(1)}`, sql`version + 1`)},
            status = ${cell(2)}, payment_reference = ${cell(3)}, paid_at = ${cell(4)},
            cancel_reason = ${cell(5)}, updated_at = ${cell(6)}
          FROM json_each(${JSON.stringify(rows)}) WHERE orders.id = ${cell(0)}`,
      ...release(freed.map(({ before }) => before)),
      ...unsell(steps.map(({ after }) => after).filter(({ status }) => status === "cancelled")),
      ...steps.flatMap(({ before, after }) => auditOrder(author, before, after)),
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
