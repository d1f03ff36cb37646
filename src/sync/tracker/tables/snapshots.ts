import type { WritePosition } from "../../../catalog/model/change.ts";
import { DAY } from "../../../core/time.ts";
import type { Chunk } from "../../model/chunks.ts";
import type { Submission } from "../../model/operation.ts";

/** A sweep holds a snapshot's refs in memory. */
const MAX_SNAPSHOT_ITEMS = 500_000;

/** How long a snapshot waits for its next part. */
const OPEN_FOR = DAY;

export type SnapshotRow = {
  /** The sequence numbers of its first part and of its latest. */
  first: number;
  last: number;
  store_id: string;
  dry_run: 0 | 1;
  /** `open`: more parts will come. `closed`: its sweep is due. `swept`: its removals went ahead. */
  state: "open" | "closed" | "held" | "swept" | "dropped";
  items: number;
};

/** Snapshots, which may span several operations, and the refs that each has been sent. */
export class SnapshotTable {
  readonly #sql: SqlStorage;

  constructor(sql: SqlStorage) {
    this.#sql = sql;
  }

  /** The snapshot whose latest part is this operation. */
  endingAt(sequence: number): SnapshotRow | undefined {
    return this.#sql
      .exec<SnapshotRow>("SELECT * FROM snapshots WHERE last = ?", sequence)
      .toArray()[0];
  }

  /** Why a part cannot continue the snapshot that it names, if it cannot. */
  refusal(
    { snapshot, storeId, dryRun }: Submission,
    chunks: Iterable<Pick<Chunk, "size">>,
  ): string | undefined {
    if (snapshot?.continues === undefined) return undefined;
    const query = "SELECT * FROM snapshots WHERE last = ? AND state = 'open' AND updated_at > ?";
    const [open] = this.#sql
      .exec<SnapshotRow>(query, snapshot.continues, Date.now() - OPEN_FOR)
      .toArray();
    if (open?.store_id !== storeId) {
      return "continues must name the latest part of a snapshot of this store, sent with more in the last 24 hours";
    }
    if (open.dry_run !== Number(!!dryRun))
      return "Either every part of a snapshot is a dry run, or none is";
    const items = Iterator.from(chunks).reduce((sum, { size }) => sum + size, open.items);
    return items > MAX_SNAPSHOT_ITEMS
      ? `A snapshot holds at most ${MAX_SNAPSHOT_ITEMS} items`
      : undefined;
  }

  addPart(
    sequence: number,
    { snapshot, storeId, dryRun }: Submission,
    chunks: Iterable<Chunk>,
  ): void {
    const earlier =
      snapshot?.continues === undefined ? undefined : this.endingAt(snapshot.continues);
    const first = earlier?.first ?? sequence;
    let [items, number] = [earlier?.items ?? 0, 0];
    for (const { size, refs = "[]" } of chunks) {
      const insert =
        "INSERT INTO snapshot_refs (first, sequence, number, refs) VALUES (?, ?, ?, ?)";
      this.#sql.exec(insert, first, sequence, number++, refs);
      items += size;
    }
    this.#sql.exec(
      `INSERT OR REPLACE INTO snapshots (first, last, store_id, dry_run, state, items, updated_at)
       VALUES (?, ?, ?, ?, ?, ?, ?)`,
      first,
      sequence,
      storeId,
      Number(!!dryRun),
      snapshot?.more ? "open" : "closed",
      items,
      Date.now(),
    );
  }

  /** JSON lists of refs, one for each chunk. */
  refsOf(first: number, offset: number, limit: number): string[] {
    const query =
      "SELECT refs FROM snapshot_refs WHERE first = ? ORDER BY sequence, number LIMIT ? OFFSET ?";
    return this.#sql
      .exec<{ refs: string }>(query, first, limit, offset)
      .toArray()
      .map(({ refs }) => refs);
  }

  /** How many listings its parts have added to the store. */
  createdBy(first: number): number {
    const query = `SELECT total(created) AS created FROM chunks
      WHERE sequence IN (SELECT sequence FROM snapshot_refs WHERE first = ?)`;
    return this.#sql.exec<{ created: number }>(query, first).one().created;
  }

  /** Ends the snapshot that this operation is a part of. It takes no more parts, and needs no refs. */
  settle(sequence: number, state: "held" | "swept" | "dropped"): void {
    const own =
      "(SELECT first FROM snapshots WHERE last = ?1 UNION SELECT first FROM snapshot_refs WHERE sequence = ?1)";
    this.#sql.exec(`UPDATE snapshots SET state = ?2 WHERE first IN ${own}`, sequence, state);
    this.#sql.exec(`DELETE FROM snapshot_refs WHERE first IN ${own}`, sequence);
  }

  /**
   * The store's nearest snapshots before and after a write, other than one that the write is a part
   * of.
   */
  around(
    sequence: number,
    storeId: string,
  ): Pick<WritePosition, "pendingSnapshot" | "laterSnapshot"> {
    return this.#sql
      .exec<{ pendingSnapshot: number; laterSnapshot: number }>(
        `SELECT
           coalesce(max(first) FILTER (WHERE first < ?1 AND (state = 'closed' OR state = 'open' AND updated_at > ?3)
             AND NOT EXISTS (SELECT 1 FROM snapshot_refs WHERE first = snapshots.first AND sequence = ?1)), 0)
             AS pendingSnapshot,
           coalesce(max(first) FILTER (WHERE first > ?1 AND state = 'swept'), 0) AS laterSnapshot
         FROM snapshots WHERE store_id = ?2 AND NOT dry_run`,
        sequence,
        storeId,
        Date.now() - OPEN_FOR,
      )
      .one();
  }

  forget(sequence: number): void {
    if (this.endingAt(sequence)) this.settle(sequence, "dropped");
    this.#sql.exec("DELETE FROM snapshots WHERE last = ?", sequence);
  }
}
