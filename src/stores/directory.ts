import { and, eq, isNotNull, isNull, lt, type SQL, sql } from "drizzle-orm";
import { FIRST_DATABASE, type Home } from "../core/databases.ts";
import { notFound } from "../core/errors.ts";
import { errorFields, log } from "../core/log.ts";
import { MINUTE } from "../core/time.ts";
import { rowsOf, runBatch } from "../db/bulk.ts";
import { accountsDb, partnerDb } from "../db/connection.ts";
import { failedPrecondition, isDuplicate } from "../db/failures.ts";
import { requireAtRest, requireStoresHere } from "../db/fences.ts";
import { provided } from "../db/precondition.ts";
import { partners } from "../db/schema/accounts.ts";
import { catalogs, stores } from "../db/schema/stores.ts";
import { STORE_COLUMNS, type Store, storesWhere } from "./store.ts";

// The directory is the first database's `stores` and `catalogs`. It has the rows of that database's own
// partners, and a copy of every other partner's. So one query gives a key with its stores, finds a
// store's database, or finds the stores near a point. And every catalog's number comes from one series.
//
// No transaction spans two databases, so a store elsewhere is written in three steps:
//
// 1. Its copy is marked as unsettled, under a new revision. Readers now pass over the copy, and ask the
//    partner's database. They still use its place and its partner.
// 2. The store is written, unless it already has a later revision.
// 3. The copy is replaced and settled, unless a later write has marked it meanwhile.
//
// A crash leaves an unsettled copy, which costs readers one more trip until the cron settles it.

export type NewCatalog = typeof catalogs.$inferInsert;

/** Longer than a write can take to land, so the cron never takes a store that is being made for one that was not. */
const SETTLE_AFTER = MINUTE;
const SETTLED_PER_RUN = 30;

/** A move into the first database turns copies into the stores themselves, which no late call may touch. */
function requireAt({ partnerId, database }: Home): SQL {
  return requireAtRest(
    sql`EXISTS (SELECT 1 FROM partners WHERE id = ${partnerId} AND database = ${database} AND moving_to IS NULL)`,
  );
}

/** What an unsettled copy has. It gives up its ref, which the store may have lost to another. */
function unsettled(id: SQL | string): Record<"ref" | "revision" | "unsettledSince", SQL> {
  return {
    ref: sql`'unsettled ' || ${id}`,
    // From the clock, so that it still rises after the first database has been restored.
    revision: sql`max(revision + 1, ${Date.now()})`,
    unsettledSince: sql`${Date.now()}`,
  };
}

/** Step 1. A new store gets a copy that only says whose it is, and a new catalog gets its number. */
async function unsettle(
  env: Env,
  home: Home,
  id: string,
  catalog: NewCatalog | null,
): Promise<{ revision: number; number: number }> {
  const db = accountsDb(env);
  const blank = { id, partnerId: home.partnerId, ref: id, name: "", createdAt: Date.now() };
  const results = await runBatch(db, [
    requireAt(home),
    ...(catalog
      ? [
          db.insert(catalogs).values(catalog).onConflictDoNothing().getSQL(),
          db
            .insert(stores)
            .values({ ...blank, catalogId: catalog.id })
            .onConflictDoNothing()
            .getSQL(),
        ]
      : []),
    db.update(stores).set(unsettled(id)).where(eq(stores.id, id)).getSQL(),
    sql`SELECT revision, number FROM stores JOIN catalogs ON catalogs.id = catalog_id WHERE stores.id = ${id}`,
  ]);
  const [marked] = rowsOf<{ revision: number; number: number }>(results.at(-1));
  if (!marked) throw notFound("Store");
  return marked;
}

/** The end of step 2. */
function revise(id: string, revision: number): SQL {
  return sql`UPDATE stores SET revision = ${provided(sql`revision < ${revision}`, sql`${revision}`)} WHERE id = ${id}`;
}

/** Step 3. If the store was never made, its copy goes. */
async function copyBack(env: Env, home: Home, id: string, revision: number): Promise<void> {
  const [store] = await partnerDb(env, home).select().from(stores).where(eq(stores.id, id));
  const db = accountsDb(env);
  const marked = and(eq(stores.id, id), eq(stores.revision, revision));
  const copy = store
    ? db
        .update(stores)
        .set({ ...store, revision })
        .where(marked)
    : db.delete(stores).where(marked);
  await runBatch(db, [requireAt(home), copy.getSQL()]);
}

function logUnsettled(id: string, error: unknown): void {
  log("store_not_settled", { store_id: id, ...errorFields(error) });
}

