/** @jsxRuntime automatic @jsxImportSource hono/jsx */
import type { JSX } from "hono/jsx/jsx-runtime";
import { z } from "zod";
import { stepSchema } from "../../../api/v1/orders/orders.ts";
import { quantityOf } from "../../../catalog/model/decimal.ts";
import type { HttpContext } from "../../../http/context.ts";
import { setOrderStatus } from "../../../orders/advance.ts";
import type { OrderLine } from "../../../orders/order.ts";
import { billOf, type Order, reserves } from "../../../orders/order.ts";
import { isAmendable } from "../../../orders/revisions/amendments.ts";
import { NEXT_STATUSES } from "../../../orders/steps.ts";
import { assetUrl } from "../../assets/index.ts";
import { noticeWith } from "../../request/notice.ts";
import { checked } from "../../request/sent.ts";
import { url } from "../../request/urls.ts";
import { Field, Select } from "../../ui/forms.tsx";
import type { View } from "../../ui/layout.tsx";
import { moneyOf } from "../../ui/money.tsx";
import { Badge, Facts, LinkButton, Notice, Section } from "../../ui/parts.tsx";
import { Pages } from "../../ui/routes.tsx";
import { usePage } from "../../ui/state.ts";
import { Entry } from "../../ui/table.tsx";
import {
  addressIn,
  isolated,
  lineName,
  notesOn,
  numberOf,
  orderIn,
  orderUrl,
  RESTOCKING,
  restockIn,
  STEP_NAMES,
  StepButtons,
  TimeLeft,
} from "./order-parts.tsx";
import { Timeline } from "./timeline.tsx";

export const orderPage = new Pages();

const WRITES = "orders:write";

function Line({ order, line, at }: { order: Order; line: OrderLine; at: number }): JSX.Element {
  const { ref, quantity, first, returned, unitPrice } = line;
  const notes = [
    ref,
    `${moneyOf(order, unitPrice)} each`,
    ...notesOn(line),
    first &&
      !line.substituteFor &&
      first.quantity !== quantity &&
      `${quantityOf(first.quantity)} ordered`,
    returned && `${quantityOf(returned)} returned`,
  ];
  return (
    <li>
      <Entry
        name={quantity === 0 ? `Removed: ${isolated(line.name)}` : lineName(line)}
        below={notes.filter(Boolean).join(" · ")}
      />
      <span class="number">{moneyOf(order, line.total)}</span>
      {isAmendable(order) && !line.noSubstitute && (
        <LinkButton to={orderUrl(order, "/substitute", { line: at })} needs={WRITES}>
          Substitute<span class="unseen"> {line.name}</span>
        </LinkButton>
      )}
    </li>
  );
}

function Bill({ order }: { order: Order }): JSX.Element {
  const { subtotal, total, amountPaid, refundDue, borneByShop } = billOf(order);
  const amounts = {
    Subtotal: subtotal !== total && subtotal,
    "Service fee": order.serviceFee > 0 && order.serviceFee,
    "Borne by the shop": borneByShop > 0 && -borneByShop,
    Total: total,
    "Paid by the buyer": order.paidAt !== null && amountPaid,
    "Refund due": refundDue > 0 && refundDue,
  };
  return (
    <dl class="bill">
      {Object.entries(amounts).map(
        ([name, units]) =>
          units !== false && (
            <div class={name === "Total" ? "total" : undefined}>
              <dt>{name}</dt>
              <dd class="number">{moneyOf(order, units)}</dd>
            </div>
          ),
      )}
    </dl>
  );
}

/** A step is refused when the order has moved since its button was drawn. */
function Refusal({ order }: { order: Order }): JSX.Element | null {
  const { error } = usePage();
  if (!error) return null;
  return (
    <Notice tone="bad">
      {error.code === "INVALID_TRANSITION"
        ? `That could not be done, as the order is now ${order.status}.`
        : error.message}
    </Notice>
  );
}

