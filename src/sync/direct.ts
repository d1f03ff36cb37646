import type { Caller } from "../access/actor.ts";
import type { ProductChange, Rules, WriteResult } from "../catalog/model/change.ts";
import { applyChanges, type Job } from "../catalog/write/apply.ts";
import { writeTo } from "../catalog/write/request.ts";
import { requireNotClosed, type Store } from "../stores/store.ts";
import { type Admission, awaitPending, awaitPendingAmong, withAdmission } from "./admission.ts";
import { pendingFinder } from "./tracker/client.ts";

export interface DirectWrite extends Pick<Job, "alongside"> {
  rules: Rules;
  caller: Caller;
  /** At most a chunk's worth. */
  changes: ProductChange[];
  /** Repeats of one request share a token, and are applied once. */
  token?: string | undefined;
}

function jobAt(
  { env, position }: Admission,
  store: Store,
  { rules, caller, changes, alongside }: DirectWrite,
  wait: Job["awaitPending"],
): Job {
  const write = { ...writeTo(env, store, rules, caller), ...position };
  return {
    write,
    changes,
    receipt: { chunk: 0, round: 0 },
    findPending: pendingFinder(env, write),
    awaitPending: position.oldestPending === null ? undefined : wait,
    alongside,
  };
}

/** Makes the job for a direct write, and holds its product locks while `run` commits it. */
export function withDirectJob<T>(
  env: Env,
  store: Store,
  input: DirectWrite,
  run: (job: Job) => Promise<T>,
): Promise<T> {
  return withAdmission(env, store, input, (admission) =>
    run(jobAt(admission, store, input, (matchKeys) => awaitPending(admission, matchKeys))),
  );
}

/** The same for two writes to different catalogs, which `run` commits as one. */
export function withDirectJobs<T>(
  env: Env,
  one: [Store, DirectWrite],
  other: [Store, DirectWrite],
  run: (one: Job, other: Job) => Promise<T>,
): Promise<T> {
  // Lock catalogs in order of id, or two transfers in opposite directions would wait for each other.
  if (one[0].catalogId > other[0].catalogId)
    return withDirectJobs(env, other, one, (first, second) => run(second, first));
  return withAdmission(env, ...one, (first) =>
    withAdmission(env, ...other, (second) =>
      run(
        jobAt(first, ...one, (matchKeys) => awaitPendingAmong([first, second], first, matchKeys)),
        jobAt(second, ...other, (matchKeys) =>
          awaitPendingAmong([first, second], second, matchKeys),
        ),
      ),
    ),
  );
}

/**
 * Applies changes while the caller waits. They get a sequence number as an operation does, but run at
 * once, ahead of queued chunks. Stamps keep those older chunks from overwriting them.
 */
export async function writeNow(env: Env, store: Store, input: DirectWrite): Promise<WriteResult> {
  // The orders that a closed store still has go on moving its stock.
  if (input.changes.some(({ kind }) => kind === "item")) requireNotClosed(store);
  return withDirectJob(env, store, input, async (job) => (await applyChanges(env, job)).result);
}
