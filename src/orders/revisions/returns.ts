import type { Caller } from "../../access/actor.ts";
import { quantityOf, scale } from "../../catalog/model/decimal.ts";
import { AppError } from "../../core/errors.ts";
import type { OrderLine } from "../../db/schema/orders.ts";
import { lineRefused } from "../../inventory/lines.ts";
import type { OrderAddress } from "../address.ts";
import type { Advanced } from "../advance.ts";
import {
  linesAsked,
  type RevisionRequest,
  requireSoldIn,
  resized,
  revise,
  withLines,
} from "./revise.ts";

/** How much more the units that the buyer keeps are worth than was paid for them, on the lines that amendments made dearer. */
function excessIn(lines: OrderLine[]): number {
  return lines.reduce((sum, line) => {
    const ordered = line.substituteFor ?? line;
    const paid = scale(
      (ordered.first ?? ordered).total,
      line.quantity - (line.returned ?? 0),
      line.quantity || 1,
    );
    return sum + Math.max(0, line.total - paid);
  }, 0);
}

/** Takes back units of a delivered order. Those that are restocked come in now, whatever has been counted. */
export function returnLines(
  caller: Caller,
  address: OrderAddress,
  request: RevisionRequest<{ restock: boolean }>,
): Promise<Advanced> {
  return revise(caller, address, request, (order, _, record) => {
    if (order.status !== "delivered") {
      throw new AppError(
        "INVALID_TRANSITION",
        `Only a delivered order can have returns, and this one is ${order.status}`,
      );
    }
    const lines = [...order.lines];
    const told = linesAsked(order, request.lines).map(({ at, sent, line }) => {
      const { index, quantity, restock } = sent;
      const { ref, returned = 0, restocked = 0 } = line;
      requireSoldIn(line, quantity, at);
      const left = line.quantity - returned;
      if (quantity > left) {
        throw lineRefused(
          at,
          "INVALID_FIELD",
          "quantity",
          `The buyer has only ${quantityOf(left)} of ${ref} to return`,
        );
      }
      lines[index] = resized(line, {
        returned: returned + quantity,
        restocked: restocked + (restock ? quantity : 0),
      });
      return { index, ref, quantity, restock };
    });
    // What the shop bears stays with the lines that caused it, so it takes nothing from another line's refund.
    const borne = scale(order.borneByShop, excessIn(lines), excessIn(order.lines) || 1);
    return {
      ...withLines(order, lines, borne),
      returns: [...order.returns, { ...record, lines: told }],
      restock: true,
    };
  });
}
