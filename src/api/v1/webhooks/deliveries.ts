import { createRoute, z } from "@hono/zod-openapi";
import { snakeKeys } from "../../../core/casing.ts";
import { iso } from "../../../core/time.ts";
import { timeSchema } from "../../../core/validation.ts";
import { createRouter } from "../../../http/context.ts";
import { idempotencyHeaders as headers } from "../../../http/idempotency.ts";
import {
  DELIVERY_STATUSES,
  type Delivery,
  listDeliveries,
  replayEvent,
  replaySince,
  sendTestEvent,
} from "../../../webhooks/deliveries.ts";
import { eventId } from "../../../webhooks/event.ts";
import {
  body,
  FAILURES,
  idParams,
  instantSchema,
  many,
  needs,
  one,
  pageQuery,
  presentPage,
} from "../../conventions.ts";

export const deliveries = createRouter();

const shared = { tags: ["Webhooks"], ...needs("webhooks:manage") };
const status = z.enum(DELIVERY_STATUSES);

const deliverySchema = z
  .object({
    event_id: z.string(),
    event_type: z.string(),
    status,
    created_at: timeSchema,
    next_attempt_at: timeSchema.nullable(),
    attempts: z.array(
      z.object({
        at: timeSchema,
        url: z.string(),
        duration_ms: z.int(),
        status: z.int().nullable().describe("Null when no reply came, and then `error` says why."),
        error: z.string().nullable(),
        reply: z.string().nullable().describe("The first kilobyte of the reply's body."),
      }),
    ),
  })
  .openapi("Delivery");

function present(delivery: Delivery): z.infer<typeof deliverySchema> {
  return {
    event_id: eventId({ partnerId: delivery.partnerId, sequence: delivery.eventSequence }),
    event_type: delivery.eventType,
    status: delivery.status,
    created_at: iso(delivery.createdAt),
    next_attempt_at: iso(delivery.dueAt),
    attempts: delivery.attempts.map((attempt) => ({ ...snakeKeys(attempt), at: iso(attempt.at) })),
  };
}

deliveries.openapi(
  createRoute({
    ...shared,
    method: "get",
    path: "/webhooks/{id}/deliveries",
    summary: "List a webhook's deliveries and their attempts, newest first",
    request: { params: idParams, query: pageQuery.extend({ status: status.optional() }) },
    responses: { 200: many(deliverySchema), ...FAILURES },
  }),
  async (c) => {
    const page = await listDeliveries(c.var.actor, c.req.valid("param").id, c.req.valid("query"));
    return c.json(presentPage(page, present), 200);
  },
);

deliveries.openapi(
  createRoute({
    ...shared,
    method: "post",
    path: "/webhooks/{id}/test",
    summary: "Send this webhook a `webhook.test` event",
    request: { headers, params: idParams },
    responses: {
      202: one("The event is on its way", z.object({ event_id: z.string() })),
      ...FAILURES,
    },
  }),
  async (c) => {
    const event_id = await sendTestEvent(c.var.actor, c.req.valid("param").id);
    return c.json({ data: { event_id } }, 202);
  },
);

const replaySchema = z.union(
  [z.strictObject({ event_id: z.string() }), z.strictObject({ since: instantSchema })],
  "must hold either event_id, or since as an ISO 8601 time",
);

deliveries.openapi(
  createRoute({
    ...shared,
    method: "post",
    path: "/webhooks/{id}/replay",
    summary: "Send one event again, or all since a time, under the same ids",
    request: { headers, params: idParams, body: body(replaySchema) },
    responses: {
      202: one("How many are on their way", z.object({ events: z.int() })),
      ...FAILURES,
    },
  }),
  async (c) => {
    const { id } = c.req.valid("param");
    const which = c.req.valid("json");
    const events = await ("since" in which
      ? replaySince(c.var.actor, id, which.since)
      : replayEvent(c.var.actor, id, which.event_id));
    return c.json({ data: { events } }, 202);
  },
);
