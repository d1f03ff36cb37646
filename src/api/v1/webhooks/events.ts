import { createRoute, z } from "@hono/zod-openapi";
import { queryInt } from "../../../core/validation.ts";
import { createRouter } from "../../../http/context.ts";
import { ALL_EVENT_TYPES, eventSchema, presentEvent } from "../../../webhooks/event.ts";
import { getEvent, listEvents } from "../../../webhooks/events.ts";
import { FAILURES, idParams, many, needs, one, pageQuery, presentPage } from "../../conventions.ts";

export const events = createRouter();

const shared = { tags: ["Webhooks"], ...needs("orders:read", "catalog:read", "webhooks:manage") };

const query = pageQuery.extend({
  after: queryInt(0, Number.MAX_SAFE_INTEGER)
    .optional()
    .describe("The last `sequence` you have seen."),
  type: z.enum(ALL_EVENT_TYPES).optional(),
});

events.openapi(
  createRoute({
    ...shared,
    method: "get",
    path: "/events",
    summary: "List the events that this key may read, oldest first",
    request: { query },
    responses: { 200: many(eventSchema), ...FAILURES },
  }),
  async (c) => {
    const page = await listEvents(c.var.actor, c.req.valid("query"));
    return c.json(presentPage(page, presentEvent), 200);
  },
);

events.openapi(
  createRoute({
    ...shared,
    method: "get",
    path: "/events/{id}",
    summary: "Read an event",
    request: { params: idParams },
    responses: { 200: one("The event", eventSchema), ...FAILURES },
  }),
  async (c) => {
    const event = await getEvent(c.var.actor, c.req.valid("param").id);
    return c.json({ data: presentEvent(event) }, 200);
  },
);
