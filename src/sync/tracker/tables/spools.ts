import { concat } from "../../../core/bytes.ts";
import { HOUR } from "../../../core/time.ts";
import { MAX_VALUE_BYTES } from "../../../db/bulk.ts";

/** No request lasts this long, so a spool this old has lost its own. */
const LIFETIME = HOUR;

/** Its other members must be plain JSON. */
export interface Block {
  bytes: Uint8Array;
}

/** A spool's first `stored` blocks are in the table, and the rest are `held` by its request. */
export interface Spooled<B extends Block> {
  id: string;
  stored: number;
  held: B[];
}

/** Cuts text into pieces that each fit a row. A UTF-16 unit is at most three bytes. */
function piecesOf(text: string): string[] {
  const pieces: string[] = [];
  for (let at = 0; at < text.length; ) {
    const most = text.slice(at, at + Math.floor(MAX_VALUE_BYTES / 3));
    // Half of a surrogate pair cannot be stored.
    const piece = most.isWellFormed() ? most : most.slice(0, -1);
    pieces.push(piece);
    at += piece.length;
  }
  return pieces;
}

/** What requests have put aside while they read a large file. None of it has been accepted. */
export class SpoolTable {
  readonly #sql: SqlStorage;

  constructor(sql: SqlStorage) {
    this.#sql = sql;
  }

  /** A block's first parts are text, and have its other members. The further parts have its bytes. */
  store({ id, stored, held }: Spooled<Block>): void {
    for (const [offset, { bytes, ...members }] of held.entries()) {
      const parts: (string | Uint8Array)[] = piecesOf(JSON.stringify(members));
      for (let at = 0; at < bytes.length; at += MAX_VALUE_BYTES) {
        parts.push(bytes.subarray(at, at + MAX_VALUE_BYTES));
      }
      for (const [part, value] of parts.entries()) {
        const insert = "INSERT OR REPLACE INTO spools VALUES (?, ?, ?, ?, ?)";
        this.#sql.exec(insert, id, stored + offset, part, Date.now() + LIFETIME, value);
      }
    }
  }

  get(id: string, number: number): Block {
    const query = "SELECT value FROM spools WHERE id = ? AND number = ? ORDER BY part";
    const parts = Array.from(this.#sql.exec(query, id, number), ({ value }) => value);
    if (parts.length === 0) throw new Error("A spool has expired while in use");
    const members = parts.filter((part) => typeof part === "string").join("");
    const blobs = parts.filter((part) => part instanceof ArrayBuffer);
    return { ...JSON.parse(members), bytes: concat(blobs.map((blob) => new Uint8Array(blob))) };
  }

  /** One block at a time, as often as it is asked. */
  blocksOf<B extends Block>({ id, stored, held }: Spooled<B>): Iterable<B> {
    const get = (number: number): B => this.get(id, number) as B;
    return {
      *[Symbol.iterator](): Generator<B> {
        for (let number = 0; number < stored; number++) yield get(number);
        yield* held;
      },
    };
  }

  drop(id: string): void {
    this.#sql.exec("DELETE FROM spools WHERE id = ?", id);
  }

  dropExpired(): void {
    this.#sql.exec("DELETE FROM spools WHERE expires_at <= ?", Date.now());
  }

  nextExpiry(): number {
    const query = "SELECT min(expires_at) AS first FROM spools";
    return this.#sql.exec<{ first: number | null }>(query).one().first ?? Infinity;
  }
}
