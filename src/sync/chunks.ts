import { namesOf, type ProductChange, touchesOthers } from "../catalog/change.ts";
import { encodePayload, type Payload } from "./payload.ts";

export const CHUNK_SIZE = 500;

export interface Chunk extends Payload {
  /** It must run after the earlier chunks: it shares a name with one, or has a variant or a slug. */
  dependent: boolean;
  /** For a snapshot: the refs that it sends, and their parents', as a JSON array. */
  refs?: string | undefined;
}

/** Encodes changes as they come, so that a large request never holds them all as objects. */
export function toChunks(changes: Iterable<ProductChange>, { withRefs = false } = {}): Chunk[] {
  const chunks: Chunk[] = [];
  const earlierNames = new Set<string>();
  let pending: ProductChange[] = [];

  function flush(): void {
    const names = pending.flatMap(namesOf);
    const dependent = pending.some(touchesOthers) || names.some((name) => earlierNames.has(name));
    const refs = withRefs
      ? JSON.stringify(pending.flatMap(({ ref, values }) => [ref, values.parentRef ?? []].flat()))
      : undefined;
    for (const name of names) earlierNames.add(name);
    chunks.push({ ...encodePayload(pending, names), dependent, refs });
    pending = [];
  }

  for (const change of changes) {
    if (pending.push(change) === CHUNK_SIZE) flush();
  }
  if (pending.length > 0) flush();
  return chunks;
}
