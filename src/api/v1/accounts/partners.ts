import { createRoute, z } from "@hono/zod-openapi";
import type { Partner } from "../../../access/actor.ts";
import {
  createManaged,
  getManaged,
  listManaged,
  setManagedStatus,
} from "../../../accounts/managed.ts";
import { PARTNER_STATUSES } from "../../../accounts/partners.ts";
import { iso } from "../../../core/time.ts";
import { requiredText, timeSchema } from "../../../core/validation.ts";
import { createRouter } from "../../../http/context.ts";
import { idempotencyHeaders as headers } from "../../../http/idempotency.ts";
import {
  body,
  currencySchema,
  FAILURES,
  idParams,
  many,
  OPERATOR_OR_VENDOR,
  one,
  pageQuery,
  presentPage,
} from "../../conventions.ts";

export const partners = createRouter();

const shared = { tags: ["Partners"], ...OPERATOR_OR_VENDOR };

export const partnerSchema = z
  .object({
    id: z.string(),
    slug: z.string(),
    name: z.string(),
    currency: z.string(),
    status: z.enum(PARTNER_STATUSES),
    parent_id: z
      .string()
      .nullable()
      .describe("The partner that manages it, such as its POS vendor."),
    database: z
      .string()
      .describe("The database that holds its data, as GET /v1/databases names it."),
    moving_to: z.string().nullable().describe("The database that it is moving to. Null at rest."),
    created_at: timeSchema,
  })
  .openapi("Partner");

export function presentPartner(partner: Partner): z.infer<typeof partnerSchema> {
  const { id, slug, name, currency, status, database, movingTo, createdAt } = partner;
  return {
    id,
    slug,
    name,
    currency,
    status,
    parent_id: partner.parentId,
    database,
    moving_to: movingTo,
    created_at: iso(createdAt),
  };
}

const newPartnerSchema = z.strictObject({
  name: requiredText(255),
  currency: currencySchema,
  approved: z.boolean().default(false),
  database: z
    .string()
    .optional()
    .describe("Only the operator may give it. By default, the emptiest that has room."),
});

partners.openapi(
  createRoute({
    ...shared,
    method: "post",
    path: "/partners",
    summary: "Create a partner",
    description: "A partner that a key creates is managed by that key's partner.",
    request: { headers, body: body(newPartnerSchema) },
    responses: { 201: one("The partner", partnerSchema), ...FAILURES },
  }),
  async (c) =>
    c.json({ data: presentPartner(await createManaged(c.var.caller, c.req.valid("json"))) }, 201),
);

partners.openapi(
  createRoute({
    ...shared,
    method: "get",
    path: "/partners",
    summary: "List partners, newest first",
    description: "A key gets only the partners that its own partner manages.",
    request: {
      query: pageQuery.extend({
        status: z.enum(PARTNER_STATUSES).optional(),
        parent_id: z.string().optional().describe("Keeps the partners that this one manages."),
      }),
    },
    responses: { 200: many(partnerSchema), ...FAILURES },
  }),
  async (c) => {
    const { parent_id, ...query } = c.req.valid("query");
    const page = await listManaged(c.var.caller, { ...query, parentId: parent_id });
    return c.json(presentPage(page, presentPartner), 200);
  },
);

partners.openapi(
  createRoute({
    ...shared,
    method: "get",
    path: "/partners/{id}",
    summary: "Read a partner",
    request: { params: idParams },
    responses: { 200: one("The partner", partnerSchema), ...FAILURES },
  }),
  async (c) =>
    c.json({ data: presentPartner(await getManaged(c.var.caller, c.req.valid("param").id)) }, 200),
);

for (const [action, status, summary] of [
  ["approve", "approved", "Approve a partner. Only the operator may lift a suspension"],
  ["suspend", "suspended", "Suspend a partner, which stops all its keys"],
] as const) {
  partners.openapi(
    createRoute({
      ...shared,
      method: "post",
      path: `/partners/{id}/${action}`,
      summary,
      request: { headers, params: idParams },
      responses: { 200: one("The partner", partnerSchema), ...FAILURES },
    }),
    async (c) => {
      const partner = await setManagedStatus(c.var.caller, c.req.valid("param").id, status);
      return c.json({ data: presentPartner(partner) }, 200);
    },
  );
}
