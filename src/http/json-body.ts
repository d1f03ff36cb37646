import type { Next } from "hono";
import { parseJson } from "../core/json.ts";
import { inflate, readBody } from "./body.ts";
import { resizeHold } from "./body-budget.ts";
import type { HttpContext } from "./context.ts";

/** Reads the body within our limits. */
export async function bufferBody(c: HttpContext, next: Next): Promise<void> {
  c.set("body", inflate(c.req.raw, await readBody(c)));
  resizeHold(c, c.var.body.length);
  await next();
}

/**
 * Hands the route's validator a plain copy of the body, so that gzip, a byte-order mark, an empty
 * body and a missing Content-Type all work on every route.
 */
export async function jsonBody(c: HttpContext, next: Next): Promise<void> {
  const { raw } = c.req;
  const { body } = c.var;
  if (body.length > 0) parseJson(body);
  const headers = new Headers(raw.headers);
  headers.set("Content-Type", "application/json");
  c.req.raw = new Request(raw.url, {
    method: raw.method,
    headers,
    body: body.length > 0 ? body : "{}",
  });
  await next();
}
