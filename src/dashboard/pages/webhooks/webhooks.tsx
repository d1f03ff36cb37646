/** @jsxRuntime automatic @jsxImportSource hono/jsx */
import type { JSX } from "hono/jsx/jsx-runtime";
import { SECOND } from "../../../core/time.ts";
import {
  DELIVERY_STATUSES,
  type Delivery,
  getDelivery,
  listDeliveries,
  replayEvent,
  sendTestEvent,
} from "../../../webhooks/deliveries.ts";
import { type Endpoint, getEndpoint, listEndpoints } from "../../../webhooks/endpoints.ts";
import { eventId, presentEvent } from "../../../webhooks/event.ts";
import { getEvent } from "../../../webhooks/events.ts";
import { succeeded } from "../../../webhooks/send.ts";
import { url } from "../../request/urls.ts";
import { choicesOf, Filters, Select } from "../../ui/forms.tsx";
import { Action, Badge, Code, Facts, LinkButton, Notice, Section, Time } from "../../ui/parts.tsx";
import { idIn, Pages, pageAsked } from "../../ui/routes.tsx";
import { usePage } from "../../ui/state.ts";
import { Stores } from "../../ui/stores.tsx";
import { Entry, Pager, Table } from "../../ui/table.tsx";

export const webhooks = new Pages();

const NEEDS = "webhooks:manage";

function stateOf({ disabledReason, failingSince }: Endpoint): string {
  return disabledReason ? "disabled" : failingSince ? "failing" : "enabled";
}

function isImminent({ dueAt }: Delivery): boolean {
  return dueAt !== null && dueAt < Date.now() + 10 * SECOND;
}

webhooks.page("/webhooks", NEEDS, async (c) => {
  const [{ items, nextCursor }, stores] = await Promise.all([
    listEndpoints(c.var.actor, pageAsked(c)),
    Stores.of(c),
  ]);
  const rows = items.map((endpoint) => [
    <Entry to={url(`/webhooks/${endpoint.id}`)} name={endpoint.url} below={endpoint.description} />,
    <Badge state={stateOf(endpoint)} />,
    endpoint.events.join(", "),
    stores.nameOf(endpoint.storeId),
  ]);
  return {
    title: "Webhooks",
    lead: "Signed events tell your POS of orders and changes as they happen.",
    actions: (
      <LinkButton to={url("/webhooks/new")} kind="primary">
        Add a webhook
      </LinkButton>
    ),
    body: (
      <>
        <Table
          heads={["Endpoint", "Status", "Events", "Store"]}
          rows={rows}
          empty="No webhooks yet. Add one to hear of each paid order."
        />
        <Pager next={nextCursor} />
      </>
    ),
  };
});

function NewSecret(): JSX.Element | null {
  const { secret } = usePage().flash;
  if (!secret) return null;
  return (
    <div class="stack" data-keep>
      <Notice tone="warn">
        Copy the signing secret now: it is not shown again. Your receiver checks each event with it.
      </Notice>
      <Code label="Signing secret" text={secret} copy />
    </div>
  );
}

const WHY_DISABLED = {
  manual: "It has been disabled.",
  gone: "It was disabled because its receiver answered 410 Gone.",
  failing: "It was disabled because nothing reached its receiver for days.",
};

function Trouble({ of: { disabledReason, failingSince } }: { of: Endpoint }): JSX.Element | null {
  if (disabledReason) {
    return (
      <Notice tone="warn">
        {WHY_DISABLED[disabledReason]} Enable it under Edit, then replay the events that it missed.
      </Notice>
    );
  }
  if (!failingSince) return null;
  return (
    <Notice tone="warn">
      Events are not reaching this receiver. Each is tried for about three days. Once the receiver
      is mended, replay them to send them at once.
    </Notice>
  );
}

