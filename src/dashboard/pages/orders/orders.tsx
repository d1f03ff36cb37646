/** @jsxRuntime automatic @jsxImportSource hono/jsx */

import { z } from "zod";
import { stepSchema } from "../../../api/v1/orders/orders.ts";
import type { HttpContext } from "../../../http/context.ts";
import { getOrder } from "../../../orders/access.ts";
import type { OrderAddress } from "../../../orders/address.ts";
import { locateOrder } from "../../../orders/address.ts";
import { setOrderStatus } from "../../../orders/advance.ts";
import { presentOrder } from "../../../orders/document.ts";
import { listOrders } from "../../../orders/list.ts";
import { billOf, ORDER_STATUSES, type Order, reserves } from "../../../orders/order.ts";
import { NEXT_STATUSES } from "../../../orders/steps.ts";
import { noticeWith } from "../../request/notice.ts";
import { checked } from "../../request/sent.ts";
import { url } from "../../request/urls.ts";
import { choicesOf, Field, Filters, Select } from "../../ui/forms.tsx";
import { Action, Badge, Facts, LinkButton, Section, Time } from "../../ui/parts.tsx";
import { idIn, Pages, pageAsked } from "../../ui/routes.tsx";
import { StoreSelect, Stores } from "../../ui/stores.tsx";
import { Entry, Pager, Table } from "../../ui/table.tsx";

export const orders = new Pages();

const STEPS = {
  accepted: "Accept",
  ready: "Mark ready",
  dispatched: "Mark dispatched",
  delivered: "Mark delivered",
};
const RESTOCKING: [string, string][] = [
  ["", "Go back into stock, unless counted since"],
  ["yes", "Go back into stock"],
  ["no", "Stay out of stock"],
];
const stepName = z.enum(Object.keys(STEPS) as (keyof typeof STEPS)[]);

function addressIn(c: HttpContext): Promise<OrderAddress> {
  return locateOrder(c.env, idIn(c));
}

async function orderIn(c: HttpContext): Promise<Order> {
  return getOrder(c.var.actor, await addressIn(c), ["orders:read"]);
}

function choicesIn(choices: Order["lines"][number]["modifiers"]): string[] {
  return choices.flatMap(({ option, quantity, modifiers }) => [
    quantity > 1 ? `${quantity} × ${option}` : option,
    ...choicesIn(modifiers),
  ]);
}

orders.page("/orders", "orders:read", async (c) => {
  const status = ORDER_STATUSES.find((known) => known === c.req.query("status"));
  const storeId = c.req.query("store") || undefined;
  const [{ items, nextCursor }, stores] = await Promise.all([
    listOrders(c.var.actor, { ...pageAsked(c), status, storeId }),
    Stores.of(c),
  ]);
  const rows = items.map((order) => [
    <Entry to={url(`/orders/${order.id}`)} name={order.id} below={order.customer?.name} />,
    <Badge state={order.status} />,
    stores.nameOf(order.storeId),
    <Time at={order.createdAt} />,
    `${presentOrder(order).total} ${order.currency}`,
  ]);
  return {
    title: "Orders",
    body: (
      <>
        <Filters>
          <StoreSelect stores={stores} value={storeId} any="All stores" />
          <Select
            name="status"
            label="Status"
            value={status}
            choices={choicesOf(ORDER_STATUSES, "Any")}
          />
        </Filters>
        <Table
          heads={["Order", "Status", "Store", "Placed", "Total"]}
          numbers={["Total"]}
          rows={rows}
          empty="No orders here. They appear as buyers place them, and a webhook can tell your POS of each."
        />
        <Pager next={nextCursor} />
      </>
    ),
  };
});

orders.page("/orders/:id", "orders:read", async (c) => {
  const [order, stores] = await Promise.all([orderIn(c), Stores.of(c)]);
  const { id, status, customer, currency } = order;
  const shown = presentOrder(order);
  const next = NEXT_STATUSES[status];
  const rows = shown.lines.map((line, at) => [
    <Entry
      name={line.name}
      below={[line.ref, ...choicesIn(order.lines[at]?.modifiers ?? [])].join(" · ")}
    />,
    line.returned_quantity > 0
      ? `${line.quantity} (${line.returned_quantity} returned)`
      : line.quantity,
    line.unit_price,
    line.total,
  ]);
  return {
    title: `Order ${id}`,
    actions: (
      <>
        {stepName.options
          .filter((step) => next.includes(step))
          .map((step, at) => (
            <Action
              to={url(`/orders/${id}/advance`, { to: step })}
              needs="orders:write"
              kind={at === 0 ? "primary" : undefined}
            >
              {STEPS[step]}
            </Action>
          ))}
        {next.includes("cancelled") && (
          <LinkButton to={url(`/orders/${id}/cancel`)} needs="orders:write">
            Cancel order
          </LinkButton>
        )}
      </>
    ),
    body: (
      <>
        <Facts
          of={{
            Status: <Badge state={status} />,
            Total: `${shown.total} ${currency}`,
            Number: order.number,
            "Refund due": billOf(order).refundDue > 0 && `${shown.refund_due} ${currency}`,
            "Service fee": order.serviceFee > 0 && shown.service_fee,
            Store: stores.nameOf(order.storeId),
            Channel: order.channel,
            Placed: <Time at={order.createdAt} />,
            Paid: <Time at={order.paidAt} none="Not paid" />,
            Payment: order.paymentReference,
            "Cancelled because": order.cancelReason,
            Customer: customer?.name,
            Phone: customer?.phone,
            Email: customer?.email,
            Address: customer?.address,
            Note: order.note,
          }}
        />
        <Section title="Lines">
          <Table
            heads={["Product", "Quantity", "Each", "Total"]}
            numbers={["Quantity", "Each", "Total"]}
            rows={rows}
            empty=""
          />
        </Section>
      </>
    ),
  };
});

orders.action("/orders/:id/advance", "orders:write", async (c) => {
  const { order } = await setOrderStatus(c.var.actor, await addressIn(c), {
    status: checked(stepName, c.req.query("to")),
  });
  return { to: url(`/orders/${order.id}`), notice: `The order is ${order.status}.` };
});

orders.confirmed(
  "/orders/:id/cancel",
  "orders:write",
  async (c) => {
    const order = await orderIn(c);
    return {
      title: `Cancel order ${order.id}?`,
      consequence: `${reserves(order) ? "Its quantities can be sold again. " : ""}This cannot be undone.`,
      more: (
        <>
          {!reserves(order) && (
            <Select name="restock" label="Its quantities" choices={RESTOCKING} />
          )}
          <Field name="reason" label="Reason" hint="The buyer's side sees it." />
        </>
      ),
      button: "Cancel order",
      back: url(`/orders/${order.id}`),
    };
  },
  async (c, sent) => {
    const restock = sent.get("restock") ? sent.get("restock") === "yes" : undefined;
    const { order, warnings } = await setOrderStatus(
      c.var.actor,
      await addressIn(c),
      checked(stepSchema, { status: "cancelled", restock, ...sent.pick(["reason"]) }),
    );
    return {
      to: url(`/orders/${order.id}`),
      notice: noticeWith("The order is cancelled.", warnings),
    };
  },
);
