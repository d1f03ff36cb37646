import { hashNumber } from "../../../core/hash.ts";
import { jsonParameters } from "../../../db/bulk.ts";
import type { ChunkKey } from "./chunks.ts";
import { KeyHashes } from "./key-hashes.ts";

/** Forty full syncs, whose hashes take 8 MB. The match keys of a longer backlog are filed. */
const MAX_UNFILED_ITEMS = 1_000_000;

const IS_OPEN = "state IN ('waiting', 'sent')";

const KEYS_OF_CHUNK = `payloads CROSS JOIN json_each(names) AS used
  WHERE sequence = ?1 AND number = ?2`;

/** A chunk that uses the match key at `index` in the list that was asked for. */
type Use = ChunkKey & { index: number };

/**
 * Finds the payloads that use a match key, without reading the others. A payload that may stay for
 * days, as failed items do, is *filed*: each of its keys gets a row in `filed_keys`. Rows are billed,
 * so a chunk that only waits for its run is not filed. Its keys are hashed into memory when first
 * asked for.
 */
export class KeyIndex {
  readonly #sql: SqlStorage;
  /** By the operation's sequence number. Some of the chunks may have run, or been filed, since. */
  readonly #hashes = new Map<number, KeyHashes>();

  constructor(sql: SqlStorage) {
    this.#sql = sql;
  }

  /** Whether further chunks can wait without being filed. */
  hasRoom(): boolean {
    const query = `SELECT total(remaining) AS items FROM chunks WHERE ${IS_OPEN} AND NOT filed`;
    return this.#sql.exec<{ items: number }>(query).one().items < MAX_UNFILED_ITEMS;
  }

  /** Does nothing for a chunk that has no match keys, or is filed already. */
  file({ sequence, number }: ChunkKey): void {
    const insert = `INSERT OR IGNORE INTO filed_keys SELECT used.value, ?1, ?2 FROM ${KEYS_OF_CHUNK}`;
    if (this.#sql.exec(insert, sequence, number).rowsWritten === 0) return;
    const mark = "UPDATE chunks SET filed = 1 WHERE sequence = ? AND number = ?";
    this.#sql.exec(mark, sequence, number);
  }

  /** Must come before the payload is dropped, as that tells which rows are the chunk's. */
  unfile({ sequence, number }: ChunkKey): void {
    const unmark = "UPDATE chunks SET filed = 0 WHERE sequence = ? AND number = ? AND filed";
    if (this.#sql.exec(unmark, sequence, number).rowsWritten === 0) return;
    this.#sql.exec(
      `DELETE FROM filed_keys WHERE match_key IN (SELECT used.value FROM ${KEYS_OF_CHUNK})
         AND sequence = ?1 AND number = ?2`,
      sequence,
      number,
    );
  }

  /** For an operation that has ended, or has gained chunks. */
  dropHashes(sequence: number): void {
    this.#hashes.delete(sequence);
  }

  /** For each of these match keys that an operation older than `sequence` uses: the newest that does. */
  keysUsedBefore(sequence: number, matchKeys: string[]): [string, number][] {
    const filed = jsonParameters(matchKeys).flatMap((json) => {
      const newest = this.#sql.exec(
        `SELECT value, (SELECT max(sequence) FROM filed_keys WHERE match_key = value AND sequence < ?)
         FROM json_each(?)`,
        sequence,
        json,
      );
      return [...newest.raw<[string, number | null]>()];
    });
    const used = new Map(filed.filter((use): use is [string, number] => use[1] !== null));
    for (const use of this.#unfiledUses(sequence, matchKeys)) {
      const matchKey = matchKeys[use.index] ?? "";
      used.set(matchKey, Math.max(use.sequence, used.get(matchKey) ?? 0));
    }
    return [...used];
  }

  /** The open chunks of operations older than `sequence` that use any of the keys, oldest first. */
  openChunksUsing(sequence: number, matchKeys: string[]): ChunkKey[] {
    const open = JSON.stringify(this.#openOperations(sequence));
    const filed = jsonParameters(matchKeys).flatMap((json) =>
      this.#sql
        .exec<ChunkKey>(
          `SELECT DISTINCT sequence, number FROM filed_keys CROSS JOIN chunks USING (sequence, number)
           WHERE match_key IN (SELECT value FROM json_each(?))
             AND filed_keys.sequence IN (SELECT value FROM json_each(?)) AND ${IS_OPEN}`,
          json,
          open,
        )
        .toArray(),
    );
    const keys = new Map<string, ChunkKey>();
    for (const uses of [filed, this.#unfiledUses(sequence, matchKeys)]) {
      for (const key of uses) keys.set(`${key.sequence} ${key.number}`, key);
    }
    return [...keys.values()].sort((a, b) => a.sequence - b.sequence || a.number - b.number);
  }

  /** The uses by the open chunks of older operations, but for those that are filed. */
  *#unfiledUses(before: number, matchKeys: string[]): Generator<Use> {
    const wanted = matchKeys.map((matchKey) => hashNumber(matchKey));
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

  #hashesOf(sequence: number): KeyHashes {
    const query = "SELECT names FROM payloads WHERE sequence = ? AND number = ? AND names NOT NULL";
    const hashes =
      this.#hashes.get(sequence) ??
      new KeyHashes(this.#unfiledChunks(sequence), (number) =>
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
