import { createRoute, z } from "@hono/zod-openapi";
import {
  createStore,
  getStore,
  listStores,
  type Store,
  updateStore,
} from "../../catalog/stores.ts";
import { createRouter } from "../../http/context.ts";
import { idempotencyHeaders as headers } from "../../http/idempotency.ts";
import { requiredText } from "../../http/validation.ts";
import {
  body,
  currencySchema,
  FAILURES,
  iso,
  many,
  needs,
  one,
  pageQuery,
  presentPage,
  timeSchema,
} from "./conventions.ts";

export const stores = createRouter();

export const storeParams = z.object({
  store: z.string().openapi({ description: "The store's id." }),
});

const tags = ["Stores"];
const reader = needs("catalog:read", "stores:manage");

const storeSchema = z
  .object({
    id: z.string(),
    ref: z.string(),
    name: z.string(),
    catalog_id: z.string(),
    currency: z.string(),
    lat: z.number().nullable(),
    lng: z.number().nullable(),
    created_at: timeSchema,
  })
  .openapi("Store");

function present(store: Store): z.infer<typeof storeSchema> {
  const { id, ref, name, currency, lat, lng } = store;
  return {
    id,
    ref,
    name,
    catalog_id: store.catalogId,
    currency,
    lat,
    lng,
    created_at: iso(store.createdAt),
  };
}

const detailsSchema = z.strictObject({
  ref: requiredText(255).openapi({ description: "Your own id for the store." }),
  name: requiredText(255),
  lat: z.number().min(-90).max(90).nullish(),
  lng: z.number().min(-180).max(180).nullish(),
});

const newStoreSchema = detailsSchema.extend({
  catalog_id: z.string().optional().openapi({ description: "Share this catalog's products." }),
  currency: currencySchema.optional().openapi({ description: "The partner's, if left out." }),
});

stores.openapi(
  createRoute({
    method: "post",
    path: "/stores",
    tags,
    summary: "Create a store",
    ...needs("stores:manage"),
    request: { headers, body: body(newStoreSchema) },
    responses: { 201: one("The store", storeSchema), ...FAILURES },
  }),
  async (c) => {
    const { catalog_id, ...details } = c.req.valid("json");
    const store = await createStore(c.var.actor, { ...details, catalogId: catalog_id });
    return c.json({ data: present(store) }, 201);
  },
);

stores.openapi(
  createRoute({
    method: "get",
    path: "/stores",
    tags,
    summary: "List stores, newest first",
    ...reader,
    request: { query: pageQuery },
    responses: { 200: many(storeSchema), ...FAILURES },
  }),
  async (c) =>
    c.json(presentPage(await listStores(c.var.actor, c.req.valid("query")), present), 200),
);

stores.openapi(
  createRoute({
    method: "get",
    path: "/stores/{store}",
    tags,
    summary: "Read a store",
    ...reader,
    request: { params: storeParams },
    responses: { 200: one("The store", storeSchema), ...FAILURES },
  }),
  async (c) =>
    c.json({ data: present(await getStore(c.var.actor, c.req.valid("param").store)) }, 200),
);

stores.openapi(
  createRoute({
    method: "patch",
    path: "/stores/{store}",
    tags,
    summary: "Change a store's ref, name or location",
    ...needs("stores:manage"),
    request: { params: storeParams, body: body(detailsSchema.partial()) },
    responses: { 200: one("The store", storeSchema), ...FAILURES },
  }),
  async (c) => {
    const store = await updateStore(c.var.actor, c.req.valid("param").store, c.req.valid("json"));
    return c.json({ data: present(store) }, 200);
  },
);
