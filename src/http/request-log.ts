import type { Next } from "hono";
import { matchedRoutes } from "hono/route";
import { asAppError } from "../core/errors.ts";
import { newId } from "../core/ids.ts";
import { errorFields, log } from "../core/log.ts";
import type { HttpContext } from "./context.ts";

/** Gives the request an id, and writes its one log line. */
export async function requestLog(c: HttpContext, next: Next): Promise<void> {
  c.set("requestId", newId("req"));
  c.set("startedAt", Date.now());
  await next();
  c.header("X-Request-Id", c.var.requestId);

  const error = c.error && asAppError(c.error);
  const actor = c.get("actor") as HttpContext["var"]["actor"] | undefined;
  log("request", {
    request_id: c.var.requestId,
    operation_id: c.var.operationId,
    method: c.req.method,
    // The route's pattern, not the path: a caller may put anything in a path, a secret too.
    route: matchedRoutes(c).find(({ method }) => method !== "ALL")?.path,
    status: c.res.status,
    duration_ms: Date.now() - c.var.startedAt,
    partner_id: actor?.partner.id,
    key_id: actor?.grant?.id,
    code: error?.code,
    ...(error?.cause ? errorFields(error) : {}),
  });
}
