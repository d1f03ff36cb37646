import { and, eq, getTableColumns, getTableName, type SQL } from "drizzle-orm";
import { type Actor, visibleTo } from "../access/actor.ts";
import { auditOf, differenceBetween } from "../audit/entry.ts";
import { snakeKeys } from "../core/casing.ts";
import { AppError, fieldError, invalidField, notFound } from "../core/errors.ts";
import { newId } from "../core/ids.ts";
import type { Page, PageRequest } from "../core/page.ts";
import type { Cells } from "../db/bulk.ts";
import { runBatch } from "../db/bulk.ts";
import { type Database, marketDb, partnerDb } from "../db/connection.ts";
import { isDuplicate } from "../db/failures.ts";
import { newestFirst } from "../db/newest-first.ts";
import { partners } from "../db/schema/accounts.ts";
import { catalogs, stores } from "../db/schema/stores.ts";
import { currencyExponent } from "./currency.ts";
import { noteEverything } from "./feed-notes.ts";

type Catalog = typeof catalogs.$inferSelect;

/** A store and its catalog, as far as a write needs to know them. */
export interface Target {
  partnerId: string;
  storeId: string;
  catalogId: string;
  catalogNumber: number;
  currency: string;
  currencyExponent: number;
}

export type Store = typeof stores.$inferSelect & Omit<Target, "storeId">;

export type StoreDetails = Omit<
  typeof stores.$inferInsert,
  "id" | "partnerId" | "catalogId" | "createdAt"
>;

export interface NewStore extends StoreDetails {
  /** An existing catalog to share. Without it the store gets one of its own. */
  catalogId?: string | undefined;
  currency?: string | undefined;
}

export const STORE_COLUMNS = {
  ...getTableColumns(stores),
  catalogNumber: catalogs.number,
  currency: catalogs.currency,
  currencyExponent: catalogs.currencyExponent,
};

/** For raw SQL that joins `stores` and `catalogs`: what `storeIn` reads. */
export const STORE_CELLS = Object.values(STORE_COLUMNS).map(
  ({ table, name }) => `${getTableName(table)}."${name}"`,
);

export function storeIn(cells: Cells): Store {
  const entries = Object.entries(STORE_COLUMNS).map(([key, column], at) => [
    key,
    cells[at] === null ? null : column.mapFromDriverValue(cells[at]),
  ]);
  return Object.fromEntries(entries);
}

/** The stores that were read together with an actor's key. `areAll`: it reaches no others. */
export interface Prefetched {
  stores: Store[];
  areAll: boolean;
}

/** An actor lasts for one request, so these are never out of date by more than that. */
const prefetched = new WeakMap<Actor, Prefetched>();

export function notePrefetched(actor: Actor, known: Prefetched): void {
  prefetched.set(actor, known);
}

export function targetOf(store: Store): Target {
  const { partnerId, id, catalogId, catalogNumber, currency, currencyExponent } = store;
  return { partnerId, storeId: id, catalogId, catalogNumber, currency, currencyExponent };
}

function requireWholeLocation({ lat, lng }: Partial<StoreDetails>): void {
  const [hasLat, hasLng] = [typeof lat === "number", typeof lng === "number"];
  if (hasLat && !hasLng) throw invalidField("lng", "is required with lat");
  if (hasLng && !hasLat) throw invalidField("lat", "is required with lng");
}

function requireOperatorForRating({ grant }: Actor, { rating }: Partial<StoreDetails>): void {
  if (grant && rating !== undefined) {
    throw new AppError("INSUFFICIENT_SCOPE", "Only the operator sets a store's rating");
  }
}

function explainTakenRef(error: unknown): never {
  if (!isDuplicate(error)) throw error;
  throw fieldError("REF_TAKEN", "ref", "Another of your stores has this ref");
}

export async function findCatalog(actor: Actor, id: string): Promise<Catalog | undefined> {
  const [catalog] = await partnerDb(actor.env, actor.partner.id)
    .select()
    .from(catalogs)
    .where(and(eq(catalogs.id, id), eq(catalogs.partnerId, actor.partner.id)));
  return catalog;
}

