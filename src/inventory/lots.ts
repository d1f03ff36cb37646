import { sql } from "drizzle-orm";
import { z } from "zod";
import { thousandthsOf } from "../catalog/model/decimal.ts";
import type { Lot } from "../catalog/model/lots.ts";
import { isListed, MAIN } from "../catalog/read/fragments.ts";
import { type Page, type PageRequest, pageOf, positionIn } from "../core/page.ts";
import { DAY, iso } from "../core/time.ts";
import { anyInstant } from "../core/validation.ts";
import { endOfDate } from "../core/zones.ts";
import { rowsOf, runBatch } from "../db/bulk.ts";
import { partnerDb } from "../db/connection.ts";
import type { Store } from "../stores/store.ts";

/** A time, or a bare date, which `expiryAt` turns into one. */
export type Expiry = number | string;

export const expirySchema = z
  .union([z.iso.date(), anyInstant], "must be a date, or an ISO 8601 time with an offset")
  .refine(
    (expiry) => new Date(expiry).getTime() + DAY < Date.UTC(9999, 0),
    "must be before the year 9999",
  )
  .describe("A date is good to its end, in the store's time zone or else in UTC.");

export function expiryAt({ timeZone }: Store, expiry: Expiry): number {
  return typeof expiry === "number" ? expiry : endOfDate(timeZone ?? "UTC", expiry);
}

export interface ExpiringLot extends Lot {
  ref: string;
  name: string;
}

interface Row {
  id: number;
  place: number;
  ref: string;
  name: string;
  code: string;
  expiry: string;
  quantity: number;
}

const position = z.tuple([z.string(), z.int(), z.int()]);

/** The store's lots that expire by this time, or have already, earliest first. */
export async function listExpiring(
  env: Env,
  store: Store,
  { limit, cursor, by }: PageRequest & { by: number },
): Promise<Page<ExpiringLot>> {
  const after = positionIn(cursor, position) ?? ["", 0, 0];
  const [result] = await runBatch(partnerDb(env, store), [
    sql`SELECT products.id, lot.key AS place, ref, name, lot.value ->> 'code' AS code,
        lot.value ->> 'expires_at' AS expiry, lot.value ->> 'quantity' AS quantity
      FROM listings INDEXED BY listings_with_lots CROSS JOIN json_each(lots) AS lot CROSS JOIN products ON products.id = product_id
      WHERE store_id = ${store.id} AND lots IS NOT NULL AND ${sql.raw(isListed(MAIN))} AND expiry <= ${iso(by)}
        AND (expiry, products.id, place) > (${after[0]}, ${after[1]}, ${after[2]})
      ORDER BY expiry, products.id, place LIMIT ${limit + 1}`,
  ]);
  const page = pageOf(rowsOf<Row>(result), limit, ({ expiry, id, place }) => [expiry, id, place]);
  const items = page.items.map(({ ref, name, code, expiry, quantity }) => ({
    ref,
    name,
    code,
    expiresAt: Date.parse(expiry),
    quantity: thousandthsOf(quantity),
  }));
  return { ...page, items };
}
