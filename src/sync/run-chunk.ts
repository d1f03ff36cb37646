import { sql } from "drizzle-orm";
import type { ProductChange, Write, WriteResult } from "../catalog/model/change.ts";
import { countsOf, isFailure } from "../catalog/model/change.ts";
import { claimsOf } from "../catalog/model/claims.ts";
import type { Values } from "../catalog/model/fields.ts";
import { applyChanges } from "../catalog/write/apply.ts";
import type { Plan } from "../catalog/write/plan.ts";
import { asAppError } from "../core/errors.ts";
import type { LogFields } from "../core/log.ts";
import { errorFields } from "../core/log.ts";
import { type Database, runBatch } from "../db/bulk.ts";
import { partnerDb } from "../db/connection.ts";
import { isBackingUp, isFenced, isUnanswered } from "../db/failures.ts";
import type { Transaction } from "../webhooks/outbox.ts";
import { EMPTY_TRANSACTION } from "../webhooks/outbox.ts";
import { operationId } from "./model/operation.ts";
import type { Payload } from "./model/payload.ts";
import { decodePayload, encodePayload } from "./model/payload.ts";
import { withNames } from "./model/problems.ts";
import { sweep } from "./sweep.ts";
import type { Assignment } from "./tracker/attempts.ts";
import { pendingFinder } from "./tracker/client.ts";
import type { Ending } from "./tracker/lifecycle.ts";

function failedAmong(changes: ProductChange[], { outcomes }: WriteResult): Payload | null {
  const failed = changes.filter((_, index) => outcomes[index] === "failed");
  return failed.length > 0 ? encodePayload(failed) : null;
}

/** How a run ended: what to tell the tracker, and what to log. */
export interface Run {
  ending: Ending;
  logged: LogFields;
}

/** Where a delivery's chunks run. */
export interface Workplace {
  env: Env;
  database: string;
  sharedDb: Database;
}

class RanAhead extends Error {}

/**
 * Chunks that share no product, family or slug run together. But a chunk may want a slug or options that
 * an earlier one is about to free, which only the stored rows show. Such a chunk must not commit yet.
 */
async function refuseIfOrderMatters({ drafts, premature, result }: Plan): Promise<Transaction> {
  const failedRows = new Set(result.problems.filter(isFailure).map(({ row }) => row));
  const failsInFamily = premature.some(
    ({ row, values }) => failedRows.has(row) && (values.parentRef || values.slug),
  );
  const placeOf = (values: Values): string => String([values.parentRef, claimsOf(values)]);
  const movesStored = drafts.some(
    ({ id, product }) =>
      id !== null && product.changed && placeOf(product.before) !== placeOf(product.values),
  );
  if (failsInFamily || movesStored) throw new RanAhead();
  return EMPTY_TRANSACTION;
}

/** A chunk can time out through its own fault. So it is an outage only if a trivial query fails too. */
async function isOutage(env: Env, write: Write, error: unknown): Promise<boolean> {
  if (isBackingUp(error)) return true;
  if (!isUnanswered(error)) return false;
  try {
    const probe = sql`SELECT 1 FROM receipts WHERE catalog_id = ${write.catalogId} LIMIT 1`;
    await runBatch(partnerDb(env, write), [probe]);
    return false;
  } catch {
    return true;
  }
}

export function setbackFrom(error: unknown, isDown: boolean): Run {
  const waiting = { outcome: "waiting", ...errorFields(error) };
  if (isDown) return { ending: { setback: { kind: "outage" } }, logged: waiting };
  if (isFenced(error))
    return { ending: { setback: { kind: "held" } }, logged: { outcome: "waiting" } };
  const cause = asAppError(error).message;
  return {
    ending: { setback: { kind: "failed", cause } },
    logged: { ...waiting, outcome: "retrying" },
  };
}

async function apply(
  { env, sharedDb }: Workplace,
  write: Write,
  assignment: Assignment,
): Promise<Run> {
  if (assignment.sweep) {
    const swept = await sweep(env, write, assignment.sweep);
    return { ending: { swept }, logged: { outcome: "swept", held: swept.hold } };
  }
  const { key, round, attempt, isAhead } = assignment;
  const changes = decodePayload(assignment.payload);
  const { result, rowsWritten, differences } = await applyChanges(env, {
    write,
    changes,
    receipt: { chunk: key.number, round },
    // A chunk that makes D1 time out also fails those that share its call. So a retry runs alone.
    sharedDb: attempt === 1 ? sharedDb : undefined,
    findPending: pendingFinder(env, write),
    alongside: isAhead ? refuseIfOrderMatters : undefined,
  });
  const counts = countsOf(result);
  const report = {
    round,
    counts,
    removed: result.removed,
    problems: withNames(result.problems, changes),
    failed: failedAmong(changes, result),
    differences,
  };
  return {
    ending: { report },
    logged: {
      outcome: "applied",
      ...counts,
      removed: result.removed,
      rows_written: rowsWritten,
    },
  };
}

/** Never throws. If the consumer dies after the commit, the next run finds the receipt and only reports it. */
export async function runChunk(workplace: Workplace, assignment: Assignment): Promise<Run> {
  const { env, database } = workplace;
  const { key, submission, position } = assignment;
  const id = operationId({ catalogId: submission.catalogId, sequence: key.sequence });
  const write = { ...submission, ...position, database, operationId: id };
  try {
    return await apply(workplace, write, assignment);
  } catch (error) {
    if (error instanceof RanAhead)
      return { ending: { setback: { kind: "ahead" } }, logged: { outcome: "deferred" } };
    return setbackFrom(error, await isOutage(env, write, error));
  }
}
