import { type Flaw, failureOf } from "../../catalog/model/change.ts";
import { log } from "../../core/log.ts";
import type { ChunkMessage } from "../model/messages.ts";
import { operationId } from "../model/operation.ts";
import { decodePayload } from "../model/payload.ts";
import type { ChunkKey, ChunkRow } from "./tables/chunks.ts";
import type { Tables } from "./tables/index.ts";
import { deliveryPatience, MAX_IN_FLIGHT, MAX_SENDS } from "./timing.ts";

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
    for (let next = this.#nextInLine(); next; next = this.#nextInLine()) {
      if (next.dependent && chunks.anyAbandonedBefore(next)) {
        this.abandon(next, "its chunk must follow one that failed");
      } else {
        messages.push(this.#send(next));
      }
    }
    return messages;
  }

  abandon(chunk: ChunkRow, reason: string): void {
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
  fail(chunk: ChunkRow, flaw: Flaw, state: ChunkRow["state"]): void {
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
    chunks.update(key, { ...changes, due_at: null });
    // Its failed items may be retried days later, so they stay pending. Cancelled ones cannot be.
    if (changes.state !== "cancelled") matchKeys.file(key);
    if (chunks.anyOpen(key.sequence)) return;
    operations.markEnded(key.sequence);
    matchKeys.dropHashes(key.sequence);
  }

  /** One operation runs at a time, oldest first. A retried one waits only for chunks in flight. */
  #nextInLine(): ChunkRow | undefined {
    const { chunks } = this.#tables;
    const inFlight = chunks.inFlight();
    const next = inFlight.length < MAX_IN_FLIGHT ? chunks.nextWaiting() : undefined;
    const alone = next?.dependent || next?.kind === "sweep";
    // No chunk runs beside one that has variants, or a variant and its parent could miss each other.
    const waits = inFlight.some(
      ({ sequence, dependent }) => alone || dependent || sequence !== next?.sequence,
    );
    return waits ? undefined : next;
  }

  #send(chunk: ChunkRow): ChunkMessage {
    const { chunks, operations } = this.#tables;
    const { sequence, number, bytes } = chunk;
    const sends = chunk.sends + 1;
    chunks.update(chunk, { state: "sent", sends, due_at: Date.now() + deliveryPatience(sends) });
    return {
      type: "chunk",
      catalogId: operations.of(chunk).submission.catalogId,
      sequence,
      chunk: number,
      bytes,
    };
  }
}
