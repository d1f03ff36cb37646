import { IDEMPOTENCY_WINDOW } from "../../accounts/idempotency.ts";
import type { Difference } from "../../audit/entry.ts";
import type { Outcome } from "../../catalog/model/change.ts";
import type { Chunk } from "../model/chunks.ts";
import {
  MAX_OPEN_OPERATIONS,
  type Operation,
  RETENTION,
  type Submission,
} from "../model/operation.ts";
import { decodePayload, encodePayload, jsonBytesOf, type Payload } from "../model/payload.ts";
import type { NamedProblem } from "../model/problems.ts";
import { Attempts, type Setback } from "./attempts.ts";
import { CANCELLED, Dispatcher } from "./dispatcher.ts";
import { WriteOrder } from "./order.ts";
import { summarize } from "./summary.ts";
import type { ChunkKey, ChunkRow } from "./tables/chunks.ts";
import { type Tables, tablesIn } from "./tables/index.ts";
import type { OperationRow } from "./tables/operations.ts";

interface Report {
  round: number;
  counts: Record<Outcome, number>;
  removed: number;
  problems: NamedProblem[];
  /** The changes that failed, kept for a manual retry. */
  failed: Payload | null;
  differences?: Difference[] | undefined;
}

export interface SweepReport {
  removals: Chunk[];
  /** The removals must wait for the partner to confirm them. */
  hold: boolean;
}

/** What a consumer tells of a chunk that it was lent. */
export type Ending = { report: Report } | { swept: SweepReport } | { setback: Setback };

/** Why an operation is not accepted. It is returned, because a thrown error loses its code over RPC. */
export interface Refusal {
  code: "RATE_LIMITED" | "SNAPSHOT_NOT_OPEN";
  message: string;
}

/** What can be asked of an operation that has been accepted. */
export type Command = "retry" | "cancel" | "confirm" | "dismiss";

const BEFORE_CHUNKS = -1;

/** The rules by which operations advance. Synchronous: the tracker runs each in a transaction. */
export class OperationLifecycle {
  readonly tables: Tables;
  readonly order: WriteOrder;
  readonly dispatcher: Dispatcher;
  readonly attempts: Attempts;

  constructor(storage: DurableObjectStorage, env: Env) {
    this.tables = tablesIn(storage.sql);
    this.order = new WriteOrder(storage.kv, this.tables);
    this.dispatcher = new Dispatcher(this.tables);
    this.attempts = new Attempts(this.tables, this.order, this.dispatcher, env);
  }

  summary(sequence: number): Operation | undefined {
    const row = this.tables.operations.get(sequence);
    return row && summarize(row, this.tables.chunks.of(sequence));
  }

  /** The operation that a token has made already. */
  repeated(token: string): OperationRow | undefined {
    return this.tables.operations.withToken(token, Date.now() - IDEMPOTENCY_WINDOW);
  }

  refusal(submission: Submission, sent: Iterable<Pick<Chunk, "size">>): Refusal | undefined {
    if (this.tables.operations.openCount() >= MAX_OPEN_OPERATIONS) {
      return {
        code: "RATE_LIMITED",
        message: `The catalog has ${MAX_OPEN_OPERATIONS} operations waiting; let some end first`,
      };
    }
    const message = this.tables.snapshots.refusal(submission, sent);
    return message === undefined ? undefined : { code: "SNAPSHOT_NOT_OPEN", message };
  }

  /** A token that was seen before gives the operation that it made then. */
  accept(
    submission: Submission,
    sent: Iterable<Chunk>,
    token: string,
    differences: Difference[],
  ): Operation | Refusal {
    const { operations, chunks, snapshots, matchKeys } = this.tables;
    const earlier = this.repeated(token);
    if (earlier) return summarize(earlier, chunks.of(earlier.sequence));
    const refusal = this.refusal(submission, sent);
    if (refusal) return refusal;

    const ticket = this.order.nextTicket();
    const { sequence } = ticket;
    operations.add(ticket, submission, token);
    this.tables.differences.add({ sequence, number: BEFORE_CHUNKS }, differences);
    let number = 0;
    const hasRoom = matchKeys.hasRoom();
    for (const chunk of sent) {
      const key = { sequence, number: number++ };
      this.#add(key, chunk, "items");
      if (!hasRoom) matchKeys.file(key);
    }
    if (submission.snapshot) snapshots.addPart(sequence, submission, sent);
    if (submission.snapshot?.more === false) {
      chunks.add(
        { sequence, number },
        { ...encodePayload([]), dependent: false, follows: -1 },
        "sweep",
      );
    }
    return summarize(operations.of({ sequence }), chunks.of(sequence));
  }

  end(key: ChunkKey, holder: string, ending: Ending): void {
    if ("report" in ending) this.#finish(key, ending.report);
    else if ("swept" in ending) this.#finishSweep(key, ending.swept);
    else this.attempts.giveBack(key, holder, ending.setback);
  }

