import type { Caller } from "../access/actor.ts";
import type { Cause, MovementChange, Problem } from "../catalog/model/change.ts";
import { isFailure } from "../catalog/model/change.ts";
import { lotsIn } from "../catalog/model/lots.ts";
import { salesOf } from "../inventory/ledger.ts";
import { MOVEMENT_RULES, requireApplied } from "../inventory/movements.ts";
import type { Store } from "../stores/store.ts";
import { writeNow } from "../sync/direct.ts";
import type { Transaction } from "../webhooks/outbox.ts";
import { type Step, stockDirection } from "./steps.ts";

/**
 * A step that moves stock goes through the write path, and so takes its place among the syncs.
 * Acceptance is a sale; a cancellation after it is a return, into the lots that the sale drew on.
 * Unless the seller insists on `restock`, it gives back only what no count has seen since the sale.
 */
export async function moveStockWith(
  caller: Caller,
  store: Store,
  step: Step,
  alongside: (hasFailed: boolean) => Promise<Transaction>,
): Promise<Problem[]> {
  const { env } = caller;
  const { id: reference, lines } = step.before;
  const direction = stockDirection(step);
  const sales = direction > 0 ? await salesOf(env, store, reference) : [];
  // Release 0.1.0 kept no time for a sale of untracked stock, but it came after the payment.
  const soldAt = sales[0]?.movedAt ?? sales[0]?.createdAt ?? step.before.paidAt ?? 0;
  const takes = lines.flatMap((line, index) =>
    line.takes.map((take) => ({ ...take, row: index + 1 })),
  );

  const changes = Array.from(
    Map.groupBy(takes, ({ productId }) => productId),
    ([productId, same]): MovementChange => {
      const { ref = "", row = 1 } = same[0] ?? {};
      const lots = sales.filter((sale) => sale.productId === productId).flatMap(lotsIn);
      const cause: Cause = {
        type: direction < 0 ? "sale" : "return",
        reference,
        lots,
        reserved: true,
        ifTracked: true,
        undoesSaleAt: direction > 0 && !step.restock ? soldAt : undefined,
      };
      return {
        kind: "movement",
        row,
        ref,
        productId,
        values: {},
        stockDelta: direction * same.reduce((sum, { quantity }) => sum + quantity, 0),
        cause,
      };
    },
  );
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
