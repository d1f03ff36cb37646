import { waitUntil } from "cloudflare:workers";
import { and, eq, type SQL, sql } from "drizzle-orm";
import type { Actor, Partner } from "../access/actor.ts";
import { sha256, utf8 } from "../core/bytes.ts";
import { AppError } from "../core/errors.ts";
import { errorFields, log } from "../core/log.ts";
import { MINUTE } from "../core/time.ts";
import { accountsDb } from "../db/connection.ts";
import { apiKeys, partners } from "../db/schema/accounts.ts";
import { catalogs, stores } from "../db/schema/stores.ts";
import type { Store } from "../stores/store.ts";
import { STORE_COLUMNS } from "../stores/store.ts";
import type { Prefetched } from "../stores/stores.ts";
import { notePrefetched } from "../stores/stores.ts";
import { unseal } from "./cipher.ts";
import { type ApiKey, keyStatus } from "./keys.ts";

export interface Credential {
  key: ApiKey;
  partner: Partner;
  prefetched: Prefetched;
}

/** The stores to read from the directory in the same trip as a key: the one with this id, or else its first few. */
export interface StoreHint {
  id?: string | undefined;
  atMost: number;
}

export function invalidApiKey(hint?: string): AppError {
  return new AppError("INVALID_API_KEY", hint ? `Invalid API key: ${hint}` : "Invalid API key");
}

/** Never cached, so that a revocation holds from the next request. */
async function activeCredential(env: Env, match: SQL, hint: StoreHint): Promise<Credential> {
  const reached = and(
    eq(stores.partnerId, apiKeys.partnerId),
    sql`coalesce(${apiKeys.storeId} = ${stores.id}, true)`,
    hint.id === undefined ? undefined : eq(stores.id, hint.id),
  );
  const rows = await accountsDb(env)
    .select({
      key: apiKeys,
      partner: partners,
      store: STORE_COLUMNS,
      unsettledSince: stores.unsettledSince,
    })
    .from(apiKeys)
    .innerJoin(partners, eq(partners.id, apiKeys.partnerId))
    .leftJoin(stores, reached)
    .leftJoin(catalogs, eq(catalogs.id, stores.catalogId))
    .where(match)
    .limit(hint.atMost);
  const [found] = rows;
  if (!found || keyStatus(found.key) !== "active") throw invalidApiKey();
  const { database } = found.partner;
  const settled = rows.filter(({ unsettledSince }) => unsettledSince === null);
  const prefetched = {
    stores: settled.flatMap(({ store }) => (store?.id ? [{ ...store, database } as Store] : [])),
    areAll: hint.id === undefined && rows.length < hint.atMost && settled.length === rows.length,
  };
  return { key: found.key, partner: found.partner, prefetched };
}

/** `storeId` is the store that the request names, if it names one. */
export async function bearerCredential(
  env: Env,
  secret: string,
  storeId?: string,
): Promise<Credential> {
  // Two stores are enough to tell whether the key reaches only one.
  return activeCredential(env, eq(apiKeys.secretHash, await sha256(secret)), {
    id: storeId,
    atMost: 2,
  });
}

/** A signed request names its store in its body, which is read after its key. */
const SIGNED_STORES = 50;

/** The id is public: the caller has proved nothing until a signature verifies under `hmacKey`. */
export async function signingCredential(
  env: Env,
  id: string,
): Promise<Credential & { hmacKey: CryptoKey }> {
  const credential = await activeCredential(env, eq(apiKeys.id, id), { atMost: SIGNED_STORES });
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
export function admit(env: Env, { key, partner, prefetched }: Credential): Actor {
  requireApproved(partner);
  waitUntil(noteUse(env, key));
  const actor = { env, partner, grant: key };
  notePrefetched(actor, prefetched);
  return actor;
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
