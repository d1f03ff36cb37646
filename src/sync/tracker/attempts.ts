import type { WritePosition } from "../../catalog/model/change.ts";
import { GROUP_SIZE } from "../../db/shared-batches.ts";
import type { Submission } from "../model/operation.ts";
import { CANCELLED, type Dispatcher } from "./dispatcher.ts";
import type { WriteOrder } from "./order.ts";
import type { ChunkKey, ChunkRow } from "./tables/chunks.ts";
import type { Tables } from "./tables/index.ts";
import { holdDelay, LEASE, MAX_ATTEMPTS, outageDelay, retryDelay } from "./timing.ts";

/** A chunk, handed to a consumer. */
export interface Assignment {
  key: ChunkKey;
  submission: Submission;
  position: WritePosition;
  round: number;
  attempt: number;
  payload: Uint8Array;
  /** An earlier chunk of its operation has not been applied yet. */
  isAhead: boolean;
  /** Set for the chunk that finds what a snapshot lacks. */
  sweep: { first: number; created: number } | null;
}

/**
 * Why a consumer gives a chunk back.
 * - `failed`: the chunk threw. That costs an attempt.
 * - `outage`: the database is down. The chunk waits for as long as that lasts.
 * - `held`: the partner is moving, or its database has its share of the consumers. The chunk waits briefly.
 * - `ahead`: its outcome depends on an earlier chunk, so it runs again after all of those.
 */
export type Setback =
  { kind: "failed"; cause: string } | { kind: "outage" } | { kind: "held" } | { kind: "ahead" };

/** Lends chunks to consumers, one consumer at a time, and decides when a chunk is run again. */
export class Attempts {
  readonly #tables: Tables;
  readonly #order: WriteOrder;
  readonly #dispatcher: Dispatcher;
  readonly #env: Env;

  constructor(tables: Tables, order: WriteOrder, dispatcher: Dispatcher, env: Env) {
    this.#tables = tables;
    this.#order = order;
    this.#dispatcher = dispatcher;
    this.#env = env;
  }

  /** Null if the chunk is done, another consumer holds it, or it is out of attempts. Safe to repeat. */
  take(key: ChunkKey, holder: string): Assignment | null {
    const { chunks } = this.#tables;
    const chunk = chunks.get(key);
    if (chunk?.state !== "sent") return null;
    if (chunk.holder === holder) return this.#assign(chunk);
    // With no sends since its last run, this message is a copy, unless that run's time is up.
    const isCopy = chunk.sends === 0 && (chunk.due_at ?? 0) > Date.now();
    if (isCopy) return null;
    if (chunk.attempts >= MAX_ATTEMPTS) {
      this.#giveUp(chunk, chunk.last_error ?? "its consumer stopped");
      return null;
    }
    const attempts = chunk.attempts + 1;
    const due_at = Date.now() + LEASE + retryDelay(this.#env, attempts);
    chunks.update(key, { attempts, holder, sends: 0, due_at });
    return this.#assign({ ...chunk, attempts });
  }

  /**
   * The chunks that may run now, for a consumer that would rather not wait for the queue, until `room` are
   * out. Where there is room for groups, only whole ones are given, as chunks that start together share calls.
   */
  takeNext(holder: string, room: number): Assignment[] {
    const assignments: Assignment[] = [];
    const free = room - this.#tables.chunks.inFlight().length;
    const wanted = room > GROUP_SIZE ? free - (free % GROUP_SIZE) : free;
    while (assignments.length < wanted) {
      const key = this.#dispatcher.handOver();
      if (!key) break;
      const assignment = this.take(key, holder);
      if (assignment) assignments.push(assignment);
    }
    return assignments;
  }

  /** Does nothing if the holder's time ran out and another consumer has the chunk. */
  giveBack(key: ChunkKey, holder: string, setback: Setback): void {
    const { chunks } = this.#tables;
    const chunk = chunks.get(key);
    if (chunk?.state !== "sent" || chunk.holder !== holder) return;
    const refunded = { holder: null, attempts: chunk.attempts - 1 };
    if (setback.kind === "ahead") {
      chunks.update(key, { ...refunded, state: "waiting", dependent: 1, due_at: null });
    } else if (setback.kind === "outage") {
      const outages = chunk.outages + 1;
      chunks.update(key, { ...refunded, outages, due_at: Date.now() + outageDelay(outages) });
    } else if (setback.kind === "held") {
      chunks.update(key, { ...refunded, due_at: Date.now() + holdDelay() });
    } else if (chunk.attempts >= MAX_ATTEMPTS) {
      this.#giveUp(chunk, setback.cause);
    } else {
      const due_at = Date.now() + retryDelay(this.#env, chunk.attempts);
      chunks.update(key, { holder: null, last_error: setback.cause, due_at });
    }
  }

  #giveUp(chunk: ChunkRow, cause: string): void {
    this.#dispatcher.abandon(chunk, `its chunk failed ${MAX_ATTEMPTS} times (${cause})`);
  }

  #assign(chunk: ChunkRow): Assignment | null {
    const { operations, chunks, payloads, snapshots } = this.#tables;
    const { sequence, submission, created_at, started_at } = operations.of(chunk);
    if (started_at === null) operations.markStarted(sequence);

    const snapshot = chunk.kind === "sweep" ? snapshots.endingAt(sequence) : undefined;
    if (chunk.kind === "sweep" && snapshot?.state !== "closed") {
      const message = "Nothing was removed, because an earlier part of the snapshot was cancelled";
      this.#dispatcher.fail(chunk, { ...CANCELLED, message }, "cancelled");
      return null;
    }
    const previous = { sequence, number: chunk.number - 1 };
    return {
      key: { sequence, number: chunk.number },
      submission,
      position: this.#order.positionOf({ sequence, acceptedAt: created_at }, submission.storeId),
      round: chunk.round,
      attempt: chunk.attempts,
      payload: payloads.get(chunk),
      isAhead: chunks.anyUpTo(previous, "sent") || chunks.anyUpTo(previous, "abandoned"),
      sweep: snapshot
        ? { first: snapshot.first, created: snapshots.createdBy(snapshot.first) }
        : null,
    };
  }
}
