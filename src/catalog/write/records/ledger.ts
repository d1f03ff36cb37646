import { type SQL, sql } from "drizzle-orm";
import { numberedId } from "../../../core/ids.ts";
import { HOUR } from "../../../core/time.ts";
import { among, cell, commaList, jsonParameters } from "../../../db/bulk.ts";
import type { Write } from "../../model/change.ts";
import { idRangeOf, numberOf } from "../../model/columns.ts";
import { storedLots } from "../../model/lots.ts";
import { productId } from "../draft/ids.ts";
import type { Draft } from "../draft/working-set.ts";
import type { ReceiptKey } from "../load.ts";
import type { Move } from "../rules/movements.ts";

/** What a write's movements refer to, if their cause names nothing. */
export function referenceOf({ catalogId, sequence, operationId }: Write): string {
  return operationId ?? numberedId("pst", catalogId, sequence);
}

/** `reserved` takes no part in a listing's version, so what was spared for orders is checked here,
 * by a row that cannot be inserted. */
function spareOrders({ storeId }: Write, moves: Move[]): SQL[] {
  const limits = moves.flatMap(({ draft, maxReserved }) =>
    maxReserved === undefined ? [] : [[draft.id, maxReserved]],
  );
  return jsonParameters(limits).map(
    (json) => sql`INSERT INTO movements (store_id) SELECT NULL FROM json_each(${json})
      CROSS JOIN listings ON store_id = ${storeId} AND product_id = ${cell(0)} AND reserved > ${cell(1)}`,
  );
}

/** These follow the write's audit entry. */
export function ledgerStatements(write: Write, moves: Move[]): SQL[] {
  const { storeId, partnerId, author } = write;
  const rows = moves.map(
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
  return [...inserts, ...spareOrders(write, moves)];
}

/** A product's id, and a time. */
type Since = [id: number, time: number];

/** The `name` of a question about a `Since`, from the row `wanted`. */
const NAME = sql.raw("(wanted.value ->> 0) || ' ' || (wanted.value ->> 1)");

/**
 * Selects a `list` of `[time, amount]` for each product's movements after its time. Those that are
 * more than `span` after it come as one sum.
 */
export function movementsAfter({ storeId }: Write, wanted: Since[], span: number): SQL {
  const since = sql`(wanted.value ->> 1)`;
  const own = sql`FROM movements INDEXED BY movements_by_product
    WHERE store_id = ${storeId} AND product_id = wanted.value ->> 0`;
  // No row is stored before its time, nor long after it was made. So the search can stop at the first
  // that is well before `since`, and needs no index by time.
  const start = sql`coalesce((SELECT position ${own} AND created_at < ${since} - ${HOUR} ORDER BY position DESC LIMIT 1), 0)`;
  const time = sql`coalesce(moved_at, iif(stock_after IS NULL, 0, created_at))`;
  return sql`SELECT ${NAME} AS name, (SELECT json_group_array(json_array(time, amount)) FROM (
      SELECT min(${time}, ${since} + ${span + 1}) AS time, sum(quantity) AS amount
      ${own} AND position > ${start} AND ${time} > ${since} GROUP BY 1)) AS list
    FROM json_each(${JSON.stringify(wanted)}) AS wanted`;
}

/** One row for all of a commit's counts that had no time of their own and changed nothing. */
export function confirmCounts(
  write: Write,
  { chunk, round }: ReceiptKey,
  confirmed: Draft[],
): SQL[] {
  const numbers = confirmed.flatMap(({ id }) => (id === null ? [] : numberOf(id)));
  if (numbers.length === 0) return [];
  return [
    sql`INSERT OR IGNORE INTO confirmed_counts (store_id, taken_at, chunk, round, products)
      VALUES (${write.storeId}, ${write.acceptedAt}, ${chunk}, ${round}, ${JSON.stringify(numbers)})`,
  ];
}

/** Twice what the largest file leaves. A count that is late by more rows is taken as the latest. */
const MAX_CONFIRMATIONS_READ = 1000;

/** Selects the `name` of each product whose count has been confirmed after its time. */
export function confirmationsAfter({ storeId, catalogNumber }: Write, wanted: Since[]): SQL {
  const earliest = wanted.reduce((time, [, since]) => Math.min(time, since), Infinity);
  const numbers = wanted.map(([id]) => numberOf(id));
  return sql`WITH latest AS MATERIALIZED (
      SELECT value + ${idRangeOf(catalogNumber).above} AS id, max(taken_at) AS taken_at FROM (
        SELECT taken_at, products FROM confirmed_counts WHERE store_id = ${storeId} AND taken_at > ${earliest}
        ORDER BY taken_at DESC LIMIT ${MAX_CONFIRMATIONS_READ}) AS recent
      CROSS JOIN json_each(recent.products) WHERE value IN ${among(numbers)} GROUP BY value)
    SELECT ${NAME} AS name FROM json_each(${JSON.stringify(wanted)}) AS wanted
    CROSS JOIN latest ON latest.id = wanted.value ->> 0 AND taken_at > wanted.value ->> 1`;
}
