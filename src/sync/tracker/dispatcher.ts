import { type Flaw, failureOf } from "../../catalog/model/change.ts";
import { log } from "../../core/log.ts";
import type { ChunkMessage } from "../model/messages.ts";
import { operationId } from "../model/operation.ts";
import { decodePayload } from "../model/payload.ts";
import type { ChunkInLine, ChunkKey, ChunkRow } from "./tables/chunks.ts";
import type { Tables } from "./tables/index.ts";
import { deliveryPatience, MAX_HANDED_BYTES, MAX_IN_FLIGHT, MAX_SENDS } from "./timing.ts";

export const CANCELLED: Flaw = {
  code: "CANCELLED",
  field: null,
  message: "The operation was cancelled",
};

function mustWaitFor(out: ChunkInLine, next: ChunkInLine): boolean {
  const runsAlone = out.dependent || next.dependent || next.kind === "sweep";
  return !!runsAlone || out.sequence !== next.sequence || out.number <= next.follows;
}

/** Decides which chunks go on the queue, and ends those that will not run. */
export class Dispatcher {
  readonly #tables: Tables;

  constructor(tables: Tables) {
    this.#tables = tables;
  }

  /** Marks as sent whatever should go on the queue now: lost chunks, then the next in line. */
  dispatch(): ChunkMessage[] {
    const { chunks } = this.#tables;
    const messages: ChunkMessage[] = [];
    for (const chunk of chunks.inFlight()) {
      if ((chunk.due_at ?? 0) > Date.now()) continue;
      if (chunk.sends < MAX_SENDS) messages.push(this.#send(chunk));
      else this.abandon(chunk, "the queue never delivered its chunk");
    }
    const hasRoom = (out: ChunkInLine[]): boolean => out.length <= MAX_IN_FLIGHT;
    for (let next = this.#nextInLine(hasRoom); next; next = this.#nextInLine(hasRoom))
      messages.push(this.#send(next));
    return messages;
  }

  /** Marks as sent the next chunk that may run, for a consumer that will take it without a message. */
  handOver(): ChunkKey | undefined {
    const next = this.#nextInLine(
      (out) => out.reduce((sum, { bytes }) => sum + bytes, 0) <= MAX_HANDED_BYTES,
    );
    if (next) this.#tables.chunks.update(next, { state: "sent" });
    return next && { sequence: next.sequence, number: next.number };
  }

  abandon(chunk: ChunkInLine, reason: string): void {
    const message = `Not applied, because ${reason}. Retry the operation`;
    this.fail(chunk, { code: "NOT_APPLIED", field: null, message }, "abandoned");
    const { catalogId, requestId } = this.#tables.operations.of(chunk).submission;
    log("chunk_abandoned", {
      request_id: requestId,
      operation_id: operationId({ catalogId, sequence: chunk.sequence }),
      chunk: chunk.number,
      reason,
    });
  }

  /** Fails each item of a chunk. A sweep has no items, so its failure is listed as row 0. */
  fail(chunk: ChunkInLine, flaw: Flaw, state: ChunkRow["state"]): void {
    const { payloads, problems } = this.#tables;
    const items =
      chunk.kind === "sweep" ? [{ row: 0, ref: "" }] : decodePayload(payloads.get(chunk));
    problems.record(
      chunk,
      items.map((item) => failureOf(item, flaw)),
    );
    this.close(chunk, { state });
  }

  close(key: ChunkKey, changes: Partial<ChunkRow>): void {
    const { chunks, operations, matchKeys } = this.#tables;
    chunks.update(key, { ...changes, due_at: null, holder: null });
    // Its failed items may be retried days later, so they stay pending. Cancelled ones cannot be.
    if (changes.state !== "cancelled" && changes.remaining !== 0) matchKeys.file(key);
    if (chunks.anyOpen(key.sequence)) return;
    operations.markEnded(key.sequence);
    matchKeys.dropHashes(key.sequence);
  }

  /**
   * The next chunk, if it may run beside those that are out and `hasRoom` for them all. One operation
   * runs at a time, oldest first; a retried one waits only for the chunks that are out.
   */
  #nextInLine(hasRoom: (out: ChunkInLine[]) => boolean): ChunkInLine | undefined {
    const { chunks } = this.#tables;
    for (let next = chunks.nextWaiting(); next; next = chunks.nextWaiting()) {
      const out = chunks.inFlight();
      if (!hasRoom([...out, next]) || out.some((other) => mustWaitFor(other, next)))
        return undefined;
      const needed = {
        sequence: next.sequence,
        number: next.dependent ? next.number : next.follows,
      };
      if (!chunks.anyUpTo(needed, "abandoned")) return next;
      this.abandon(next, "its chunk must follow one that failed");
    }
    return undefined;
  }

  #send(chunk: ChunkInLine): ChunkMessage {
    const { chunks, operations } = this.#tables;
    const { sequence, number, bytes } = chunk;
    const sends = chunk.sends + 1;
    const due_at = Date.now() + deliveryPatience(sends);
    chunks.update(chunk, { state: "sent", sends, due_at, holder: null });
    return {
      type: "chunk",
      catalogId: operations.of(chunk).submission.catalogId,
      sequence,
      chunk: number,
      bytes,
      sentAt: Date.now(),
    };
  }
}
