import { concat, utf8 } from "../../../core/bytes.ts";
import { jsonParameters, MAX_VALUE_BYTES } from "../../../db/bulk.ts";
import type { Payload } from "../../model/payload.ts";
import type { ChunkKey } from "./chunks.ts";
import type { KeyIndex } from "./key-index.ts";

/** A JSON list, as lists that each fit a row. A UTF-16 unit is at most three bytes. */
function listsOf(matchKeys: string): string[] {
  return matchKeys.length * 3 <= MAX_VALUE_BYTES
    ? [matchKeys]
    : jsonParameters(JSON.parse(matchKeys));
}

/** The changes that can still run: those of open chunks, and failed ones that await a retry. */
export class PayloadTable {
  readonly #sql: SqlStorage;
  readonly #matchKeys: KeyIndex;

  constructor(sql: SqlStorage, matchKeys: KeyIndex) {
    this.#sql = sql;
    this.#matchKeys = matchKeys;
  }

  /**
   * The match keys go in the first rows, in the column `names`. The bytes fill the room that is left.
   */
  put({ sequence, number }: ChunkKey, { bytes, matchKeys }: Payload): void {
    const lists = listsOf(matchKeys);
    for (let part = 0, at = 0; part < lists.length || at < bytes.length; part++) {
      const list = lists[part] ?? null;
      const room = MAX_VALUE_BYTES - utf8(list ?? "").length;
      this.#sql.exec(
        "INSERT INTO payloads (sequence, number, part, names, bytes) VALUES (?, ?, ?, ?, ?)",
        sequence,
        number,
        part,
        list,
        bytes.subarray(at, at + room),
      );
      at += room;
    }
  }

  get({ sequence, number }: ChunkKey): Uint8Array {
    const parts = this.#sql.exec<{ bytes: ArrayBuffer }>(
      "SELECT bytes FROM payloads WHERE sequence = ? AND number = ? ORDER BY part",
      sequence,
      number,
    );
    return concat(parts.toArray().map(({ bytes }) => new Uint8Array(bytes)));
  }

  drop({ sequence, number }: ChunkKey): void {
    this.#matchKeys.unfile({ sequence, number });
    this.#sql.exec("DELETE FROM payloads WHERE sequence = ? AND number = ?", sequence, number);
  }

  oldestSequence(): number {
    const query = "SELECT min(sequence) AS oldest FROM payloads";
    return this.#sql.exec<{ oldest: number | null }>(query).one().oldest ?? Infinity;
  }

  /** JSON lists of the match keys in a store's items that wait to be applied after `sequence`. */
  keysQueuedAfter(sequence: number, storeId: string, offset: number, limit: number): string[] {
    const lists = this.#sql.exec<{ matchKeys: string }>(
      `SELECT names AS matchKeys FROM payloads JOIN chunks USING (sequence, number) JOIN operations USING (sequence)
       WHERE sequence > ? AND names NOT NULL AND kind = 'items' AND submission ->> 'storeId' = ?
       ORDER BY sequence, number, part LIMIT ? OFFSET ?`,
      sequence,
      storeId,
      limit,
      offset,
    );
    return lists.toArray().map(({ matchKeys }) => matchKeys);
  }
}
