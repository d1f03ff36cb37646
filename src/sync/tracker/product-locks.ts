import { within } from "../../core/time.ts";
import { MAX_LOCK_TIME } from "./timing.ts";

interface LockRequest {
  sequence: number;
  locks: string[];
  running: boolean;
  start: () => void;
}

/**
 * Lets direct writes to the same product run one at a time, oldest first. The locks live only in
 * memory, since stamps and versions keep the data right without them. They save work: fifty writes at
 * once would otherwise conflict at commit, and each start again many times.
 */
export class ProductLocks {
  /** For each lock: the request that holds it, if any, then those that wait, by sequence number. */
  readonly #lines = new Map<string, LockRequest[]>();
  readonly #exits = new Map<number, () => void>();

  /** Settles once the write holds all of the locks. It keeps them until it leaves, or `MAX_LOCK_TIME`. */
  enter(sequence: number, locks: string[]): Promise<void> {
    const { promise, resolve } = Promise.withResolvers<void>();
    const request = { sequence, locks: [...new Set(locks)], running: false, start: resolve };
    for (const lock of request.locks) {
      const line = this.#lines.get(lock) ?? [];
      const ahead = line.findLastIndex((other) => other.running || other.sequence <= sequence);
      line.splice(ahead + 1, 0, request);
      this.#lines.set(lock, line);
    }
    // Writes that come back together must all be in line before the first of them is picked.
    queueMicrotask(() => this.#startIfFirst(request));
    return promise;
  }

  leave(sequence: number): void {
    this.#exits.get(sequence)?.();
  }

  #startIfFirst(request: LockRequest): void {
    if (request.running || request.locks.some((lock) => this.#lines.get(lock)?.[0] !== request))
      return;
    request.running = true;
    request.start();
    if (request.locks.length === 0) return;
    const exit = Promise.withResolvers<void>();
    this.#exits.set(request.sequence, exit.resolve);
    void within(MAX_LOCK_TIME, exit.promise, () => {}).then(() => this.#pass(request));
  }

  /** Hands a request's locks on to those next in line. */
  #pass({ sequence, locks }: LockRequest): void {
    this.#exits.delete(sequence);
    const next = new Set<LockRequest>();
    for (const lock of locks) {
      const line = this.#lines.get(lock) ?? [];
      line.shift();
      if (line[0]) next.add(line[0]);
      else this.#lines.delete(lock);
    }
    for (const request of next) this.#startIfFirst(request);
  }
}
