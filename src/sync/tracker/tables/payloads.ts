import { concat, utf8 } from "../../../core/bytes.ts";
import { jsonParameters, MAX_VALUE_BYTES } from "../../../db/bulk.ts";
import type { Payload } from "../../model/payload.ts";
import type { ChunkKey } from "./chunks.ts";
import type { NameIndex } from "./key-index.ts";

/** A JSON list, as lists that each fit a row. A UTF-16 unit is at most three bytes. */
function listsOf(names: string): string[] {
  return names.length * 3 <= MAX_VALUE_BYTES ? [names] : jsonParameters(JSON.parse(names));
}

/** The changes that can still run: those of open chunks, and failed ones that await a retry. */
export class PayloadTable {
  readonly #sql: SqlStorage;
  readonly #names: NameIndex;

  constructor(sql: SqlStorage, names: NameIndex) {
    this.#sql = sql;
    this.#names = names;
  }

  /** The first rows take the names, and the bytes fill the room that those leave. */
  put({ sequence, number }: ChunkKey, { bytes, names }: Payload): void {
    const lists = listsOf(names);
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
    this.#names.unfile({ sequence, number });
    this.#sql.exec("DELETE FROM payloads WHERE sequence = ? AND number = ?", sequence, number);
  }

  oldestSequence(): number {
    const query = "SELECT min(sequence) AS oldest FROM payloads";
    return this.#sql.exec<{ oldest: number | null }>(query).one().oldest ?? Infinity;
  }

  /** JSON lists of the names in a store's items that wait to be applied after `sequence`. */
  namesQueuedAfter(sequence: number, storeId: string, offset: number, limit: number): string[] {
    const lists = this.#sql.exec<{ names: string }>(
      `SELECT names FROM payloads JOIN chunks USING (sequence, number) JOIN operations USING (sequence)
       WHERE sequence > ? AND names NOT NULL AND kind = 'items' AND submission ->> 'storeId' = ?
       ORDER BY sequence, number, part LIMIT ? OFFSET ?`,
      sequence,
      storeId,
      limit,
      offset,
    );
    return lists.toArray().map(({ names }) => names);
  }
}
