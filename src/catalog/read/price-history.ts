import { and, desc, eq, isNull, or, sql } from "drizzle-orm";
import { z } from "zod";
import type { Difference } from "../../audit/entry.ts";
import { type Page, type PageRequest, pageOf, positionIn } from "../../core/page.ts";
import { partnerDb } from "../../db/connection.ts";
import { priceChanges } from "../../db/schema/history.ts";
import type { Store } from "../../stores/store.ts";
import { getProduct } from "./products.ts";

export type PriceChange = Omit<typeof priceChanges.$inferSelect, "changes"> &
  Pick<Difference, "changes">;

/** The changes at this store and those for the whole catalog, newest first. */
export async function listPriceChanges(
  env: Env,
  store: Store,
  ref: string,
  { limit, cursor }: PageRequest,
): Promise<Page<PriceChange>> {
  const { id } = await getProduct(env, store, { refs: [ref], deleted: "any" });
  const before = positionIn(cursor, z.int());
  const rows = await partnerDb(env, store)
    .select()
    .from(priceChanges)
    .where(
      and(
        eq(priceChanges.productId, id),
        or(isNull(priceChanges.storeId), eq(priceChanges.storeId, store.id)),
        before === undefined ? undefined : sql`position < ${before}`,
      ),
    )
    .orderBy(desc(priceChanges.position))
    .limit(limit + 1);
  const changes = rows.map((row) => ({ ...row, changes: JSON.parse(row.changes) }));
  return pageOf(changes, limit, ({ position }) => position);
}