async function showOrder(c: HttpContext): Promise<View> {
  const { order, store } = await orderIn(c);
  const { status, customer, lines } = order;
  const { refundDue } = billOf(order);
  const hasReturnable = lines.some(({ quantity, returned = 0 }) => quantity > returned);
  return {
    title: `Order ${numberOf(order)}`,
    lead: (
      <>
        <Badge state={status} /> <TimeLeft order={order} /> <bdi>{store.name}</bdi> ·{" "}
        <a href={url("/orders", { store: store.id })}>Back to the queue</a>
      </>
    ),
    actions: (
      <div class="actions counter">
        <StepButtons order={order} />
        {isAmendable(order) && (
          <LinkButton to={orderUrl(order, "/amend")} needs={WRITES}>
            Change quantities
          </LinkButton>
        )}
        {status === "delivered" && hasReturnable && (
          <LinkButton to={orderUrl(order, "/return")} needs={WRITES}>
            Take a return
          </LinkButton>
        )}
        {NEXT_STATUSES[status].includes("cancelled") && (
          <LinkButton to={orderUrl(order, "/cancel")} needs={WRITES}>
            Cancel order
          </LinkButton>
        )}
      </div>
    ),
    body: (
      <div class="content counter" data-now={Date.now()}>
        <Refusal order={order} />
        {refundDue > 0 && (
          <p class="notice warn">
            <strong class="refund">Refund due: {moneyOf(order, refundDue)}</strong>
            This is all that the buyer is owed on this order, with anything already refunded. The
            marketplace pays it back.
          </p>
        )}
        {status === "pending" && <p class="notice plain">The buyer has not paid yet.</p>}
        {order.note && (
          <p class="remark" dir="auto">
            {order.note}
          </p>
        )}
        <Section title="Items">
          <ul class="order-lines">
            {lines.map((line, at) => (
              <Line order={order} line={line} at={at} />
            ))}
          </ul>
          <Bill order={order} />
        </Section>
        <div class="halves">
          <Section title="Details">
            <Facts
              of={{
                Buyer: customer?.name,
                Phone: customer?.phone && (
                  <a href={`tel:${customer.phone.replace(/[^\d+]/g, "")}`}>{customer.phone}</a>
                ),
                Email: customer?.email,
                Address: customer?.address,
                Channel: order.channel,
                "Order id": <code>{order.id}</code>,
              }}
            />
          </Section>
          <Section title="Timeline">
            <Timeline order={order} />
          </Section>
        </div>
        <script type="module" src={assetUrl("counter.js")} />
      </div>
    ),
  };
}

orderPage.page("/orders/:id", "orders:read", showOrder);

orderPage.form("/orders/:id/advance", WRITES, showOrder, async (c) => {
  const { order, warnings } = await setOrderStatus(c.var.actor, await addressIn(c), {
    status: checked(z.enum(STEP_NAMES), c.req.query("to")),
  });
  const fromQueue = c.req.query("from") === "queue";
  const name = fromQueue ? `Order ${numberOf(order)}` : "The order";
  return {
    to: fromQueue ? url("/orders", { store: order.storeId }) : orderUrl(order),
    notice: noticeWith(`${name} is ${order.status}.`, warnings),
  };
});

orderPage.confirmed(
  "/orders/:id/cancel",
  WRITES,
  async (c) => {
    const { order } = await orderIn(c);
    const { amountPaid } = billOf(order);
    return {
      title: `Cancel order ${numberOf(order)}?`,
      consequence: [
        amountPaid > 0 ? `The buyer is then due all ${moneyOf(order, amountPaid)} back. ` : "",
        reserves(order) ? "Its quantities can be sold again. " : "",
        "This cannot be undone.",
      ],
      more: (
        <>
          {!reserves(order) && (
            <Select name="restock" label="Its quantities" choices={RESTOCKING} />
          )}
          <Field name="reason" label="Reason" hint="The buyer's side sees it." />
        </>
      ),
      button: "Cancel order",
      back: orderUrl(order),
    };
  },
  async (c, sent) => {
    const step = { status: "cancelled", restock: restockIn(sent), ...sent.pick(["reason"]) };
    const { order, warnings } = await setOrderStatus(
      c.var.actor,
      await addressIn(c),
      checked(stepSchema, step),
    );
    return { to: orderUrl(order), notice: noticeWith("The order is cancelled.", warnings) };
  },
);