/** Runs `statements`, which make or change one store, and keeps the directory in step. A new store brings its `catalog`. */
export async function writeStore<Given extends NewCatalog | null>(
  env: Env,
  home: Home,
  id: string,
  catalog: Given,
  statements: (numbered: Given) => SQL[],
): Promise<void> {
  const db = partnerDb(env, home);
  if (home.database === FIRST_DATABASE) return void (await runBatch(db, statements(catalog)));

  const { revision, number } = await unsettle(env, home, id, catalog);
  try {
    await runBatch(db, [...statements(catalog && { ...catalog, number }), revise(id, revision)]);
  } catch (error) {
    // Another write has overtaken this one, and so has made progress.
    if (failedPrecondition(error)) return writeStore(env, home, id, catalog, statements);
    // After any other failure the write may yet land, so only the cron can settle the copy.
    if (isDuplicate(error)) await writeStore(env, home, id, null, () => []);
    throw error;
  }
  await copyBack(env, home, id, revision).catch((error) => logUnsettled(id, error));
}

/** For the cron: finishes what crashes have left. Chosen at random, so that a database that is down holds up no other's. */
export async function settleDirectory(env: Env): Promise<void> {
  const overdue = await accountsDb(env)
    .select({ id: stores.id, partnerId: stores.partnerId, database: partners.database })
    .from(stores)
    .innerJoin(partners, eq(partners.id, stores.partnerId))
    .where(
      and(
        isNotNull(stores.unsettledSince),
        lt(stores.unsettledSince, Date.now() - SETTLE_AFTER),
        isNull(partners.movingTo),
      ),
    )
    .orderBy(sql`random()`)
    .limit(SETTLED_PER_RUN);
  await Promise.all(
    overdue.map(({ id, ...home }) =>
      writeStore(env, home, id, null, () => []).catch((error) => logUnsettled(id, error)),
    ),
  );
}

/** After a restore, the directory and a database may disagree. This stops readers from trusting its copies. */
export async function distrustCopies(env: Env, database: string): Promise<void> {
  if (database === FIRST_DATABASE) return;
  await accountsDb(env)
    .update(stores)
    .set(unsettled(sql`id`))
    .where(sql`partner_id IN (SELECT id FROM partners WHERE database = ${database})`);
}

/** Copies a catalog and its stores to the directory afresh. Only for a service that is closed for maintenance. */
export async function restoreCopies(env: Env, home: Home, catalog: NewCatalog): Promise<void> {
  if (home.database === FIRST_DATABASE) return;
  const own = await partnerDb(env, home)
    .select()
    .from(stores)
    .where(and(eq(stores.partnerId, home.partnerId), eq(stores.catalogId, catalog.id)));
  const db = accountsDb(env);
  await runBatch(db, [
    db.insert(catalogs).values(catalog).onConflictDoNothing().getSQL(),
    ...own.map((store) =>
      db
        .insert(stores)
        .values(store)
        .onConflictDoUpdate({ target: stores.id, set: store })
        .getSQL(),
    ),
  ]);
}

/** Where a store's data is, with no regard to who asks. */
export async function homeOfStore(env: Env, id: SQL | string): Promise<Home | undefined> {
  const [home] = await accountsDb(env)
    .select({ partnerId: partners.id, database: partners.database })
    .from(stores)
    .innerJoin(partners, eq(partners.id, stores.partnerId))
    .where(eq(stores.id, id));
  return home;
}

/** A store of an approved partner, with no regard to who asks. */
export async function approvedStore(env: Env, id: string): Promise<Store | undefined> {
  const [found] = await accountsDb(env)
    .select({
      copy: STORE_COLUMNS,
      database: partners.database,
      unsettledSince: stores.unsettledSince,
    })
    .from(stores)
    .innerJoin(catalogs, eq(catalogs.id, stores.catalogId))
    .innerJoin(partners, eq(partners.id, stores.partnerId))
    .where(and(eq(stores.id, id), eq(partners.status, "approved")));
  if (!found) return undefined;
  const store = { ...found.copy, database: found.database };
  return found.unsettledSince === null
    ? store
    : (await storesWhere(env, store, eq(stores.id, id)))[0];
}

/** A store that anyone may read. To everyone else, one that has not opened, or has closed, is as an unknown one. */
export async function openStorefront(env: Env, id: string): Promise<Store> {
  const store = await approvedStore(env, id);
  if (!store?.storefront || store.closedAt !== null) throw notFound("Store");
  if (store.database !== FIRST_DATABASE)
    await runBatch(partnerDb(env, store), [requireStoresHere([id])]);
  return store;
}
