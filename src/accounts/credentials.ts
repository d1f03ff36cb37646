import { eq, type SQL } from "drizzle-orm";
import type { Actor, Partner } from "../access/actor.ts";
import { sha256, utf8 } from "../core/bytes.ts";
import { AppError } from "../core/errors.ts";
import { errorFields, log } from "../core/log.ts";
import { MINUTE } from "../core/time.ts";
import { accountsDb } from "../db/connection.ts";
import { apiKeys, partners } from "../db/schema/accounts.ts";
import { unseal } from "./cipher.ts";
import { type ApiKey, keyStatus } from "./keys.ts";

export interface Credential {
  key: ApiKey;
  partner: Partner;
}

export function invalidApiKey(hint?: string): AppError {
  return new AppError("INVALID_API_KEY", hint ? `Invalid API key: ${hint}` : "Invalid API key");
}

/** Never cached, so that a revocation holds from the next request. */
async function activeCredential(env: Env, match: SQL): Promise<Credential> {
  const [found] = await accountsDb(env)
    .select({ key: apiKeys, partner: partners })
    .from(apiKeys)
    .innerJoin(partners, eq(partners.id, apiKeys.partnerId))
    .where(match);
  if (!found || keyStatus(found.key) !== "active") throw invalidApiKey();
  return found;
}

export async function bearerCredential(env: Env, secret: string): Promise<Credential> {
  return activeCredential(env, eq(apiKeys.secretHash, await sha256(secret)));
}

/** The id is public: the caller has proved nothing until a signature verifies under `hmacKey`. */
export async function signingCredential(
  env: Env,
  id: string,
): Promise<Credential & { hmacKey: CryptoKey }> {
  const credential = await activeCredential(env, eq(apiKeys.id, id));
  const { sealedSecret } = credential.key;
  if (sealedSecret === null) throw invalidApiKey("this route takes a signing key");
  const secret = utf8(await unseal(env, id, sealedSecret));
  const algorithm = { name: "HMAC", hash: "SHA-256" };
  const hmacKey = await crypto.subtle.importKey("raw", secret, algorithm, false, ["verify"]);
  return { ...credential, hmacKey };
}

export async function isAdminToken(env: Env, token: string): Promise<boolean> {
  // Hashing gives both sides the equal length that the comparison demands.
  const [given, expected] = await Promise.all([sha256(token), sha256(env.ADMIN_TOKEN)]);
  return crypto.subtle.timingSafeEqual(utf8(given), utf8(expected));
}

export function requireApproved({ status }: Partner): void {
  if (status === "approved") return;
  const state = status === "pending" ? "awaits approval" : "is suspended";
  throw new AppError("PARTNER_NOT_APPROVED", `The partner account ${state}`);
}

/** Lets in the holder of a proven credential, if its partner is approved. */
export async function admit(env: Env, { key, partner }: Credential): Promise<Actor> {
  requireApproved(partner);
  await noteUse(env, key);
  return { env, partner, grant: key };
}

/** Exact to a minute, so that a polling client does not pay for a write with each request. */
async function noteUse(env: Env, key: ApiKey): Promise<void> {
  const now = Date.now();
  if (now - (key.lastUsedAt ?? 0) < MINUTE) return;
  try {
    await accountsDb(env).update(apiKeys).set({ lastUsedAt: now }).where(eq(apiKeys.id, key.id));
  } catch (error) {
    log("key_use_not_noted", { key_id: key.id, ...errorFields(error) });
  }
}
