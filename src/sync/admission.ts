import { waitUntil } from "cloudflare:workers";
import { matchKeysOf, type ProductChange, type WritePosition } from "../catalog/model/change.ts";
import { AppError } from "../core/errors.ts";
import { errorFields, log } from "../core/log.ts";
import { SECOND } from "../core/time.ts";
import type { Store } from "../stores/store.ts";
import { callTracker } from "./tracker/client.ts";

/** How long a write waits for a queued sync that it depends on. */
const PATIENCE = 20 * SECOND;

/** A direct write that the tracker has admitted: its position in the order, and its product locks. */
export interface Admission {
  env: Env;
  catalogId: string;
  position: WritePosition;
  locks: string[];
}

/** Variants of one parent would conflict at commit, so each also locks the parent. */
function parentLocks({ values: { parentRef } }: ProductChange): string[] {
  return parentRef ? matchKeysOf({ ref: parentRef }) : [];
}

/** Gets a sequence number and the product locks, and holds the locks while `run` commits. */
export async function withAdmission<T>(
  env: Env,
  { id, catalogId }: Store,
  { changes, token }: { changes: ProductChange[]; token?: string | undefined },
  run: (admission: Admission) => Promise<T>,
): Promise<T> {
  const matchKeys = changes.flatMap(matchKeysOf);
  const locks = [...matchKeys, ...changes.flatMap(parentLocks)];
  const position = await callTracker<WritePosition>(env, catalogId, (tracker) =>
    tracker.begin(id, matchKeys, token, locks),
  );
  let settled = false;
  try {
    const result = await run({ env, catalogId, position, locks });
    settled = true;
    return result;
  } finally {
    const ended = callTracker(env, catalogId, (tracker) => tracker.end(position.sequence, settled));
    waitUntil(ended.catch((error) => log("end_not_noted", errorFields(error))));
  }
}

/**
 * Waits for the older, queued chunks that use these match keys. The write's locks are free meanwhile.
 */
export async function awaitPending(admission: Admission, matchKeys: string[]): Promise<void> {
  const { env, catalogId, position, locks } = admission;
  const ran = await callTracker(env, catalogId, (tracker) =>
    tracker.awaitPending(position.sequence, matchKeys, PATIENCE, locks),
  );
  if (ran) return;
  const message = "An earlier sync that names these products is still queued; nothing was changed";
  throw new AppError("CATALOG_BUSY", message);
}

/**
 * `awaitPending` for a transfer between catalogs. `all` are its admissions, in the order taken. It
 * releases its locks in every catalog, and takes them again in that order.
 */
export async function awaitPendingAmong(
  all: Admission[],
  admission: Admission,
  matchKeys: string[],
): Promise<void> {
  const mustWait = await callTracker(admission.env, admission.catalogId, (tracker) =>
    tracker.mustAwaitPending(admission.position.sequence, matchKeys),
  );
  if (!mustWait) return;
  await Promise.all(
    all.map(({ env, catalogId, position }) =>
      callTracker(env, catalogId, (tracker) => tracker.releaseLocks(position.sequence)),
    ),
  );
  const isFirst = admission === all[0];
  await awaitPending(isFirst ? admission : { ...admission, locks: [] }, matchKeys);
  for (const { env, catalogId, position, locks } of all.slice(Number(isFirst))) {
    await callTracker(env, catalogId, (tracker) => tracker.retakeLocks(position.sequence, locks));
  }
}
