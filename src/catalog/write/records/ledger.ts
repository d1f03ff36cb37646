import { type SQL, sql } from "drizzle-orm";
import { numberedId } from "../../../core/ids.ts";
import { cell, commaList, jsonParameters } from "../../../db/bulk.ts";
import { requireNone } from "../../../db/precondition.ts";
import type { Write } from "../../model/change.ts";
import { storedLots } from "../../model/lots.ts";
import { productId } from "../draft/ids.ts";
import type { NewMovement } from "../rules/movements.ts";

/** What a write's movements refer to, if their cause names nothing. */
export function referenceOf({ catalogId, sequence, operationId }: Write): string {
  return operationId ?? numberedId("pst", catalogId, sequence);
}

/**
 * Aborts the commit if orders have reserved the stock that is leaving. A reservation does not change a
 * listing's version, so the version check would miss it.
 */
function spareOrders({ storeId }: Write, movements: NewMovement[]): SQL[] {
  const limits = movements.flatMap(({ draft, maxReserved }) =>
    maxReserved === undefined ? [] : [[draft.id, maxReserved]],
  );
  return jsonParameters(limits).map((json) =>
    requireNone(sql`SELECT 1 FROM json_each(${json})
      CROSS JOIN listings ON store_id = ${storeId} AND product_id = ${cell(0)} AND reserved > ${cell(1)}`),
  );
}

/** Each ledger row points to the latest audit entry, so these must come after the write's own. */
export function ledgerStatements(write: Write, movements: NewMovement[]): SQL[] {
  const { storeId, partnerId, author } = write;
  const rows = movements.map(
    ({
      draft,
      type,
      quantity,
      stockAfter,
      lots,
      reference,
      otherStoreId,
      note,
      movedAt,
      untracked,
    }) => [
      draft.handle,
      type,
      quantity,
      stockAfter,
      storedLots(lots),
      reference ?? referenceOf(write),
      otherStoreId,
      note,
      movedAt,
      untracked,
    ],
  );
  const inserts = jsonParameters(rows).map(
    (json) => sql`
      INSERT INTO movements (store_id, position, author, audit_position, created_at,
        product_id, type, quantity, stock_after, lots, reference, other_store_id, note, moved_at, untracked)
      SELECT ${storeId}, (SELECT coalesce(max(position), 0) FROM movements WHERE store_id = ${storeId}) + key + 1, ${author},
        (SELECT coalesce(max(position), 0) FROM audit_log WHERE partner_id = ${partnerId}), ${Date.now()},
        ${productId(write)}, ${commaList([1, 2, 3, 4, 5, 6, 7, 8, 9].map(cell))}
      FROM json_each(${json})`,
  );
  return [...inserts, ...spareOrders(write, movements)];
}
