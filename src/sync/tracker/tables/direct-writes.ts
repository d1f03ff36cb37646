import { IDEMPOTENCY_WINDOW } from "../../../accounts/idempotency.ts";
import { MINUTE } from "../../../core/time.ts";
import { jsonParameters } from "../../../db/bulk.ts";

/** How long a direct write that never reported back could still commit. */
const DIRECT_WRITE_LEASE = 3 * MINUTE;

/** A place in the catalog's order. */
export type Ticket = { sequence: number; acceptedAt: number };

/**
 * Writes whose caller waits. Each is pending while it runs. One with a token is kept after that, so
 * that a repeat gets the same sequence number, and with it the first run's receipt. The columns keep
 * their released names: `names` holds match keys, and `rival_until` is the end of being pending.
 */
export class DirectTable {
  readonly #sql: SqlStorage;

  constructor(sql: SqlStorage) {
    this.#sql = sql;
  }

  start({ sequence, acceptedAt }: Ticket, matchKeys: string[], token: string | undefined): void {
    const pendingUntil = Date.now() + DIRECT_WRITE_LEASE;
    this.#sql.exec(
      `INSERT OR REPLACE INTO direct_writes (sequence, token, names, created_at, kept_until, rival_until)
       VALUES (?, ?, ?, ?, ?, ?)`,
      sequence,
      token ?? null,
      JSON.stringify(matchKeys),
      acceptedAt,
      Math.max(pendingUntil, token === undefined ? 0 : acceptedAt + IDEMPOTENCY_WINDOW),
      pendingUntil,
    );
  }

  finish(sequence: number): void {
    this.#sql.exec("DELETE FROM direct_writes WHERE sequence = ? AND token IS NULL", sequence);
    const retire = "UPDATE direct_writes SET names = NULL, rival_until = NULL WHERE sequence = ?";
    this.#sql.exec(retire, sequence);
  }

  forgetOld(): void {
    this.#sql.exec("DELETE FROM direct_writes WHERE kept_until < ?", Date.now());
  }

  withToken(token: string): Ticket | undefined {
    const query = "SELECT sequence, created_at AS acceptedAt FROM direct_writes WHERE token = ?";
    return this.#sql.exec<Ticket>(query, token).toArray()[0];
  }

  oldestSequence(): number {
    const query = "SELECT min(+sequence) AS oldest FROM direct_writes WHERE rival_until > ?";
    return this.#sql.exec<{ oldest: number | null }>(query, Date.now()).one().oldest ?? Infinity;
  }

  keysUsedBefore(sequence: number, matchKeys: string[]): [string, number][] {
    return jsonParameters(matchKeys).flatMap((json) => {
      const used = this.#sql.exec(
        `SELECT used.value, sequence FROM direct_writes CROSS JOIN json_each(names) AS used
         WHERE rival_until > ? AND +sequence < ? AND used.value IN (SELECT value FROM json_each(?))`,
        Date.now(),
        sequence,
        json,
      );
      return [...used.raw<[string, number]>()];
    });
  }
}
