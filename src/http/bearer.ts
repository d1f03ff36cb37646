import type { MiddlewareHandler, Next } from "hono";
import { type Actor, requireScope } from "../access/actor.ts";
import type { Scope } from "../access/scopes.ts";
import {
  admit,
  bearerCredential,
  invalidApiKey,
  isAdminToken,
  requireApproved,
} from "../accounts/credentials.ts";
import { requireVendor } from "../accounts/managed.ts";
import { getPartner } from "../accounts/partners.ts";
import { findSession, isSessionToken, type Session } from "../accounts/sessions.ts";
import { AppError } from "../core/errors.ts";
import { type HttpContext, type HttpEnv, namedPartner } from "./context.ts";
import { admitWithinLimits, countingFailures } from "./rate-limits.ts";

function sentToken(c: HttpContext): string | undefined {
  return /^Bearer +(\S.*)$/i.exec(c.req.header("Authorization") ?? "")?.[1];
}

export function isOperator(c: HttpContext): Promise<boolean> {
  return isAdminToken(c.env, sentToken(c) ?? "");
}

function tokenOf(c: HttpContext): string {
  const token = sentToken(c);
  if (!token) throw invalidApiKey("send it as Authorization: Bearer <secret>");
  return token;
}

async function operatorFor(c: HttpContext): Promise<Actor> {
  const partnerId = namedPartner(c);
  if (!partnerId) {
    throw new AppError(
      "PARTNER_REQUIRED",
      "The admin token needs the header Shelfwire-Partner: <id> here",
    );
  }
  return { env: c.env, partner: await getPartner(c.env, partnerId), grant: null };
}

async function keyHolder(c: HttpContext, secret: string): Promise<Actor> {
  const store = c.req.param("store") ?? c.req.query("store_id");
  return admit(c.env, await bearerCredential(c.env, secret, { partnerId: namedPartner(c), store }));
}

async function actorFor(c: HttpContext): Promise<Actor> {
  const token = tokenOf(c);
  if (await isAdminToken(c.env, token)) return operatorFor(c);
  if (!isSessionToken(token)) return keyHolder(c, token);
  const { actor } = await sessionFor(c, token);
  requireApproved(actor.partner);
  return actor;
}

async function sessionFor(c: HttpContext, token: string): Promise<Session> {
  const session = await findSession(c.env, token);
  if (!session) throw invalidApiKey("the sign-in has ended; sign in again");
  c.set("session", session);
  return session;
}

/** Admits a signed-in user to their own account, whatever their role or their partner's status. */
export async function userAuth(c: HttpContext, next: Next): Promise<void> {
  await admitWithinLimits(c, async () => {
    const token = tokenOf(c);
    if (isSessionToken(token)) return (await sessionFor(c, token)).actor;
    throw invalidApiKey("this route takes a user's token, from POST /v1/sessions");
  });
  await next();
}

/** Admits a bearer key or a user with any one of the scopes, or the operator acting for a partner. */
export function bearerAuth(scopes: readonly Scope[]): MiddlewareHandler<HttpEnv> {
  return async (c, next) => {
    requireScope(await admitWithinLimits(c, () => actorFor(c)), scopes);
    await next();
  };
}

/** As `bearerAuth`, but the operator need not name a partner. */
export function marketAuth(scopes: readonly Scope[]): MiddlewareHandler<HttpEnv> {
  const asPartner = bearerAuth(scopes);
  return async (c, next) => {
    const token = await countingFailures(c, async () => tokenOf(c));
    if (!namedPartner(c) && (await isAdminToken(c.env, token))) {
      c.set("caller", { env: c.env, partner: null, grant: null });
      return next();
    }
    await asPartner(c, () => {
      c.set("caller", c.var.actor);
      return next();
    });
  };
}

/** Admits a vendor's key, or the operator, who acts for no partner here whichever one it names. */
export async function vendorAuth(c: HttpContext, next: Next): Promise<void> {
  const token = await countingFailures(c, async () => tokenOf(c));
  if (await isAdminToken(c.env, token)) {
    c.set("caller", { env: c.env, partner: null, grant: null });
    return next();
  }
  const actor = await admitWithinLimits(c, async () =>
    isSessionToken(token) ? (await sessionFor(c, token)).actor : keyHolder(c, token),
  );
  requireVendor(actor);
  c.set("caller", actor);
  await next();
}

export async function operatorAuth(c: HttpContext, next: Next): Promise<void> {
  await countingFailures(c, async () => {
    const token = tokenOf(c);
    if (await isAdminToken(c.env, token)) return;
    await (isSessionToken(token) ? sessionFor(c, token) : bearerCredential(c.env, token));
    throw new AppError("INSUFFICIENT_SCOPE", "Only the operator's admin token opens this route");
  });
  await next();
}
