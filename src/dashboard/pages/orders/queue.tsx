/** @jsxRuntime automatic @jsxImportSource hono/jsx */
import type { JSX } from "hono/jsx/jsx-runtime";
import { hash } from "../../../core/hash.ts";
import { expiryOf } from "../../../orders/expiry.ts";
import { listOrders } from "../../../orders/list.ts";
import { billOf, ORDER_STATUSES, type Order } from "../../../orders/order.ts";
import { type OpenStatus, type Queue, queueOf } from "../../../orders/queue.ts";
import { BUYER_SEARCH_DAYS } from "../../../orders/search.ts";
import type { Store } from "../../../stores/store.ts";
import { getStore } from "../../../stores/stores.ts";
import { assetUrl } from "../../assets/index.ts";
import { admit } from "../../request/security.ts";
import { url } from "../../request/urls.ts";
import { choicesOf, Field, Filters, Hidden, Select } from "../../ui/forms.tsx";
import { moneyOf } from "../../ui/money.tsx";
import { Badge, figure, LinkButton, Section, Time } from "../../ui/parts.tsx";
import { Pages, pageAsked, render } from "../../ui/routes.tsx";
import { Stores, withoutStore } from "../../ui/stores.tsx";
import { Entry, Pager, Table } from "../../ui/table.tsx";
import { lineName, notesOn, numberOf, orderUrl, StepButtons, TimeLeft } from "./order-parts.tsx";
import { PauseBar } from "./pause.tsx";

export const queue = new Pages();

const STAGES: Record<OpenStatus, string> = {
  paid: "To accept",
  accepted: "To prepare",
  ready: "Ready to hand over",
  dispatched: "On their way",
};

const SEARCH = "Number, name or phone";
const LINES_ON_A_TICKET = 5;

function Ticket({ order }: { order: Order }): JSX.Element {
  const lines = order.lines.filter(({ quantity }) => quantity > 0);
  const { total, refundDue } = billOf(order);
  return (
    <li class="ticket" id={order.id}>
      <div class="heading">
        <h3>
          <a href={orderUrl(order)}>{numberOf(order)}</a> <bdi>{order.customer?.name}</bdi>
        </h3>
        <TimeLeft order={order} />
      </div>
      <small>
        {moneyOf(order, total)} · <Time at={order.paidAt} />
      </small>
      <ul>
        {lines.slice(0, LINES_ON_A_TICKET).map((line) => (
          <li>
            <Entry name={lineName(line)} below={notesOn(line).join(" · ")} />
          </li>
        ))}
        {lines.length > LINES_ON_A_TICKET && (
          <li>
            <a href={orderUrl(order)}>And {lines.length - LINES_ON_A_TICKET} more</a>
          </li>
        )}
      </ul>
      {order.note && (
        <p class="remark" dir="auto">
          {order.note}
        </p>
      )}
      {refundDue > 0 && (
        <p>
          <span class="badge warn">Refund due {moneyOf(order, refundDue)}</span>
        </p>
      )}
      <div class="actions">
        <StepButtons order={order} from="queue" />
        <LinkButton to={orderUrl(order)}>
          Details<span class="unseen"> of {numberOf(order)}</span>
        </LinkButton>
      </div>
    </li>
  );
}

