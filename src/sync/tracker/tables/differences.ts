import type { Difference } from "../../../audit/entry.ts";
import { jsonParameters } from "../../../db/bulk.ts";
import type { ChunkKey } from "./chunks.ts";

/** A page stops growing at this size, which keeps it far below the limit on one call. */
const PAGE_BYTES = 4_000_000;

/** What a dry run would change, or what a snapshot holds for confirmation. */
export class DifferenceTable {
  readonly #sql: SqlStorage;

  constructor(sql: SqlStorage) {
    this.#sql = sql;
  }

  add({ sequence, number }: ChunkKey, differences: Difference[]): void {
    for (const list of jsonParameters(differences)) {
      this.#sql.exec(
        "INSERT INTO differences (sequence, number, size, list) VALUES (?1, ?2, json_array_length(?3), ?3)",
        sequence,
        number,
        list,
      );
    }
  }

  list(sequence: number, offset: number, limit: number): { items: Difference[]; more: boolean } {
    const query =
      "SELECT rowid AS id, size FROM differences WHERE sequence = ? ORDER BY number, rowid";
    const parts = this.#sql.exec<{ id: number; size: number }>(query, sequence).toArray();
    const items: Difference[] = [];
    let [passed, bytes] = [0, 0];
    for (const { id, size } of parts) {
      if (passed + size > offset && items.length < limit && bytes < PAGE_BYTES) {
        const { list } = this.#sql
          .exec<{ list: string }>("SELECT list FROM differences WHERE rowid = ?", id)
          .one();
        items.push(
          ...JSON.parse(list)
            .slice(Math.max(0, offset - passed))
            .slice(0, limit - items.length),
        );
        bytes += list.length;
      }
      passed += size;
    }
    return { items, more: offset + items.length < passed };
  }
}
