import { IDEMPOTENCY_WINDOW } from "../../accounts/idempotency.ts";
import { problemWith, type WriteResult } from "../../catalog/change.ts";
import { log } from "../../core/log.ts";
import type { Chunk } from "../chunks.ts";
import type { ChunkMessage } from "../messages.ts";
import { type Operation, operationId, RETENTION, type Submission } from "../operation.ts";
import { decodePayload, type Payload } from "../payload.ts";
import { type ChunkKey, type ChunkRow, ChunkTable, isOpen } from "./chunk-table.ts";
import { type OperationRow, OperationTable } from "./operation-table.ts";
import { PayloadTable } from "./payload-table.ts";
import { ProblemTable } from "./problem-table.ts";
import { summarize } from "./summary.ts";
import { deliveryPatience, LEASE, MAX_ATTEMPTS, MAX_IN_FLIGHT, MAX_SENDS } from "./timing.ts";

/** A chunk, handed to a consumer. */
export interface Assignment {
  submission: Submission;
  acceptedAt: number;
  round: number;
  attempt: number;
  payload: Uint8Array;
  /** The oldest operation before this one that can still run or be retried. */
  oldestRival: number | null;
}

export interface Report {
  round: number;
  result: WriteResult;
  /** The changes that failed, kept for a manual retry. */
  failed: Payload | null;
}

/** The rules by which operations advance. Synchronous: the tracker runs each in a transaction. */
export class Ledger {
  readonly operations: OperationTable;
  readonly chunks: ChunkTable;
  readonly payloads: PayloadTable;
  readonly problems: ProblemTable;

  constructor(storage: DurableObjectStorage) {
    this.operations = new OperationTable(storage);
    this.chunks = new ChunkTable(storage.sql);
    this.payloads = new PayloadTable(storage.sql);
    this.problems = new ProblemTable(storage.sql);
  }

  summary(sequence: number): Operation | undefined {
    const row = this.operations.get(sequence);
    return row && summarize(row, this.chunks.of(sequence));
  }

