import { createHash } from "node:crypto";
import { concat, MEGABYTE } from "../../core/bytes.ts";
import { Spool } from "../../sync/spool.ts";
import {
  fileTooLarge,
  inMegabytes,
  MAX_FILE_BYTES,
  MAX_HELD_FILE_BYTES,
  PIECE_BYTES,
} from "../model/limits.ts";

const HELD_BYTES = 8 * MEGABYTE;

export function checkFileSize(bytes: number): void {
  if (bytes > MAX_FILE_BYTES)
    throw fileTooLarge(`a file has at most ${inMegabytes(MAX_FILE_BYTES)}`);
}

/** A file that has arrived whole, and can be read any number of times. */
export class Upload implements Disposable {
  size = 0;
  /** Its first megabyte or so. */
  head: Uint8Array = new Uint8Array();
  readonly #newSpool: () => Spool;
  #spool: Spool;

  constructor(env: Env, catalogId: string) {
    this.#newSpool = (): Spool => new Spool(env, catalogId, HELD_BYTES);
    this.#spool = this.#newSpool();
  }

  /** Returns the file's SHA-256. */
  async receive(stream: AsyncIterable<Uint8Array>): Promise<Uint8Array> {
    const hash = createHash("sha256");
    const pieces: Uint8Array[] = [];
    let spooled = 0;
    const flush = (): Promise<void> => {
      const bytes = concat(pieces.splice(0));
      if (spooled === 0) this.head = bytes;
      spooled = this.size;
      hash.update(bytes);
      return this.#spool.add({ bytes });
    };
    for await (const piece of stream) {
      this.size += piece.length;
      checkFileSize(this.size);
      pieces.push(piece);
      if (this.size - spooled >= MEGABYTE) await flush();
    }
    if (pieces.length > 0) await flush();
    return hash.digest();
  }

  /** Takes another file in its place, such as the one that it held as an archive. */
  async replace(stream: AsyncIterable<Uint8Array>): Promise<void> {
    this[Symbol.dispose]();
    // The old spool is dropped in the background, and would take new blocks with it.
    [this.#spool, this.size] = [this.#newSpool(), 0];
    await this.receive(stream);
  }

  async *pieces(): AsyncGenerator<Uint8Array> {
    for await (const { bytes } of this.#spool) {
      for (let at = 0; at < bytes.length; at += PIECE_BYTES)
        yield bytes.subarray(at, at + PIECE_BYTES);
    }
  }

  /** `kind` names a format that cannot be streamed. */
  requireHoldable(kind: string): void {
    if (this.size <= MAX_HELD_FILE_BYTES) return;
    const limit = `${kind} has at most ${inMegabytes(MAX_HELD_FILE_BYTES)}`;
    throw fileTooLarge(limit, "send it as CSV or JSON Lines");
  }

  [Symbol.dispose](): void {
    this.#spool[Symbol.dispose]();
    this.head = new Uint8Array();
  }
}
