import type { Caller } from "../access/actor.ts";
import type { Cause, MovementChange, Problem, Warning } from "../catalog/model/change.ts";
import { isFailure } from "../catalog/model/change.ts";
import { ledgerOf } from "../inventory/ledger.ts";
import { MOVEMENT_RULES, requireApplied } from "../inventory/movements.ts";
import type { Store } from "../stores/store.ts";
import { writeNow } from "../sync/direct.ts";
import type { Transaction } from "../webhooks/outbox.ts";
import { giveBack, hasHeldOut } from "./give-back.ts";
import type { Holding } from "./holdings.ts";
import { changesBetween } from "./holdings.ts";
import { reserves } from "./order.ts";
import type { Step } from "./steps.ts";

const TAKEN_AGAIN: Warning = {
  code: "NOT_RESTOCKED",
  field: "quantity",
  message:
    "An earlier amendment gave up units that did not go back into stock, and these have been taken from it too. Send a count",
};

/** What a step takes from stock, or with a negative `taken` gives back to it. */
export function stockMovedBy({ before, after, restock }: Step): Holding[] {
  return changesBetween(before, after).filter(({ taken }) =>
    restock === false ? taken > 0 : taken !== 0,
  );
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
  const isAcceptance = reserves(step.before);
  const ledger = isAcceptance ? [] : await ledgerOf(env, store, reference);
  const entries = Map.groupBy(ledger, ({ productId }) => productId);
  const held = new Map(
    changesBetween(null, step.before).map(({ productId, taken }) => [productId, taken]),
  );

  const changes = moved.flatMap(({ productId, ref, index, taken }) => {
    const [had, own] = [held.get(productId) ?? 0, entries.get(productId) ?? []];
    const parts: [number, Cause][] =
      taken > 0
        ? [[-taken, { type: "sale", reserved: isAcceptance }]]
        : giveBack(step, -taken, had, own);
    return parts.map(
      ([stockDelta, cause]): MovementChange => ({
        kind: "movement",
        row: index + 1,
        ref,
        productId,
        values: {},
        stockDelta,
        cause: { ...cause, reference, ifTracked: true },
        warnings: taken > 0 && hasHeldOut(had, own) ? [TAKEN_AGAIN] : undefined,
      }),
    );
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
