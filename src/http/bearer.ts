import type { MiddlewareHandler, Next } from "hono";
import { type Actor, requireScope } from "../accounts/actor.ts";
import { admit, bearerCredential, invalidApiKey, isAdminToken } from "../accounts/credentials.ts";
import { getPartner } from "../accounts/partners.ts";
import type { Scope } from "../accounts/scopes.ts";
import { AppError } from "../core/errors.ts";
import type { HttpContext, HttpEnv } from "./context.ts";

function tokenOf(c: HttpContext): string {
  const token = /^Bearer +(\S.*)$/i.exec(c.req.header("Authorization") ?? "")?.[1];
  if (!token) throw invalidApiKey("send it as Authorization: Bearer <secret>");
  return token;
}

async function operatorFor(c: HttpContext): Promise<Actor> {
  const partnerId = c.req.header("Shelfwire-Partner");
  if (!partnerId) {
    throw new AppError(
      "PARTNER_REQUIRED",
      "The admin token needs the header Shelfwire-Partner: <id> here",
    );
  }
  return { env: c.env, partner: await getPartner(c.env, partnerId), key: null };
}

/** Admits a bearer key with any one of the scopes, or the operator acting for a partner. */
export function bearerAuth(scopes: readonly Scope[]): MiddlewareHandler<HttpEnv> {
  return async (c, next) => {
    const token = tokenOf(c);
    const actor = (await isAdminToken(c.env, token))
      ? await operatorFor(c)
      : await admit(c.env, await bearerCredential(c.env, token));
    c.set("actor", actor);
    requireScope(actor, scopes);
    await next();
  };
}

/** As `bearerAuth`, but the operator need not name a partner. */
export function marketAuth(scopes: readonly Scope[]): MiddlewareHandler<HttpEnv> {
  const asPartner = bearerAuth(scopes);
  return async (c, next) => {
    if (!c.req.header("Shelfwire-Partner") && (await isAdminToken(c.env, tokenOf(c)))) {
      c.set("caller", { env: c.env, partner: null, key: null });
      return next();
    }
    await asPartner(c, () => {
      c.set("caller", c.var.actor);
      return next();
    });
  };
}

export async function operatorAuth(c: HttpContext, next: Next): Promise<void> {
  const token = tokenOf(c);
  if (!(await isAdminToken(c.env, token))) {
    await bearerCredential(c.env, token);
    throw new AppError("INSUFFICIENT_SCOPE", "Only the operator's admin token opens this route");
  }
  await next();
}
