import type { MiddlewareHandler } from "hono";
import { type Actor, requireScope } from "../access/actor.ts";
import type { Scope } from "../access/scopes.ts";
import { admit, invalidApiKey, signingCredential } from "../accounts/credentials.ts";
import type { ApiKey } from "../accounts/keys.ts";
import { concat, utf8 } from "../core/bytes.ts";
import { AppError, asAppError } from "../core/errors.ts";
import { MINUTE, SECOND } from "../core/time.ts";
import { checkDeclaredSize, inflate, readBody } from "./body.ts";
import { resizeHold } from "./body-budget.ts";
import { type HttpContext, type HttpEnv, namedPartner } from "./context.ts";
import { admitWithinLimits } from "./rate-limits.ts";

const CLOCK_TOLERANCE = 5 * MINUTE;

function invalidSignature(cause: string): AppError {
  return new AppError("INVALID_SIGNATURE", `Invalid signature: ${cause}`);
}

function signatureOf(c: HttpContext): Uint8Array {
  const hex = c.req.header("X-Hook-Signature");
  if (!hex) {
    const retired = c.req.header("X-Signature") !== undefined;
    throw invalidSignature(
      retired
        ? "X-Signature is retired; send X-Hook-Signature"
        : "the X-Hook-Signature header is missing",
    );
  }
  if (!/^[0-9a-f]{64}$/i.test(hex))
    throw invalidSignature("X-Hook-Signature must be 64 hex digits");
  return Uint8Array.fromHex(hex);
}

/** What is signed ahead of the body: nothing, unless the request is protected against replay. */
function signedPrefix(c: HttpContext, key: ApiKey): string {
  const timestamp = c.req.header("X-Hook-Timestamp");
  if (timestamp === undefined) {
    if (key.requireTimestamp) throw invalidSignature("this key requires X-Hook-Timestamp");
    return "";
  }
  if (
    !/^\d+$/.test(timestamp) ||
    Math.abs(Number(timestamp) * SECOND - Date.now()) > CLOCK_TOLERANCE
  ) {
    throw invalidSignature("X-Hook-Timestamp must be Unix seconds, within five minutes of now");
  }
  const { pathname, search } = new URL(c.req.url);
  return `${timestamp}.${c.req.method}.${pathname}${search}.`;
}

/** The inflated body, if the signature covers it either as sent or as the JSON inside the gzip. */
async function verifiedBody(
  request: Request,
  sent: Uint8Array,
  verify: (body: Uint8Array) => Promise<boolean>,
): Promise<Uint8Array> {
  if (await verify(sent)) return inflate(request, sent);
  try {
    const inflated = inflate(request, sent);
    if (inflated !== sent && (await verify(inflated))) return inflated;
  } catch (error) {
    // Bytes that do not inflate can only have been signed as they are, and they were not.
    if (asAppError(error).code !== "MALFORMED_BODY") throw error;
  }
  throw invalidSignature("X-Hook-Signature does not match the request");
}

/**
 * No signature covers `Shelfwire-Partner`. So every signed write must name a store or an operation by
 * its id, in its body or its path: replayed for another of a vendor's partners, it then finds nothing.
 */
async function signer(c: HttpContext): Promise<Actor> {
  const keyId = c.req.header("X-API-Key");
  if (!keyId) throw invalidApiKey("the X-API-Key header is missing");
  const { hmacKey, ...credential } = await signingCredential(c.env, keyId, namedPartner(c));
  const signature = signatureOf(c);
  const prefix = signedPrefix(c, credential.key);
  const sent = await readBody(c, (credential.managed ?? credential.partner).id);
  // WebCrypto's verify compares in constant time.
  const body = await verifiedBody(c.req.raw, sent, (bytes) =>
    crypto.subtle.verify(
      "HMAC",
      hmacKey,
      signature,
      prefix ? concat([utf8(prefix), bytes]) : bytes,
    ),
  );

  resizeHold(c, body.length);
  c.set("body", body);
  c.set("timedSignature", prefix ? signature.toHex() : undefined);
  return admit(c.env, credential);
}

/** Admits a request signed by a key with any one of the scopes. No body is parsed before this. */
export function signatureAuth(scopes: readonly Scope[]): MiddlewareHandler<HttpEnv> {
  return async (c, next) => {
    checkDeclaredSize(c.req.raw);
    requireScope(await admitWithinLimits(c, () => signer(c)), scopes);
    await next();
  };
}