async function catalogFor(actor: Actor, input: NewStore): Promise<typeof catalogs.$inferInsert> {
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
  if (actor.grant?.storeId) {
    const message = "A key that is bound to one store cannot create others";
    throw new AppError("INSUFFICIENT_SCOPE", message);
  }
  requireWholeLocation(input);
  requireOperatorForRating(actor, input);
  const catalog = await catalogFor(actor, input);
  const { id: catalogId, partnerId } = catalog;
  const id = newId("sto");
  const db = partnerDb(actor.env, partnerId);
  const { catalogId: _, currency, ...details } = input;
  await runBatch(db, [
    db.insert(catalogs).values(catalog).onConflictDoNothing().getSQL(),
    db
      .insert(stores)
      .values({ ...details, id, partnerId, catalogId, createdAt: Date.now() })
      .getSQL(),
    ...auditOf(actor, id, [
      differenceBetween("store", id, null, snakeKeys({ ...details, catalogId })),
    ]),
  ]).catch(explainTakenRef);
  return getStore(actor, id);
}

/** With no regard to who asks. */
export function storesWhere(db: Database, match: SQL | undefined, limit = -1): Promise<Store[]> {
  return db
    .select(STORE_COLUMNS)
    .from(stores)
    .innerJoin(catalogs, eq(catalogs.id, stores.catalogId))
    .where(match)
    .limit(limit);
}

export async function sharesCatalog(env: Env, { partnerId, catalogId }: Store): Promise<boolean> {
  const match = and(eq(stores.partnerId, partnerId), eq(stores.catalogId, catalogId));
  return (await storesWhere(partnerDb(env, partnerId), match, 2)).length > 1;
}

function visibleStores(actor: Actor, match: SQL | undefined, limit: number): Promise<Store[]> {
  const visible = visibleTo(actor, stores.partnerId, stores.id);
  return storesWhere(partnerDb(actor.env, actor.partner.id), and(match, visible), limit);
}

export async function findStore(
  actor: Actor,
  by: { id: string } | { ref: string },
): Promise<Store | undefined> {
  const known = prefetched
    .get(actor)
    ?.stores.find(({ id, ref }) => ("id" in by ? id === by.id : ref === by.ref));
  if (known) return known;
  const match = "id" in by ? eq(stores.id, by.id) : eq(stores.ref, by.ref);
  const [store] = await visibleStores(actor, match, 1);
  return store;
}

export async function getStore(actor: Actor, id: string): Promise<Store> {
  const store = await findStore(actor, { id });
  if (!store) throw notFound("Store");
  return store;
}

/** A store of an approved partner, with no regard to who asks. */
export async function approvedStore(env: Env, id: string): Promise<Store | undefined> {
  const [store] = await marketDb(env)
    .select(STORE_COLUMNS)
    .from(stores)
    .innerJoin(catalogs, eq(catalogs.id, stores.catalogId))
    .innerJoin(partners, eq(partners.id, stores.partnerId))
    .where(and(eq(stores.id, id), eq(partners.status, "approved")));
  return store;
}

/** A store that anyone may read. To everyone else, one that has not opened is as an unknown one. */
export async function openStorefront(env: Env, id: string): Promise<Store> {
  const store = await approvedStore(env, id);
  if (store?.storefront) return store;
  throw notFound("Store");
}

/** The store that is named or, if none is, the only one that the actor reaches. */
export async function impliedStore(actor: Actor, id: string | undefined): Promise<Store> {
  if (id !== undefined) return getStore(actor, id);
  const known = prefetched.get(actor);
  const [only, another] = known?.areAll ? known.stores : await visibleStores(actor, undefined, 2);
  if (only && !another) return only;
  const message = only
    ? "You have several stores: add store_id to the query, or use a key that is bound to one"
    : "You have no store yet: create one with POST /v1/stores";
  throw new AppError("STORE_REQUIRED", message);
}

/** The store that a new key or endpoint is bound to must be one that its maker reaches. */
export async function requireOwnStore(actor: Actor, id: string | null): Promise<void> {
  if (id !== null && !(await findStore(actor, { id }))) {
    throw invalidField("store_id", "does not name one of your stores");
  }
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
  const before = await getStore(actor, id);
  const store = { ...before, ...changes };
  requireWholeLocation(store);
  requireOperatorForRating(actor, changes);
  const difference = differenceBetween("store", id, snakeKeys(before), snakeKeys(store));
  if (!difference) return store;
  const db = partnerDb(actor.env, actor.partner.id);
  await runBatch(db, [
    db.update(stores).set(changes).where(eq(stores.id, id)).getSQL(),
    ...(difference.changes.groups ? [noteEverything(store.catalogId, id)] : []),
    ...auditOf(actor, id, [difference]),
  ]).catch(explainTakenRef);
  return store;
}
