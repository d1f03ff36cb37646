import { namesOf, type ProductChange } from "../catalog/change.ts";
import { utf8 } from "../core/bytes.ts";

export const CHUNK_SIZE = 500;

export interface Payload {
  size: number;
  /** The changes as JSON, in UTF-8: as a string, one emoji would double the whole of it. */
  bytes: Uint8Array;
  /** Their names, as a JSON array. */
  names: string;
}

export interface Chunk extends Payload {
  /** It shares a name with an earlier chunk, as renames can, and so must run after it. */
  dependent: boolean;
}

export function encodePayload(changes: ProductChange[], names = changes.flatMap(namesOf)): Payload {
  return {
    size: changes.length,
    bytes: utf8(JSON.stringify(changes)),
    names: JSON.stringify(names),
  };
}

export function decodePayload(bytes: Uint8Array): ProductChange[] {
  return JSON.parse(new TextDecoder().decode(bytes));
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
