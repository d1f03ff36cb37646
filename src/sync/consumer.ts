import { countsOf, type ProductChange, type WriteResult } from "../catalog/model/change.ts";
import { applyChanges } from "../catalog/write/apply.ts";
import { asAppError } from "../core/errors.ts";
import { errorFields, type LogFields, log } from "../core/log.ts";
import { SECOND } from "../core/time.ts";
import type { ChunkMessage } from "./model/messages.ts";
import { operationId } from "./model/operation.ts";
import { decodePayload, encodePayload, type Payload } from "./model/payload.ts";
import { sweep } from "./sweep.ts";
import { callTracker, pendingFinder } from "./tracker/client.ts";
import type { Assignment } from "./tracker/lifecycle.ts";
import type { ChunkKey } from "./tracker/tables/chunks.ts";
import { retryDelay } from "./tracker/timing.ts";

/**
 * A chunk is in memory several times over while it runs, so chunks above this size run one at a time.
 */
const LARGE_CHUNK_BYTES = 1_000_000;

function failedAmong(changes: ProductChange[], { outcomes }: WriteResult): Payload | null {
  const failed = changes.filter((_, index) => outcomes[index] === "failed");
  return failed.length > 0 ? encodePayload(failed) : null;
}

/** If the consumer dies after the commit, the next attempt finds the receipt and only reports it. */
async function runChunk(env: Env, key: ChunkKey, assignment: Assignment): Promise<LogFields> {
  const { submission, position, round } = assignment;
  const { catalogId } = submission;
  const write = {
    ...submission,
    ...position,
    operationId: operationId({ catalogId, sequence: key.sequence }),
  };
  if (assignment.sweep) {
    const report = await sweep(env, write, assignment.sweep);
    await callTracker(env, catalogId, (tracker) => tracker.finishSweep(key, report));
    return { outcome: "swept", held: report.hold };
  }

  const changes = decodePayload(assignment.payload);
  const { result, rowsWritten, differences } = await applyChanges(env, {
    write,
    changes,
    receipt: { chunk: key.number, round },
    findPending: pendingFinder(env, write),
  });
  const report = { round, result, failed: failedAmong(changes, result), differences };
  await callTracker(env, catalogId, (tracker) => tracker.finish(key, report));
  return {
    outcome: "applied",
    ...countsOf(result),
    removed: result.removed,
    rows_written: rowsWritten,
  };
}

async function deliver(env: Env, message: Message<ChunkMessage>): Promise<void> {
  const { catalogId, sequence, chunk } = message.body;
  const key = { sequence, number: chunk };
  const startedAt = Date.now();
  let assignment: Assignment | null = null;
  let outcome: LogFields;
  try {
    assignment = await callTracker<Assignment | null>(env, catalogId, (tracker) =>
      tracker.take(key),
    );
    outcome = assignment ? await runChunk(env, key, assignment) : { outcome: "skipped" };
    message.ack();
  } catch (error) {
    const delay = retryDelay(env, assignment?.attempt ?? message.attempts);
    message.retry({ delaySeconds: Math.ceil(delay / SECOND) });
    outcome = { outcome: "retrying", ...errorFields(error) };
    // The note only improves a later error message, so a failure to store it is ignored.
    const cause = asAppError(error).message;
    await callTracker(env, catalogId, (tracker) => tracker.noteError(key, cause)).catch(() => {});
  }
  log("chunk", {
    request_id: assignment?.submission.requestId,
    operation_id: operationId(message.body),
    chunk,
    attempt: assignment?.attempt,
    duration_ms: Date.now() - startedAt,
    ...outcome,
  });
}

/** Consumes both the sync queue and its dead-letter queue: see MAX_ATTEMPTS. */
export async function consumeChunks(env: Env, messages: Message<ChunkMessage>[]): Promise<void> {
  const { small = [], large = [] } = Object.groupBy(messages, ({ body }) =>
    body.bytes > LARGE_CHUNK_BYTES ? "large" : "small",
  );
  await Promise.all(small.map((message) => deliver(env, message)));
  for (const message of large) await deliver(env, message);
}
