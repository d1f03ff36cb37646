import { waitUntil } from "cloudflare:workers";
import { sql } from "drizzle-orm";
import { errorFields, log } from "../core/log.ts";
import { besideDatabase } from "../core/settings.ts";
import type { Database } from "../db/bulk.ts";
import { rowsOf, runBatch } from "../db/bulk.ts";
import { deliveries } from "../db/schema/webhooks.ts";
import type { Lane } from "./event.ts";

/** What one courier serves. */
export interface Route {
  partnerId: string;
  endpointId: string;
  lane: Lane;
}

export const LANES = deliveries.lane.enumValues;

/** A sweep stays well within one invocation's subrequests. */
const MAX_WAKES_PER_SWEEP = 500;

async function wake(env: Env, routes: Route[]): Promise<void> {
  const byName = new Map(routes.map((route) => [`${route.endpointId}/${route.lane}`, route]));
  const calls = Array.from(byName, async ([name, { partnerId, endpointId, lane }]) => {
    try {
      await env.COURIER.getByName(name, besideDatabase(env)).wake({ partnerId, endpointId, lane });
    } catch (error) {
      log("wake_failed", { webhook_id: endpointId, ...errorFields(error) });
    }
  });
  await Promise.all(calls);
}

/** Keeps no one waiting and never throws: the deliveries are stored, and the sweep finds them. */
export function wakeCouriers(env: Env, routes: Route[]): void {
  if (routes.length > 0) waitUntil(wake(env, routes));
}

/** For deliveries whose courier was never told, because the Worker stopped just after their commit. */
export async function wakeOverdueCouriers(env: Env, db: Database): Promise<void> {
  // It hops from endpoint to endpoint in the index of pending deliveries, so an idle one costs no read.
  const [overdue] = await runBatch(db, [
    sql`WITH RECURSIVE waiting (id) AS (SELECT '' UNION ALL
          SELECT (SELECT min(endpoint_id) FROM deliveries INDEXED BY deliveries_due
            WHERE due_at IS NOT NULL AND endpoint_id > waiting.id) FROM waiting WHERE id IS NOT NULL)
        SELECT partner_id AS partnerId, endpoint.id AS endpointId, lanes.value AS lane
        FROM waiting CROSS JOIN webhook_endpoints AS endpoint ON endpoint.id = waiting.id
        CROSS JOIN json_each(${JSON.stringify(LANES)}) AS lanes
        WHERE disabled_reason IS NULL AND coalesce(paused_until <= ${Date.now()}, true) AND EXISTS (SELECT 1 FROM deliveries
          WHERE endpoint_id = endpoint.id AND lane = lanes.value AND due_at <= ${Date.now()})
        ORDER BY random() LIMIT ${MAX_WAKES_PER_SWEEP}`,
  ]);
  await wake(env, rowsOf(overdue));
}
