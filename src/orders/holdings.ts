import { scale } from "../catalog/model/decimal.ts";
import type { LineTake, OrderLine } from "../db/schema/orders.ts";
import { type Order, reserves } from "./order.ts";

// What an order has of a store's stock follows from its status and its lines alone. So whatever a step
// does to an order, its effect on the stock is the difference between before and after.

/** An order's share of one product, or a change in that share. Quantities are in thousandths. */
export interface Holding {
  productId: number;
  ref: string;
  /** The first line that has to do with it. */
  index: number;
  reserved: number;
  /** What has left the stock. */
  taken: number;
  /** A dish is sold, and its ingredients are taken. */
  sold: number;
}

/** What the line would take, were it for this quantity. */
export function takesFor(line: OrderLine, quantity: number): LineTake[] {
  const first = line.first ?? line;
  return first.takes.map((take) => ({
    ...take,
    quantity: scale(take.quantity, quantity, first.quantity),
  }));
}

function holdingsOf(order: Order | null): Holding[] {
  if (!order || order.status === "cancelled") return [];
  const none = { reserved: 0, taken: 0, sold: 0 };
  const state = reserves(order) ? "reserved" : "taken";
  return order.lines.flatMap((line, index) => {
    const { productId, ref, quantity, returned = 0, restocked = 0 } = line;
    return [
      { ...none, productId, ref, index, sold: quantity - returned },
      ...takesFor(line, quantity - restocked).map(({ quantity: amount, ...product }) => ({
        ...none,
        ...product,
        index,
        [state]: amount,
      })),
    ];
  });
}

/** One for each product of which something changes. */
export function changesBetween(before: Order | null, after: Order): Holding[] {
  const changes = new Map<number, Holding>();
  for (const [order, sign] of [
    [after, 1],
    [before, -1],
  ] as const) {
    for (const holding of holdingsOf(order)) {
      const sum = changes.get(holding.productId) ?? { ...holding, reserved: 0, taken: 0, sold: 0 };
      for (const figure of ["reserved", "taken", "sold"] as const)
        sum[figure] += sign * holding[figure];
      changes.set(holding.productId, sum);
    }
  }
  return [...changes.values()].filter(({ reserved, taken, sold }) => reserved || taken || sold);
}
