import type { Write } from "../../catalog/model/change.ts";
import type { Job } from "../../catalog/write/apply.ts";
import { besideDatabase } from "../../core/settings.ts";
import { databaseUnavailable } from "../../db/failures.ts";
import type { OperationTracker } from "./tracker.ts";

const MAX_TRIES = 3;

/** The flags that the runtime sets on an error that is its own, not the object's. */
interface PlatformError {
  retryable?: boolean;
  overloaded?: boolean;
}

/** Calls a catalog's tracker. A call that is cut off is made again, so it must be safe to repeat. */
export async function callTracker<T>(
  env: Env,
  catalogId: string,
  call: (tracker: DurableObjectStub<OperationTracker>) => Promise<T>,
): Promise<T> {
  for (let tries = 1; ; tries++) {
    try {
      // A stub is broken for good after an error, so each try takes a fresh one.
      return await call(env.TRACKER.getByName(catalogId, besideDatabase(env)));
    } catch (error) {
      const { retryable, overloaded } = Object(error) as PlatformError;
      if (!retryable && !overloaded) throw error;
      if (overloaded || tries === MAX_TRIES) throw databaseUnavailable(error);
      await scheduler.wait(50 * tries);
    }
  }
}

/** Gives the function that asks the tracker about older pending writes, or null if there are none. */
export function pendingFinder(
  env: Env,
  { catalogId, sequence, oldestPending: oldestSequence }: Write,
): Job["findPending"] {
  if (oldestSequence === null) return null;
  return async (matchKeys) => {
    const used = await callTracker<Map<string, number>>(env, catalogId, (tracker) =>
      tracker.pendingKeys(sequence, matchKeys),
    );
    return { oldestSequence, matchKeys: used };
  };
}
