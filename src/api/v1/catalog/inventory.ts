import { createRoute, z } from "@hono/zod-openapi";
import { quantityOf } from "../../../catalog/model/decimal.ts";
import { presentLot } from "../../../catalog/model/lots.ts";
import { exactUnits, positiveUnits } from "../../../catalog/model/numbers.ts";
import { label, refSchema, SHAPES_OUT } from "../../../catalog/model/shapes.ts";
import { DAY, iso } from "../../../core/time.ts";
import { queryInt, text, timeSchema } from "../../../core/validation.ts";
import { createRouter } from "../../../http/context.ts";
import { idempotencyHeaders as headers } from "../../../http/idempotency.ts";
import { json } from "../../../http/openapi.ts";
import { type Count, stockHistory } from "../../../inventory/history.ts";
import {
  listMovements,
  MOVEMENT_TYPES,
  type Movement,
  movementSchema,
  presentMovement,
} from "../../../inventory/ledger.ts";
import { expirySchema, listExpiring } from "../../../inventory/lots.ts";
import { type Posted, postMovements, transfer } from "../../../inventory/movements.ts";
import { getNamedStore, getStore } from "../../../stores/stores.ts";
import { CHUNK_SIZE } from "../../../sync/model/chunks.ts";
import { body, FAILURES, many, needs, pageQuery, presentPage } from "../../conventions.ts";
import { noteOf, noteSchema } from "../../results.ts";
import { storeParams } from "../accounts/stores.ts";
import { productParams } from "./products.ts";

export const inventory = createRouter();

const tags = ["Inventory"];
const [reader, writer] = [needs("catalog:read"), needs("catalog:write")];

export const transferLineSchema = z.strictObject({
  ref: refSchema,
  quantity: positiveUnits,
  package: label
    .optional()
    .describe("One of the product's packages, which `quantity` then counts."),
  lot: z
    .strictObject({ code: label, expires_at: expirySchema.optional() })
    .transform(({ code, expires_at }) => ({ code, expiresAt: expires_at }))
    .optional(),
  note: text(500).optional(),
});

export const lineSchema = transferLineSchema
  .extend({
    type: z.enum(MOVEMENT_TYPES).exclude(["transfer"]),
    quantity: exactUnits.refine(
      (units) => units !== 0,
      "must not be zero, nor have over three decimals",
    ),
  })
  .refine(({ type, quantity }) => type === "adjustment" || quantity > 0, {
    path: ["quantity"],
    error: "must be above zero: the type says which way it goes",
  });

const postedSchema = z.object({
  data: z.array(movementSchema),
  warnings: z.array(noteSchema).optional(),
});
const posted = { 201: json("The movements that it made", postedSchema), ...FAILURES };

function presentPosted({ movements, warnings }: Posted): z.infer<typeof postedSchema> {
  const notes = warnings.length > 0 ? warnings.map(noteOf) : undefined;
  return { data: movements.map(presentMovement), warnings: notes };
}

inventory.openapi(
  createRoute({
    method: "post",
    path: "/stores/{store}/movements",
    tags,
    summary: "Post receipts, sales, returns, waste and adjustments, all or none",
    ...writer,
    request: {
      headers,
      params: storeParams,
      body: body(z.strictObject({ lines: z.array(lineSchema).min(1).max(CHUNK_SIZE) })),
    },
    responses: posted,
  }),
  async (c) => {
    const store = await getNamedStore(c.var.actor, c.req.valid("param").store);
    const made = await postMovements(c.var.actor, store, {
      ...c.req.valid("json"),
      token: c.var.repeatToken,
    });
    return c.json(presentPosted(made), 201);
  },
);

const transferSchema = z.strictObject({
  to_store_id: z.string(),
  lines: z.array(transferLineSchema).min(1).max(CHUNK_SIZE),
});

inventory.openapi(
  createRoute({
    method: "post",
    path: "/stores/{store}/transfers",
    tags,
    summary: "Move stock and its lots to another store",
    ...writer,
    request: { headers, params: storeParams, body: body(transferSchema) },
    responses: posted,
  }),
  async (c) => {
    const { actor, repeatToken: token } = c.var;
    const { to_store_id, lines } = c.req.valid("json");
    const [from, to] = await Promise.all([
      getNamedStore(actor, c.req.valid("param").store),
      getStore(actor, to_store_id),
    ]);
    return c.json(presentPosted(await transfer(actor, from, to, { lines, token })), 201);
  },
);

inventory.openapi(
  createRoute({
    method: "get",
    path: "/stores/{store}/movements",
    tags,
    summary: "List the store's movements, newest first",
    ...reader,
    request: {
      params: storeParams,
      query: pageQuery.extend({
        type: z.enum(MOVEMENT_TYPES).optional(),
        reference: z.string().optional(),
      }),
    },
    responses: { 200: many(movementSchema), ...FAILURES },
  }),
  async (c) => {
    const store = await getNamedStore(c.var.actor, c.req.valid("param").store);
    return c.json(
      presentPage(await listMovements(c.env, store, c.req.valid("query")), presentMovement),
      200,
    );
  },
);

const countSchema = z
  .object({
    type: z.literal("count"),
    stock_before: z.number().nullable(),
    stock_after: z.number().nullable(),
    operation_id: z.string().nullable(),
    author: z.string(),
    created_at: timeSchema,
  })
  .openapi("StockCount");

function presentEntry(
  entry: Count | Movement,
): z.infer<typeof countSchema | typeof movementSchema> {
  if (entry.type !== "count") return presentMovement(entry);
  const { type, stockBefore, stockAfter, operationId, author, createdAt } = entry;
  return {
    type,
    stock_before: quantityOf(stockBefore),
    stock_after: quantityOf(stockAfter),
    operation_id: operationId,
    author,
    created_at: iso(createdAt),
  };
}

inventory.openapi(
  createRoute({
    method: "get",
    path: "/stores/{store}/products/{ref}/stock-history",
    tags,
    summary: "List a product's counts and movements, newest first",
    ...reader,
    request: { params: productParams, query: pageQuery },
    responses: { 200: many(z.union([countSchema, movementSchema])), ...FAILURES },
  }),
  async (c) => {
    const { store, ref } = c.req.valid("param");
    const page = await stockHistory(
      c.env,
      await getNamedStore(c.var.actor, store),
      ref,
      c.req.valid("query"),
    );
    return c.json(presentPage(page, presentEntry), 200);
  },
);

const expiringSchema = SHAPES_OUT.lots.element
  .extend({ ref: z.string(), name: z.string(), expired: z.boolean() })
  .openapi("ExpiringLot");

inventory.openapi(
  createRoute({
    method: "get",
    path: "/stores/{store}/lots",
    tags,
    summary: "List the lots that have expired or soon will, earliest first",
    ...reader,
    request: {
      params: storeParams,
      query: pageQuery.extend({ within_days: queryInt(0, 36_500).default(7) }),
    },
    responses: { 200: many(expiringSchema), ...FAILURES },
  }),
  async (c) => {
    const store = await getNamedStore(c.var.actor, c.req.valid("param").store);
    const { within_days, ...page } = c.req.valid("query");
    const lots = await listExpiring(c.env, store, { ...page, by: Date.now() + within_days * DAY });
    return c.json(
      presentPage(lots, (lot) => ({
        ref: lot.ref,
        name: lot.name,
        ...presentLot(lot),
        expired: lot.expiresAt <= Date.now(),
      })),
      200,
    );
  },
);
