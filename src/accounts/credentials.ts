import { waitUntil } from "cloudflare:workers";
import { and, eq, type SQL, sql } from "drizzle-orm";
import { alias } from "drizzle-orm/sqlite-core";
import type { Actor, Partner } from "../access/actor.ts";
import { sha256, utf8 } from "../core/bytes.ts";
import { AppError, notFound } from "../core/errors.ts";
import { errorFields, log } from "../core/log.ts";
import { MINUTE } from "../core/time.ts";
import { accountsDb } from "../db/connection.ts";
import { apiKeys, partners } from "../db/schema/accounts.ts";
import { catalogs, stores } from "../db/schema/stores.ts";
import type { Store } from "../stores/store.ts";
import { isNamed, STORE_COLUMNS } from "../stores/store.ts";
import type { Prefetched } from "../stores/stores.ts";
import { notePrefetched } from "../stores/stores.ts";
import { unseal } from "./cipher.ts";
import { type ApiKey, keyStatus } from "./keys.ts";
import { requireVendor } from "./managed.ts";

export interface Credential {
  key: ApiKey;
  /** The key's own. */
  partner: Partner;
  /** The other partner that a key with `partners:manage` asks to act for. Null if it manages no such partner. */
  managed: Partner | null | undefined;
  /** Of the partner that the key acts for. */
  prefetched: Prefetched;
}

/** What a request names beside its key. Both are read in the same trip as the key. */
export interface Named {
  partnerId?: string | undefined;
  /** A store's id, or its ref. */
  store?: string | undefined;
}

/** The stores to read from the directory in the same trip as a key: those with this id or ref, or else its first few. */
export interface StoreHint {
  name?: string | undefined;
  atMost: number;
}

export function invalidApiKey(hint?: string): AppError {
  return new AppError("INVALID_API_KEY", hint ? `Invalid API key: ${hint}` : "Invalid API key");
}

const managedPartners = alias(partners, "managed");

/** Never cached, so that a revocation holds from the next request. */
async function activeCredential(
  env: Env,
  match: SQL,
  partnerId: string | undefined,
  hint: StoreHint,
): Promise<Credential> {
  const isManaged = and(
    eq(managedPartners.id, partnerId ?? ""),
    eq(managedPartners.parentId, apiKeys.partnerId),
    sql`instr(${apiKeys.scopes}, '"partners:manage"') > 0`,
  );
  const reached = and(
    eq(stores.partnerId, sql`coalesce(${managedPartners.id}, ${apiKeys.partnerId})`),
    sql`coalesce(${apiKeys.storeId} = ${stores.id}, true)`,
    hint.name === undefined ? undefined : isNamed(hint.name),
  );
  const rows = await accountsDb(env)
    .select({
      key: apiKeys,
      partner: partners,
      managed: managedPartners,
      store: STORE_COLUMNS,
      unsettledSince: stores.unsettledSince,
    })
    .from(apiKeys)
    .innerJoin(partners, eq(partners.id, apiKeys.partnerId))
    .leftJoin(managedPartners, isManaged)
    .leftJoin(stores, reached)
    .leftJoin(catalogs, eq(catalogs.id, stores.catalogId))
    .where(match)
    .limit(hint.atMost);
  const [found] = rows;
  if (!found || keyStatus(found.key) !== "active") throw invalidApiKey();
  const { key, partner } = found;
  // A key without the scope acts for its own partner, whichever partner the request names.
  const asksForAnother =
    partnerId && partnerId !== partner.id && key.scopes.includes("partners:manage");
  const managed = asksForAnother ? found.managed : undefined;
  const { database } = managed ?? partner;
  const settled = rows.filter(({ unsettledSince }) => unsettledSince === null);
  const areSettled = settled.length === rows.length;
  const prefetched = {
    stores: settled.flatMap(({ store }) => (store?.id ? [{ ...store, database } as Store] : [])),
    areAll: hint.name === undefined && rows.length < hint.atMost && areSettled,
    allNamed: areSettled ? hint.name : undefined,
  };
  return { key, partner, managed, prefetched };
}

export async function bearerCredential(
  env: Env,
  secret: string,
  { partnerId, store }: Named = {},
): Promise<Credential> {
  // Two stores are enough to tell whether the key reaches only one, and no name fits more.
  return activeCredential(env, eq(apiKeys.secretHash, await sha256(secret)), partnerId, {
    name: store,
    atMost: 2,
  });
}

/** A signed request names its store in its body, which is read after its key. */
const SIGNED_STORES = 50;

/** The id is public: the caller has proved nothing until a signature verifies under `hmacKey`. */
export async function signingCredential(
  env: Env,
  id: string,
  partnerId: string | undefined,
): Promise<Credential & { hmacKey: CryptoKey }> {
  const credential = await activeCredential(env, eq(apiKeys.id, id), partnerId, {
    atMost: SIGNED_STORES,
  });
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

/** The vendor's key, with the rights that it would have as one of the managed partner's own. */
function actingFor(managed: Partner | null, vendor: Actor & { grant: ApiKey }): Actor {
  requireVendor(vendor);
  if (!managed) throw notFound("Partner");
  requireApproved(managed);
  const scopes = vendor.grant.scopes.filter((scope) => scope !== "partners:manage");
  const grant = { ...vendor.grant, partnerId: managed.id, scopes };
  return { env: vendor.env, partner: managed, grant, byVendor: true };
}

/** Lets in the holder of a proven credential, if its partner is approved, and so is any that it acts for. */
export function admit(env: Env, { key, partner, managed, prefetched }: Credential): Actor {
  requireApproved(partner);
  waitUntil(noteUse(env, key));
  const holder = { env, partner, grant: key };
  const actor = managed === undefined ? holder : actingFor(managed, holder);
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
