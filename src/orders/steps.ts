import { getTableColumns, type SQL, sql } from "drizzle-orm";
import { audit, differenceBetween } from "../audit/entry.ts";
import { commaList } from "../db/bulk.ts";
import { provided } from "../db/precondition.ts";
import { orders } from "../db/schema/orders.ts";
import type { EventType } from "../webhooks/event.ts";
import type { Transaction } from "../webhooks/outbox.ts";
import { presentOrder } from "./document.ts";
import type { Order, OrderStatus } from "./order.ts";
import { adjustReservations } from "./reservations.ts";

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

type Changeable =
  | "status"
  | "paymentReference"
  | "paidAt"
  | "acceptBy"
  | "cancelReason"
  | "lines"
  | "serviceFee"
  | "feeRate"
  | "amountPaid"
  | "borneByShop"
  | "amendments"
  | "returns";

export type StepChanges = Partial<Pick<Order, Changeable>> & Pick<Step, "restock">;

/** One change of an order: a new status, an amendment or a return. */
export interface Step {
  before: Order;
  after: Order;
  /** Whether units that it gives back go into stock. By default they do, but for a product that has been counted since. */
  restock?: boolean | undefined;
}

export function stepOf(before: Order, { restock, ...changes }: StepChanges): Step {
  const now = Date.now();
  const { status } = changes;
  const stepTimes =
    status && status !== "paid" ? { ...before.stepTimes, [status]: now } : before.stepTimes;
  const after = { ...before, ...changes, stepTimes, version: before.version + 1, updatedAt: now };
  return { before, after, restock };
}

/** The buyer's details stay out of the log, which is kept for longer than they need be. */
export function auditOrder(author: string, before: Order | null, after: Order): SQL[] {
  function told(order: Order): object {
    const { status, total, refund_due, payment_reference, cancel_reason } = presentOrder(order);
    const revisions = order.amendments.length + order.returns.length;
    return {
      status,
      total,
      payment_reference,
      cancel_reason,
      ...(revisions > 0 && { refund_due, revisions }),
    };
  }
  const { id, partnerId, storeId } = after;
  return audit({ partnerId, storeId, author }, [
    differenceBetween("order", id, before && told(before), told(after)),
  ]);
}

function eventTypesOf({ before, after }: Step): EventType[] {
  const happened = {
    "order.amended": after.amendments !== before.amendments,
    "order.returned": after.returns !== before.returns,
    "order.paid": after.status !== before.status && after.status === "paid",
    "order.status.updated": after.status !== before.status && after.status !== "paid",
  };
  return (Object.keys(happened) as (keyof typeof happened)[]).filter((type) => happened[type]);
}

/** An order's row can be large, so only the columns that a step has changed are sent. */
function update({ before, after }: Step): SQL {
  const assignments = Object.entries(getTableColumns(orders)).flatMap(([key, column]) => {
    const value = after[key as keyof Order];
    if (key === "version" || value === before[key as keyof Order]) return [];
    return sql`${sql.identifier(column.name)} = ${sql.param(value, column)}`;
  });
  const version = sql`version = ${provided(sql`version = ${before.version}`, sql`version + 1`)}`;
  return sql`UPDATE orders SET ${commaList([version, ...assignments])} WHERE id = ${after.id}`;
}

/** Stores steps with their events. It aborts if one of the orders has moved since it was read. */
export function transactionFor(author: string, steps: Step[]): Transaction {
  return {
    statements: [
      ...steps.map(update),
      ...adjustReservations(steps),
      ...steps.flatMap(({ before, after }) => auditOrder(author, before, after)),
    ],
    events: steps.flatMap((step) => {
      const { partnerId, storeId, id } = step.after;
      const data = presentOrder(step.after);
      return eventTypesOf(step).map((type) => ({ partnerId, storeId, type, subject: id, data }));
    }),
  };
}
