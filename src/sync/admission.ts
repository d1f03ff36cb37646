import { waitUntil } from "cloudflare:workers";
import { namesOf, type ProductChange, type Standing } from "../catalog/model/change.ts";
import { AppError } from "../core/errors.ts";
import { errorFields, log } from "../core/log.ts";
import { SECOND } from "../core/time.ts";
import type { Store } from "../stores/stores.ts";
import { callTracker } from "./tracker/client.ts";

/** How long a write waits for a queued sync that it depends on. */
const PATIENCE = 20 * SECOND;

/** A direct write's place in its catalog's order, and the locks that it holds in its turn. */
export interface Place {
  env: Env;
  catalogId: string;
  standing: Standing;
  locks: string[];
}

/** The variants of one parent race to commit, so they take turns. That makes none its rival. */
function parentLocks({ values: { parentRef } }: ProductChange): string[] {
  return parentRef ? namesOf({ ref: parentRef }) : [];
}

/** Waits for the write's turn, and holds that while `run` commits it. */
export async function withPlace<T>(
  env: Env,
  { id, catalogId }: Store,
  { changes, token }: { changes: ProductChange[]; token?: string | undefined },
  run: (place: Place) => Promise<T>,
): Promise<T> {
  const names = changes.flatMap(namesOf);
  const locks = [...names, ...changes.flatMap(parentLocks)];
  const standing = await callTracker<Standing>(env, catalogId, (tracker) =>
    tracker.begin(id, names, token, locks),
  );
  let settled = false;
  try {
    const result = await run({ env, catalogId, standing, locks });
    settled = true;
    return result;
  } finally {
    const ended = callTracker(env, catalogId, (tracker) => tracker.end(standing.sequence, settled));
    waitUntil(ended.catch((error) => log("end_not_noted", errorFields(error))));
  }
}

/** Waits for the older, queued chunks that use these names. Others get the write's locks meanwhile. */
export async function awaitRivals(place: Place, names: string[]): Promise<void> {
  const { env, catalogId, standing, locks } = place;
  const ran = await callTracker(env, catalogId, (tracker) =>
    tracker.awaitRivals(standing.sequence, names, PATIENCE, locks),
  );
  if (ran) return;
  const message = "An earlier sync that names these products is still queued; nothing was changed";
  throw new AppError("CATALOG_BUSY", message);
}

/**
 * The same for a write with a place in several catalogs, which are `all`, in the order taken. It
 * gives up its locks in each, and takes them again in that order.
 */
export async function awaitRivalsAmong(all: Place[], place: Place, names: string[]): Promise<void> {
  const mustWait = await callTracker(place.env, place.catalogId, (tracker) =>
    tracker.hasQueuedRivals(place.standing.sequence, names),
  );
  if (!mustWait) return;
  await Promise.all(
    all.map(({ env, catalogId, standing }) =>
      callTracker(env, catalogId, (tracker) => tracker.stepAside(standing.sequence)),
    ),
  );
  const isFirst = place === all[0];
  await awaitRivals(isFirst ? place : { ...place, locks: [] }, names);
  for (const { env, catalogId, standing, locks } of all.slice(Number(isFirst))) {
    await callTracker(env, catalogId, (tracker) => tracker.resume(standing.sequence, locks));
  }
}
