import { and, eq, sql } from "drizzle-orm";
import { type Actor, visibleTo } from "../accounts/actor.ts";
import { seal } from "../accounts/cipher.ts";
import { requireOwnStore } from "../catalog/stores.ts";
import { AppError, invalidField, notFound } from "../core/errors.ts";
import { newId } from "../core/ids.ts";
import type { Page, PageRequest } from "../core/page.ts";
import { type Database, partnerDb } from "../db/connection.ts";
import { newestFirst } from "../db/newest-first.ts";
import { deliveries, webhookEndpoints as endpoints } from "../db/schema/webhooks.ts";
import { newSecret } from "./signing.ts";
import { urlProblem } from "./url.ts";
import { LANES, wakeCouriers } from "./wake.ts";

export type Endpoint = typeof endpoints.$inferSelect;

export const DISABLED_REASONS = endpoints.disabledReason.enumValues;

/** Each endpoint that takes an event adds rows to the transaction that causes it. */
const MAX_PER_STORE = 16;

type Settings = Pick<typeof endpoints.$inferInsert, "url" | "events" | "description">;

export interface EndpointWithSecret {
  endpoint: Endpoint;
  secret: string;
}

function dbOf({ env, partner }: Actor): Database {
  return partnerDb(env, partner.id);
}

function requireGoodUrl({ env }: Actor, url: string | undefined): void {
  const problem = url !== undefined && urlProblem(env, url);
  if (problem) throw invalidField("url", problem);
}

export function wakeEndpoint({ env }: Actor, { id, partnerId }: Endpoint): void {
  wakeCouriers(
    env,
    LANES.map((lane) => ({ partnerId, endpointId: id, lane })),
  );
}

export async function createEndpoint(
  actor: Actor,
  input: Settings & { storeId?: string | null | undefined },
): Promise<EndpointWithSecret> {
  const db = dbOf(actor);
  const partnerId = actor.partner.id;
  const storeId = input.storeId ?? actor.key?.storeId ?? null;
  requireGoodUrl(actor, input.url);
  await requireOwnStore(actor, storeId);
  const siblings = and(eq(endpoints.partnerId, partnerId), sql`store_id IS ${storeId}`);
  if ((await db.$count(endpoints, siblings)) >= MAX_PER_STORE) {
    const message = `At most ${MAX_PER_STORE} webhooks can have the same store_id; delete one first`;
    throw new AppError("LIMIT_REACHED", message);
  }

  const [id, secret] = [newId("whk"), newSecret()];
  const sealedSecret = await seal(actor.env, id, secret);
  await db
    .insert(endpoints)
    .values({ ...input, id, partnerId, storeId, sealedSecret, createdAt: Date.now() });
  return { endpoint: await getEndpoint(actor, id), secret };
}

export async function getEndpoint(actor: Actor, id: string): Promise<Endpoint> {
  const [endpoint] = await dbOf(actor)
    .select()
    .from(endpoints)
    .where(and(eq(endpoints.id, id), visibleTo(actor, endpoints.partnerId, endpoints.storeId)));
  if (!endpoint) throw notFound("Webhook");
  return endpoint;
}

export function listEndpoints(actor: Actor, page: PageRequest): Promise<Page<Endpoint>> {
  const visible = visibleTo(actor, endpoints.partnerId, endpoints.storeId);
  return newestFirst(dbOf(actor).select().from(endpoints), endpoints, visible, page);
}

/** Enabling an endpoint takes up the deliveries that were pending when it was disabled. */
export async function updateEndpoint(
  actor: Actor,
  id: string,
  { enabled, ...settings }: Partial<Settings> & { enabled?: boolean | undefined },
): Promise<Endpoint> {
  const before = await getEndpoint(actor, id);
  requireGoodUrl(actor, settings.url);
  const changes: Partial<Endpoint> = settings;
  if (enabled !== undefined) {
    changes.disabledReason = enabled ? null : (before.disabledReason ?? "manual");
  }
  if (enabled || settings.url) changes.failingSince = null;
  if (Object.keys(changes).length > 0) {
    await dbOf(actor).update(endpoints).set(changes).where(eq(endpoints.id, id));
  }
  if (enabled) wakeEndpoint(actor, before);
  return { ...before, ...changes };
}

/** The secret that is replaced signs too, for the overlap. One from before that stops at once. */
export async function rotateSecret(
  actor: Actor,
  id: string,
  overlap: number,
): Promise<EndpointWithSecret> {
  await getEndpoint(actor, id);
  const secret = newSecret();
  await dbOf(actor)
    .update(endpoints)
    .set({
      sealedOldSecret: endpoints.sealedSecret,
      sealedSecret: await seal(actor.env, id, secret),
      overlapEndsAt: Date.now() + overlap,
    })
    .where(eq(endpoints.id, id));
  return { endpoint: await getEndpoint(actor, id), secret };
}

export async function deleteEndpoint(actor: Actor, id: string): Promise<Endpoint> {
  const endpoint = await getEndpoint(actor, id);
  const db = dbOf(actor);
  await db.batch([
    db.delete(endpoints).where(eq(endpoints.id, id)),
    db.delete(deliveries).where(eq(deliveries.endpointId, id)),
  ]);
  return endpoint;
}
