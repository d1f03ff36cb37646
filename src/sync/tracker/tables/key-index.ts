import { hashNumber } from "../../../core/hash.ts";
import { jsonParameters } from "../../../db/bulk.ts";
import type { ChunkKey } from "./chunks.ts";
import { NameHashes } from "./key-hashes.ts";

/** Forty full syncs, whose hashes take 8 MB. The names of a longer backlog are filed. */
const MAX_UNFILED_ITEMS = 1_000_000;

const IS_OPEN = "state IN ('waiting', 'sent')";

const NAMES_OF_CHUNK = `payloads CROSS JOIN json_each(names) AS used
  WHERE sequence = ?1 AND number = ?2`;

/** A chunk that uses the name at an index of the list that was asked for. */
type Use = ChunkKey & { index: number };

/**
 * Finds the payloads that use a name, without reading the others. A payload that may stay for days,
 * as failed items do, is *filed*: each of its names gets a row in `filed_names`. Rows are billed, so
 * a chunk that only waits for its run is not. Its names are hashed into memory when first asked for.
 */
export class NameIndex {
  readonly #sql: SqlStorage;
  /** By the operation's sequence number. Some of the chunks may have run, or been filed, since. */
  readonly #hashes = new Map<number, NameHashes>();

  constructor(sql: SqlStorage) {
    this.#sql = sql;
  }

  /** Whether further chunks can wait without being filed. */
  hasRoom(): boolean {
    const query = `SELECT total(remaining) AS items FROM chunks WHERE ${IS_OPEN} AND NOT filed`;
    return this.#sql.exec<{ items: number }>(query).one().items < MAX_UNFILED_ITEMS;
  }

  /** Does nothing for a chunk that has no names, or is filed already. */
  file({ sequence, number }: ChunkKey): void {
    const insert = `INSERT OR IGNORE INTO filed_names SELECT used.value, ?1, ?2 FROM ${NAMES_OF_CHUNK}`;
    if (this.#sql.exec(insert, sequence, number).rowsWritten === 0) return;
    const mark = "UPDATE chunks SET filed = 1 WHERE sequence = ? AND number = ?";
    this.#sql.exec(mark, sequence, number);
  }

  /** Must come before the payload is dropped, as that tells which rows are the chunk's. */
  unfile({ sequence, number }: ChunkKey): void {
    const unmark = "UPDATE chunks SET filed = 0 WHERE sequence = ? AND number = ? AND filed";
    if (this.#sql.exec(unmark, sequence, number).rowsWritten === 0) return;
    this.#sql.exec(
      `DELETE FROM filed_names WHERE name IN (SELECT used.value FROM ${NAMES_OF_CHUNK})
         AND sequence = ?1 AND number = ?2`,
      sequence,
      number,
    );
  }

  /** For an operation that has ended, or has gained chunks. */
  dropHashes(sequence: number): void {
    this.#hashes.delete(sequence);
  }

  /** Those of the names that operations older than `sequence` use, each with the newest that does. */
  namesUsedBefore(sequence: number, names: string[]): [string, number][] {
    const filed = jsonParameters(names).flatMap((json) => {
      const newest = this.#sql.exec(
        `SELECT value, (SELECT max(sequence) FROM filed_names WHERE name = value AND sequence < ?)
         FROM json_each(?)`,
        sequence,
        json,
      );
      return [...newest.raw<[string, number | null]>()];
    });
    const used = new Map(filed.filter((use): use is [string, number] => use[1] !== null));
    for (const use of this.#unfiledUses(sequence, names)) {
      const name = names[use.index] ?? "";
      used.set(name, Math.max(use.sequence, used.get(name) ?? 0));
    }
    return [...used];
  }

  /** The open chunks of operations older than `sequence` that use any of the names, oldest first. */
  openChunksUsing(sequence: number, names: string[]): ChunkKey[] {
    const open = JSON.stringify(this.#openOperations(sequence));
    const filed = jsonParameters(names).flatMap((json) =>
      this.#sql
        .exec<ChunkKey>(
          `SELECT DISTINCT sequence, number FROM filed_names CROSS JOIN chunks USING (sequence, number)
           WHERE name IN (SELECT value FROM json_each(?))
             AND filed_names.sequence IN (SELECT value FROM json_each(?)) AND ${IS_OPEN}`,
          json,
          open,
        )
        .toArray(),
    );
    const keys = new Map<string, ChunkKey>();
    for (const uses of [filed, this.#unfiledUses(sequence, names)]) {
      for (const key of uses) keys.set(`${key.sequence} ${key.number}`, key);
    }
    return [...keys.values()].sort((a, b) => a.sequence - b.sequence || a.number - b.number);
  }

  /** The uses by the open chunks of older operations, but for those that are filed. */
  *#unfiledUses(before: number, names: string[]): Generator<Use> {
    const wanted = names.map(hashNumber);
    for (const sequence of this.#openOperations(before)) {
      const hashes = this.#hashesOf(sequence);
      let open: Set<number> | undefined;
      for (const [index, hash] of wanted.entries()) {
        for (const number of hashes.chunksUsing(hash)) {
          open ??= new Set(this.#unfiledChunks(sequence));
          if (open.has(number)) yield { sequence, number, index };
        }
      }
    }
  }

  #hashesOf(sequence: number): NameHashes {
    const query = "SELECT names FROM payloads WHERE sequence = ? AND number = ? AND names NOT NULL";
    const hashes =
      this.#hashes.get(sequence) ??
      new NameHashes(this.#unfiledChunks(sequence), (number) =>
        this.#column<string>(query, sequence, number).flatMap((list): string[] => JSON.parse(list)),
      );
    this.#hashes.set(sequence, hashes);
    return hashes;
  }

  #openOperations(before: number): number[] {
    const query = "SELECT sequence FROM operations WHERE ended_at IS NULL AND +sequence < ?";
    return this.#column(query, before);
  }

  #unfiledChunks(sequence: number): number[] {
    const query = `SELECT number FROM chunks WHERE sequence = ? AND ${IS_OPEN} AND NOT filed`;
    return this.#column(query, sequence);
  }

  #column<Value extends SqlStorageValue>(query: string, ...values: number[]): Value[] {
    return Array.from(this.#sql.exec(query, ...values).raw<[Value]>(), ([value]) => value);
  }
}
