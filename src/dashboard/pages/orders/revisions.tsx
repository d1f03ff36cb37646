/** @jsxRuntime automatic @jsxImportSource hono/jsx */

import type { JSX } from "hono/jsx/jsx-runtime";
import { amendmentSchema, returnSchema } from "../../../api/v1/orders/revisions.ts";
import { quantityOf } from "../../../catalog/model/decimal.ts";
import { AppError } from "../../../core/errors.ts";
import type { OrderLine } from "../../../orders/order.ts";
import { reserves } from "../../../orders/order.ts";
import { amendOrder, isAmendable, limitsOf } from "../../../orders/revisions/amendments.ts";
import { returnLines } from "../../../orders/revisions/returns.ts";
import { checked, type Sent } from "../../request/sent.ts";
import { Field, Select, Shown } from "../../ui/forms.tsx";
import { moneyOf } from "../../ui/money.tsx";
import { Pages } from "../../ui/routes.tsx";
import { usePage } from "../../ui/state.ts";
import { addressIn, notesOn, numberOf, orderIn, RESTOCKING, restockIn } from "./order-parts.tsx";
import { guardsIn, RevisionForm, revised, Unavailable } from "./revision-form.tsx";

export const revisions = new Pages();

function Tick({ name, label, of }: { name: string; label: string; of: string }): JSX.Element {
  return (
    <label class="tick">
      <input type="checkbox" name={name} checked={usePage().sent?.has(name)} />
      {label}
      <span class="unseen">: {of}</span>
    </label>
  );
}

function indexesIn(sent: Sent): number[] {
  return [...sent.keys()]
    .flatMap((name) => /^lines\.(\d+)\.quantity$/.exec(name)?.[1] ?? [])
    .map(Number);
}

function hintFor(line: OrderLine): string {
  if (line.substituteFor) return notesOn(line).join(" · ");
  const { ordered, most } = limitsOf(line);
  const weighing = most > ordered ? [`Its final weight can be up to ${quantityOf(most)}`] : [];
  return [`${quantityOf(ordered)} ordered`, ...weighing, ...notesOn(line)].join(" · ");
}

revisions.form(
  "/orders/:id/amend",
  "orders:write",
  async (c) => {
    const { order } = await orderIn(c);
    const title = `Change order ${numberOf(order)}`;
    if (!isAmendable(order)) {
      const why = `This order is ${order.status}, so it cannot be changed.`;
      return { title, body: <Unavailable order={order} why={why} /> };
    }
    return {
      title,
      lead: "Enter what the buyer gets in all. Removing every item cancels the order.",
      body: (
        <RevisionForm order={order} submit="Save changes">
          {order.lines.map((line, at) => (
            <div class="revised-line">
              <Field
                name={`lines.${at}.quantity`}
                label={line.name}
                type="decimal"
                value={quantityOf(line.quantity)}
                hint={hintFor(line)}
              />
              {line.quantity > 0 && (
                <Tick name={`lines.${at}.remove`} label="Remove" of={line.name} />
              )}
              <Shown of={{ [`lines.${at}.quantity`]: quantityOf(line.quantity) }} />
            </div>
          ))}
          {!reserves(order) && (
            <Select name="restock" label="Units that are taken off" choices={RESTOCKING} />
          )}
        </RevisionForm>
      ),
    };
  },
  async (c, sent) => {
    const lines = indexesIn(sent).flatMap((index) => {
      const name = `lines.${index}.quantity`;
      const quantity = sent.has(`lines.${index}.remove`) ? 0 : (sent.number(name) ?? "");
      return quantity === sent.number(`shown_${name}`) ? [] : { index, quantity };
    });
    if (lines.length === 0)
      throw new AppError("VALIDATION_FAILED", "Change a quantity, or tick an item to remove");
    const amendment = { lines, restock: restockIn(sent), ...sent.pick(["reason"]) };
    return revised(lines, "The order is changed.", async () =>
      amendOrder(c.var.actor, await addressIn(c), {
        ...checked(amendmentSchema, amendment),
        ...guardsIn(sent),
      }),
    );
  },
);

revisions.form(
  "/orders/:id/return",
  "orders:write",
  async (c) => {
    const { order } = await orderIn(c);
    const title = `Return from order ${numberOf(order)}`;
    const kept = order.lines
      .map((line, at) => ({ line, at, left: line.quantity - (line.returned ?? 0) }))
      .filter(({ left }) => left > 0);
    if (order.status !== "delivered" || kept.length === 0) {
      const why =
        order.status === "delivered"
          ? "Everything in this order has been returned."
          : `Only a delivered order takes returns, and this one is ${order.status}.`;
      return { title, body: <Unavailable order={order} why={why} /> };
    }
    return {
      title,
      lead: "Enter how much of each item comes back now.",
      body: (
        <RevisionForm order={order} submit="Record return">
          {kept.map(({ line, at, left }) => (
            <div class="revised-line">
              <Field
                name={`lines.${at}.quantity`}
                label={line.name}
                type="decimal"
                hint={`The buyer has ${quantityOf(left)}, at ${moneyOf(order, line.unitPrice)} each`}
              />
              <Tick name={`lines.${at}.restock`} label="Put back into stock" of={line.name} />
            </div>
          ))}
        </RevisionForm>
      ),
    };
  },
  async (c, sent) => {
    const lines = indexesIn(sent).flatMap((index) => {
      const quantity = sent.number(`lines.${index}.quantity`) ?? 0;
      const restock = sent.has(`lines.${index}.restock`);
      // A tick with no quantity is a slip, which the schema then points out.
      return quantity === 0 && !restock ? [] : { index, quantity, restock };
    });
    if (lines.length === 0)
      throw new AppError("VALIDATION_FAILED", "Enter a quantity for what comes back");
    return revised(lines, "The return is recorded.", async () =>
      returnLines(c.var.actor, await addressIn(c), {
        ...checked(returnSchema, { lines, ...sent.pick(["reason"]) }),
        ...guardsIn(sent),
      }),
    );
  },
);
