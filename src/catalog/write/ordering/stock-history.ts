import type { SQL } from "drizzle-orm";
import { sql } from "drizzle-orm";
import { HOUR } from "../../../core/time.ts";
import { among } from "../../../db/bulk.ts";
import { idRangeOf, numberOf } from "../../../db/product-ids.ts";
import type { ReceiptKey, Write } from "../../model/change.ts";
import type { Draft } from "../draft/working-set.ts";

// What a late count must know of the time since it was taken: the movements, and any newer count.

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
  // A movement is stored at its own time or later, and within an hour of being planned. So the search
  // can stop at the first row stored an hour before `since`, and needs no index by time.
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

/** The largest file adds 500 rows. Confirmations older than the newest this many are not looked at. */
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
