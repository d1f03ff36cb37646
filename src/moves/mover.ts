import { DurableObject } from "cloudflare:workers";
import { and, desc, eq, sql } from "drizzle-orm";
import { audit, type Entry } from "../audit/entry.ts";
import { RoundAlarm } from "../core/alarm.ts";
import { asAppError } from "../core/errors.ts";
import { errorFields, log } from "../core/log.ts";
import { setting } from "../core/settings.ts";
import { MINUTE, SECOND } from "../core/time.ts";
import { runBatch } from "../db/bulk.ts";
import { accountsDb, findHome, partnerDb } from "../db/connection.ts";
import { moves } from "../db/schema/moves.ts";
import { goTo, Mismatch, type Move, type Progress, type StepName, Steps } from "./steps.ts";

/** A page takes up to six queries, and an alarm may make 1,000. */
const PAGES_PER_RUN = 100;

const RETRY_DELAY = 2 * SECOND;

/** The partner cannot write meanwhile, so a step that has failed for this long ends the move. */
const PATIENCE = 5 * MINUTE;

const UNDOABLE: StepName[] = ["fence", "clear", "copy", "index", "compare"];

const AUDIT_PREFIX = "audit ";

/** One for each partner that has moved. It does one thing at a time, and its alarm outlives a crash. */
export class PartnerMover extends DurableObject<Env> {
  readonly #alarm = new RoundAlarm(this.ctx.storage);

  wake(partnerId: string): Promise<void> {
    this.ctx.storage.kv.put("partner", partnerId);
    return this.#alarm.wake();
  }

  /** Keeps an audit entry that a fence has refused. As JSON, because RPC's types cannot describe a difference. */
  auditLater(entry: Entry, difference: string): Promise<void> {
    this.ctx.storage.kv.put(`${AUDIT_PREFIX}${Date.now()} ${crypto.randomUUID()}`, [
      entry,
      difference,
    ]);
    return this.wake(entry.partnerId);
  }

  /** It never throws, because the runtime drops an alarm that keeps throwing. */
  override async alarm(): Promise<void> {
    const partnerId = this.ctx.storage.kv.get<string>("partner");
    if (!partnerId) return;
    await this.#alarm.ring(() =>
      this.#run(partnerId).catch((error: unknown) => {
        log("move_stalled", { partner_id: partnerId, ...errorFields(error) });
        return Date.now() + RETRY_DELAY;
      }),
    );
  }

  /** Works on the newest unfinished move, and says when to come back. Older ones have only their purge left. */
  async #run(partnerId: string): Promise<number | null> {
    const [move] = await accountsDb(this.env)
      .select()
      .from(moves)
      .where(and(eq(moves.partnerId, partnerId), sql`step != 'done'`))
      .orderBy(desc(moves.id))
      .limit(1);
    if (move?.status !== "running" && (await this.#storeAudits(partnerId))) return Date.now();
    if (!move) return null;
    if (move.endedAt !== null) {
      const dueAt = move.endedAt + setting(this.env, "PURGE_AFTER_MINUTES") * MINUTE;
      if (dueAt > Date.now()) return dueAt;
    }
    const steps = new Steps(this.env, move);
    for (let pages = 0; pages < PAGES_PER_RUN && steps.move.status === move.status; pages++) {
      const { step } = steps.move;
      if (step === "done") break;
      const progress = await steps[step]().then(
        (done) => afterSuccess(step, done),
        (error: unknown) => afterFailure(steps.move, error),
      );
      await this.#save(steps, progress);
      if (steps.move.failingSince !== null) return Date.now() + RETRY_DELAY;
    }
    return Date.now();
  }

  async #save(steps: Steps, progress: Progress): Promise<void> {
    const { id, partnerId, step, position } = steps.move;
    // Guarded, so that a call which lands late cannot take the move back.
    const unchanged = and(eq(moves.id, id), eq(moves.step, step), eq(moves.position, position));
    await accountsDb(this.env).update(moves).set(progress).where(unchanged);
    steps.move = { ...steps.move, ...progress };
    if (steps.move.step !== step)
      log("move_step", { partner_id: partnerId, step: steps.move.step });
  }

  /** False if there were none. */
  async #storeAudits(partnerId: string): Promise<boolean> {
    const { kv } = this.ctx.storage;
    const kept = [...kv.list<[Entry, string]>({ prefix: AUDIT_PREFIX, limit: 100 })];
    if (kept.length === 0) return false;
    const db = partnerDb(this.env, await findHome(this.env, partnerId));
    await runBatch(
      db,
      kept.flatMap(([, [entry, difference]]) => audit(entry, [JSON.parse(difference)])),
    );
    for (const [key] of kept) kv.delete(key);
    return true;
  }
}

function afterSuccess(step: StepName, done: Progress): Progress {
  // A move that was given up keeps the reason.
  return { ...(UNDOABLE.includes(step) && { error: null }), failingSince: null, ...done };
}

function afterFailure(move: Move, cause: unknown): Progress {
  const { partnerId, step } = move;
  log("move_step_failed", { partner_id: partnerId, step, ...errorFields(cause) });
  const failingSince = move.failingSince ?? Date.now();
  const error =
    cause instanceof Mismatch
      ? cause.message
      : `The step ${step} failed: ${asAppError(cause).message}`;
  if (!UNDOABLE.includes(step))
    return step === "switch" ? { error, failingSince } : { failingSince };
  const givesUp = cause instanceof Mismatch || Date.now() - failingSince >= PATIENCE;
  return givesUp ? { ...goTo("undo"), error, failingSince: null } : { error, failingSince };
}
