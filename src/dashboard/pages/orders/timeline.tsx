/** @jsxRuntime automatic @jsxImportSource hono/jsx */
import type { JSX } from "hono/jsx/jsx-runtime";
import { quantityOf } from "../../../catalog/model/decimal.ts";
import type { Amendment, Order, Return } from "../../../orders/order.ts";
import { Time, wordsOf } from "../../ui/parts.tsx";
import { isolated } from "./order-parts.tsx";

interface Happening {
  at: number;
  title: string;
  notes: (string | null)[];
}

/** The reasons that Shelfwire gives when it cancels an order itself. */
const OWN_REASONS = new Map([
  ["expired", "It was not paid in time"],
  ["not_accepted", "It was not accepted in time"],
  ["store_closed", "The store had closed for good"],
]);

function happeningsOf(order: Order): Happening[] {
  const { lines, paidAt, cancelReason } = order;
  // A substitute that was itself replaced has left only its ref.
  const nameOf = (index: number, ref: string): string =>
    isolated(
      [lines[index], lines[index]?.substituteFor].find((line) => line?.ref === ref)?.name ?? ref,
    );
  function amended({ index, ref, quantity, ...line }: Amendment["lines"][number]): string {
    const [name, now, before] = [
      nameOf(index, ref),
      quantityOf(quantity),
      quantityOf(line.previousQuantity),
    ];
    if (ref !== line.previousRef)
      return `${now} × ${name} in place of ${nameOf(index, line.previousRef)}`;
    return now === 0 ? `${name} removed` : `${name}: ${now} instead of ${before}`;
  }
  const returned = ({ index, ref, quantity, restock }: Return["lines"][number]): string =>
    `${quantityOf(quantity)} × ${nameOf(index, ref)}, ${restock ? "put back into" : "kept out of"} stock`;
  return [
    { at: order.createdAt, title: "Placed", notes: [] },
    ...(paidAt === null ? [] : [{ at: paidAt, title: "Paid", notes: [order.paymentReference] }]),
    ...order.amendments.map(({ createdAt, lines, reason }) => ({
      at: createdAt,
      title: "Amended",
      notes: [...lines.map(amended), reason],
    })),
    ...Object.entries(order.stepTimes).map(([status, at]) => ({
      at,
      title: wordsOf(status),
      notes: status === "cancelled" ? [OWN_REASONS.get(cancelReason ?? "") ?? cancelReason] : [],
    })),
    ...order.returns.map(({ createdAt, lines, reason }) => ({
      at: createdAt,
      title: "Returned",
      notes: [...lines.map(returned), reason],
    })),
  ].sort((a, b) => a.at - b.at);
}

export function Timeline({ order }: { order: Order }): JSX.Element {
  return (
    <ol class="timeline">
      {happeningsOf(order).map(({ at, title, notes }) => (
        <li>
          <strong>{title}</strong>{" "}
          <small>
            <Time at={at} />
          </small>
          {notes.filter(Boolean).map((note) => (
            <p>
              <bdi>{note}</bdi>
            </p>
          ))}
        </li>
      ))}
    </ol>
  );
}
