import { createRoute, z } from "@hono/zod-openapi";
import { SCOPES } from "../../../access/scopes.ts";
import {
  type ApiKey,
  createKey,
  deleteKey,
  getKey,
  type IssuedKey,
  KEY_KINDS,
  keyStatus,
  listKeys,
  revokeKey,
  rollKey,
} from "../../../accounts/keys.ts";
import { iso, SECOND } from "../../../core/time.ts";
import { requiredText, timeSchema } from "../../../core/validation.ts";
import { createRouter } from "../../../http/context.ts";
import { idempotencyHeaders as headers } from "../../../http/idempotency.ts";
import {
  body,
  FAILURES,
  idParams,
  instantSchema,
  many,
  needs,
  one,
  optionalBody,
  overlapSchema,
  pageQuery,
  presentPage,
} from "../../conventions.ts";

export const keys = createRouter();

const shared = { tags: ["Keys"], ...needs("keys:manage") };

const keySchema = z
  .object({
    id: z.string(),
    label: z.string(),
    kind: z.enum(KEY_KINDS),
    status: z.enum(["active", "expired", "revoked"]),
    scopes: z.array(z.string()),
    store_id: z.string().nullable(),
    machine_id: z.string(),
    require_timestamp: z.boolean(),
    rolled_from: z.string().nullable(),
    created_at: timeSchema,
    expires_at: timeSchema.nullable(),
    revoked_at: timeSchema.nullable(),
    last_used_at: timeSchema.nullable(),
  })
  .openapi("Key");

const issuedSchema = keySchema.extend({ secret: z.string() }).openapi("IssuedKey");

function present(key: ApiKey): z.infer<typeof keySchema> {
  return {
    id: key.id,
    label: key.label,
    kind: key.kind,
    status: keyStatus(key),
    scopes: key.scopes,
    store_id: key.storeId,
    machine_id: key.machineId,
    require_timestamp: key.requireTimestamp,
    rolled_from: key.rolledFrom,
    created_at: iso(key.createdAt),
    expires_at: iso(key.expiresAt),
    revoked_at: iso(key.revokedAt),
    last_used_at: iso(key.lastUsedAt),
  };
}

function presentIssued({ key, secret }: IssuedKey): z.infer<typeof issuedSchema> {
  return { ...present(key), secret };
}

const expirySchema = instantSchema.nullish();

export const newKeySchema = z.strictObject({
  label: requiredText(255),
  kind: z.enum(KEY_KINDS),
  scopes: z.array(z.enum(SCOPES)).min(1).optional(),
  store_id: z.string().nullish(),
  expires_at: expirySchema,
  require_timestamp: z.boolean().optional(),
});

const rollSchema = z.strictObject({
  overlap_seconds: overlapSchema,
  expires_at: expirySchema,
});

keys.openapi(
  createRoute({
    ...shared,
    method: "post",
    path: "/keys",
    summary: "Create a key",
    request: { headers, body: body(newKeySchema) },
    responses: { 201: one("The key, with its secret: shown this once", issuedSchema), ...FAILURES },
  }),
  async (c) => {
    const { store_id, expires_at, require_timestamp, ...input } = c.req.valid("json");
    const issued = await createKey(c.var.actor, {
      ...input,
      storeId: store_id,
      expiresAt: expires_at,
      requireTimestamp: require_timestamp,
    });
    return c.json({ data: presentIssued(issued) }, 201);
  },
);

keys.openapi(
  createRoute({
    ...shared,
    method: "get",
    path: "/keys",
    summary: "List keys, newest first",
    request: { query: pageQuery },
    responses: { 200: many(keySchema), ...FAILURES },
  }),
  async (c) => c.json(presentPage(await listKeys(c.var.actor, c.req.valid("query")), present), 200),
);

keys.openapi(
  createRoute({
    ...shared,
    method: "get",
    path: "/keys/{id}",
    summary: "Read a key",
    request: { params: idParams },
    responses: { 200: one("The key", keySchema), ...FAILURES },
  }),
  async (c) => c.json({ data: present(await getKey(c.var.actor, c.req.valid("param").id)) }, 200),
);

keys.openapi(
  createRoute({
    ...shared,
    method: "post",
    path: "/keys/{id}/revoke",
    summary: "Revoke a key, from its next request on",
    request: { headers, params: idParams },
    responses: { 200: one("The key", keySchema), ...FAILURES },
  }),
  async (c) =>
    c.json({ data: present(await revokeKey(c.var.actor, c.req.valid("param").id)) }, 200),
);

keys.openapi(
  createRoute({
    ...shared,
    method: "post",
    path: "/keys/{id}/roll",
    summary: "Issue a successor; the old key works until the overlap ends",
    request: { headers, params: idParams, body: optionalBody(rollSchema) },
    responses: { 201: one("The new key, with its secret", issuedSchema), ...FAILURES },
  }),
  async (c) => {
    const { overlap_seconds, expires_at } = c.req.valid("json");
    const input = { overlap: overlap_seconds * SECOND, expiresAt: expires_at };
    const issued = await rollKey(c.var.actor, c.req.valid("param").id, input);
    return c.json({ data: presentIssued(issued) }, 201);
  },
);

keys.openapi(
  createRoute({
    ...shared,
    method: "delete",
    path: "/keys/{id}",
    summary: "Delete a revoked key",
    request: { params: idParams },
    responses: { 200: one("The key as it was", keySchema), ...FAILURES },
  }),
  async (c) =>
    c.json({ data: present(await deleteKey(c.var.actor, c.req.valid("param").id)) }, 200),
);
