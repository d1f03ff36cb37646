import { sql } from "drizzle-orm";
import type { Actor } from "../access/actor.ts";
import { homeOf } from "../access/actor.ts";
import { verificationWindow } from "../core/settings.ts";
import { rowsOf, runBatch } from "../db/bulk.ts";
import { accountsDb, partnerDb } from "../db/connection.ts";
import { idRangeOf } from "../db/product-ids.ts";
import type { Store } from "../stores/store.ts";

export type Milestone =
  | "hasKey"
  | "usedKey"
  | "synced"
  | "restocked"
  | "repriced"
  | "removed"
  | "verified"
  | "hasWebhook"
  | "delivered";

/** What a partner has been seen to do on its way to going live, at one of its stores. */
export async function milestonesOf(
  { env, partner }: Actor,
  store: Store | undefined,
): Promise<Record<Milestone, boolean>> {
  const storeId = store?.id ?? "";
  const { above, below } = idRangeOf(store?.catalogNumber ?? 0);
  const trustedSince = Date.now() - verificationWindow(env);
  const keys = sql`SELECT 1 FROM api_keys WHERE partner_id = ${partner.id}`;
  const listings = sql`SELECT 1 FROM listings WHERE store_id = ${storeId}`;
  const results = await Promise.all([
    runBatch(accountsDb(env), [
      sql`SELECT EXISTS (${keys} AND revoked_at IS NULL AND coalesce(expires_at > ${Date.now()}, true)) AS hasKey,
        EXISTS (${keys} AND last_used_at IS NOT NULL) AS usedKey`,
    ]),
    runBatch(partnerDb(env, homeOf(partner)), [
      sql`SELECT
        EXISTS (SELECT 1 FROM operations WHERE partner_id = ${partner.id} AND store_id = ${storeId}
          AND status IN ('completed', 'completed_with_errors') AND failed < received AND NOT dry_run) AS synced,
        EXISTS (${listings} AND stamps ->> 'stock' IS NOT NULL) AS restocked,
        EXISTS (SELECT 1 FROM price_changes WHERE product_id > ${above} AND product_id < ${below}
          AND coalesce(store_id, ${storeId}) = ${storeId}) AS repriced,
        EXISTS (${listings} AND (stamps ->> 'status' OR stamps ->> 'delisted'))
          OR EXISTS (SELECT 1 FROM products WHERE id > ${above} AND id < ${below} AND deleted) AS removed,
        EXISTS (${listings} AND stock > reserved AND stock_verified_at > ${trustedSince} AND NOT delisted) AS verified,
        EXISTS (SELECT 1 FROM webhook_endpoints WHERE partner_id = ${partner.id}) AS hasWebhook,
        EXISTS (SELECT 1 FROM webhook_endpoints CROSS JOIN deliveries ON endpoint_id = id
          WHERE partner_id = ${partner.id} AND status = 'delivered') AS delivered`,
    ]),
  ]);
  const found = results.flatMap(([result]) => Object.entries(rowsOf<object>(result)[0] ?? {}));
  return Object.fromEntries(found.map(([name, value]) => [name, value === 1])) as Record<
    Milestone,
    boolean
  >;
}
