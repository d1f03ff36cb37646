import { waitUntil } from "cloudflare:workers";
import type { Caller } from "../accounts/actor.ts";
import {
  namesOf,
  type ProductChange,
  type Rules,
  type Standing,
  type WriteResult,
} from "../catalog/change.ts";
import type { Store } from "../catalog/stores.ts";
import { applyChanges, type Job } from "../catalog/write/apply.ts";
import { writeTo } from "../catalog/write/terms.ts";
import { AppError } from "../core/errors.ts";
import { errorFields, log } from "../core/log.ts";
import { SECOND } from "../core/time.ts";
import type { Env } from "../env.ts";
import { callTracker, rivalFinder } from "./tracker/client.ts";

/** How long a write waits for a queued sync that it depends on. */
const PATIENCE = 20 * SECOND;

export interface DirectWrite extends Pick<Job, "alongside"> {
  rules: Rules;
  caller: Caller;
  /** At most a chunk's worth. */
  changes: ProductChange[];
  /** Repeats of one request share a token, and are applied once. */
  token?: string | undefined;
}

/** Gives a direct write its place in the catalog's order, and holds that while `run` commits it. */
export async function inTurn<T>(
  env: Env,
  store: Store,
  input: DirectWrite,
  run: (job: Job) => Promise<T>,
): Promise<T> {
  const { catalogId } = store;
  const { changes, alongside } = input;
  const standing = await callTracker<Standing>(env, catalogId, (tracker) =>
    tracker.begin(store.id, changes.flatMap(namesOf), input.token),
  );
  const { sequence, oldestRival } = standing;
  const write = { ...writeTo(env, store, input.rules, input.caller), ...standing };

  async function awaitRivals(names: string[]): Promise<void> {
    const ran = await callTracker(env, catalogId, (tracker) =>
      tracker.awaitRivals(sequence, names, PATIENCE),
    );
    if (ran) return;
    const message =
      "An earlier sync that names these products is still queued; nothing was changed";
    throw new AppError("CATALOG_BUSY", message);
  }

  let settled = false;
  try {
    const result = await run({
      write,
      changes,
      receipt: { chunk: 0, round: 0 },
      findRivals: rivalFinder(env, write),
      awaitRivals: oldestRival === null ? undefined : awaitRivals,
      alongside,
    });
    settled = true;
    return result;
  } finally {
    const ended = callTracker(env, catalogId, (tracker) => tracker.end(sequence, settled));
    waitUntil(ended.catch((error) => log("end_not_noted", errorFields(error))));
  }
}

/**
 * Applies changes while the caller waits. They take their place in the catalog's order like an
 * operation, but run at once, ahead of queued ones: stamps make those lose where they should.
 */
export function writeNow(env: Env, store: Store, input: DirectWrite): Promise<WriteResult> {
  return inTurn(env, store, input, async (job) => (await applyChanges(env, job)).result);
}
