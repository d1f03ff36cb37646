import { IDEMPOTENCY_WINDOW } from "../../../accounts/idempotency.ts";

/** The commands that were carried out, so that a repeat of one gets the same answer and does nothing. */
export class CommandTable {
  readonly #sql: SqlStorage;

  constructor(sql: SqlStorage) {
    this.#sql = sql;
  }

  add(sequence: number, token: string, chunks: number): void {
    this.#sql.exec(
      "INSERT OR REPLACE INTO commands (sequence, token, chunks, created_at) VALUES (?, ?, ?, ?)",
      sequence,
      token,
      chunks,
      Date.now(),
    );
  }

  /** How many chunks the command with this token applied to, if it has been obeyed. */
  chunksOf(sequence: number, token: string): number | undefined {
    const rows = this.#sql.exec<{ chunks: number }>(
      "SELECT chunks FROM commands WHERE sequence = ? AND token = ? AND created_at >= ?",
      sequence,
      token,
      Date.now() - IDEMPOTENCY_WINDOW,
    );
    return rows.toArray()[0]?.chunks;
  }
}
