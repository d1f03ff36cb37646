import type { RouteConfig, z } from "@hono/zod-openapi";
import type { MiddlewareHandler } from "hono";
import type { HttpEnv, Router } from "./context.ts";

export interface Json<Schema> {
  description: string;
  content: { "application/json": { schema: Schema } };
}

/** The part of a route that says who may call it: in the OpenAPI document, and in code. */
export interface Guard {
  security: Record<string, string[]>[];
  middleware: MiddlewareHandler<HttpEnv>[];
}

export function json<Schema extends z.ZodType>(description: string, schema: Schema): Json<Schema> {
  return { description, content: { "application/json": { schema } } };
}

/** Documents a body that the route's validator must not see, as it would parse it all at once. */
export function withOwnParser<Route extends RouteConfig>(
  router: Router,
  route: Route,
  body: NonNullable<RouteConfig["request"]>["body"],
  query = route.request?.query,
): Route {
  const { middleware, ...documented } = route;
  router.openAPIRegistry.registerPath({
    ...documented,
    request: { ...route.request, body, query },
  });
  return { ...route, hide: true };
}

export const SECURITY_SCHEMES = {
  bearerKey: {
    type: "http",
    scheme: "bearer",
    description:
      "A bearer key's secret, or a user's token. A key with `partners:manage` acts for a partner that it manages with `Shelfwire-Partner: <id>`.",
  },
  userToken: { type: "http", scheme: "bearer", description: "From `POST /v1/sessions`." },
  adminToken: {
    type: "http",
    scheme: "bearer",
    description: "The operator's token. With `Shelfwire-Partner: <id>` it acts for that partner.",
  },
  signingKey: {
    type: "apiKey",
    in: "header",
    name: "X-API-Key",
    description:
      "A signing key's id. A key with `partners:manage` acts for a partner that it manages with `Shelfwire-Partner: <id>`.",
  },
  signature: {
    type: "apiKey",
    in: "header",
    name: "X-Hook-Signature",
    description:
      "The hex HMAC-SHA256 of the body under the key's secret. With `X-Hook-Timestamp`, of `<timestamp>.<METHOD>.<path and query>.<body>`.",
  },
} as const;