  /** A token that was seen before gives the operation that it made then. */
  accept(submission: Submission, chunks: Chunk[], token: string): Operation {
    const earlier = this.operations.withToken(token, Date.now() - IDEMPOTENCY_WINDOW);
    const sequence = earlier?.sequence ?? this.operations.add(submission, token);
    for (const [number, chunk] of earlier ? [] : chunks.entries()) {
      this.chunks.add({ sequence, number }, chunk);
      this.payloads.put({ sequence, number }, chunk);
    }
    return summarize(this.#operation(sequence), this.chunks.of(sequence));
  }

  /** Null if there is nothing to do: the delivery is a repeat, or the chunk is out of attempts. */
  take(key: ChunkKey, retryDelay: (attempt: number) => number): Assignment | null {
    const chunk = this.chunks.get(key);
    if (chunk?.state !== "sent") return null;
    if (chunk.attempts >= MAX_ATTEMPTS) {
      const cause = chunk.last_error ?? "its consumer stopped";
      this.#abandon(chunk, `its chunk failed ${MAX_ATTEMPTS} times (${cause})`);
      return null;
    }
    const attempt = chunk.attempts + 1;
    const due = Date.now() + LEASE + retryDelay(attempt);
    this.chunks.update(key, { attempts: attempt, sends: 0, due_at: due });
    const operation = this.#operation(key.sequence);
    if (operation.started_at === null) this.operations.markStarted(key.sequence);
    const oldest = this.payloads.oldestSequence();
    return {
      submission: operation.submission,
      acceptedAt: operation.created_at,
      round: chunk.round,
      attempt,
      payload: this.payloads.get(key),
      oldestRival: oldest < key.sequence ? oldest : null,
    };
  }

  /** A report counts even for a chunk that was given up on, because its commit did happen. */
  finish(key: ChunkKey, { round, result, failed }: Report): void {
    const chunk = this.chunks.get(key);
    if (chunk?.round !== round) return;
    this.payloads.drop(key);
    if (failed) this.payloads.put(key, failed);
    this.#close(key, {
      state: "done",
      round: round + 1,
      bytes: failed?.bytes.length ?? 0,
      remaining: result.counts.failed,
      created: chunk.created + result.counts.created,
      updated: chunk.updated + result.counts.updated,
      unchanged: chunk.unchanged + result.counts.unchanged,
      stale: chunk.stale + result.counts.stale,
      warnings: this.problems.record(key, result.problems),
    });
  }

  /** Puts an ended operation's failed items back in line, and returns how many chunks hold them. */
  retry(sequence: number): number {
    const chunks = this.chunks.of(sequence);
    const failed = chunks.some(isOpen) ? [] : chunks.filter(({ remaining }) => remaining > 0);
    for (const chunk of failed) {
      this.chunks.update(chunk, { state: "waiting", sends: 0, attempts: 0, last_error: null });
      this.problems.record(chunk, []);
    }
    if (failed.length > 0) this.operations.markRetried(sequence);
    return failed.length;
  }

  /** Marks as sent whatever should go on the queue now: lost chunks, then the next in line. */
  dispatch(): ChunkMessage[] {
    const messages: ChunkMessage[] = [];
    for (const chunk of this.chunks.inFlight()) {
      if ((chunk.due_at ?? 0) > Date.now()) continue;
      if (chunk.sends < MAX_SENDS) messages.push(this.#send(chunk));
      else this.#abandon(chunk, "the queue never delivered its chunk");
    }
    for (let next = this.#nextInLine(); next; next = this.#nextInLine()) {
      if (next.dependent && this.chunks.anyAbandonedBefore(next)) {
        this.#abandon(next, "its chunk must follow one that failed");
      } else {
        messages.push(this.#send(next));
      }
    }
    return messages;
  }

  /** Forgets operations past their retention. Their summaries stay in D1. */
  expire(): void {
    for (let oldest = this.operations.firstEnded(); oldest; oldest = this.operations.firstEnded()) {
      if (expiryOf(oldest) > Date.now()) return;
      this.operations.forget(oldest.sequence);
    }
  }

  /** When `dispatch` or `expire` next has something to do. */
  nextDeadline(): number {
    const oldest = this.operations.firstEnded();
    const due = this.chunks.inFlight().map((chunk) => chunk.due_at ?? 0);
    return Math.min(oldest ? expiryOf(oldest) : Infinity, ...due);
  }

  /** One operation runs at a time, oldest first. A retried one waits only for chunks in flight. */
  #nextInLine(): ChunkRow | undefined {
    const inFlight = this.chunks.inFlight();
    const next = inFlight.length < MAX_IN_FLIGHT ? this.chunks.nextWaiting() : undefined;
    const blocked =
      next && inFlight.some(({ sequence }) => next.dependent || sequence !== next.sequence);
    return blocked ? undefined : next;
  }

  #send(chunk: ChunkRow): ChunkMessage {
    const sends = chunk.sends + 1;
    this.chunks.update(chunk, {
      state: "sent",
      sends,
      due_at: Date.now() + deliveryPatience(sends),
    });
    const { catalogId } = this.#operation(chunk.sequence).submission;
    return {
      type: "chunk",
      catalogId,
      sequence: chunk.sequence,
      chunk: chunk.number,
      bytes: chunk.bytes,
    };
  }

  #abandon(chunk: ChunkRow, reason: string): void {
    const message = `Not applied, because ${reason}. Retry the operation`;
    const problems = decodePayload(this.payloads.get(chunk)).map((change) =>
      problemWith(change, { severity: "error", code: "NOT_APPLIED", field: null, message }),
    );
    this.problems.record(chunk, problems);
    this.#close(chunk, { state: "abandoned" });
    const { catalogId, requestId } = this.#operation(chunk.sequence).submission;
    log("chunk_abandoned", {
      request_id: requestId,
      operation_id: operationId({ catalogId, sequence: chunk.sequence }),
      chunk: chunk.number,
      reason,
    });
  }

  #close(key: ChunkKey, changes: Partial<ChunkRow>): void {
    this.chunks.update(key, { ...changes, due_at: null });
    if (!this.chunks.anyOpen(key.sequence)) this.operations.markEnded(key.sequence);
  }

  #operation(sequence: number): OperationRow {
    const operation = this.operations.get(sequence);
    if (!operation) throw new Error(`Operation ${sequence} has chunks but no row`);
    return operation;
  }
}

function expiryOf({ ended_at }: OperationRow): number {
  return (ended_at ?? Infinity) + RETENTION;
}
