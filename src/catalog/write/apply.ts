import type { Database } from "../../db/connection.ts";
import { violatesConstraint, wasInterrupted } from "../../db/failures.ts";
import { namesOf, type ProductChange, type Write, type WriteResult } from "../change.ts";
import { commit } from "./commit.ts";
import { namesOfProduct, plan, type Rivals } from "./plan.ts";
import { type ReceiptKey, read } from "./read.ts";

const MAX_TRIES = 5;

export interface Job {
  write: Write;
  changes: ProductChange[];
  receipt: ReceiptKey;
  /** Asks which of these names older operations use. Null when none of them can still run. */
  findRivals: ((names: string[]) => Promise<Rivals>) | null;
}

export interface Applied {
  result: WriteResult;
  rowsWritten: number;
}

async function tryOnce(db: Database, job: Job): Promise<Applied> {
  const { write, changes, receipt } = job;
  const snapshot = await read(db, write, changes, receipt);
  if (snapshot.receipt) return { result: snapshot.receipt, rowsWritten: 0 };

  const rivals = await job.findRivals?.([
    ...new Set([...changes.flatMap(namesOf), ...snapshot.products.flatMap(namesOfProduct)]),
  ]);
  const planned = plan(write, changes, snapshot, rivals ?? null);
  const { result, drafts } = planned;
  // A write with nothing to store and nothing to retry is safe to repeat without a receipt.
  const idle = drafts.length === 0 && result.counts.failed === 0;
  return { result, rowsWritten: idle ? 0 : await commit(db, write, planned, receipt) };
}

/**
 * The one write path: read, plan, commit, for up to 500 changes. It may be called any number of
 * times for one job, even at once: a single call commits, and the others report its result.
 */
export async function applyChanges(db: Database, job: Job): Promise<Applied> {
  for (let tries = 1; ; tries++) {
    try {
      return await tryOnce(db, job);
    } catch (error) {
      // Another writer came first, or the reply was lost. The next read tells which.
      const worthRepeating = violatesConstraint(error) || wasInterrupted(error);
      if (!worthRepeating || tries === MAX_TRIES) throw error;
    }
  }
}
