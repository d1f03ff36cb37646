import { within } from "../../core/time.ts";
import { MAX_TURN } from "./timing.ts";

interface Turn {
  sequence: number;
  locks: string[];
  running: boolean;
  start: () => void;
}

/**
 * Lets direct writes that share a lock run one at a time, oldest first. Stamps and versions keep
 * them right without it, so it lives in memory; but fifty at once would each lose the race to
 * commit many times over.
 */
export class Turnstile {
  /** For each lock: the turn that holds it, if any, then those that want it, by sequence number. */
  readonly #lines = new Map<string, Turn[]>();
  readonly #exits = new Map<number, () => void>();

  /** Settles once the write holds all of the locks. It keeps them until it leaves, or `MAX_TURN`. */
  enter(sequence: number, locks: string[]): Promise<void> {
    const { promise, resolve } = Promise.withResolvers<void>();
    const turn = { sequence, locks: [...new Set(locks)], running: false, start: resolve };
    for (const lock of turn.locks) {
      const line = this.#lines.get(lock) ?? [];
      const ahead = line.findLastIndex((other) => other.running || other.sequence <= sequence);
      line.splice(ahead + 1, 0, turn);
      this.#lines.set(lock, line);
    }
    // Writes that come back together must all be in line before the first of them is picked.
    queueMicrotask(() => this.#startIfFirst(turn));
    return promise;
  }

  leave(sequence: number): void {
    this.#exits.get(sequence)?.();
  }

  #startIfFirst(turn: Turn): void {
    if (turn.running || turn.locks.some((lock) => this.#lines.get(lock)?.[0] !== turn)) return;
    turn.running = true;
    turn.start();
    if (turn.locks.length === 0) return;
    const exit = Promise.withResolvers<void>();
    this.#exits.set(turn.sequence, exit.resolve);
    void within(MAX_TURN, exit.promise, () => {}).then(() => this.#pass(turn));
  }

  /** Hands a turn's locks on to those next in line. */
  #pass({ sequence, locks }: Turn): void {
    this.#exits.delete(sequence);
    const next = new Set<Turn>();
    for (const lock of locks) {
      const line = this.#lines.get(lock) ?? [];
      line.shift();
      if (line[0]) next.add(line[0]);
      else this.#lines.delete(lock);
    }
    for (const turn of next) this.#startIfFirst(turn);
  }
}
