import { and, eq, getTableColumns } from "drizzle-orm";
import { type Actor, visibleTo } from "../accounts/actor.ts";
import { AppError, invalidField, notFound } from "../core/errors.ts";
import { newId } from "../core/ids.ts";
import type { Page, PageRequest } from "../core/page.ts";
import { partnerDb } from "../db/connection.ts";
import { violatesConstraint } from "../db/failures.ts";
import { newestFirst } from "../db/newest-first.ts";
import { catalogs, stores } from "../db/schema/catalog.ts";
import { currencyExponent } from "./currency.ts";

type Catalog = typeof catalogs.$inferSelect;

export type Store = typeof stores.$inferSelect & Pick<Catalog, "currency" | "currencyExponent">;

export type StoreDetails = Pick<typeof stores.$inferInsert, "ref" | "name" | "lat" | "lng">;

export interface NewStore extends StoreDetails {
  /** An existing catalog to share. Without it the store gets one of its own. */
  catalogId?: string | undefined;
  currency?: string | undefined;
}

const STORE_COLUMNS = {
  ...getTableColumns(stores),
  currency: catalogs.currency,
  currencyExponent: catalogs.currencyExponent,
};

function requireWholeLocation({ lat, lng }: Partial<StoreDetails>): void {
  if (typeof lat === "number" && typeof lng !== "number")
    throw invalidField("lng", "is required with lat");
  if (typeof lng === "number" && typeof lat !== "number")
    throw invalidField("lat", "is required with lng");
}

function explainTakenRef(error: unknown): never {
  if (!violatesConstraint(error)) throw error;
  throw new AppError("REF_TAKEN", "Another of your stores has this ref");
}

export async function findCatalog(actor: Actor, id: string): Promise<Catalog | undefined> {
  const [catalog] = await partnerDb(actor.env, actor.partner.id)
    .select()
    .from(catalogs)
    .where(and(eq(catalogs.id, id), eq(catalogs.partnerId, actor.partner.id)));
  return catalog;
}

async function catalogFor(actor: Actor, input: NewStore): Promise<Catalog> {
  if (input.catalogId === undefined) {
    const { currency = actor.partner.currency } = input;
    return {
      id: newId("cat"),
      partnerId: actor.partner.id,
      currency,
      currencyExponent: currencyExponent(currency),
      createdAt: Date.now(),
    };
  }
  const shared = await findCatalog(actor, input.catalogId);
  if (!shared) throw invalidField("catalog_id", "does not name one of your catalogs");
  if (input.currency && input.currency !== shared.currency) {
    throw invalidField("currency", `must be the shared catalog's, ${shared.currency}`);
  }
  return shared;
}

export async function createStore(actor: Actor, input: NewStore): Promise<Store> {
  if (actor.key?.storeId) {
    throw new AppError(
      "INSUFFICIENT_SCOPE",
      "A key that is bound to one store cannot create others",
    );
  }
  requireWholeLocation(input);
  const catalog = await catalogFor(actor, input);
  const { ref, name, lat = null, lng = null } = input;
  const { id: catalogId, partnerId } = catalog;
  const store = {
    id: newId("sto"),
    partnerId,
    catalogId,
    ref,
    name,
    lat,
    lng,
    createdAt: Date.now(),
  };
  const db = partnerDb(actor.env, partnerId);
  await db
    .batch([
      db.insert(catalogs).values(catalog).onConflictDoNothing(),
      db.insert(stores).values(store),
    ])
    .catch(explainTakenRef);
  return { ...store, currency: catalog.currency, currencyExponent: catalog.currencyExponent };
}

export async function findStore(
  actor: Actor,
  by: { id: string } | { ref: string },
): Promise<Store | undefined> {
  const match = "id" in by ? eq(stores.id, by.id) : eq(stores.ref, by.ref);
  const [store] = await partnerDb(actor.env, actor.partner.id)
    .select(STORE_COLUMNS)
    .from(stores)
    .innerJoin(catalogs, eq(catalogs.id, stores.catalogId))
    .where(and(match, visibleTo(actor, stores.partnerId, stores.id)));
  return store;
}

export async function getStore(actor: Actor, id: string): Promise<Store> {
  const store = await findStore(actor, { id });
  if (!store) throw notFound("Store");
  return store;
}

export function listStores(actor: Actor, page: PageRequest): Promise<Page<Store>> {
  const query = partnerDb(actor.env, actor.partner.id)
    .select(STORE_COLUMNS)
    .from(stores)
    .innerJoin(catalogs, eq(catalogs.id, stores.catalogId));
  return newestFirst(query, stores, visibleTo(actor, stores.partnerId, stores.id), page);
}

export async function updateStore(
  actor: Actor,
  id: string,
  changes: Partial<StoreDetails>,
): Promise<Store> {
  const store = { ...(await getStore(actor, id)), ...changes };
  requireWholeLocation(store);
  if (Object.keys(changes).length > 0) {
    const db = partnerDb(actor.env, actor.partner.id);
    await db.update(stores).set(changes).where(eq(stores.id, id)).catch(explainTakenRef);
  }
  return store;
}
