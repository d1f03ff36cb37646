import type { Next } from "hono";
import { inflate, readBody } from "./body.ts";
import type { HttpContext } from "./context.ts";
import { parseJson } from "./json.ts";

/**
 * Reads a JSON body within our limits and hands the route's validator a plain copy, so that gzip, a
 * byte-order mark, an empty body and a missing Content-Type all work on every route.
 */
export async function jsonBody(c: HttpContext, next: Next): Promise<void> {
  const { raw } = c.req;
  const body = inflate(raw, await readBody(raw));
  if (body.length > 0) parseJson(body);
  c.set("body", body);
  const headers = new Headers(raw.headers);
  headers.set("Content-Type", "application/json");
  c.req.raw = new Request(raw.url, {
    method: raw.method,
    headers,
    body: body.length > 0 ? body : "{}",
  });
  await next();
}
