import { type SQL, sql } from "drizzle-orm";

// A D1 batch is a transaction that cannot stop to decide anything, and only an error aborts it. So a
// write states what it has relied on as a precondition, which raises an error of its own kind.

export const PRECONDITION_FAILED = "precondition constraint failed";

/**
 * An expression that is 0 if `condition` is true, and else aborts the batch. SQLite can raise an error
 * only in a trigger, so this has it refuse a JSON path, which it quotes in the message.
 */
export function precondition(condition: SQL, failure = PRECONDITION_FAILED): SQL {
  return sql`json_extract('0', iif(${condition}, '$', ${sql.raw(`'${failure}'`)}))`;
}

/** The number `value`, to be stored in a column. It aborts the batch unless `condition` is true. */
export function provided(condition: SQL, value: SQL): SQL {
  return sql`(${precondition(condition)} + ${value})`;
}

/** A statement that aborts the batch if `query` finds any row. */
export function requireNone(query: SQL): SQL {
  return sql`SELECT ${precondition(sql`NOT EXISTS (${query})`)}`;
}
