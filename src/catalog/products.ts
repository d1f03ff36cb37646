import { and, type SQL, sql } from "drizzle-orm";
import { z } from "zod";
import type { Actor } from "../accounts/actor.ts";
import { notFound } from "../core/errors.ts";
import { type Page, type PageRequest, pageOf, positionIn } from "../core/page.ts";
import { among, type Cells, packed, runBatch, unpacked } from "../db/bulk.ts";
import { partnerDb } from "../db/connection.ts";
import type { Env } from "../env.ts";
import { ALL_FIELDS, BLANK, type FullValues } from "./fields.ts";
import { gtinKey } from "./gtin.ts";
import type { Offer } from "./offer.ts";
import { columnsOf, idRangeOf, valuesIn } from "./rows.ts";
import type { Store } from "./stores.ts";

/** A product as one store has it: merged with that store's listing. */
export interface ListedProduct extends Offer {
  id: number;
  parentRef: string | null;
  createdAt: number;
  updatedAt: number;
}

export interface ProductQuery extends PageRequest {
  ref?: string | undefined;
  /** A barcode, in any spelling. */
  gtin?: string | undefined;
  status?: FullValues["status"] | undefined;
  skip?: number | undefined;
}

const HEAD = [
  "products.id",
  "products.ref",
  "parent_ref",
  "coalesce(reserved, 0)",
  "products.created_at",
  "max(products.updated_at, coalesce(listings.updated_at, 0))",
];

/** What `listedProduct` reads, from `products` joined to `listings`. */
export const LISTED_COLUMNS = [...HEAD, ...columnsOf(ALL_FIELDS)];

export function listedProduct(cells: Cells): ListedProduct {
  const [id, ref, parentRef, reserved, createdAt, updatedAt] = cells;
  const values = valuesIn(cells, HEAD.length, ALL_FIELDS);
  return {
    ...BLANK,
    ...values,
    id,
    ref,
    parentRef,
    reserved,
    createdAt,
    updatedAt,
  } as ListedProduct;
}

/** Goes through one of the catalog's indexes. */
function lookUp(store: Store, match: SQL): SQL {
  return sql`products.id IN (SELECT id FROM products WHERE catalog_id = ${store.catalogId} AND ${match})`;
}

async function select(
  env: Env,
  store: Store,
  filter: SQL | undefined,
  { after = 0, limit = -1, skip = 0 } = {},
): Promise<ListedProduct[]> {
  const { above, below } = idRangeOf(store.catalogNumber);
  const [rows] = await runBatch(partnerDb(env, store.partnerId), [
    sql`SELECT ${packed(LISTED_COLUMNS)} FROM products
        LEFT JOIN listings ON store_id = ${store.id} AND product_id = products.id
        WHERE products.id > ${Math.max(above, after)} AND products.id < ${below}
          AND ${and(sql`delisted IS NOT 1`, filter)}
        ORDER BY products.id LIMIT ${limit} OFFSET ${skip}`,
  ]);
  return unpacked(rows).map(listedProduct);
}

/** In order of id, which no update or rename changes. `skip` applies to the first page alone. */
export async function listProducts(
  actor: Actor,
  store: Store,
  { limit, cursor, ref, gtin, status, skip }: ProductQuery,
): Promise<Page<ListedProduct>> {
  const after = positionIn(cursor, z.int());
  const filter = and(
    ref === undefined ? undefined : lookUp(store, sql`ref = ${ref}`),
    gtin ? lookUp(store, sql`gtin_key = ${gtinKey(gtin)}`) : undefined,
    status && sql`coalesce(status, ${BLANK.status}) = ${status}`,
  );
  const window = { after, limit: limit + 1, skip: after === undefined ? skip : 0 };
  return pageOf(await select(actor.env, store, filter, window), limit, (product) => product.id);
}

/** Those of the refs that the store lists. */
export function findProducts(env: Env, store: Store, refs: string[]): Promise<ListedProduct[]> {
  return select(env, store, lookUp(store, sql`ref IN ${among(refs)}`));
}

export async function getProduct(actor: Actor, store: Store, ref: string): Promise<ListedProduct> {
  const [product] = await findProducts(actor.env, store, [ref]);
  if (!product) throw notFound("Product");
  return product;
}
