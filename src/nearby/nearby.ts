import { type SQL, sql } from "drizzle-orm";
import { z } from "zod";
import { expiredSql } from "../catalog/model/lots.ts";
import {
  asking,
  isListed,
  isOnShow,
  isParent,
  joinParent,
  MAIN,
} from "../catalog/read/fragments.ts";
import { followRecipes } from "../catalog/read/recipe-book.ts";
import { BRIEF_COLUMNS, type ListedProduct, listedProduct } from "../catalog/read/view.ts";
import { searchFor } from "../catalog/search/terms.ts";
import { type Page, type PageRequest, pageOf, positionIn } from "../core/page.ts";
import { setting, verificationWindow } from "../core/settings.ts";
import { packed, rowsOf, runBatch, unpacked } from "../db/bulk.ts";
import { marketDb } from "../db/connection.ts";
import { STORE_CELLS, type Store, storeIn } from "../stores/stores.ts";
import { distanceKm, type Point, reachOf } from "./geo.ts";

export interface NearbyQuery extends PageRequest {
  /** Words or a barcode. Without it, everything in stock matches. */
  text: string | undefined;
  channel?: string | undefined;
}

export interface Hit {
  store: Store;
  tradingName: string;
  distanceKm: number;
  deliveryMinutes: number;
  product: ListedProduct;
}

export interface Candidate {
  id: string;
  tradingName: string;
  catalogNumber: number;
  distance: number;
}

type Place = Pick<Candidate, "id" | "distance">;

const position = z.tuple([z.number(), z.string(), z.int()]);

function nearerFirst(a: Place, b: Place): number {
  return a.distance - b.distance || Number(a.id > b.id) - Number(a.id < b.id);
}

/** The approved partners' stores, nearest first. The index gives a box, and the true distance decides. */
export async function storesWithin(
  env: Env,
  centre: Point,
  radiusKm: number,
): Promise<Candidate[]> {
  const reach = reachOf(centre, radiusKm);
  const apart = sql`abs(lng - ${centre.lng})`;
  const [result] = await runBatch(marketDb(env), [
    sql`SELECT json_group_array(json_array(stores.id, partners.name, number, lat, lng)) AS list
        FROM stores CROSS JOIN catalogs ON catalogs.id = catalog_id
        CROSS JOIN partners ON partners.id = stores.partner_id AND partners.status = 'approved'
        WHERE lat BETWEEN ${centre.lat - reach.lat} AND ${centre.lat + reach.lat}
          AND min(${apart}, 360 - ${apart}) <= ${reach.lng}`,
  ]);
  const rows: [string, string, number, number, number][] = JSON.parse(
    rowsOf<{ list: string }>(result)[0]?.list ?? "[]",
  );
  return rows
    .map(([id, tradingName, catalogNumber, lat, lng]) => {
      return { id, tradingName, catalogNumber, distance: distanceKm(centre, { lat, lng }) };
    })
    .filter(({ distance }) => distance <= radiusKm)
    .sort(nearerFirst);
}

/** A store's id, the product id to start after, and what to match in the search index. */
type Stop = [storeId: string, after: number, match: string | undefined];

/** Keeps the parameter that lists them far below its limit. */
const STOPS_PER_QUERY = 500;

/**
 * CROSS JOIN fixes the order of the loops, so rows come store by store and by id within a store. An
 * ORDER BY would make SQLite find every match before it returned the first.
 */
function inStockAt(
  stops: Stop[],
  channel: string | undefined,
  verifiedSince: number,
  limit: number,
): SQL {
  const [storeId, after, match] = [0, 1, 2].map((position) =>
    sql.raw(`stop.value ->> ${position}`),
  );
  const listingsOfStop = stops[0]?.[2]
    ? sql`product_search ON product_search MATCH ${match} AND product_search.rowid > ${after}
          CROSS JOIN listings ON listings.store_id = ${storeId} AND listings.product_id = product_search.rowid`
    : sql`listings ON listings.store_id = ${storeId} AND listings.product_id > ${after}`;
  return sql`
    SELECT ${packed([...BRIEF_COLUMNS, ...STORE_CELLS])}
    FROM ${asking(MAIN, channel)} CROSS JOIN json_each(${JSON.stringify(stops)}) AS stop CROSS JOIN ${listingsOfStop}
    CROSS JOIN products ON products.id = listings.product_id
    CROSS JOIN stores ON stores.id = listings.store_id CROSS JOIN catalogs ON catalogs.id = stores.catalog_id
    ${sql.raw(joinParent(MAIN))}
    WHERE listings.stock > listings.reserved + ${sql.raw(expiredSql("listings", "asked.now"))}
      AND listings.stock_verified_at >= ${verifiedSince}
      AND listings.availability IS NOT 'out_of_stock' AND ${sql.raw(`${isListed(MAIN)} AND ${isOnShow(MAIN)} AND NOT ${isParent(MAIN)}`)}
    LIMIT ${limit}`;
}

async function productsAt(
  env: Env,
  stops: Stop[],
  channel: string | undefined,
  limit: number,
): Promise<Pick<Hit, "store" | "product">[]> {
  const since = Date.now() - verificationWindow(env);
  const found = [];
  for (let from = 0; from < stops.length && found.length < limit; from += STOPS_PER_QUERY) {
    const query = inStockAt(
      stops.slice(from, from + STOPS_PER_QUERY),
      channel,
      since,
      limit - found.length,
    );
    const [rows] = await runBatch(marketDb(env), [query]);
    for (const cells of unpacked(rows))
      found.push({
        product: listedProduct(cells),
        store: storeIn(cells.slice(BRIEF_COLUMNS.length)),
      });
  }
  await followRecipes(
    marketDb(env),
    found.map(({ product }) => product),
  );
  return found;
}

/** What is verified to be in stock at the stores that `storesWithin` has found, nearest first. */
export async function findNearby(
  env: Env,
  within: Candidate[],
  query: NearbyQuery,
): Promise<Page<Hit>> {
  const [distance = -1, id = "", after = 0] = positionIn(query.cursor, position) ?? [];
  const open = within.filter((store) => nearerFirst(store, { distance, id }) >= 0);

  const match = query.text ? searchFor(query.text) : undefined;
  const stops = open.map(
    (store): Stop => [store.id, store.id === id ? after : 0, match?.(store.catalogNumber)],
  );
  const found = Map.groupBy(
    await productsAt(env, stops, query.channel, query.limit + 1),
    ({ store }) => store.id,
  );

  const minutesPerKm = 60 / setting(env, "DELIVERY_SPEED_KMH");
  const hits = open.flatMap(({ id, tradingName, distance }) =>
    (found.get(id) ?? []).map(({ store, product }) => ({
      store,
      tradingName,
      distanceKm: distance,
      deliveryMinutes: Math.ceil(store.preparationMinutes + distance * minutesPerKm),
      product,
    })),
  );
  return pageOf(hits, query.limit, (hit) => [hit.distanceKm, hit.store.id, hit.product.id]);
}
