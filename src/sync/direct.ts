import type { Caller } from "../access/actor.ts";
import type { ProductChange, Rules, WriteResult } from "../catalog/model/change.ts";
import { applyChanges, type Job } from "../catalog/write/apply.ts";
import { writeTo } from "../catalog/write/request.ts";
import type { Store } from "../stores/stores.ts";
import { awaitRivals, awaitRivalsAmong, type Place, withPlace } from "./admission.ts";
import { rivalFinder } from "./tracker/client.ts";

export interface DirectWrite extends Pick<Job, "alongside"> {
  rules: Rules;
  caller: Caller;
  /** At most a chunk's worth. */
  changes: ProductChange[];
  /** Repeats of one request share a token, and are applied once. */
  token?: string | undefined;
}

function jobAt(
  { env, standing }: Place,
  store: Store,
  { rules, caller, changes, alongside }: DirectWrite,
  wait: Job["awaitRivals"],
): Job {
  const write = { ...writeTo(env, store, rules, caller), ...standing };
  return {
    write,
    changes,
    receipt: { chunk: 0, round: 0 },
    findRivals: rivalFinder(env, write),
    awaitRivals: standing.oldestRival === null ? undefined : wait,
    alongside,
  };
}

/** Gives a direct write its place in the catalog's order, and holds that while `run` commits it. */
export function inTurn<T>(
  env: Env,
  store: Store,
  input: DirectWrite,
  run: (job: Job) => Promise<T>,
): Promise<T> {
  return withPlace(env, store, input, (place) =>
    run(jobAt(place, store, input, (names) => awaitRivals(place, names))),
  );
}

/** The same for two writes to different catalogs, which `run` commits as one. */
export function inBothTurns<T>(
  env: Env,
  one: [Store, DirectWrite],
  other: [Store, DirectWrite],
  run: (one: Job, other: Job) => Promise<T>,
): Promise<T> {
  // Turns are taken in one order, or transfers that cross would each hold what the other waits for.
  if (one[0].catalogId > other[0].catalogId)
    return inBothTurns(env, other, one, (first, second) => run(second, first));
  return withPlace(env, ...one, (first) =>
    withPlace(env, ...other, (second) =>
      run(
        jobAt(first, ...one, (names) => awaitRivalsAmong([first, second], first, names)),
        jobAt(second, ...other, (names) => awaitRivalsAmong([first, second], second, names)),
      ),
    ),
  );
}

/**
 * Applies changes while the caller waits. They take their place in the catalog's order like an
 * operation, but run at once, ahead of queued ones: stamps make those lose where they should.
 */
export function writeNow(env: Env, store: Store, input: DirectWrite): Promise<WriteResult> {
  return inTurn(env, store, input, async (job) => (await applyChanges(env, job)).result);
}
