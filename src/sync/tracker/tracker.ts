import { DurableObject } from "cloudflare:workers";
import type { Difference } from "../../audit/entry.ts";
import type { WritePosition } from "../../catalog/model/change.ts";
import { errorFields, log } from "../../core/log.ts";
import { SECOND, within } from "../../core/time.ts";
import { isFenced } from "../../db/failures.ts";
import type { Chunk } from "../model/chunks.ts";
import type { ChunkMessage } from "../model/messages.ts";
import type { Operation, Submission } from "../model/operation.ts";
import type { GroupQuery, ProblemGroup } from "../model/problems.ts";
import type { Assignment } from "./attempts.ts";
import { type Command, type Ending, OperationLifecycle, type Refusal } from "./lifecycle.ts";
import { ProductLocks } from "./product-locks.ts";
import { Publisher } from "./publish.ts";
import type { ChunkKey } from "./tables/chunks.ts";
import type { Tables } from "./tables/index.ts";
import type { PlacedProblem, ProblemQuery } from "./tables/problems.ts";
import { migrate } from "./tables/schema.ts";
import type { Block, Spooled } from "./tables/spools.ts";
import { RECOVERY_DELAY } from "./timing.ts";

export interface Consumer {
  id: string;
  /** It is handed further chunks until so many of the catalog's are out. With 0, the queue gets them. */
  room: number;
}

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
  readonly #lifecycle: OperationLifecycle;
  readonly #tables: Tables;
  /** When the alarm rings, if this instance has set it. */
  #alarmAt = Infinity;
  readonly #locks = new ProductLocks();
  /** Settles at the next step. */
  #aStep = Promise.withResolvers<void>();
  readonly #publisher = new Publisher(this.env);
  /** Copies to D1 go one after another. */
  #publishing = Promise.resolve();

  constructor(ctx: DurableObjectState, env: Env) {
    super(ctx, env);
    migrate(ctx.storage);
    this.#lifecycle = new OperationLifecycle(ctx.storage, env);
    this.#tables = this.#lifecycle.tables;
  }

  /** Safe to repeat: a `token` makes one operation. */
  async accept(
    submission: Submission,
    spooled: Spooled<Chunk>,
    token: string,
    differences: Difference[] = [],
  ): Promise<Operation | Refusal> {
    this.#publisher.database = submission.database;
    const chunks = this.#tables.spools.blocksOf(spooled);
    const operation = this.#step(() =>
      this.#lifecycle.accept(submission, chunks, token, differences),
    );
    await this.#publishPromptly();
    return operation;
  }

  /** What `accept` would refuse a snapshot's part of this many items for, if anything. */
  refusal(submission: Submission, size: number, token: string): Refusal | undefined {
    return this.#lifecycle.repeated(token)
      ? undefined
      : this.#lifecycle.refusal(submission, [{ size }]);
  }

  /** The operation that this token has made. */
  operationOf(token: string): Operation | undefined {
    const row = this.#lifecycle.repeated(token);
    return row && this.#lifecycle.summary(row.sequence);
  }

  /** The position that a direct write with this token was given. */
  positionOf(token: string, storeId: string): WritePosition | undefined {
    this.#tables.direct.forgetOld();
    const ticket = this.#tables.direct.withToken(token);
    return ticket && this.#lifecycle.order.positionOf(ticket, storeId);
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
    const chunks = this.#step(() => this.#lifecycle.obey(command, sequence, token));
    const operation = this.#lifecycle.summary(sequence);
    await this.#publishPromptly();
    return operation ? { operation, chunks } : null;
  }

  /** Holds the answer for up to `wait` milliseconds, until the operation has ended. */
  async summary(sequence: number, wait: number): Promise<Operation | null> {
    await this.#until(wait, () => this.#tables.operations.get(sequence)?.ended_at !== null);
    return this.#lifecycle.summary(sequence) ?? null;
  }

  /**
   * Gives a direct write its position, once it holds its `locks`. Later writes that use any of its
   * `matchKeys` treat it as pending until `end`.
   */
  async begin(
    storeId: string,
    matchKeys: string[],
    token?: string,
    locks = matchKeys,
  ): Promise<WritePosition> {
    const { order } = this.#lifecycle;
    const ticket = this.ctx.storage.transactionSync(() => order.admit(matchKeys, token));
    await this.#locks.enter(ticket.sequence, locks);
    return order.positionOf(ticket, storeId);
  }

  /**
   * Releases a direct write's locks. Unless `settled`, its commit may still land, so it stays pending.
   */
  end(sequence: number, settled: boolean): void {
    if (settled) this.#tables.direct.finish(sequence);
    this.#locks.leave(sequence);
  }

  /**
   * Waits for the older chunks that use these match keys to run. False if they have not in time. The
   * write's locks are released meanwhile, and it has them again when this returns true. Even a write
   * with nothing to wait for goes back in line, or it could overtake those that have just waited.
   */
  async awaitPending(
    sequence: number,
    matchKeys: string[],
    wait: number,
    locks: string[] = [],
  ): Promise<boolean> {
    const haveRun = this.#lifecycle.order.watchPending(sequence, matchKeys);
    this.#locks.leave(sequence);
    // With no await between leaving and entering, no later write gets in between.
    if (!haveRun() && !(await this.#until(wait, haveRun))) return false;
    await this.#locks.enter(sequence, locks);
    return true;
  }

  /** Whether `awaitPending` would have to wait. */
  mustAwaitPending(sequence: number, matchKeys: string[]): boolean {
    return !this.#lifecycle.order.watchPending(sequence, matchKeys)();
  }

  /** Releases a write's locks while it waits in another catalog. It keeps its sequence number. */
  releaseLocks(sequence: number): void {
    this.#locks.leave(sequence);
  }

  /**
   * Waits until the write has its locks again. It releases them first, so the call is safe to repeat.
   */
  retakeLocks(sequence: number, locks: string[]): Promise<void> {
    this.#locks.leave(sequence);
    return this.#locks.enter(sequence, locks);
  }

  /** Numbers every later write above `sequence`: see sync/recovery.ts. */
  skipTo(sequence: number): void {
    this.#lifecycle.order.skipTo(sequence);
  }

  summaries(sequences: number[]): Operation[] {
    return sequences.flatMap((sequence) => this.#lifecycle.summary(sequence) ?? []);
  }

  problems(sequence: number, query: ProblemQuery): PlacedProblem[] | null {
    const known = this.#tables.operations.get(sequence);
    return known ? this.#tables.problems.list(sequence, query) : null;
  }

  problemGroups(sequence: number, query: GroupQuery): ProblemGroup[] | null {
    const known = this.#tables.operations.get(sequence);
    return known ? this.#tables.problems.groups(sequence, query) : null;
  }

  /** As JSON, because RPC's types cannot describe the `unknown` values in a difference. */
  differences(sequence: number, offset: number, limit: number): string | null {
    const known = this.#tables.operations.get(sequence);
    return known ? JSON.stringify(this.#tables.differences.list(sequence, offset, limit)) : null;
  }

  snapshotRefs(first: number, offset: number, limit: number): string[] {
    return this.#tables.snapshots.refsOf(first, offset, limit);
  }

  keysQueuedAfter(sequence: number, storeId: string, offset: number, limit: number): string[] {
    return this.#tables.payloads.keysQueuedAfter(sequence, storeId, offset, limit);
  }

  pendingKeys(sequence: number, matchKeys: string[]): Map<string, number> {
    return this.#lifecycle.order.pendingKeys(sequence, matchKeys);
  }

  take(key: ChunkKey, holder: string): Assignment | null {
    return this.#step(() => this.#lifecycle.attempts.take(key, holder));
  }

  /** Stores how chunks have ended, and hands their consumer the next ones. */
  finish(endings: [ChunkKey, Ending][], { id, room }: Consumer): Assignment[] {
    return this.#step(() => {
      for (const [key, ending] of endings) this.#lifecycle.end(key, id, ending);
      return this.#lifecycle.attempts.takeNext(id, room);
    });
  }

  /** The watchdog. It never throws, because the runtime drops an alarm that keeps throwing. */
  override async alarm(): Promise<void> {
    this.#alarmAt = Infinity;
    try {
      this.#step(() => this.#lifecycle.expire());
      await this.#publish();
    } catch (error) {
      log("watchdog_failed", errorFields(error));
      this.#wakeBy(Date.now() + RECOVERY_DELAY);
    }
  }

  /** Makes a change, and all that follows from it, in one transaction with the alarm. */
  #step<T>(change: () => T): T {
    const lifecycle = this.#lifecycle;
    const endsBefore = lifecycle.tables.operations.ends;
    const [result, messages] = this.ctx.storage.transactionSync(
      () => [change(), lifecycle.dispatcher.dispatch()] as const,
    );
    const unpublished = lifecycle.tables.operations.unpublished(1).length > 0;
    this.#wakeBy(
      Math.min(lifecycle.nextDeadline(), unpublished ? Date.now() + RECOVERY_DELAY : Infinity),
    );

    if (messages.length > 0) this.ctx.waitUntil(this.#send(messages));
    if (lifecycle.tables.operations.ends > endsBefore) this.ctx.waitUntil(this.#publish());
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
          const operation = this.#lifecycle.summary(sequence);
          if (!operation) continue;
          await this.#publisher.publish(operation, ended_revision);
          this.#tables.operations.markPublished(sequence, operation.revision);
        }
      })
      .catch((error: unknown) => {
        if (!isFenced(error)) log("publish_failed", errorFields(error));
      });
    return this.#publishing;
  }
}
