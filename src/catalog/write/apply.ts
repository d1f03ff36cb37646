import type { SQL } from "drizzle-orm";
import type { Difference } from "../../audit/entry.ts";
import { AppError } from "../../core/errors.ts";
import type { Database } from "../../db/bulk.ts";
import { partnerDb } from "../../db/connection.ts";
import { untilSettled } from "../../db/failures.ts";
import { commit, type Transaction } from "../../webhooks/outbox.ts";
import {
  flawed,
  matchKeysOf,
  type ProductChange,
  type ReceiptKey,
  type Write,
  type WritePosition,
  type WriteResult,
} from "../model/change.ts";
import { shapeOf } from "../model/shapes.ts";
import { commitStatements } from "./commit.ts";
import type { PlannedOffer } from "./draft/offers.ts";
import type { Question } from "./draft/questions.ts";
import { load } from "./load.ts";
import { deletionMarksOf, matchKeysOfProduct, type PendingWrites } from "./ordering/pending.ts";
import { canBeCut, firstPart, joinResults, loadLimit, receiptFrom, TOO_LARGE } from "./parts.ts";
import { type Plan, plan } from "./plan.ts";
import { differenceOf, hasChanged } from "./records/differences.ts";
import { isolatingFaults } from "./unprocessable.ts";

export interface Job {
  write: Write;
  changes: ProductChange[];
  receipt: ReceiptKey;
  /** From `sharedPartnerDb`, if other jobs run beside this one. */
  sharedDb?: Database | undefined;
  /** Asks which of these match keys older pending writes use. Null when there is no such write. */
  findPending: ((matchKeys: string[]) => Promise<PendingWrites>) | null;
  /** For a direct write: waits for the older, queued chunks that use these match keys. */
  awaitPending?: ((matchKeys: string[]) => Promise<void>) | undefined;
  /**
   * Gives more statements for the same transaction. It is called at each try, and may throw to end the
   * job.
   */
  alongside?: ((planned: Plan) => Promise<Transaction>) | undefined;
}

export interface Applied {
  result: WriteResult;
  rowsWritten: number;
  /** What a dry run would have done. */
  differences?: Difference[];
}

/** A plan that has no more questions, and the statements that store it. */
interface Prepared {
  planned: Plan;
  statements: SQL[];
}

/** What to try in place of changes whose products are too large to load. */
function fewer(write: Write, changes: ProductChange[]): ProductChange[] {
  if (canBeCut(write, changes)) return changes.slice(0, Math.ceil(changes.length / 4));
  if (write.single || changes[0]?.flaw) throw new AppError(TOO_LARGE.code, TOO_LARGE.message);
  return changes.map(({ row, ref }) => flawed(row, ref, TOO_LARGE));
}

/** Loads and plans. If the plan has questions, it does both again, loading the answers too. */
async function loadAndPlan(env: Env, job: Job, asked: Question[]): Promise<WriteResult | Prepared> {
  const { write, changes, receipt } = job;
  // A shared reply must be small. Answers to questions have no such limit, nor has a write that cannot be cut.
  const mayShare = asked.length === 0 && canBeCut(write, changes);
  const db = (mayShare && job.sharedDb) || partnerDb(env, write);
  const loaded = await load(db, write, changes, receipt, asked, loadLimit(write, changes));
  if (!loaded) return loadAndPlan(env, { ...job, changes: fewer(write, changes) }, []);
  if (loaded.receipt) return loaded.receipt;
  const { products, hasRecipes } = loaded;
  const pending = await job.findPending?.([
    ...new Set([
      ...changes.flatMap(matchKeysOf),
      ...products.flatMap(matchKeysOfProduct),
      ...(job.awaitPending ? products.flatMap(deletionMarksOf) : []),
    ]),
  ]);
  const prepared = isolatingFaults(write, changes, (some): Prepared => {
    const planned = plan(write, some, loaded, pending ?? null);
    if (write.dryRun || (some.length > 1 && planned.questions.length > 0))
      return { planned, statements: [] };
    return { planned, statements: commitStatements(write, planned, receipt, hasRecipes) };
  });
  const { questions } = prepared.planned;
  return questions.length === 0 ? prepared : loadAndPlan(env, job, [...asked, ...questions]);
}

