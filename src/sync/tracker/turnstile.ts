import { within } from "../../core/time.ts";
import { MAX_TURN } from "./timing.ts";

/**
 * Lets direct writes to one product run one at a time. Stamps and versions keep them right without
 * it, so it lives in memory; but fifty at once would each lose the race to commit many times over.
 */
export class Turnstile {
  /** For each name, settles when the last write in line has had its turn. */
  readonly #last = new Map<string, Promise<void>>();
  readonly #exits = new Map<number, () => void>();

  async enter(sequence: number, names: string[]): Promise<void> {
    const ahead = Promise.all(names.map((name) => this.#last.get(name)));
    const exit = Promise.withResolvers<void>();
    this.#exits.set(sequence, exit.resolve);
    const turn = ahead
      .then(() => within(MAX_TURN, exit.promise, () => {}))
      .then(() => {
        this.#exits.delete(sequence);
        for (const name of names) if (this.#last.get(name) === turn) this.#last.delete(name);
      });
    for (const name of names) this.#last.set(name, turn);
    await ahead;
  }

  leave(sequence: number): void {
    this.#exits.get(sequence)?.();
  }
}
