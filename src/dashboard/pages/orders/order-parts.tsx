/** @jsxRuntime automatic @jsxImportSource hono/jsx */
import type { JSX } from "hono/jsx/jsx-runtime";
import { quantityOf } from "../../../catalog/model/decimal.ts";
import { MINUTE } from "../../../core/time.ts";
import type { HttpContext } from "../../../http/context.ts";
import { getOrderAtStore, type OrderAtStore } from "../../../orders/access.ts";
import { locateOrder, type OrderAddress } from "../../../orders/address.ts";
import { expiryOf } from "../../../orders/expiry.ts";
import type { Choice, Order, OrderLine } from "../../../orders/order.ts";
import { NEXT_STATUSES } from "../../../orders/steps.ts";
import { Stores } from "../../request/stores.ts";
import { type Query, url } from "../../request/urls.ts";
import type { Choices } from "../../ui/forms.tsx";
import { Action } from "../../ui/parts.tsx";
import { idIn } from "../../ui/routes.tsx";

export const STEPS = {
  accepted: "Accept",
  ready: "Mark ready",
  dispatched: "Mark dispatched",
  delivered: "Mark delivered",
};

export const STEP_NAMES = Object.keys(STEPS) as (keyof typeof STEPS)[];

export const RESTOCKING: Choices = [
  ["", "Go back into stock, unless counted since"],
  ["yes", "Go back into stock"],
  ["no", "Stay out of stock"],
];

export function restockIn(sent: URLSearchParams): boolean | undefined {
  return sent.get("restock") ? sent.get("restock") === "yes" : undefined;
}

export function addressIn(c: HttpContext): Promise<OrderAddress> {
  return locateOrder(c.env, idIn(c));
}

export async function orderIn(c: HttpContext): Promise<OrderAtStore> {
  const found = await getOrderAtStore(c.var.actor, await addressIn(c), ["orders:read"]);
  Stores.follow(c, found.store.id);
  return found;
}

export function orderUrl({ id, storeId }: Order, page = "", query: Query = {}): string {
  return url(`/orders/${id}${page}`, { store: storeId, ...query });
}

export function numberOf({ number, id }: Order): string {
  return number === null ? id : `#${number}`;
}

/** Keeps a name that runs from right to left from moving the numbers around it. */
export function isolated(name: string): string {
  return `\u2068${name}\u2069`;
}

export function lineName({ quantity, name }: Pick<OrderLine, "quantity" | "name">): string {
  return `${quantityOf(quantity)} × ${isolated(name)}`;
}

function choicesIn(choices: Choice[]): string[] {
  return choices.flatMap(({ option, quantity, modifiers }) => [
    quantity > 1 ? `${quantity} × ${option}` : option,
    ...choicesIn(modifiers),
  ]);
}

/** What whoever picks a line must know beside its name. */
export function notesOn({ modifiers, minutes, substituteFor, noSubstitute }: OrderLine): string[] {
  return [
    ...choicesIn(modifiers),
    ...(minutes === null ? [] : [`${minutes} minutes`]),
    ...(substituteFor ? [`In place of ${isolated(substituteFor.name)}`] : []),
    ...(noSubstitute ? ["No substitute"] : []),
  ];
}

/** The page's script counts it down. */
export function TimeLeft({ order: { status, acceptBy } }: { order: Order }): JSX.Element | null {
  if (status !== "paid" || acceptBy === null) return null;
  const left = acceptBy - Date.now();
  return (
    <span class={`badge ${left < 0 ? "bad" : "warn"}`} data-accept-by={acceptBy}>
      {left < 0 ? "Too late to accept" : `${Math.floor(left / MINUTE)} min left to accept`}
    </span>
  );
}

/** With `from`, a step leads back to the queue. */
export function StepButtons({ order, from }: { order: Order; from?: "queue" }): JSX.Element {
  const next = expiryOf(order) ? [] : NEXT_STATUSES[order.status];
  return (
    <>
      {STEP_NAMES.filter((step) => next.includes(step)).map((to, at) => (
        <Action
          to={orderUrl(order, "/advance", { to, from })}
          needs="orders:write"
          kind={at === 0 ? "primary" : undefined}
        >
          {STEPS[to]}
          {from && <span class="unseen"> {numberOf(order)}</span>}
        </Action>
      ))}
    </>
  );
}
