import { DurableObject } from "cloudflare:workers";
import type { Difference } from "../../audit/entry.ts";
import type { Standing } from "../../catalog/model/change.ts";
import { errorFields, log } from "../../core/log.ts";
import { SECOND, within } from "../../core/time.ts";
import type { Chunk } from "../model/chunks.ts";
import type { ChunkMessage } from "../model/messages.ts";
import type { Operation, Submission } from "../model/operation.ts";
import {
  type Assignment,
  type Command,
  Ledger,
  type Refusal,
  type Report,
  type SweepReport,
} from "./lifecycle.ts";
import { Turnstile } from "./product-locks.ts";
import { recordSummary } from "./publish.ts";
import type { ChunkKey } from "./tables/chunks.ts";
import type { Tables } from "./tables/index.ts";
import type { PlacedProblem, ProblemQuery } from "./tables/problems.ts";
import { migrate } from "./tables/schema.ts";
import type { Block, Spooled } from "./tables/spools.ts";
import { RECOVERY_DELAY, retryDelay } from "./timing.ts";

export interface Obeyed {
  operation: Operation;
  chunks: number;
}

/**
 * One per catalog: it orders the catalog's operations, holds their chunks, and sees each to its
 * end. Every step is stored, together with an alarm, before anything is sent. So a lost message or
 * a failed call to the queue or to D1 only ever delays an operation.
 */
export class OperationTracker extends DurableObject<Env> {
  readonly #ledger: Ledger;
  readonly #tables: Tables;
  /** When the alarm rings, if this instance has set it. */
  #alarmAt = Infinity;
  readonly #turnstile = new Turnstile();
  /** Settles at the next step. */
  #aStep = Promise.withResolvers<void>();
  /** Copies to D1 go one after another. */
  #publishing = Promise.resolve();

  constructor(ctx: DurableObjectState, env: Env) {
    super(ctx, env);
    migrate(ctx.storage);
    this.#ledger = new Ledger(ctx.storage);
    this.#tables = this.#ledger.tables;
  }

  /** Safe to repeat: a `token` makes one operation. */
  async accept(
    submission: Submission,
    spooled: Spooled<Chunk>,
    token: string,
    differences: Difference[] = [],
  ): Promise<Operation | Refusal> {
    const chunks = this.#tables.spools.blocksOf(spooled);
    const operation = this.#step(() => this.#ledger.accept(submission, chunks, token, differences));
    await this.#publishPromptly();
    return operation;
  }

  /** What `accept` would refuse a snapshot's part of this many items for, if anything. */
  refusal(submission: Submission, size: number, token: string): Refusal | undefined {
    return this.#ledger.repeated(token) ? undefined : this.#ledger.refusal(submission, [{ size }]);
  }

  /** The operation that this token has made. */
  operationOf(token: string): Operation | undefined {
    const row = this.#ledger.repeated(token);
    return row && this.#ledger.summary(row.sequence);
  }

  /** The place that a direct write with this token was given. */
  standingOf(token: string, storeId: string): Standing | undefined {
    this.#tables.direct.forgetOld();
    const ticket = this.#tables.direct.withToken(token);
    return ticket && this.#ledger.order.standingOf(ticket, storeId);
  }

  spool(spooled: Spooled<Block>): void {
    this.#step(() => this.#tables.spools.store(spooled));
  }

  spooled(id: string, number: number): Block {
    return this.#tables.spools.get(id, number);
  }

  unspool(id: string): void {
    this.#tables.spools.drop(id);
  }

  /**
   * Null if the operation is past its retention. With no `chunks`, the command did not apply.
   * Safe to repeat: a `token` is obeyed once.
   */
  async obey(command: Command, sequence: number, token: string): Promise<Obeyed | null> {
    const chunks = this.#step(() => this.#ledger.obey(command, sequence, token));
    const operation = this.#ledger.summary(sequence);
    await this.#publishPromptly();
    return operation ? { operation, chunks } : null;
  }

  /** Holds the answer for up to `wait` milliseconds, until the operation has ended. */
  async summary(sequence: number, wait: number): Promise<Operation | null> {
    await this.#until(wait, () => this.#tables.operations.get(sequence)?.ended_at !== null);
    return this.#ledger.summary(sequence) ?? null;
  }

  /**
   * Gives a direct write its place in the order, once those before it that want one of its `locks`
   * have had their turn. It is a rival only for its `names`.
   */
  async begin(storeId: string, names: string[], token?: string, locks = names): Promise<Standing> {
    const { order } = this.#ledger;
    const ticket = this.ctx.storage.transactionSync(() => order.admit(names, token));
    await this.#turnstile.enter(ticket.sequence, locks);
    return order.standingOf(ticket, storeId);
  }

  /** `settled`: it can no longer commit. One that timed out still might, and so stays a rival. */
  end(sequence: number, settled: boolean): void {
    if (settled) this.#tables.direct.finish(sequence);
    this.#turnstile.leave(sequence);
  }

