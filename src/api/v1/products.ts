import { createRoute, z } from "@hono/zod-openapi";
import { formatUnits, QUANTITY_PLACES, unitsAsNumber } from "../../catalog/decimal.ts";
import { ALL_FIELDS, FIELDS, type Field } from "../../catalog/fields.ts";
import {
  getProduct,
  LISTING_STATUSES,
  type ListedProduct,
  listProducts,
} from "../../catalog/products.ts";
import { getStore, type Store } from "../../catalog/stores.ts";
import { createRouter } from "../../http/context.ts";
import {
  FAILURES,
  iso,
  many,
  needs,
  one,
  pageQuery,
  presentPage,
  timeSchema,
} from "./conventions.ts";
import { storeParams } from "./stores.ts";

export const products = createRouter();

const shared = { tags: ["Products"], ...needs("catalog:read") };

const SCHEMA_BY_KIND = {
  text: z.string().nullable(),
  money: z.string().nullable().openapi({ example: "19.99" }),
  quantity: z.number().nullable(),
};

/** One member for each field, under its name on /v1. */
function perField<T>(member: (field: Field) => T): Record<never, T> {
  return Object.fromEntries(ALL_FIELDS.map((field) => [FIELDS[field].column.name, member(field)]));
}

const productSchema = z
  .object({
    id: z.int(),
    ref: z.string(),
    parent_ref: z.string().nullable(),
    ...perField((field) => SCHEMA_BY_KIND[FIELDS[field].kind]),
    currency: z.string(),
    reserved: z.number(),
    stock_counted_at: timeSchema.nullable(),
    status: z.enum(LISTING_STATUSES),
    created_at: timeSchema,
    updated_at: timeSchema,
  })
  .openapi("Product");

function presentField(product: ListedProduct, field: Field, store: Store): string | number | null {
  const value = product[field];
  if (typeof value !== "number") return value;
  const isMoney = FIELDS[field].kind === "money";
  return isMoney
    ? formatUnits(value, store.currencyExponent)
    : unitsAsNumber(value, QUANTITY_PLACES);
}

function present(product: ListedProduct, store: Store): z.infer<typeof productSchema> {
  return {
    id: product.id,
    ref: product.ref,
    parent_ref: product.parentRef,
    ...perField((field) => presentField(product, field, store)),
    currency: store.currency,
    reserved: unitsAsNumber(product.reserved, QUANTITY_PLACES),
    stock_counted_at: iso(product.stockCountedAt),
    status: product.status,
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
