import { z } from "@hono/zod-openapi";
import type { MiddlewareHandler } from "hono";
import type { Scope } from "../../accounts/scopes.ts";
import { isCurrency } from "../../catalog/currency.ts";
import type { Page } from "../../core/page.ts";
import { bearerAuth, operatorAuth } from "../../http/bearer.ts";
import type { HttpEnv } from "../../http/context.ts";
import { errorSchema } from "../../http/errors.ts";
import { idempotent } from "../../http/idempotency.ts";
import { jsonBody } from "../../http/json-body.ts";
import { type Guard, type Json, json } from "../../http/openapi.ts";
import { queryInt } from "../../http/validation.ts";

/** What follows authentication on every route, so that none can forget it. */
const AFTER_AUTH: MiddlewareHandler<HttpEnv>[] = [
  (c, next): Promise<void> =>
    ["POST", "PUT", "PATCH"].includes(c.req.method) ? jsonBody(c, next) : next(),
  (c, next): Promise<void> => (c.req.method === "POST" ? idempotent(c, next) : next()),
];

/** For a key with any one of the scopes, or the operator acting for a partner. */
export function needs(...scopes: Scope[]): Guard {
  return {
    security: [...scopes.map((scope) => ({ bearerKey: [scope] })), { adminToken: [] }],
    middleware: [bearerAuth(scopes), ...AFTER_AUTH],
  };
}

export const OPERATOR_ONLY: Guard = {
  security: [{ adminToken: [] }],
  middleware: [operatorAuth, ...AFTER_AUTH],
};

export const FAILURES = {
  "4XX": json("The request was refused; `code` says why", errorSchema),
  "5XX": json("The service failed", errorSchema),
};

export const idParams = z.object({ id: z.string() });

export const pageQuery = z.strictObject({
  limit: queryInt(1, 1000).default(100),
  cursor: z.string().optional(),
});

export const timeSchema = z.iso.datetime({
  offset: true,
  error: "must be an ISO 8601 time with an offset, such as 2030-01-31T09:00:00Z",
});

export const currencySchema = z
  .string()
  .toUpperCase()
  .refine(isCurrency, "must be an ISO 4217 code, such as CAD");

export function body<Schema extends z.ZodType>(schema: Schema): Json<Schema> & { required: true } {
  return { ...json("", schema), required: true };
}

export function one<Schema extends z.ZodType>(
  description: string,
  schema: Schema,
): Json<z.ZodObject<{ data: Schema }>> {
  return json(description, z.object({ data: schema }));
}

export function many<Schema extends z.ZodType>(
  schema: Schema,
): Json<z.ZodObject<{ data: z.ZodArray<Schema>; next_cursor: z.ZodNullable<z.ZodString> }>> {
  return json("A page", z.object({ data: z.array(schema), next_cursor: z.string().nullable() }));
}

export function presentPage<T, Wire>(
  { items, nextCursor }: Page<T>,
  present: (item: T) => Wire,
): { data: Wire[]; next_cursor: string | null } {
  return { data: items.map((item) => present(item)), next_cursor: nextCursor };
}

export function iso(time: number): string;
export function iso(time: number | null): string | null;
export function iso(time: number | null): string | null {
  return time === null ? null : new Date(time).toISOString();
}
