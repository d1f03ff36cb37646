import { and, eq, getTableColumns, gt, inArray, type SQL, sql } from "drizzle-orm";
import { z } from "zod";
import type { Actor } from "../accounts/actor.ts";
import { notFound } from "../core/errors.ts";
import { type Page, type PageRequest, pageOf, positionIn } from "../core/page.ts";
import { type Database, partnerDb } from "../db/connection.ts";
import { listings, products } from "../db/schema/catalog.ts";
import { gtinKey } from "./gtin.ts";
import type { Store } from "./stores.ts";

/** A product as one store has it: merged with that store's listing. */
export type ListedProduct = typeof products.$inferSelect & typeof listings.$inferSelect;

export const LISTING_STATUSES = listings.status.enumValues;

export interface ProductQuery extends PageRequest {
  /** A barcode, in any spelling. */
  gtin?: string | undefined;
  skip?: number | undefined;
}

const COLUMNS = {
  ...getTableColumns(products),
  ...getTableColumns(listings),
  updatedAt: sql<number>`max(${products.updatedAt}, ${listings.updatedAt})`,
};

/** Goes through the catalog's index first; left alone, SQLite may walk the store's listings. */
function among(db: Database, store: Store, match: SQL): SQL {
  const ids = db
    .select({ id: products.id })
    .from(products)
    .where(and(eq(products.catalogId, store.catalogId), match));
  return inArray(listings.productId, ids);
}

function select(
  db: Database,
  store: Store,
  filter: SQL | undefined,
  limit: number,
  skip = 0,
): Promise<ListedProduct[]> {
  return db
    .select(COLUMNS)
    .from(listings)
    .innerJoin(products, eq(products.id, listings.productId))
    .where(and(eq(listings.storeId, store.id), filter))
    .orderBy(listings.productId)
    .limit(limit)
    .offset(skip);
}

/** In order of id, which no update or rename changes. `skip` applies to the first page alone. */
export async function listProducts(
  actor: Actor,
  store: Store,
  { limit, cursor, gtin, skip }: ProductQuery,
): Promise<Page<ListedProduct>> {
  const db = partnerDb(actor.env, actor.partner.id);
  const after = positionIn(cursor, z.int());
  const filter = and(
    after === undefined ? undefined : gt(listings.productId, after),
    gtin ? among(db, store, eq(products.gtinKey, gtinKey(gtin))) : undefined,
  );
  const rows = await select(db, store, filter, limit + 1, after === undefined ? skip : 0);
  return pageOf(rows, limit, (product) => product.id);
}

export async function getProduct(actor: Actor, store: Store, ref: string): Promise<ListedProduct> {
  const db = partnerDb(actor.env, actor.partner.id);
  const [product] = await select(db, store, among(db, store, eq(products.ref, ref)), 1);
  if (!product) throw notFound("Product");
  return product;
}
