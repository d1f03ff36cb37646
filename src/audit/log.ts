import { and, desc, eq, lt, sql } from "drizzle-orm";
import { z } from "zod";
import type { Partner } from "../access/actor.ts";
import { type Actor, dbOf, homeOf, visibleTo } from "../access/actor.ts";
import { errorFields, log } from "../core/log.ts";
import { type Page, type PageRequest, pageOf, positionIn } from "../core/page.ts";
import { besideDatabase } from "../core/settings.ts";
import { runBatch } from "../db/bulk.ts";
import { partnerDb } from "../db/connection.ts";
import { isFenced } from "../db/failures.ts";
import { auditLog } from "../db/schema/audit.ts";
import { audit, type Difference, type Entry } from "./entry.ts";
import { fromStored, mayTellOf, type StoredDifference } from "./stored.ts";

export type AuditEntry = Omit<typeof auditLog.$inferSelect, "differences"> & {
  differences: Difference[];
};

export interface AuditQuery extends PageRequest {
  storeId?: string | undefined;
  /** Keeps only what is about the thing with this id. */
  about?: string | undefined;
}

/** An entry can hold a whole chunk's differences, so a page ends once it is this large. */
const PAGE_BYTES = 2_000_000;

/**
 * For a change that is stored elsewhere, among the accounts or in a tracker, and so cannot share its
 * entry's transaction. The change has happened, so a failure here goes to the log, not the caller.
 */
export async function auditAfter(
  env: Env,
  partner: Partner,
  about: Omit<Entry, "partnerId">,
  difference: Difference | undefined,
): Promise<void> {
  if (!difference) return;
  const entry = { ...about, partnerId: partner.id };
  try {
    await runBatch(partnerDb(env, homeOf(partner)), audit(entry, [difference])).catch(
      (error: unknown) => {
        if (!isFenced(error)) throw error;
        // A key can be revoked during a move. The mover stores the entry once the partner takes writes again.
        return env.MOVER.getByName(partner.id, besideDatabase(env)).auditLater(
          entry,
          JSON.stringify(difference),
        );
      },
    );
  } catch (error) {
    const { type, id, action } = difference;
    log("audit_failed", { author: entry.author, type, id, action, ...errorFields(error) });
  }
}

/** Newest first. */
export async function listAudit(actor: Actor, query: AuditQuery): Promise<Page<AuditEntry>> {
  const { limit, cursor, storeId, about } = query;
  const db = dbOf(actor);
  const before = positionIn(cursor, z.int());
  const filter = and(
    visibleTo(actor, auditLog.partnerId, auditLog.storeId),
    before === undefined ? undefined : lt(auditLog.position, before),
    storeId === undefined ? undefined : eq(auditLog.storeId, storeId),
    about === undefined ? undefined : mayTellOf(about),
  );
  const sizes = await db
    .select({ position: auditLog.position, bytes: sql<number>`octet_length(differences)` })
    .from(auditLog)
    .where(filter)
    .orderBy(desc(auditLog.position))
    .limit(limit + 1);
  let [fitting, total] = [0, 0];
  for (const { bytes } of sizes.slice(0, limit)) {
    total += bytes;
    if (total <= PAGE_BYTES) fitting++;
  }
  const page = pageOf(sizes, fitting, ({ position }) => position);

  const rows = await db
    .select()
    .from(auditLog)
    .where(
      and(
        filter,
        sql`position BETWEEN ${page.items.at(-1)?.position ?? 0} AND ${sizes[0]?.position ?? 0}`,
      ),
    )
    .orderBy(desc(auditLog.position));
  const items = rows.map((row) => {
    const differences = (JSON.parse(row.differences) as StoredDifference[]).map(fromStored);
    return { ...row, differences: differences.filter(({ id }) => (about ?? id) === id) };
  });
  return { ...page, items };
}
