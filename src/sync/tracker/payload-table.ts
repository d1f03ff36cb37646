import { concat } from "../../core/bytes.ts";
import { MAX_VALUE_BYTES } from "../../db/bulk.ts";
import type { Payload } from "../payload.ts";
import type { ChunkKey } from "./chunk-table.ts";

/** Leaves room in the row for the names: 1,000 of them, at most 64 characters each. */
const PART_BYTES = MAX_VALUE_BYTES - 400_000;

const USES = `payloads CROSS JOIN json_each(names) AS used
  WHERE sequence < ? AND used.value IN (SELECT value FROM json_each(?))`;

/** The changes that can still run: those of open chunks, and failed ones that await a retry. */
export class PayloadTable {
  readonly #sql: SqlStorage;

  constructor(sql: SqlStorage) {
    this.#sql = sql;
  }

  put({ sequence, number }: ChunkKey, { bytes, names }: Payload): void {
    for (let part = 0; part * PART_BYTES < bytes.length; part++) {
      this.#sql.exec(
        "INSERT INTO payloads (sequence, number, part, names, bytes) VALUES (?, ?, ?, ?, ?)",
        sequence,
        number,
        part,
        part === 0 ? names : null,
        bytes.subarray(part * PART_BYTES, (part + 1) * PART_BYTES),
      );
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
    this.#sql.exec("DELETE FROM payloads WHERE sequence = ? AND number = ?", sequence, number);
  }

  oldestSequence(): number {
    const query = "SELECT min(sequence) AS oldest FROM payloads";
    return this.#sql.exec<{ oldest: number | null }>(query).one().oldest ?? Infinity;
  }

  /** Those of the names that operations older than `sequence` use, each with the newest that does. */
  namesUsedBefore(sequence: number, names: string[]): [string, number][] {
    const used = this.#sql.exec(
      `SELECT used.value, max(sequence) FROM ${USES} GROUP BY used.value`,
      sequence,
      JSON.stringify(names),
    );
    return [...used.raw<[string, number]>()];
  }

  /** JSON lists of the names in a store's items that wait to be applied after `sequence`. */
  namesQueuedAfter(sequence: number, storeId: string, offset: number, limit: number): string[] {
    const lists = this.#sql.exec<{ names: string }>(
      `SELECT names FROM payloads JOIN chunks USING (sequence, number) JOIN operations USING (sequence)
       WHERE sequence > ? AND part = 0 AND kind = 'items' AND submission ->> 'storeId' = ?
       ORDER BY sequence, number LIMIT ? OFFSET ?`,
      sequence,
      storeId,
      limit,
      offset,
    );
    return lists.toArray().map(({ names }) => names);
  }

  /** The chunks of operations older than `sequence` that use any of the names. */
  chunksUsing(sequence: number, names: string[]): ChunkKey[] {
    const chunks = this.#sql.exec<ChunkKey>(
      `SELECT DISTINCT sequence, number FROM ${USES}`,
      sequence,
      JSON.stringify(names),
    );
    return chunks.toArray();
  }
}
