import type { Problem } from "../../catalog/change.ts";
import type { ChunkKey } from "./chunk-table.ts";

export interface ProblemQuery {
  severity: Problem["severity"] | undefined;
  offset: number;
  limit: number;
}

/** Each chunk's failures and warnings, as one list in row order. */
export class ProblemTable {
  readonly #sql: SqlStorage;

  constructor(sql: SqlStorage) {
    this.#sql = sql;
  }

  /**
   * Records a run's problems. The failures of earlier runs go, as their items have run again; their
   * warnings stay. Returns the chunk's number of warnings.
   */
  record({ sequence, number }: ChunkKey, problems: Problem[]): number {
    const earlier = this.#sql.exec<{ list: string }>(
      "DELETE FROM problems WHERE sequence = ? AND number = ? RETURNING list",
      sequence,
      number,
    );
    const kept = earlier.toArray().flatMap(parse).filter(isWarning);
    const list = [...kept, ...problems].sort((a, b) => a.row - b.row);
    if (list.length > 0) {
      const insert = "INSERT INTO problems (sequence, number, list) VALUES (?, ?, ?)";
      this.#sql.exec(insert, sequence, number, JSON.stringify(list));
    }
    return list.filter(isWarning).length;
  }

  list(sequence: number, { severity, offset, limit }: ProblemQuery): Problem[] {
    const query = "SELECT list FROM problems WHERE sequence = ? ORDER BY number";
    return Iterator.from(this.#sql.exec<{ list: string }>(query, sequence))
      .flatMap(parse)
      .filter((problem) => severity === undefined || problem.severity === severity)
      .drop(offset)
      .take(limit)
      .toArray();
  }
}

function parse({ list }: { list: string }): Problem[] {
  return JSON.parse(list);
}

function isWarning({ severity }: Problem): boolean {
  return severity === "warning";
}