/** What a job, or its first part, would do now. There is nothing to commit if it is a dry run, or has been committed before. */
export async function prepare(
  env: Env,
  job: Job,
): Promise<Omit<Applied, "rowsWritten"> & { transaction?: Transaction }> {
  const { write } = job;
  const prepared = await loadAndPlan(env, { ...job, changes: firstPart(write, job.changes) }, []);
  if (!("planned" in prepared)) return { result: prepared };
  const { planned } = prepared;
  const { result, drafts, deletions } = planned;
  // A later part must not wait and time out, as that would leave the write half done.
  const premature = [...planned.premature, ...job.changes.slice(result.outcomes.length)];
  if (write.dryRun)
    return {
      result,
      differences: drafts.filter(hasChanged).map((draft) => differenceOf(draft, write)),
    };

  if (job.awaitPending && premature.length + deletions.length > 0) {
    const related = premature.flatMap(({ values }) =>
      [values.parentRef ?? [], shapeOf(values, "recipe")?.map(({ ref }) => ref) ?? []].flat(),
    );
    await job.awaitPending([
      ...deletions,
      ...premature.flatMap(matchKeysOf),
      ...related.flatMap((ref) => matchKeysOf({ ref })),
    ]);
    return prepare(env, { ...job, awaitPending: undefined });
  }

  // Even a write that changes nothing stores its receipt, so a second delivery cannot apply it later.
  const more = await job.alongside?.(planned);
  const statements = [...prepared.statements, ...(more?.statements ?? [])];
  const events = [...(more?.events ?? []), ...planned.events];
  return { result, transaction: { statements, events } };
}

/** What buyers would get if these few changes were the catalog's next write. Nothing is stored or queued. */
export async function offersAfter(
  env: Env,
  unplaced: Omit<Write, keyof WritePosition>,
  changes: ProductChange[],
): Promise<PlannedOffer[]> {
  const write: Write = {
    ...unplaced,
    dryRun: { definitions: [], withOffers: true },
    sequence: Number.MAX_SAFE_INTEGER,
    acceptedAt: Date.now(),
    oldestPending: null,
    pendingSnapshot: 0,
    laterSnapshot: 0,
  };
  const job = {
    write,
    changes: firstPart(write, changes),
    receipt: { chunk: 0, round: 0 },
    findPending: null,
  };
  const prepared = await loadAndPlan(env, job, []);
  return "planned" in prepared ? prepared.planned.offers : [];
}

async function tryOnce(env: Env, job: Job): Promise<Applied> {
  const { transaction, ...applied } = await prepare(env, job);
  const db = job.sharedDb ?? partnerDb(env, job.write);
  const committed = transaction && (await commit(env, db, transaction));
  return { ...applied, rowsWritten: committed?.rowsWritten ?? 0 };
}

/**
 * The one write path: load, plan, commit, for up to 500 changes. It may be called any number of times
 * for one job, even at once: a single call commits, and the others report its result.
 */
export async function applyChanges(env: Env, job: Job): Promise<Applied> {
  let applied = await untilSettled(() => tryOnce(env, job));
  while (!job.write.single && applied.result.outcomes.length < job.changes.length) {
    const start = applied.result.outcomes.length;
    const rest = {
      ...job,
      changes: job.changes.slice(start),
      receipt: receiptFrom(job.receipt, start),
    };
    const part = await untilSettled(() => tryOnce(env, rest));
    applied = {
      result: joinResults(applied.result, part.result),
      rowsWritten: applied.rowsWritten + part.rowsWritten,
      differences: [applied, part].flatMap(({ differences = [] }) => differences),
    };
  }
  return applied;
}
