import { IDEMPOTENCY_WINDOW } from "../../accounts/idempotency.ts";
import { countsOf, failureOf, type WriteResult } from "../../catalog/change.ts";
import { log } from "../../core/log.ts";
import type { Chunk } from "../chunks.ts";
import type { ChunkMessage } from "../messages.ts";
import { type Operation, operationId, RETENTION, type Submission } from "../operation.ts";
import { decodePayload, type Payload } from "../payload.ts";
import { type ChunkKey, type ChunkRow, ChunkTable, isOpen } from "./chunk-table.ts";
import { DirectTable, type Ticket } from "./direct-table.ts";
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
  readonly direct: DirectTable;
  readonly #kv: SyncKvStorage;

  constructor(storage: DurableObjectStorage) {
    this.#kv = storage.kv;
    this.direct = new DirectTable(storage.sql);
    this.operations = new OperationTable(storage.sql);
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
    const sequence = earlier?.sequence ?? this.#nextSequence();
    if (!earlier) this.operations.add(sequence, submission, token);
    for (const [number, chunk] of earlier ? [] : chunks.entries()) {
      this.chunks.add({ sequence, number }, chunk);
      this.payloads.put({ sequence, number }, chunk);
    }
    return summarize(this.#operation(sequence), this.chunks.of(sequence));
  }

  /** Gives a direct write its place. A token that was seen before keeps the place it got then. */
  admit(names: string[], token: string | undefined): Ticket {
    this.direct.forgetOld();
    const earlier = token === undefined ? undefined : this.direct.withToken(token);
    const ticket = earlier ?? { sequence: this.#nextSequence(), acceptedAt: Date.now() };
    this.direct.start(ticket, names, token);
    return ticket;
  }

  /** The oldest write before this one that can still run or be retried. */
  oldestRival(sequence: number): number | null {
    const oldest = Math.min(this.payloads.oldestSequence(), this.direct.oldestSequence());
    return oldest < sequence ? oldest : null;
  }

  /** Those of the names that such writes use, each with the newest that does. */
  rivalNames(sequence: number, names: string[]): Map<string, number> {
    const uses = [this.payloads, this.direct].flatMap((t) => t.namesUsedBefore(sequence, names));
    return new Map(uses.sort((a, b) => a[1] - b[1]));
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
    return {
      submission: operation.submission,
      acceptedAt: operation.created_at,
      round: chunk.round,
      attempt,
      payload: this.payloads.get(key),
      oldestRival: this.oldestRival(key.sequence),
    };
  }

  /** A report counts even for a chunk that was given up on, because its commit did happen. */
  finish(key: ChunkKey, { round, result, failed }: Report): void {
    const chunk = this.chunks.get(key);
    if (chunk?.round !== round) return;
    this.payloads.drop(key);
    if (failed) this.payloads.put(key, failed);
    const counts = countsOf(result);
    this.#close(key, {
      state: "done",
      round: round + 1,
      bytes: failed?.bytes.length ?? 0,
      remaining: counts.failed,
      created: chunk.created + counts.created,
      updated: chunk.updated + counts.updated,
      unchanged: chunk.unchanged + counts.unchanged,
      stale: chunk.stale + counts.stale,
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

  #nextSequence(): number {
    const sequence = (this.#kv.get<number>("sequence") ?? 0) + 1;
    this.#kv.put("sequence", sequence);
    return sequence;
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
      failureOf(change, { code: "NOT_APPLIED", field: null, message }),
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
