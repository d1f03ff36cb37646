import type { Cause } from "../catalog/model/change.ts";
import { draw, type Lot, lotsIn, totalOf, withShares } from "../catalog/model/lots.ts";
import type { movements } from "../db/schema/inventory.ts";
import type { Step } from "./steps.ts";

// An order takes a product when it is accepted, and may take more of it with an amendment. Giving units
// back undoes the latest of those sales first, each at its own time, as a count may lie between two.

/** One of an order's rows in the ledger, for one product. */
type Entry = typeof movements.$inferSelect;

interface Sale {
  soldAt: number;
  amount: number;
}

/** What is left of each sale, latest first, given that the order still has `held` in all. */
function openSales(entries: Entry[], held: number): Sale[] {
  const sales = Map.groupBy(entries, ({ movedAt, createdAt }) => movedAt ?? createdAt);
  let left = held;
  return [...sales]
    .sort(([a], [b]) => b - a)
    .map(([soldAt, own]) => {
      // A give-back is dated at the sale that it undoes. Those that a count overruled have no row, and were of the earliest sales.
      const amount = Math.max(
        0,
        Math.min(left, -own.reduce((sum, { quantity }) => sum + quantity, 0)),
      );
      left -= amount;
      return { soldAt, amount };
    });
}

/** The shares of lots that the order still has, latest expiry first. */
function lotsOut(entries: Entry[]): Lot[] {
  const shares = entries.flatMap((entry) =>
    lotsIn(entry).map((lot) => ({ ...lot, quantity: -Math.sign(entry.quantity) * lot.quantity })),
  );
  return withShares([], shares)
    .filter(({ quantity }) => quantity > 0)
    .sort((a, b) => b.expiresAt - a.expiresAt);
}

/** The movements that give back `amount` of the `held` units. Unless the seller insists, only those that no count has seen go. */
export function giveBack(
  { before, restock }: Step,
  amount: number,
  held: number,
  entries: Entry[],
): [amount: number, cause: Cause][] {
  // Release 0.1.0 kept no row for a sale of untracked stock, but it came after the payment.
  const sales = [...openSales(entries, held), { soldAt: before.paidAt ?? 0, amount: Infinity }];
  const lots = lotsOut(entries);
  // A sale takes stock that is in no lot last, so that goes back first.
  let loose = Math.max(0, held - totalOf(lots));
  let left = amount;
  return (restock ? [{ soldAt: undefined, amount }] : sales).flatMap((sale): [number, Cause][] => {
    const part = Math.min(left, sale.amount);
    const fromLots = Math.max(0, part - loose);
    left -= part;
    loose -= part - fromLots;
    return part > 0
      ? [
          [
            part,
            {
              type: "return",
              lots: draw(lots, fromLots),
              reserved: true,
              undoesSaleAt: sale.soldAt,
            },
          ],
        ]
      : [];
  });
}

/** Whether the order has given up units that never went back into stock. */
export function hasHeldOut(held: number, entries: Entry[]): boolean {
  return -entries.reduce((sum, { quantity }) => sum + quantity, 0) > held;
}