  /**
   * Waits for the older chunks that use these names to run. False if they have not in time. The
   * write gives up its turn meanwhile, and has its `locks` again when this returns true. Even one
   * with nothing to wait for goes back in line, or it could overtake those that have just waited.
   */
  async awaitRivals(
    sequence: number,
    names: string[],
    wait: number,
    locks: string[] = [],
  ): Promise<boolean> {
    const haveRun = this.#ledger.order.watchRivals(sequence, names);
    this.#turnstile.leave(sequence);
    // With no await between leaving and entering, no later write gets in between.
    if (!haveRun() && !(await this.#until(wait, haveRun))) return false;
    await this.#turnstile.enter(sequence, locks);
    return true;
  }

  /** Whether `awaitRivals` would have to wait. */
  hasQueuedRivals(sequence: number, names: string[]): boolean {
    return !this.#ledger.order.watchRivals(sequence, names)();
  }

  /** Gives up a write's turn while it waits in another catalog. It keeps its place in the order. */
  stepAside(sequence: number): void {
    this.#turnstile.leave(sequence);
  }

  /** Waits for the write's next turn. A repeat of this call first ends the turn that it was given. */
  resume(sequence: number, locks: string[]): Promise<void> {
    this.#turnstile.leave(sequence);
    return this.#turnstile.enter(sequence, locks);
  }

  /** Numbers every later write above `sequence`: see sync/recovery.ts. */
  skipTo(sequence: number): void {
    this.#ledger.order.skipTo(sequence);
  }

  summaries(sequences: number[]): Operation[] {
    return sequences.flatMap((sequence) => this.#ledger.summary(sequence) ?? []);
  }

  problems(sequence: number, query: ProblemQuery): PlacedProblem[] | null {
    const known = this.#tables.operations.get(sequence);
    return known ? this.#tables.problems.list(sequence, query) : null;
  }

  /** As JSON, because the types of a call's result must be known in full. */
  differences(sequence: number, offset: number, limit: number): string | null {
    const known = this.#tables.operations.get(sequence);
    return known ? JSON.stringify(this.#tables.differences.list(sequence, offset, limit)) : null;
  }

  snapshotRefs(first: number, offset: number, limit: number): string[] {
    return this.#tables.snapshots.refsOf(first, offset, limit);
  }

  namesQueuedAfter(sequence: number, storeId: string, offset: number, limit: number): string[] {
    return this.#tables.payloads.namesQueuedAfter(sequence, storeId, offset, limit);
  }

  finishSweep(key: ChunkKey, report: SweepReport): void {
    this.#step(() => this.#ledger.finishSweep(key, report));
  }

  take(key: ChunkKey): Assignment | null {
    return this.#step(() => this.#ledger.take(key, (attempt) => retryDelay(this.env, attempt)));
  }

  rivalNames(sequence: number, names: string[]): Map<string, number> {
    return this.#ledger.order.rivalNames(sequence, names);
  }

  finish(key: ChunkKey, report: Report): void {
    this.#step(() => this.#ledger.finish(key, report));
  }

  /** Keeps the cause of a failed attempt, for the error list should the chunk be abandoned. */
  noteError(key: ChunkKey, message: string): void {
    this.#tables.chunks.update(key, { last_error: message });
  }

  /** The watchdog. It never throws, because the runtime drops an alarm that keeps throwing. */
  override async alarm(): Promise<void> {
    this.#alarmAt = Infinity;
    try {
      this.#step(() => this.#ledger.expire());
      await this.#publish();
    } catch (error) {
      log("watchdog_failed", errorFields(error));
      this.#wakeBy(Date.now() + RECOVERY_DELAY);
    }
  }

  /** Makes a change, and all that follows from it, in one transaction with the alarm. */
  #step<T>(change: () => T): T {
    const ledger = this.#ledger;
    const endsBefore = ledger.tables.operations.ends;
    const [result, messages] = this.ctx.storage.transactionSync(
      () => [change(), ledger.dispatcher.dispatch()] as const,
    );
    const unpublished = ledger.tables.operations.unpublished(1).length > 0;
    this.#wakeBy(
      Math.min(ledger.nextDeadline(), unpublished ? Date.now() + RECOVERY_DELAY : Infinity),
    );

    if (messages.length > 0) this.ctx.waitUntil(this.#send(messages));
    if (ledger.tables.operations.ends > endsBefore) this.ctx.waitUntil(this.#publish());
    this.#aStep.resolve();
    this.#aStep = Promise.withResolvers();
    return result;
  }

  async #until(wait: number, condition: () => boolean): Promise<boolean> {
    const deadline = Date.now() + wait;
    while (!condition()) {
      if (Date.now() >= deadline) return false;
      await within(deadline - Date.now(), this.#aStep.promise, () => {});
    }
    return true;
  }

  /** An alarm that rings early does no harm, so it is only ever brought forward. */
  #wakeBy(time: number): void {
    if (time >= this.#alarmAt) return;
    this.#alarmAt = time;
    // With no await since the transaction, the runtime stores both or neither.
    void this.ctx.storage.setAlarm(Math.max(time, Date.now()));
  }

  async #send(messages: ChunkMessage[]): Promise<void> {
    try {
      await this.env.SYNC_QUEUE.sendBatch(messages.map((body) => ({ body })));
    } catch (error) {
      log("send_failed", { catalog_id: messages[0]?.catalogId, ...errorFields(error) });
    }
  }

  /** Lets a caller find its operation in the history, without keeping it waiting on a slow D1. */
  #publishPromptly(): Promise<void> {
    return within(SECOND, this.#publish(), () => {});
  }

  /** Copies summaries to D1. The alarm comes back for any that are left. */
  #publish(): Promise<void> {
    this.#publishing = this.#publishing
      .then(async () => {
        for (const { sequence, ended_revision } of this.#tables.operations.unpublished(50)) {
          const operation = this.#ledger.summary(sequence);
          if (!operation) continue;
          await recordSummary(this.env, operation, ended_revision);
          this.#tables.operations.markPublished(sequence, operation.revision);
        }
      })
      .catch((error: unknown) => log("publish_failed", errorFields(error)));
    return this.#publishing;
  }
}
