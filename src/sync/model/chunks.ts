import {
  keysOfAll,
  MAX_TEXT_PER_WRITE,
  matchKeyOf,
  type ProductChange,
  queuedKeysOf,
  reachesUnnamed,
  textIn,
} from "../../catalog/model/change.ts";
import { claimMarks } from "../../catalog/model/claims.ts";
import { Fingerprints } from "../../core/fingerprints.ts";
import { encodePayload, type Payload } from "./payload.ts";

export const CHUNK_SIZE = 500;

export interface Chunk extends Payload {
  /** It must run alone, after all earlier chunks: see `reachesUnnamed`. */
  dependent: boolean;
  /** The last earlier chunk that has one of its products, families or slugs; or -1. It waits for that. */
  follows: number;
  /** For a snapshot: the refs that it sends, their parents' and its `claimMarks`, as a JSON array. */
  refs?: string | undefined;
}

/** A family with more variants than this may be cut in two. */
const MAX_KEPT_TOGETHER = 100;

/** How many of a full chunk's last changes are of `next`'s family, and so go with it into the next chunk. */
function keptTogether(full: ProductChange[], next: ProductChange): number {
  const familyOf = ({ ref, values }: ProductChange): string => values.parentRef ?? ref;
  const last = full.findLastIndex((change) => familyOf(change) !== familyOf(next));
  const count = full.length - 1 - last;
  return last >= 0 && count <= MAX_KEPT_TOGETHER ? count : 0;
}

/** What two chunks must not share, beside their match keys, if they are to run together. */
function familyKeysOf({ values }: ProductChange): string[] {
  if (!values.parentRef && !values.slug) return [];
  return values.parentRef
    ? [matchKeyOf(values.parentRef), ...claimMarks(values)]
    : claimMarks(values);
}

/** Encodes changes as they come, so that a large request never holds them all as objects. */
export async function* toChunks(
  changes: Iterable<ProductChange> | AsyncIterable<ProductChange>,
  { withRefs = false } = {},
): AsyncGenerator<Chunk> {
  /** For each key, how many chunks there were when it was last used. */
  const lastUse = new Fingerprints();
  const filling: ProductChange[] = [];
  let [count, text, wasCutShort] = [0, 0, false];

  function chunkOf(taken: ProductChange[]): Chunk {
    const matchKeys = keysOfAll(taken, queuedKeysOf);
    // Chunks that were cut for their text are too large to be in memory together.
    let follows = wasCutShort ? count - 1 : -1;
    wasCutShort = text >= MAX_TEXT_PER_WRITE;
    count++;
    for (const key of matchKeys.concat(keysOfAll(taken, familyKeysOf))) {
      const earlier = lastUse.replace(key, count) ?? count;
      if (earlier < count) follows = Math.max(follows, earlier - 1);
    }
    const refs = withRefs
      ? JSON.stringify(
          taken.flatMap(({ ref, values }) =>
            [ref, values.parentRef ?? [], claimMarks(values)].flat(),
          ),
        )
      : undefined;
    return {
      ...encodePayload(taken, matchKeys),
      dependent: taken.some(reachesUnnamed),
      follows,
      refs,
    };
  }

  /** Gives the chunk that `change` does not fit into, if there is one. */
  function add(change: ProductChange): Chunk | undefined {
    const isFull = filling.length === CHUNK_SIZE || text >= MAX_TEXT_PER_WRITE;
    const full = isFull
      ? chunkOf(filling.splice(0, filling.length - keptTogether(filling, change)))
      : undefined;
    if (full) text = filling.reduce((sum, kept) => sum + textIn(kept), 0);
    filling.push(change);
    text += textIn(change);
    return full;
  }

  // `for await` would spend a promise on each of a plain list's changes.
  if (Symbol.iterator in changes) {
    for (const change of changes) {
      const chunk = add(change);
      if (chunk) yield chunk;
    }
  } else {
    for await (const change of changes) {
      const chunk = add(change);
      if (chunk) yield chunk;
    }
  }
  if (filling.length > 0) yield chunkOf(filling);
}
