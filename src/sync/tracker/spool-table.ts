import { concat } from "../../core/bytes.ts";
import { HOUR } from "../../core/time.ts";
import { MAX_VALUE_BYTES } from "../../db/bulk.ts";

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

/** What requests have put aside while they read a large file. None of it has been accepted. */
export class SpoolTable {
  readonly #sql: SqlStorage;

  constructor(sql: SqlStorage) {
    this.#sql = sql;
  }

  /** A block's part 0 has its other members, and the further parts have its bytes. */
  store({ id, stored, held }: Spooled<Block>): void {
    for (const [offset, { bytes, ...members }] of held.entries()) {
      const parts: (string | Uint8Array)[] = [JSON.stringify(members)];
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
    const [members, ...parts] = this.#sql.exec(query, id, number).toArray();
    if (!members) throw new Error("A spool has expired while in use");
    const bytes = concat(parts.map(({ value }) => new Uint8Array(value as ArrayBuffer)));
    return { ...JSON.parse(members.value as string), bytes };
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
