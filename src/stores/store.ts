import { and, eq, getTableColumns, getTableName, or, type SQL } from "drizzle-orm";
import type { Home } from "../core/databases.ts";
import { AppError } from "../core/errors.ts";
import type { Cells } from "../db/bulk.ts";
import { partnerDb } from "../db/connection.ts";
import { catalogs, stores } from "../db/schema/stores.ts";

export type Catalog = typeof catalogs.$inferSelect;

/** A store and its catalog, as far as a write needs to know them. */
export interface Target extends Home {
  storeId: string;
  catalogId: string;
  catalogNumber: number;
  currency: string;
  currencyExponent: number;
}

type DirectoryColumn = "revision" | "unsettledSince";

export type Store = Omit<typeof stores.$inferSelect, DirectoryColumn> & Omit<Target, "storeId">;

export type StoreDetails = Omit<
  typeof stores.$inferInsert,
  "id" | "partnerId" | "catalogId" | "createdAt" | DirectoryColumn
>;

const { revision, unsettledSince, ...OWN_COLUMNS } = getTableColumns(stores);

export const STORE_COLUMNS = {
  ...OWN_COLUMNS,
  catalogNumber: catalogs.number,
  currency: catalogs.currency,
  currencyExponent: catalogs.currencyExponent,
};

/** For raw SQL that joins `stores` and `catalogs`: what `storeIn` reads. */
export const STORE_CELLS = Object.values(STORE_COLUMNS).map(
  ({ table, name }) => `${getTableName(table)}."${name}"`,
);

export function storeIn(cells: Cells, database: string): Store {
  const entries = Object.entries(STORE_COLUMNS).map(([key, column], at) => [
    key,
    cells[at] === null ? null : column.mapFromDriverValue(cells[at]),
  ]);
  return { ...Object.fromEntries(entries), database };
}

/** For every write to a store, but for those that settle its orders and its bills. */
export function requireNotClosed({ name, closedAt }: Store): void {
  if (closedAt !== null)
    throw new AppError(
      "STORE_CLOSED",
      `The store ${name} has closed for good, and takes no writes`,
    );
}

export function targetOf(store: Store): Target {
  const { partnerId, database, id, catalogId, catalogNumber, currency, currencyExponent } = store;
  return { partnerId, database, storeId: id, catalogId, catalogNumber, currency, currencyExponent };
}

/** Fits at most two of a partner's stores: the one with this id, and the one with this ref. */
export function isNamed(name: string): SQL | undefined {
  return or(eq(stores.id, name), eq(stores.ref, name));
}

/** Among a partner's stores, with no regard to who asks. */
export async function storesWhere(
  env: Env,
  home: Home,
  match: SQL | undefined,
  limit = -1,
): Promise<Store[]> {
  const rows = await partnerDb(env, home)
    .select(STORE_COLUMNS)
    .from(stores)
    .innerJoin(catalogs, eq(catalogs.id, stores.catalogId))
    .where(and(eq(stores.partnerId, home.partnerId), match))
    .limit(limit);
  return rows.map((row) => ({ ...row, database: home.database }));
}
