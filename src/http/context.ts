import { OpenAPIHono } from "@hono/zod-openapi";
import type { Context } from "hono";
import type { Actor, Caller } from "../access/actor.ts";
import type { Visit } from "../accounts/self-service.ts";
import type { Session } from "../accounts/sessions.ts";
import { validationFailed } from "../core/errors.ts";
import { faultsIn } from "../core/validation.ts";
import type { Upload } from "../files/formats/upload.ts";
import type { Store } from "../stores/store.ts";

export interface HttpEnv {
  Bindings: Env;
  Variables: {
    requestId: string;
    startedAt: number;
    /** Set by authentication. */
    actor: Actor;
    /** Set beside it, if a user has signed in. */
    session: Session;
    isAnonymous: true | undefined;
    /** Set in its place where the operator may act for no partner. */
    caller: Caller;
    /** The request's body, inflated and within its limit; of a file, only its hash. */
    body: Uint8Array;
    upload: { store: Store; upload: Upload };
    /** The verified signature of a request that is protected against replay. */
    timedSignature: string | undefined;
    /** The same for every repeat of an idempotent request. */
    repeatToken: string | undefined;
    /** The operation that the request made or read, for its log line. */
    operationId: string | undefined;
  };
}

export type HttpContext = Context<HttpEnv>;
export type Router = OpenAPIHono<HttpEnv>;

export function createRouter(): Router {
  return new OpenAPIHono<HttpEnv>({
    defaultHook(result): undefined {
      if (!result.success) throw validationFailed(faultsIn(result.error));
    },
  });
}

/** Cloudflare sets this header itself, whatever the client sends. */
export function addressOfClient(c: HttpContext): string {
  return c.req.header("CF-Connecting-IP") ?? "";
}

/** The partner that the operator, or a vendor, asks to act for. */
export function namedPartner(c: HttpContext): string | undefined {
  return c.req.header("Shelfwire-Partner");
}

export function visitOf(c: HttpContext): Visit {
  return { env: c.env, client: addressOfClient(c), origin: new URL(c.req.url).origin };
}