  /** A report counts even for a chunk that was given up on, because its commit did happen. */
  #finish(key: ChunkKey, report: Report): void {
    const { round, counts, failed, differences = [] } = report;
    const { chunks, payloads, problems } = this.tables;
    const chunk = chunks.get(key);
    if (chunk?.round !== round) return;
    payloads.drop(key);
    if (failed) this.#keep(key, failed);
    this.tables.differences.add(key, differences);
    this.dispatcher.close(key, {
      state: "done",
      round: round + 1,
      bytes: failed ? jsonBytesOf(failed) : 0,
      remaining: counts.failed,
      created: chunk.created + counts.created,
      updated: chunk.updated + counts.updated,
      unchanged: chunk.unchanged + counts.unchanged,
      stale: chunk.stale + counts.stale,
      removed: chunk.removed + report.removed,
      warnings: problems.record(key, report.problems),
    });
  }

  /** The removals become chunks of the same operation. A dry run runs them even if it would hold them. */
  #finishSweep(key: ChunkKey, { removals, hold }: SweepReport): void {
    const { operations, chunks, problems, differences, snapshots, matchKeys } = this.tables;
    if (chunks.get(key)?.round !== 0) return;
    const held = hold && !operations.of(key).submission.dryRun;
    for (const [offset, chunk] of removals.entries()) {
      const own = { ...key, number: key.number + 1 + offset };
      this.#add(own, chunk, "removals");
      if (!held) continue;
      chunks.update(own, { state: "held" });
      matchKeys.file(own);
      const refs = decodePayload(chunk.bytes).map(({ ref }) => ref);
      differences.add(
        own,
        refs.map((id) => ({ type: "product", id, action: "delisted", changes: {} })),
      );
    }
    snapshots.settle(key.sequence, hold ? "held" : "swept");
    problems.record(key, []);
    const overLimit = hold ? removals.reduce((sum, { size }) => sum + size, 0) : 0;
    this.dispatcher.close(key, { state: "done", round: 1, remaining: overLimit });
  }

  /** Returns how many chunks the command applied to. None means that it does not apply now. */
  obey(command: Command, sequence: number, token: string): number {
    const { commands } = this.tables;
    const earlier = commands.chunksOf(sequence, token);
    if (earlier !== undefined) return earlier;
    const chunks = this.#carryOut(command, sequence);
    if (chunks > 0) commands.add(sequence, token, chunks);
    return chunks;
  }

  #carryOut(command: Command, sequence: number): number {
    const { operations, chunks, payloads, snapshots } = this.tables;
    const all = chunks.of(sequence);
    const operation = operations.get(sequence);
    const held = all.filter(({ state }) => state === "held");
    if (!operation) return 0;

    if (command === "cancel") {
      if (operation.started_at !== null || operation.ended_at !== null || operation.reopened)
        return 0;
      for (const chunk of all) {
        this.dispatcher.fail(chunk, CANCELLED, "cancelled");
        payloads.drop(chunk);
      }
      snapshots.settle(sequence, "dropped");
      return all.length;
    }
    if (operation.ended_at === null) return 0;
    if (command === "retry") return this.#reopen(operation, all.filter(hasFailures), true);
    if (held.length === 0) return 0;
    snapshots.settle(sequence, command === "confirm" ? "swept" : "dropped");
    if (command === "confirm") return this.#reopen(operation, held, false);
    for (const chunk of held) {
      chunks.update(chunk, { state: "dismissed" });
      payloads.drop(chunk);
    }
    operations.markRevised(sequence);
    return held.length;
  }

  /** Forgets operations past their retention. Their summaries stay in D1. */
  expire(): void {
    const { operations, chunks, matchKeys, snapshots, spools } = this.tables;
    spools.dropExpired();
    for (let oldest = operations.firstEnded(); oldest; oldest = operations.firstEnded()) {
      if (expiryOf(oldest) > Date.now()) return;
      snapshots.forget(oldest.sequence);
      for (const chunk of chunks.of(oldest.sequence)) matchKeys.unfile(chunk);
      operations.forget(oldest.sequence);
    }
  }

  /** When the dispatcher, or `expire`, next has something to do. */
  nextDeadline(): number {
    const oldest = this.tables.operations.firstEnded();
    const due = this.tables.chunks.inFlight().map((chunk) => chunk.due_at ?? 0);
    return Math.min(oldest ? expiryOf(oldest) : Infinity, this.tables.spools.nextExpiry(), ...due);
  }

  #add(key: ChunkKey, chunk: Chunk, kind: ChunkRow["kind"]): void {
    this.tables.chunks.add(key, chunk, kind);
    this.#keep(key, chunk);
    this.tables.matchKeys.dropHashes(key.sequence);
  }

  /** A dry run writes nothing, so it keeps no match keys and no later write treats it as pending. */
  #keep(key: ChunkKey, payload: Payload): void {
    const { dryRun } = this.tables.operations.of(key).submission;
    this.tables.payloads.put(key, dryRun ? { ...payload, matchKeys: "[]" } : payload);
  }

  /** Puts chunks back in line, under their operation's original sequence number. */
  #reopen({ sequence }: OperationRow, chunks: ChunkRow[], isRetry: boolean): number {
    for (const chunk of chunks) {
      this.tables.chunks.update(chunk, {
        state: "waiting",
        sends: 0,
        attempts: 0,
        last_error: null,
      });
      this.tables.problems.record(chunk, []);
    }
    if (chunks.length > 0) this.tables.operations.markReopened(sequence, isRetry);
    return chunks.length;
  }
}

function hasFailures({ kind, state, remaining }: ChunkRow): boolean {
  return state === "abandoned" || (kind === "items" && state === "done" && remaining > 0);
}

function expiryOf({ ended_at }: OperationRow): number {
  return (ended_at ?? Infinity) + RETENTION;
}
