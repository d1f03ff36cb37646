import type { Submission } from "../../model/operation.ts";
import type { Ticket } from "./direct-writes.ts";

type Columns = {
  sequence: number;
  submission: string;
  retries: number;
  /** It has been put back in line, by a retry or a confirmation. */
  reopened: 0 | 1;
  revision: number;
  /** The revision at its latest end, which names that end's event. */
  ended_revision: number | null;
  /** When it was accepted. That can be just ahead of the clock, but it never starts or ends earlier. */
  created_at: number;
  started_at: number | null;
  ended_at: number | null;
};

export type OperationRow = Omit<Columns, "submission"> & { submission: Submission };

/** `verifiesOnArrival` is stored under the key that release 0.1.0 gave it. */
function toStored({ verifiesOnArrival, ...rest }: Submission): string {
  return JSON.stringify({ ...rest, vouches: verifiesOnArrival });
}

function fromStored(json: string): Submission {
  const { vouches, ...rest } = JSON.parse(json);
  return { ...rest, verifiesOnArrival: vouches };
}

/** The catalog's operations. */
export class OperationTable {
  /** How many operations this instance has seen end. */
  ends = 0;
  readonly #sql: SqlStorage;

  constructor(sql: SqlStorage) {
    this.#sql = sql;
  }

  add({ sequence, acceptedAt }: Ticket, submission: Submission, token: string): void {
    this.#sql.exec(
      "INSERT INTO operations (sequence, token, submission, created_at) VALUES (?, ?, ?, ?)",
      sequence,
      token,
      toStored(submission),
      acceptedAt,
    );
  }

  get(sequence: number): OperationRow | undefined {
    return this.#where("sequence = ?", sequence)[0];
  }

  /** The operation that a chunk belongs to. */
  of({ sequence }: { sequence: number }): OperationRow {
    const operation = this.get(sequence);
    if (!operation) throw new Error(`Operation ${sequence} has chunks but no row`);
    return operation;
  }

  withToken(token: string, since: number): OperationRow | undefined {
    return this.#where("token = ? AND created_at >= ?", token, since)[0];
  }

  openCount(): number {
    return this.#sql
      .exec<{ open: number }>("SELECT count(*) AS open FROM operations WHERE ended_at IS NULL")
      .one().open;
  }

  /** Those whose summary in D1 is missing or out of date. */
  unpublished(limit: number): OperationRow[] {
    return this.#where("published_revision < revision LIMIT ?", limit);
  }

  /** The published operation that ended longest ago. */
  firstEnded(): OperationRow | undefined {
    const condition = "ended_at IS NOT NULL AND published_revision >= revision";
    return this.#where(`${condition} ORDER BY ended_at LIMIT 1`)[0];
  }

  markStarted(sequence: number): void {
    this.#set(sequence, "started_at = max(?, created_at)", Date.now());
  }

  markEnded(sequence: number): void {
    this.#set(
      sequence,
      "ended_at = max(?, created_at), revision = revision + 1, ended_revision = revision + 1",
      Date.now(),
    );
    this.ends++;
  }

  markReopened(sequence: number, isRetry: boolean): void {
    const reopen = "started_at = NULL, ended_at = NULL, reopened = 1";
    this.#set(
      sequence,
      `${reopen}, retries = retries + ?, revision = revision + 1`,
      Number(isRetry),
    );
  }

  markRevised(sequence: number): void {
    this.#set(sequence, "revision = revision + 1");
  }

  markPublished(sequence: number, revision: number): void {
    this.#set(sequence, "published_revision = max(published_revision, ?)", revision);
  }

  /** Removes an operation from every table. */
  forget(sequence: number): void {
    for (const table of [
      "operations",
      "chunks",
      "commands",
      "payloads",
      "problems",
      "differences",
    ]) {
      this.#sql.exec(`DELETE FROM ${table} WHERE sequence = ?`, sequence);
    }
  }

  #set(sequence: number, assignments: string, ...values: number[]): void {
    this.#sql.exec(`UPDATE operations SET ${assignments} WHERE sequence = ?`, ...values, sequence);
  }

  #where(condition: string, ...values: (string | number)[]): OperationRow[] {
    const rows = this.#sql.exec<Columns>(`SELECT * FROM operations WHERE ${condition}`, ...values);
    return rows.toArray().map((row) => ({ ...row, submission: fromStored(row.submission) }));
  }
}
