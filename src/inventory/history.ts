import { and, eq, lt, sql } from "drizzle-orm";
import { z } from "zod";
import { mayTellOf } from "../audit/stored.ts";
import { thousandthsOf } from "../catalog/model/decimal.ts";
import { getProduct } from "../catalog/read/products.ts";
import type { ListedProduct } from "../catalog/read/view.ts";
import { type Page, type PageRequest, pageOf, positionIn } from "../core/page.ts";
import { rowsOf, runBatch } from "../db/bulk.ts";
import { partnerDb } from "../db/connection.ts";
import { movements } from "../db/schema/inventory.ts";
import type { Store } from "../stores/store.ts";
import { type Movement, movementsWhere } from "./ledger.ts";

/** A count that changed the stock. Quantities are in thousandths, and null while it is not tracked. */
export interface Count {
  type: "count";
  stockBefore: number | null;
  stockAfter: number | null;
  operationId: string | null;
  author: string;
  createdAt: number;
  auditPosition: number;
  /** Ahead of the movements of its transaction. */
  position: 0;
}

const place = z.tuple([z.int(), z.int()]);

/** A sync has one audit entry for a whole chunk, so that counts cost no row each. They are read out of
 * its `StoredDifference`s. Entries from before the product was made are of an earlier one with its ref. */
async function countsOf(
  env: Env,
  store: Store,
  { ref, createdAt }: ListedProduct,
  before: number,
  limit: number,
): Promise<Count[]> {
  const [result] = await runBatch(partnerDb(env, store), [
    sql`SELECT position AS auditPosition, author, operation_id AS operationId, created_at AS createdAt,
        told.value ->> '$[1].stock[0]' AS stockBefore,
        round((told.value ->> '$[1].stock[1]') - coalesce(told.value ->> 4, 0), 3) AS stockAfter
      FROM audit_log CROSS JOIN json_each(differences) AS told
      WHERE partner_id = ${store.partnerId} AND position < ${before} AND store_id = ${store.id}
        AND created_at >= ${createdAt}
        AND ${mayTellOf(ref)} AND told.value ->> 0 = ${ref} AND coalesce(told.value ->> 3, 'product') = 'product'
        AND iif(told.value ->> 4 IS NULL, stockAfter IS NOT stockBefore, stockAfter != coalesce(stockBefore, 0))
      ORDER BY position DESC LIMIT ${limit}`,
  ]);
  const units = (quantity: number | null): number | null => quantity && thousandthsOf(quantity);
  return rowsOf<Count>(result).map((row) => ({
    ...row,
    type: "count",
    position: 0,
    stockBefore: units(row.stockBefore),
    stockAfter: units(row.stockAfter),
  }));
}

/** A product's counts and movements at one store, newest first. */
export async function stockHistory(
  env: Env,
  store: Store,
  ref: string,
  { limit, cursor }: PageRequest,
): Promise<Page<Count | Movement>> {
  const product = await getProduct(env, store, { refs: [ref], deleted: "any" });
  const [audit = Number.MAX_SAFE_INTEGER, position = 0] = positionIn(cursor, place) ?? [];
  const earlier =
    position > 0 ? lt(movements.position, position) : lt(movements.auditPosition, audit);
  const both = await Promise.all([
    countsOf(env, store, product, position > 0 ? audit + 1 : audit, limit + 1),
    movementsWhere(env, store, and(eq(movements.productId, product.id), earlier), limit + 1),
  ]);
  const entries = both
    .flat()
    .sort((a, b) => b.auditPosition - a.auditPosition || b.position - a.position);
  return pageOf(entries, limit, (entry) => [entry.auditPosition, entry.position]);
}
