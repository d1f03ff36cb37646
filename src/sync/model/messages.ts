/**
 * Names a chunk, which is larger than a queue message may be: the consumer fetches it from the
 * catalog's tracker. Messages outlive deployments, so only add to this shape.
 */
export interface ChunkMessage {
  type: "chunk";
  catalogId: string;
  sequence: number;
  chunk: number;
  /** The payload's size, so that a consumer can keep large chunks out of memory together. */
  bytes: number;
  /** Release 0.1.0 did not send this. */
  sentAt?: number;
}
