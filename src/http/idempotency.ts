import { waitUntil } from "cloudflare:workers";
import { z } from "@hono/zod-openapi";
import type { Next } from "hono";
import type { Actor } from "../access/actor.ts";
import { type Claim, claimOrRecall, settleClaim } from "../accounts/idempotency.ts";
import { keyedHash, sha256 } from "../core/bytes.ts";
import { invalidField } from "../core/errors.ts";
import { errorFields, log } from "../core/log.ts";
import { findNamedStore } from "../stores/stores.ts";
import type { HttpContext } from "./context.ts";

const MAX_KEY_LENGTH = 255;

export const idempotencyHeaders = z.object({
  "Idempotency-Key": z.string().max(MAX_KEY_LENGTH).optional().openapi({
    description: "For 24 hours the same request gets the first reply, and a different one a 409.",
  }),
});

interface Reply {
  status: number;
  body: string;
  operationId: string | undefined;
  etag: string | null;
}

function actorIn(c: HttpContext): Actor | undefined {
  return c.get("actor");
}

/** A reply may hold a secret, so it is recalled only for the integration or the user that got it. */
function callerOf(c: HttpContext, fingerprint: string): string {
  if (c.var.isAnonymous) return `anyone who sends ${keyedHash(c.env.ENCRYPTION_KEY, fingerprint)}`;
  const actor = actorIn(c);
  // A vendor may well send the same Idempotency-Key for each of its partners.
  if (actor?.byVendor) return `${actor.grant?.machineId} for ${actor.partner.id}`;
  return actor?.grant?.machineId ?? `operator ${actor?.partner.id ?? ""}`;
}

/**
 * The path with its store's id, and then as it was sent. The first makes a ref and an id one request. The
 * second still knows a repeat after the store's ref has changed.
 */
async function pathsOf(c: HttpContext, sent: string): Promise<string[]> {
  const [actor, name] = [actorIn(c), c.req.param("store")];
  const store = actor && name !== undefined ? await findNamedStore(actor, name) : undefined;
  if (!store || store.id === name) return [sent];
  return [sent.replace(/(?<=\/stores\/)[^/]+/, store.id), sent];
}

async function claimFor(c: HttpContext, name: string): Promise<Claim> {
  const { pathname, search } = new URL(c.req.url);
  const body = await sha256(c.var.body);
  const fingerprints = await Promise.all(
    (await pathsOf(c, pathname)).map((path) => sha256(`${c.req.method} ${path}${search} ${body}`)),
  );
  return {
    id: await sha256(`${callerOf(c, fingerprints.join(" "))}\n${name}`),
    fingerprints,
    requestId: c.var.requestId,
    partner: actorIn(c)?.partner ?? null,
  };
}

async function worthRemembering(c: HttpContext): Promise<string | null> {
  const { status, headers } = c.res;
  if (status >= 500 || headers.has("Retry-After")) return null;
  const reply: Reply = {
    status,
    body: await c.res.clone().text(),
    operationId: c.var.operationId,
    etag: headers.get("ETag"),
  };
  return JSON.stringify(reply);
}

/** Runs the rest of the request once under `name`; a repeat gets the first reply. */
async function once(c: HttpContext, name: string, next: Next): Promise<void> {
  const claim = await claimFor(c, name);
  const recalled = await claimOrRecall(c.env, claim);
  if (recalled !== null) {
    const { status, body, operationId, etag }: Reply = JSON.parse(recalled);
    const headers = {
      "Content-Type": "application/json",
      "Idempotent-Replayed": "true",
      ...(etag && { ETag: etag }),
    };
    c.set("operationId", operationId);
    c.res = new Response(body, { status, headers });
    return;
  }

  // The tracker knows a repeat by this token, even if we die before the reply is remembered.
  c.set("repeatToken", claim.id + claim.fingerprints[0]);
  await next();
  const reply = await worthRemembering(c);
  const settled = settleClaim(c.env, claim, reply).catch((error) =>
    log("reply_not_remembered", { request_id: claim.requestId, ...errorFields(error) }),
  );
  // After a failure, the key must be free before its sender tries again. A success need not wait for its
  // record: a repeat that comes sooner waits for that instead.
  if (reply === null) await settled;
  else waitUntil(settled);
}

export function idempotent(c: HttpContext, next: Next): Promise<void> {
  const key = c.req.header("Idempotency-Key");
  if (!key) return next();
  if (key.length > MAX_KEY_LENGTH) {
    throw invalidField("Idempotency-Key", `must be at most ${MAX_KEY_LENGTH} characters`);
  }
  return once(c, `key ${key}`, next);
}

/** Stands apart from `idempotent`: whoever replays a request can change its unsigned headers. */
export function replayGuard(c: HttpContext, next: Next): Promise<void> {
  const signature = c.var.timedSignature;
  return signature ? once(c, `signature ${signature}`, next) : next();
}
