import { hashNumber } from "../../../core/hash.ts";

/**
 * Which of an operation's chunks use which match keys, in eight bytes a key. It keeps only hashes, so
 * less than once in ten million it gives a wrong chunk, which costs a needless stamp or wait.
 */
export class KeyHashes {
  /** Sorted. Each is a hash rounded down to a multiple of `#span`, plus a chunk's number. */
  readonly #entries: Float64Array;
  readonly #span: number;

  constructor(numbers: number[], keysIn: (number: number) => string[]) {
    this.#span = numbers.reduce((span, number) => Math.max(span, number + 1), 1);
    const entries = numbers.flatMap((number) =>
      keysIn(number).map((matchKey) => this.#rounded(hashNumber(matchKey)) + number),
    );
    this.#entries = new Float64Array(entries).sort();
  }

  /** The numbers of the chunks that use the match key with this `hashNumber`. */
  *chunksUsing(hash: number): Generator<number> {
    const base = this.#rounded(hash);
    for (let at = this.#firstFrom(base); ; at++) {
      const number = (this.#entries[at] ?? Infinity) - base;
      if (number >= this.#span) return;
      yield number;
    }
  }

  #rounded(hash: number): number {
    return hash - (hash % this.#span);
  }

  #firstFrom(least: number): number {
    let [low, high] = [0, this.#entries.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((this.#entries[middle] ?? Infinity) < least) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
