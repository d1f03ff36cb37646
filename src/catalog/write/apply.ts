import type { SQL } from "drizzle-orm";
import type { Difference } from "../../audit/entry.ts";
import { type Database, partnerDb } from "../../db/connection.ts";
import { untilSettled } from "../../db/failures.ts";
import { commit, type Transaction } from "../../webhooks/outbox.ts";
import {
  namesOf,
  type ProductChange,
  type ReceiptKey,
  type Write,
  type WriteResult,
} from "../model/change.ts";
import { shapeOf } from "../model/shapes.ts";
import { commitStatements } from "./commit.ts";
import type { Question } from "./draft/questions.ts";
import { read } from "./load.ts";
import { deletionMarksOf, namesOfProduct, type Rivals } from "./ordering/pending.ts";
import { type Plan, plan } from "./plan.ts";
import { differenceOf, hasChanged } from "./records/differences.ts";
import { sparingOthers } from "./unprocessable.ts";

export interface Job {
  write: Write;
  changes: ProductChange[];
  receipt: ReceiptKey;
  /** Asks which of these names older writes use. Null when none of them can still run. */
  findRivals: ((names: string[]) => Promise<Rivals>) | null;
  /** Waits for the older, queued chunks that use these names, if the write has overtaken any. */
  awaitRivals?: ((names: string[]) => Promise<void>) | undefined;
  /** Gives more for the same transaction. It is asked at each try; what it throws ends the job. */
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

/** Most plans need only the products that they name. One that asks for more is read and made again. */
async function readAndPlan(
  db: Database,
  job: Job,
  asked: Question[],
): Promise<WriteResult | Prepared> {
  const { write, changes, receipt } = job;
  const snapshot = await read(db, write, changes, receipt, asked);
  if (snapshot.receipt) return snapshot.receipt;
  const { products, hasRecipes } = snapshot;
  const rivals = await job.findRivals?.([
    ...new Set([
      ...changes.flatMap(namesOf),
      ...products.flatMap(namesOfProduct),
      ...(job.awaitRivals ? products.flatMap(deletionMarksOf) : []),
    ]),
  ]);
  const prepared = sparingOthers(write, changes, (some): Prepared => {
    const planned = plan(write, some, snapshot, rivals ?? null);
    if (write.dryRun || (some.length > 1 && planned.questions.length > 0))
      return { planned, statements: [] };
    return { planned, statements: commitStatements(write, planned, receipt, hasRecipes) };
  });
  const { questions } = prepared.planned;
  return questions.length === 0 ? prepared : readAndPlan(db, job, [...asked, ...questions]);
}

/** What a job would do now. There is nothing to commit if it is a dry run, or has been committed before. */
export async function prepare(
  env: Env,
  job: Job,
): Promise<Omit<Applied, "rowsWritten"> & { transaction?: Transaction }> {
  const { write } = job;
  const prepared = await readAndPlan(partnerDb(env, write.partnerId), job, []);
  if (!("planned" in prepared)) return { result: prepared };
  const { planned } = prepared;
  const { result, drafts, premature, deletions } = planned;
  if (write.dryRun)
    return {
      result,
      differences: drafts.filter(hasChanged).map((draft) => differenceOf(draft, write)),
    };

  if (job.awaitRivals && premature.length + deletions.length > 0) {
    const related = premature.flatMap(({ values }) =>
      [values.parentRef ?? [], shapeOf(values, "recipe")?.map(({ ref }) => ref) ?? []].flat(),
    );
    await job.awaitRivals([
      ...deletions,
      ...premature.flatMap(namesOf),
      ...related.flatMap((ref) => namesOf({ ref })),
    ]);
    return prepare(env, { ...job, awaitRivals: undefined });
  }

  // Even a write that changes nothing leaves its receipt, which stops a slower copy of itself.
  const more = await job.alongside?.(planned);
  const statements = [...prepared.statements, ...(more?.statements ?? [])];
  const events = [...(more?.events ?? []), ...planned.events];
  return { result, transaction: { statements, events } };
}

async function tryOnce(env: Env, job: Job): Promise<Applied> {
  const { transaction, ...applied } = await prepare(env, job);
  const committed =
    transaction && (await commit(env, partnerDb(env, job.write.partnerId), transaction));
  return { ...applied, rowsWritten: committed?.rowsWritten ?? 0 };
}

/**
 * The one write path: read, plan, commit, for up to 500 changes. It may be called any number of
 * times for one job, even at once: a single call commits, and the others report its result.
 */
export function applyChanges(env: Env, job: Job): Promise<Applied> {
  return untilSettled(() => tryOnce(env, job));
}
