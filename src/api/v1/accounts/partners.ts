import { createRoute, z } from "@hono/zod-openapi";
import type { Partner } from "../../../access/actor.ts";
import {
  createPartner,
  getPartner,
  listPartners,
  PARTNER_STATUSES,
  setPartnerStatus,
} from "../../../accounts/partners.ts";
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
  OPERATOR_ONLY,
  one,
  pageQuery,
  presentPage,
} from "../../conventions.ts";

export const partners = createRouter();

const shared = { tags: ["Partners"], ...OPERATOR_ONLY };

export const partnerSchema = z
  .object({
    id: z.string(),
    slug: z.string(),
    name: z.string(),
    currency: z.string(),
    status: z.enum(PARTNER_STATUSES),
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
    database,
    moving_to: movingTo,
    created_at: iso(createdAt),
  };
}

const newPartnerSchema = z.strictObject({
  name: requiredText(255),
  currency: currencySchema,
  approved: z.boolean().default(false),
  database: z.string().optional().describe("By default, the emptiest that has room."),
});

partners.openapi(
  createRoute({
    ...shared,
    method: "post",
    path: "/partners",
    summary: "Create a partner",
    request: { headers, body: body(newPartnerSchema) },
    responses: { 201: one("The partner", partnerSchema), ...FAILURES },
  }),
  async (c) =>
    c.json({ data: presentPartner(await createPartner(c.env, c.req.valid("json"))) }, 201),
);

partners.openapi(
  createRoute({
    ...shared,
    method: "get",
    path: "/partners",
    summary: "List partners, newest first",
    request: { query: pageQuery.extend({ status: z.enum(PARTNER_STATUSES).optional() }) },
    responses: { 200: many(partnerSchema), ...FAILURES },
  }),
  async (c) =>
    c.json(presentPage(await listPartners(c.env, c.req.valid("query")), presentPartner), 200),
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
    c.json({ data: presentPartner(await getPartner(c.env, c.req.valid("param").id)) }, 200),
);

for (const [action, status, summary] of [
  ["approve", "approved", "Approve a partner, or lift its suspension"],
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
      const partner = await setPartnerStatus(c.env, c.req.valid("param").id, status);
      return c.json({ data: presentPartner(partner) }, 200);
    },
  );
}
