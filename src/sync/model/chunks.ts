import { type ProductChange, queuedKeysOf, touchesOthers } from "../../catalog/model/change.ts";
import { claimMarks } from "../../catalog/model/claims.ts";
import { Fingerprints } from "../../core/fingerprints.ts";
import { encodePayload, type Payload } from "./payload.ts";

export const CHUNK_SIZE = 500;

export interface Chunk extends Payload {
  /**
   * It must run alone, after the earlier chunks: it shares a product with one, or has a variant or a
   * slug.
   */
  dependent: boolean;
  /** For a snapshot: the refs that it sends, their parents' and its `claimMarks`, as a JSON array. */
  refs?: string | undefined;
}

/** Encodes changes as they come, so that a large request never holds them all as objects. */
export async function* toChunks(
  changes: Iterable<ProductChange> | AsyncIterable<ProductChange>,
  { withRefs = false } = {},
): AsyncGenerator<Chunk> {
  const earlierKeys = new Fingerprints();

  function chunkOf(pending: ProductChange[]): Chunk {
    const matchKeys = pending.flatMap(queuedKeysOf);
    const dependent =
      pending.some(touchesOthers) || matchKeys.some((matchKey) => earlierKeys.get(matchKey));
    const refs = withRefs
      ? JSON.stringify(
          pending.flatMap(({ ref, values }) =>
            [ref, values.parentRef ?? [], claimMarks(values)].flat(),
          ),
        )
      : undefined;
    for (const matchKey of matchKeys) earlierKeys.add(matchKey);
    return { ...encodePayload(pending, matchKeys), dependent, refs };
  }

  const pending: ProductChange[] = [];
  for await (const change of changes) {
    if (pending.push(change) === CHUNK_SIZE) yield chunkOf(pending.splice(0));
  }
  if (pending.length > 0) yield chunkOf(pending);
}
