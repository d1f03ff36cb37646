import { createRoute, z } from "@hono/zod-openapi";
import { MAX_REF_LENGTH } from "../../../catalog/model/fields.ts";
import { iso } from "../../../core/time.ts";
import { code, requiredText } from "../../../core/validation.ts";
import { createRouter } from "../../../http/context.ts";
import { idempotencyHeaders as headers } from "../../../http/idempotency.ts";
import { deleteSupplier } from "../../../purchasing/removal.ts";
import {
  createSupplier,
  getSupplier,
  listSuppliers,
  type Supplier,
  updateSupplier,
} from "../../../purchasing/suppliers/suppliers.ts";
import {
  body,
  currencySchema,
  FAILURES,
  idParams,
  many,
  needs,
  one,
  pageQuery,
  presentPage,
} from "../../conventions.ts";

export const suppliers = createRouter();

const tags = ["Purchasing"];
export const reading = { tags, ...needs("purchasing:read") };
export const writing = { tags, ...needs("purchasing:write") };

const detailsSchema = z.strictObject({
  ref: code(requiredText(MAX_REF_LENGTH)).describe("Your own id for the supplier."),
  name: requiredText(255),
});

export const supplierChangesSchema = detailsSchema
  .extend({ retired: z.boolean().describe("A retired supplier takes no new entries or invoices.") })
  .partial();

export const newSupplierSchema = detailsSchema.extend({
  currency: currencySchema
    .optional()
    .describe("Of its costs and invoices. The partner's by default."),
});

const supplierSchema = z
  .object({
    id: z.string(),
    ref: z.string(),
    name: z.string(),
    currency: z.string(),
    retired: z.boolean(),
    created_at: z.iso.datetime(),
    updated_at: z.iso.datetime(),
  })
  .openapi("Supplier");

function presentSupplier(supplier: Supplier): z.infer<typeof supplierSchema> {
  const { id, ref, name, currency, retired, createdAt, updatedAt } = supplier;
  return {
    id,
    ref,
    name,
    currency,
    retired,
    created_at: iso(createdAt),
    updated_at: iso(updatedAt),
  };
}

suppliers.openapi(
  createRoute({
    method: "post",
    path: "/suppliers",
    summary: "Add a supplier",
    ...writing,
    request: { headers, body: body(newSupplierSchema) },
    responses: { 201: one("The supplier", supplierSchema), ...FAILURES },
  }),
  async (c) => {
    const supplier = await createSupplier(c.var.actor, c.req.valid("json"));
    return c.json({ data: presentSupplier(supplier) }, 201);
  },
);

suppliers.openapi(
  createRoute({
    method: "get",
    path: "/suppliers",
    summary: "List suppliers, newest first",
    ...reading,
    request: { query: pageQuery.extend({ ref: z.string().optional() }) },
    responses: { 200: many(supplierSchema), ...FAILURES },
  }),
  async (c) => {
    const page = await listSuppliers(c.var.actor, c.req.valid("query"));
    return c.json(presentPage(page, presentSupplier), 200);
  },
);

suppliers.openapi(
  createRoute({
    method: "get",
    path: "/suppliers/{id}",
    summary: "Read a supplier",
    ...reading,
    request: { params: idParams },
    responses: { 200: one("The supplier", supplierSchema), ...FAILURES },
  }),
  async (c) => {
    const supplier = await getSupplier(c.var.actor, c.req.valid("param").id);
    return c.json({ data: presentSupplier(supplier) }, 200);
  },
);

suppliers.openapi(
  createRoute({
    method: "patch",
    path: "/suppliers/{id}",
    summary: "Change a supplier",
    ...writing,
    request: { params: idParams, body: body(supplierChangesSchema) },
    responses: { 200: one("The supplier", supplierSchema), ...FAILURES },
  }),
  async (c) => {
    const supplier = await updateSupplier(
      c.var.actor,
      c.req.valid("param").id,
      c.req.valid("json"),
    );
    return c.json({ data: presentSupplier(supplier) }, 200);
  },
);

suppliers.openapi(
  createRoute({
    method: "delete",
    path: "/suppliers/{id}",
    summary: "Delete a supplier that has no invoices, with its entries",
    ...writing,
    request: { params: idParams },
    responses: { 200: one("The supplier", supplierSchema), ...FAILURES },
  }),
  async (c) => {
    const supplier = await deleteSupplier(c.var.actor, c.req.valid("param").id);
    return c.json({ data: presentSupplier(supplier) }, 200);
  },
);
