import type { Caller } from "../access/actor.ts";
import type { Cause, MovementChange, Problem } from "../catalog/model/change.ts";
import { isFailure } from "../catalog/model/change.ts";
import type { Lot } from "../catalog/model/lots.ts";
import { draw, lotsIn, withShares } from "../catalog/model/lots.ts";
import { ledgerOf } from "../inventory/ledger.ts";
import { MOVEMENT_RULES, requireApplied } from "../inventory/movements.ts";
import type { Store } from "../stores/store.ts";
import { writeNow } from "../sync/direct.ts";
import type { Transaction } from "../webhooks/outbox.ts";
import type { Holding } from "./holdings.ts";
import { changesBetween } from "./holdings.ts";
import { reserves } from "./order.ts";
import type { Step } from "./steps.ts";

type Entry = Awaited<ReturnType<typeof ledgerOf>>[number];

/** What a step takes from stock, or with a negative `taken` gives back to it. */
export function stockMovedBy({ before, after, restock }: Step): Holding[] {
  return changesBetween(before, after).filter(({ taken }) =>
    restock === false ? taken > 0 : taken !== 0,
  );
}

/** The shares of lots that an order still has of a product, by its entries in the ledger. */
function lotsOut(entries: Entry[]): Lot[] {
  const shares = entries.flatMap((entry) =>
    lotsIn(entry).map((lot) => ({ ...lot, quantity: -Math.sign(entry.quantity) * lot.quantity })),
  );
  return withShares([], shares).filter(({ quantity }) => quantity > 0);
}

/** Units go back into the lots that they came from. Unless the seller insists, only if no count has seen them go. */
function givingBack({ before, restock }: Step, amount: number, entries: Entry[]): Cause {
  const sale = entries.find(({ quantity }) => quantity < 0);
  // Release 0.1.0 kept no time for a sale of untracked stock, but it came after the payment.
  const soldAt = sale?.movedAt ?? sale?.createdAt ?? before.paidAt ?? 0;
  return {
    type: "return",
    lots: draw(lotsOut(entries), amount),
    reserved: true,
    undoesSaleAt: restock ? undefined : soldAt,
  };
}

/**
 * A step that moves stock goes through the write path, and so takes its place among the syncs.
 * Acceptance is a sale of what was reserved. What an amendment adds after that must be free.
 */
export async function moveStockWith(
  caller: Caller,
  store: Store,
  step: Step,
  alongside: (hasFailed: boolean) => Promise<Transaction>,
): Promise<Problem[]> {
  const { env } = caller;
  const reference = step.before.id;
  const moved = stockMovedBy(step);
  const ledger = moved.some(({ taken }) => taken < 0) ? await ledgerOf(env, store, reference) : [];
  const entries = Map.groupBy(ledger, ({ productId }) => productId);

  const changes = moved.map(({ productId, ref, index, taken }): MovementChange => {
    const cause: Cause =
      taken > 0
        ? { type: "sale", reserved: reserves(step.before) }
        : givingBack(step, -taken, entries.get(productId) ?? []);
    return {
      kind: "movement",
      row: index + 1,
      ref,
      productId,
      values: {},
      stockDelta: -taken,
      cause: { ...cause, reference, ifTracked: true },
    };
  });
  const { problems } = await writeNow(env, store, {
    rules: MOVEMENT_RULES,
    caller,
    changes,
    async alongside({ result }): Promise<Transaction> {
      const transaction = await alongside(result.problems.some(isFailure));
      requireApplied(result);
      return transaction;
    },
  });
  return problems;
}