/** The script redraws it only when its `data-state` differs. */
function Waiting({ store, stages, elsewhere }: Queue & { store: Store }): JSX.Element {
  const busy = stages.filter(({ total }) => total > 0);
  const state = busy.map(({ total, orders }) => [
    total,
    orders.map((order) => [order.id, order.version, expiryOf(order)]),
  ]);
  return (
    <div
      id="waiting"
      class="content"
      data-state={hash(JSON.stringify([state, elsewhere]))}
      data-to-accept={stages.find(({ status }) => status === "paid")?.total}
    >
      {elsewhere.length > 0 && (
        <p class="links">
          Also to accept:
          {elsewhere.map(({ id, name, waiting }) => (
            <a href={url("/orders", { store: id })}>
              {figure(waiting)} at <bdi>{name}</bdi>
            </a>
          ))}
        </p>
      )}
      {busy.length === 0 && (
        <p class="empty">No order is waiting. A new one appears here as soon as it is paid.</p>
      )}
      {busy.map(({ status, orders, total }) => (
        <Section
          title={`${STAGES[status]} (${figure(total)})`}
          aside={
            total > orders.length && (
              <a href={url("/orders/all", { store: store.id, status })}>
                These are the oldest {orders.length}. See all
              </a>
            )
          }
        >
          <ul class="tickets">
            {orders.map((order) => (
              <Ticket order={order} />
            ))}
          </ul>
        </Section>
      ))}
    </div>
  );
}

queue.page("/orders", "orders:read", async (c) => {
  const store = (await Stores.of(c)).current;
  if (!store) return withoutStore("Orders");
  const waiting = await queueOf(c.var.actor, store.id);
  return {
    title: "Orders",
    actions: <LinkButton to={url("/orders/all", { store: store.id })}>All orders</LinkButton>,
    body: (
      <div
        class="stack counter"
        data-now={Date.now()}
        data-source={url("/orders/queue", { store: store.id })}
      >
        <PauseBar store={store} />
        <form method="get" action={url("/orders/all")} class="filters">
          <Hidden name="store" value={store.id} />
          <Field name="search" label={SEARCH} type="search" />
          <button type="submit">Find</button>
        </form>
        <p id="offline" class="notice bad" role="alert" hidden>
          The queue cannot be updated, so it may be missing orders. Check the connection.
        </p>
        <p id="news" class="unseen" role="status" />
        <Waiting store={store} {...waiting} />
        <script type="module" src={assetUrl("counter.js")} />
      </div>
    ),
  };
});

// The parts of that page which its script keeps up to date.
queue.router.get("/orders/queue", admit("orders:read"), async (c) => {
  const id = c.req.query("store") ?? "";
  const [store, waiting] = await Promise.all([getStore(c.var.actor, id), queueOf(c.var.actor, id)]);
  return render(
    c,
    <>
      <PauseBar store={store} />
      <Waiting store={store} {...waiting} />
    </>,
  );
});

queue.page("/orders/all", "orders:read", async (c) => {
  const store = (await Stores.of(c)).current;
  if (!store) return withoutStore("All orders");
  const status = ORDER_STATUSES.find((known) => known === c.req.query("status"));
  const search = c.req.query("search")?.trim().slice(0, 100) || undefined;
  const query = { ...pageAsked(c), storeId: store.id, status, search };
  const { items, nextCursor } = await listOrders(c.var.actor, query);
  const rows = items.map((order) => {
    const { total, refundDue } = billOf(order);
    return [
      <Entry to={orderUrl(order)} name={numberOf(order)} below={order.customer?.name} />,
      <Badge state={order.status} />,
      <Time at={order.createdAt} />,
      refundDue > 0 ? moneyOf(order, refundDue) : "",
      moneyOf(order, total),
    ];
  });
  return {
    title: "All orders",
    actions: <LinkButton to={url("/orders", { store: store.id })}>Back to the queue</LinkButton>,
    body: (
      <>
        <Filters>
          <Field name="search" label={SEARCH} type="search" value={search} />
          <Select
            name="status"
            label="Status"
            value={status}
            choices={choicesOf(ORDER_STATUSES, "Any")}
          />
        </Filters>
        <Table
          heads={["Order", "Status", "Placed", "Refund due", "Total"]}
          numbers={["Refund due", "Total"]}
          rows={rows}
          empty={
            search || status
              ? `No order of ${store.name} matches. Names and phones are searched in the last ${BUYER_SEARCH_DAYS} days.`
              : "No orders yet. They appear as buyers place them, and a webhook can tell your POS of each."
          }
        />
        <Pager next={nextCursor} />
      </>
    ),
  };
});
