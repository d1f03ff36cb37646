import type { Chunk } from "../../model/chunks.ts";
import { jsonBytesOf } from "../../model/payload.ts";

export type ChunkKey = { sequence: number; number: number };

export type ChunkRow = ChunkKey & {
  /** A snapshot's `sweep` finds what it lacks, and adds chunks of `removals`. */
  kind: "items" | "sweep" | "removals";
  /** `done`: it ran, though some items may have failed. `abandoned`: it could not be run. */
  state: "waiting" | "sent" | "done" | "abandoned" | "cancelled" | "held" | "dismissed";
  /** These two say what it must wait for: see `Chunk`. */
  dependent: 0 | 1;
  follows: number;
  /** Its payload's match keys are in `filed_keys`: see key-index.ts. */
  filed: 0 | 1;
  /** How many of its runs have been committed and reported. */
  round: number;
  sends: number;
  attempts: number;
  /** How many runs have found the database down. They cost no attempt. */
  outages: number;
  /** The consumer that has it, until `due_at`. */
  holder: string | null;
  /** When a sent chunk is sent again: it is taken to be lost, or its wait after a failure is over. */
  due_at: number | null;
  last_error: string | null;
  /** Of its payload's JSON. */
  bytes: number;
  /**
   * How many items its payload has. Once the chunk is done or abandoned, these are its failed items.
   * For a sweep, it is the number of removals that were held.
   */
  remaining: number;
  created: number;
  updated: number;
  unchanged: number;
  stale: number;
  removed: number;
  warnings: number;
  updated_at: number;
};

const IN_LINE = [
  "sequence",
  "number",
  "kind",
  "dependent",
  "follows",
  "sends",
  "due_at",
  "bytes",
] as const;

/** What decides when a chunk runs. Every step reads this of several chunks, and each column takes time. */
export type ChunkInLine = Pick<ChunkRow, (typeof IN_LINE)[number]>;

export function isOpen({ state }: ChunkRow): boolean {
  return state === "waiting" || state === "sent";
}

/** Where each chunk stands. Progress is read from these rows, so no repeat can count twice. */
export class ChunkTable {
  readonly #sql: SqlStorage;

  constructor(sql: SqlStorage) {
    this.#sql = sql;
  }

  add({ sequence, number }: ChunkKey, chunk: Chunk, kind: ChunkRow["kind"]): void {
    this.#sql.exec(
      `INSERT INTO chunks (sequence, number, kind, dependent, follows, bytes, remaining, updated_at)
       VALUES (?, ?, ?, ?, ?, ?, ?, ?)`,
      sequence,
      number,
      kind,
      Number(chunk.dependent),
      chunk.follows,
      jsonBytesOf(chunk),
      chunk.size,
      Date.now(),
    );
  }

  update({ sequence, number }: ChunkKey, changes: Partial<ChunkRow>): void {
    const columns = Object.keys(changes).map((column) => `${column} = ?`);
    this.#sql.exec(
      `UPDATE chunks SET ${columns.join(", ")}, updated_at = ? WHERE sequence = ? AND number = ?`,
      ...Object.values(changes),
      Date.now(),
      sequence,
      number,
    );
  }

  get({ sequence, number }: ChunkKey): ChunkRow | undefined {
    return this.#where("sequence = ? AND number = ?", sequence, number)[0];
  }

  of(sequence: number): ChunkRow[] {
    return this.#where("sequence = ?", sequence);
  }

  inFlight(): ChunkInLine[] {
    return this.#inLine("state = 'sent'");
  }

  nextWaiting(): ChunkInLine | undefined {
    return this.#inLine("state = 'waiting' ORDER BY sequence, number LIMIT 1")[0];
  }

  anyOpen(sequence: number): boolean {
    return this.#any("state IN ('waiting', 'sent') AND sequence = ?", sequence);
  }

  /** Whether any of an operation's chunks, up to and including this number, is in this state. */
  anyUpTo({ sequence, number }: ChunkKey, state: "sent" | "abandoned"): boolean {
    return this.#any(`state = '${state}' AND sequence = ? AND number <= ?`, sequence, number);
  }

  #any(condition: string, ...values: number[]): boolean {
    const query = `SELECT 1 FROM chunks WHERE ${condition} LIMIT 1`;
    return this.#sql.exec(query, ...values).toArray().length > 0;
  }

  #inLine(condition: string): ChunkInLine[] {
    return this.#sql
      .exec<ChunkInLine>(`SELECT ${IN_LINE} FROM chunks WHERE ${condition}`)
      .toArray();
  }

  #where(condition: string, ...values: number[]): ChunkRow[] {
    return this.#sql.exec<ChunkRow>(`SELECT * FROM chunks WHERE ${condition}`, ...values).toArray();
  }
}
