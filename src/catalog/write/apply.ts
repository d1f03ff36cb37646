import { partnerDb } from "../../db/connection.ts";
import { untilSettled } from "../../db/failures.ts";
import type { Env } from "../../env.ts";
import { commit, type Transaction } from "../../webhooks/outbox.ts";
import { namesOf, type ProductChange, type Write, type WriteResult } from "../change.ts";
import { commitStatements } from "./commit.ts";
import { eventsOf } from "./events.ts";
import { namesOfProduct, plan, type Rivals } from "./plan.ts";
import { type ReceiptKey, read } from "./read.ts";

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
}

async function tryOnce(env: Env, job: Job): Promise<Applied> {
  const { write, changes, receipt } = job;
  const db = partnerDb(env, write.partnerId);
  const snapshot = await read(db, write, changes, receipt);
  if (snapshot.receipt) return { result: snapshot.receipt, rowsWritten: 0 };

  const rivals = await job.findRivals?.([
    ...new Set([...changes.flatMap(namesOf), ...snapshot.products.flatMap(namesOfProduct)]),
  ]);
  const planned = plan(write, changes, snapshot, rivals ?? null);
  const { result, drafts, premature } = planned;
  if (job.awaitRivals && premature.length > 0) {
    await job.awaitRivals(premature.flatMap(namesOf));
    return tryOnce(env, { ...job, awaitRivals: undefined });
  }

  // Even a write that changes nothing leaves its receipt, which stops a slower copy of itself.
  const more = await job.alongside?.();
  const { rowsWritten } = await commit(env, db, {
    statements: [...commitStatements(write, planned, receipt), ...(more?.statements ?? [])],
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
