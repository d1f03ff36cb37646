import { namesOf, type ProductChange } from "../catalog/change.ts";
import { encodePayload, type Payload } from "./payload.ts";

export const CHUNK_SIZE = 500;

export interface Chunk extends Payload {
  /** It shares a name with an earlier chunk, as renames can, and so must run after it. */
  dependent: boolean;
}

/** Encodes changes as they come, so that a large request never holds them all as objects. */
export function toChunks(changes: Iterable<ProductChange>): Chunk[] {
  const chunks: Chunk[] = [];
  const earlierNames = new Set<string>();
  let pending: ProductChange[] = [];

  function flush(): void {
    const names = pending.flatMap(namesOf);
    const dependent = names.some((name) => earlierNames.has(name));
    for (const name of names) earlierNames.add(name);
    chunks.push({ ...encodePayload(pending, names), dependent });
    pending = [];
  }

  for (const change of changes) {
    if (pending.push(change) === CHUNK_SIZE) flush();
  }
  if (pending.length > 0) flush();
  return chunks;
}
