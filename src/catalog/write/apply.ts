import type { Difference } from "../../audit/entry.ts";
import { type Database, partnerDb } from "../../db/connection.ts";
import { untilSettled } from "../../db/failures.ts";
import type { Env } from "../../env.ts";
import { commit, type Transaction } from "../../webhooks/outbox.ts";
import { namesOf, type ProductChange, type Write, type WriteResult } from "../change.ts";
import { commitStatements } from "./commit.ts";
import { differenceOf, hasChanged } from "./differences.ts";
import { eventsOf } from "./events.ts";
import { type Plan, plan } from "./plan.ts";
import { type Question, type ReceiptKey, read, type Snapshot } from "./read.ts";
import { recordStatements } from "./records.ts";
import { namesOfProduct, type Rivals } from "./rivals.ts";

export interface Job {
  write: Write;
  changes: ProductChange[];
  receipt: ReceiptKey;
  /** Asks which of these names older writes use. Null when none of them can still run. */
  findRivals: ((names: string[]) => Promise<Rivals>) | null;
  /** Waits for the older, queued chunks that use these names, if the write has overtaken any. */
  awaitRivals?: ((names: string[]) => Promise<void>) | undefined;
  /** Gives more for the same transaction. It is asked at each try; what it throws ends the job. */
  alongside?: (() => Promise<Transaction>) | undefined;
}

export interface Applied {
  result: WriteResult;
  rowsWritten: number;
  /** What a dry run would have done. */
  differences?: Difference[];
}

/** Most plans need only the products that they name. One that asks for more is read and made again. */
async function readAndPlan(
  db: Database,
  job: Job,
  asked: Question[],
): Promise<WriteResult | { snapshot: Snapshot; planned: Plan }> {
  const { write, changes } = job;
  const snapshot = await read(db, write, changes, job.receipt, asked);
  if (snapshot.receipt) return snapshot.receipt;
  const rivals = await job.findRivals?.([
    ...new Set([...changes.flatMap(namesOf), ...snapshot.products.flatMap(namesOfProduct)]),
  ]);
  const planned = plan(write, changes, snapshot, rivals ?? null);
  if (planned.questions.length === 0) return { snapshot, planned };
  return readAndPlan(db, job, [...asked, ...planned.questions]);
}

async function tryOnce(env: Env, job: Job): Promise<Applied> {
  const { write } = job;
  const db = partnerDb(env, write.partnerId);
  const prepared = await readAndPlan(db, job, []);
  if (!("planned" in prepared)) return { result: prepared, rowsWritten: 0 };
  const { snapshot, planned } = prepared;
  const { result, drafts, premature } = planned;
  if (write.dryRun) {
    const differences = drafts.filter(hasChanged).map((draft) => differenceOf(draft, write));
    return { result, rowsWritten: 0, differences };
  }
  if (job.awaitRivals && premature.length > 0) {
    const parents = premature.flatMap(({ values }) => values.parentRef ?? []);
    await job.awaitRivals([
      ...premature.flatMap(namesOf),
      ...parents.flatMap((ref) => namesOf({ ref })),
    ]);
    return tryOnce(env, { ...job, awaitRivals: undefined });
  }

  // Even a write that changes nothing leaves its receipt, which stops a slower copy of itself.
  const more = await job.alongside?.();
  const { rowsWritten } = await commit(env, db, {
    statements: [
      ...commitStatements(write, planned, job.receipt),
      ...recordStatements(write, planned),
      ...(more?.statements ?? []),
    ],
    events: [...(more?.events ?? []), ...eventsOf(write, drafts, snapshot.wanted)],
  });
  return { result, rowsWritten };
}

/**
 * The one write path: read, plan, commit, for up to 500 changes. It may be called any number of
 * times for one job, even at once: a single call commits, and the others report its result.
 */
export function applyChanges(env: Env, job: Job): Promise<Applied> {
  return untilSettled(() => tryOnce(env, job));
}
