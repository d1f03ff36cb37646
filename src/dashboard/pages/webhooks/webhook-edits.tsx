/** @jsxRuntime automatic @jsxImportSource hono/jsx */
import type { JSX } from "hono/jsx/jsx-runtime";
import { newWebhookSchema, settingsSchema } from "../../../api/v1/webhooks/webhooks.ts";
import { camelKeys } from "../../../core/casing.ts";
import {
  createEndpoint,
  deleteEndpoint,
  type Endpoint,
  getEndpoint,
  rotateSecret,
  updateEndpoint,
} from "../../../webhooks/endpoints.ts";
import { EVENT_FILTERS } from "../../../webhooks/event.ts";
import { checked, type Sent } from "../../request/sent.ts";
import { url } from "../../request/urls.ts";
import { Checks, Field, Form, Shown } from "../../ui/forms.tsx";
import { OverlapSelect, overlapIn } from "../../ui/overlap.tsx";
import { idIn, Pages } from "../../ui/routes.tsx";
import { StoreSelect, Stores } from "../../ui/stores.tsx";

export const webhookEdits = new Pages();

const NEEDS = "webhooks:manage";

function EndpointFields({ of }: { of?: Endpoint }): JSX.Element {
  return (
    <>
      <Field
        name="url"
        label="URL"
        type="url"
        value={of?.url}
        hint="A public https address."
        required
      />
      <Field name="description" label="Description" value={of?.description} />
      <Checks
        name="events"
        label="Events"
        values={of?.events ?? ["order.paid"]}
        choices={EVENT_FILTERS.map((filter) => [filter, filter === "*" ? "Everything" : filter])}
      />
    </>
  );
}

function settingsIn(sent: Sent): object {
  return { ...sent.pick(["url", "description"], null), events: sent.getAll("events") };
}

webhookEdits.form(
  "/webhooks/new",
  NEEDS,
  async (c) => ({
    title: "Add a webhook",
    body: (
      <Form submit="Add webhook" cancel={url("/webhooks")}>
        <EndpointFields />
        <StoreSelect name="store_id" stores={await Stores.of(c)} any="All stores" />
      </Form>
    ),
  }),
  async (c, sent) => {
    const input = checked(newWebhookSchema, { ...settingsIn(sent), ...sent.pick(["store_id"]) });
    const { endpoint, secret } = await createEndpoint(c.var.actor, camelKeys(input));
    return { to: url(`/webhooks/${endpoint.id}`), secret };
  },
);

webhookEdits.form(
  "/webhooks/:id/edit",
  NEEDS,
  async (c) => {
    const endpoint = await getEndpoint(c.var.actor, idIn(c));
    const enabled = endpoint.disabledReason ? [] : ["on"];
    return {
      title: "Edit webhook",
      body: (
        <Form submit="Save" cancel={url(`/webhooks/${endpoint.id}`)}>
          <EndpointFields of={endpoint} />
          <Checks name="enabled" label="Status" choices={[["on", "Enabled"]]} values={enabled} />
          <Shown
            of={{
              url: endpoint.url,
              description: endpoint.description,
              events: endpoint.events,
              enabled,
            }}
          />
        </Form>
      ),
    };
  },
  async (c, sent) => {
    const { id } = await updateEndpoint(c.var.actor, idIn(c), {
      ...checked(settingsSchema.partial(), sent.edited(settingsIn(sent))),
      ...sent.edited({ enabled: sent.has("enabled") }),
    });
    return { to: url(`/webhooks/${id}`), notice: "The webhook is saved." };
  },
);

webhookEdits.confirmed(
  "/webhooks/:id/rotate",
  NEEDS,
  async (c) => ({
    title: "Rotate the signing secret?",
    consequence: `Events to ${(await getEndpoint(c.var.actor, idIn(c))).url} get a new secret. Give it to your receiver before the old one stops.`,
    more: <OverlapSelect label="The old secret keeps signing for" />,
    button: "Rotate secret",
    back: url(`/webhooks/${idIn(c)}`),
  }),
  async (c, sent) => {
    const { endpoint, secret } = await rotateSecret(c.var.actor, idIn(c), overlapIn(sent));
    return { to: url(`/webhooks/${endpoint.id}`), secret };
  },
);

webhookEdits.confirmed(
  "/webhooks/:id/delete",
  NEEDS,
  async (c) => ({
    title: "Delete this webhook?",
    consequence: `Nothing more is sent to ${(await getEndpoint(c.var.actor, idIn(c))).url}, and its deliveries are deleted.`,
    button: "Delete webhook",
    back: url(`/webhooks/${idIn(c)}`),
  }),
  async (c) => {
    await deleteEndpoint(c.var.actor, idIn(c));
    return { to: url("/webhooks"), notice: "The webhook is deleted." };
  },
);