webhooks.page("/webhooks/:id", NEEDS, async (c) => {
  const { actor } = c.var;
  const status = DELIVERY_STATUSES.find((known) => known === c.req.query("status"));
  const [endpoint, stores, { items, nextCursor }] = await Promise.all([
    getEndpoint(actor, idIn(c)),
    Stores.of(c),
    listDeliveries(actor, idIn(c), { ...pageAsked(c), status }),
  ]);
  const at = (step: string): string => url(`/webhooks/${endpoint.id}/${step}`);
  const rows = items.map(
    ({ partnerId, eventSequence: sequence, eventType, status, createdAt, attempts }) => {
      const [id, last] = [eventId({ partnerId, sequence }), attempts.at(-1)];
      return [
        <Entry to={at(`events/${id}`)} name={eventType} below={id} />,
        <Badge state={status} />,
        last?.status ?? last?.error,
        <Time at={createdAt} />,
      ];
    },
  );
  const isEnabled = endpoint.disabledReason === null;
  return {
    title: "Webhook",
    lead: <code>{endpoint.url}</code>,
    live: isEnabled && items.some(isImminent),
    actions: (
      <>
        {isEnabled && (
          <Action to={at("test")} kind="primary">
            Send a test event
          </Action>
        )}
        {isEnabled && <LinkButton to={at("replay")}>Replay events</LinkButton>}
        <LinkButton to={at("edit")}>Edit</LinkButton>
        <LinkButton to={at("rotate")}>Rotate secret</LinkButton>
        <LinkButton to={at("delete")}>Delete</LinkButton>
      </>
    ),
    body: (
      <>
        <NewSecret />
        <Trouble of={endpoint} />
        <Facts
          of={{
            Status: <Badge state={stateOf(endpoint)} />,
            Events: endpoint.events.join(", "),
            Store: stores.nameOf(endpoint.storeId),
            Description: endpoint.description,
            "Failing since": endpoint.failingSince && <Time at={endpoint.failingSince} />,
            "Old secret signs until": (endpoint.overlapEndsAt ?? 0) > Date.now() && (
              <Time at={endpoint.overlapEndsAt} />
            ),
          }}
        />
        <Section title="Deliveries">
          <Filters>
            <Select
              name="status"
              label="Status"
              value={status}
              choices={choicesOf(DELIVERY_STATUSES, "Any")}
            />
          </Filters>
          <Table
            heads={["Event", "Status", "Last reply", "When"]}
            rows={rows}
            empty="No deliveries here. Send a test event to try your receiver."
          />
          <Pager next={nextCursor} />
        </Section>
      </>
    ),
  };
});

webhooks.action("/webhooks/:id/test", NEEDS, async (c) => {
  await sendTestEvent(c.var.actor, idIn(c));
  return { to: url(`/webhooks/${idIn(c)}`), notice: "A test event was sent." };
});

webhooks.page("/webhooks/:id/events/:event", NEEDS, async (c) => {
  const event = await getEvent(c.var.actor, c.req.param("event") ?? "");
  const delivery = await getDelivery(c.var.actor, idIn(c), event.sequence);
  const body = presentEvent(event);
  return {
    title: body.type,
    lead: <code>{body.id}</code>,
    live: isImminent(delivery),
    actions: (
      <>
        <LinkButton to={url(`/webhooks/${idIn(c)}`)}>All deliveries</LinkButton>
        <Action to={url(`/webhooks/${idIn(c)}/events/${body.id}/replay`)}>Replay</Action>
      </>
    ),
    body: (
      <>
        <Facts
          of={{
            Status: <Badge state={delivery.status} />,
            Created: <Time at={event.createdAt} />,
            "Next attempt": delivery.dueAt && <Time at={delivery.dueAt} />,
          }}
        />
        <Section title="Attempts">
          {delivery.attempts.length === 0 && <p class="empty">None yet.</p>}
          {delivery.attempts.toReversed().map((attempt) => (
            <div class="stack tight">
              <p>
                <Badge state={succeeded(attempt) ? "delivered" : "failed"} />{" "}
                <Time at={attempt.at} /> · {attempt.durationMs} ms · <code>POST {attempt.url}</code>
              </p>
              <Code
                label={attempt.status === null ? "No reply" : `Reply: ${attempt.status}`}
                text={attempt.error ?? (attempt.reply || "(empty)")}
              />
            </div>
          ))}
        </Section>
        <Code
          label="Request body, the same in each attempt, and sent without the indentation"
          text={JSON.stringify(body, null, 2)}
        />
      </>
    ),
  };
});

webhooks.action("/webhooks/:id/events/:event/replay", NEEDS, async (c) => {
  await replayEvent(c.var.actor, idIn(c), c.req.param("event") ?? "");
  return { to: c.req.path.replace(/\/replay$/, ""), notice: "The event was sent again." };
});
