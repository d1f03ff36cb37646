import { MEGABYTE } from "../core/bytes.ts";
import { gathering } from "../core/gather.ts";
import { isUnanswered } from "./failures.ts";
import type { Query } from "./intercept.ts";

// A transaction costs D1 a call, a durable commit, and a write of every page that it touches. Chunks of one
// sync touch the same pages of the index of refs, so four chunks in one transaction write them once, and
// not four times.

/** The most batches that go as one. */
export const GROUP_SIZE = 4;

/** What a caller must keep each reply within. At two bytes a character, all of them stay under D1's 32 MiB. */
export const MAX_SHARED_REPLY_BYTES = 3.5 * MEGABYTE;

/** Larger batches gain little by sharing, and would keep other writes waiting. */
const MAX_CHARACTERS_SENT = 2_000_000;

type Batch = (D1PreparedStatement & Query)[];

function charactersIn(batch: Batch): number {
  let sum = 0;
  for (const { sql, params } of batch) {
    sum += sql.length;
    for (const param of params) if (typeof param === "string") sum += param.length;
  }
  return sum;
}

function runTogether(d1: D1Database, batches: Batch[]): Promise<D1Result[]>[] {
  const all = d1.batch(batches.flat());
  let end = 0;
  return batches.map((batch) => {
    const start = end;
    end += batch.length;
    return all.then(
      (results) => results.slice(start, start + batch.length),
      // One batch's failed precondition has undone the others too. Alone, each gets its own outcome.
      (error: unknown) =>
        batches.length === 1 || isUnanswered(error) ? Promise.reject(error) : d1.batch(batch),
    );
  });
}

/** The same database, where batches that are sent at the same moment share a transaction. `d1` is from `intercept`. */
export function sharingBatches(d1: D1Database): D1Database {
  const room = { calls: GROUP_SIZE, bytes: MAX_CHARACTERS_SENT };
  const send = gathering(room, (batches: Batch[]) => runTogether(d1, batches));
  const client = {
    prepare: (sql: string): D1PreparedStatement => d1.prepare(sql),
    batch: (batch: Batch): Promise<D1Result[]> => send(batch, charactersIn(batch)),
  };
  return client as unknown as D1Database;
}
