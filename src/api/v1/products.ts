import { createRoute, z } from "@hono/zod-openapi";
import { formatUnits, QUANTITY_PLACES, unitsAsNumber } from "../../catalog/decimal.ts";
import { ALL_FIELDS, FIELDS, type Field, placesOf } from "../../catalog/fields.ts";
import { getProduct, type ListedProduct, listProducts } from "../../catalog/products.ts";
import { getStore, type Store } from "../../catalog/stores.ts";
import { iso } from "../../core/time.ts";
import { createRouter } from "../../http/context.ts";
import { FAILURES, many, needs, one, pageQuery, presentPage, timeSchema } from "../conventions.ts";
import { storeParams } from "./stores.ts";

export const products = createRouter();

const shared = { tags: ["Products"], ...needs("catalog:read") };

const SHOWN = ALL_FIELDS.filter((field) => field !== "delisted");

function schemaOf(field: Field): z.ZodType {
  const { kind, column } = FIELDS[field];
  const schema = {
    text: z.string(),
    choice: z.enum(column.enumValues ?? []),
    flag: z.boolean(),
    money: z.string().openapi({ example: "19.99" }),
    quantity: z.number(),
    percent: z.number(),
    time: timeSchema,
  }[kind];
  return column.notNull ? schema : schema.nullable();
}

/** One member for each field, under its name on /v1. */
function perField<T>(member: (field: Field) => T): Record<never, T> {
  return Object.fromEntries(SHOWN.map((field) => [FIELDS[field].column.name, member(field)]));
}

const productSchema = z
  .object({
    id: z.int(),
    ref: z.string(),
    parent_ref: z.string().nullable(),
    ...perField(schemaOf),
    currency: z.string(),
    reserved: z.number(),
    created_at: timeSchema,
    updated_at: timeSchema,
  })
  .openapi("Product");

function presentField(product: ListedProduct, field: Field, store: Store): unknown {
  const value = product[field];
  const { kind } = FIELDS[field];
  if (typeof value !== "number" || kind === "text" || kind === "choice") return value;
  if (kind === "flag") return value === 1;
  if (kind === "time") return iso(value);
  const places = placesOf(kind, store.currencyExponent);
  return kind === "money" ? formatUnits(value, places) : unitsAsNumber(value, places);
}

function present(product: ListedProduct, store: Store): z.infer<typeof productSchema> {
  return {
    id: product.id,
    ref: product.ref,
    parent_ref: product.parentRef,
    ...perField((field) => presentField(product, field, store)),
    currency: store.currency,
    reserved: unitsAsNumber(product.reserved, QUANTITY_PLACES),
    created_at: iso(product.createdAt),
    updated_at: iso(product.updatedAt),
  };
}

const gtin = z
  .string()
  .trim()
  .min(1)
  .optional()
  .openapi({ description: "A barcode, in any spelling." });

products.openapi(
  createRoute({
    ...shared,
    method: "get",
    path: "/stores/{store}/products",
    summary: "List a store's products, each merged with its listing",
    request: { params: storeParams, query: pageQuery.extend({ gtin }) },
    responses: { 200: many(productSchema), ...FAILURES },
  }),
  async (c) => {
    const store = await getStore(c.var.actor, c.req.valid("param").store);
    const page = await listProducts(c.var.actor, store, c.req.valid("query"));
    return c.json(
      presentPage(page, (product) => present(product, store)),
      200,
    );
  },
);

products.openapi(
  createRoute({
    ...shared,
    method: "get",
    path: "/stores/{store}/products/{ref}",
    summary: "Read one product",
    request: { params: storeParams.extend({ ref: z.string() }) },
    responses: { 200: one("The product", productSchema), ...FAILURES },
  }),
  async (c) => {
    const params = c.req.valid("param");
    const store = await getStore(c.var.actor, params.store);
    return c.json({ data: present(await getProduct(c.var.actor, store, params.ref), store) }, 200);
  },
);
