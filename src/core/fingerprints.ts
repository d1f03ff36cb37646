const FIRST_SLOTS = 1024;

/** A slot holds the two halves of a hash, then the number. */
const SLOT = 3;

/** Growing moves every entry, so a table grows faster while it is smaller than this. */
const QUICK_GROWTH = 65_536 * SLOT;

/**
 * A map from texts to positive whole numbers that keeps only a 64-bit hash of each text. For
 * 250,000 refs it takes 6 MB, however long they are, where a Map would hold much of their file.
 * Two of that many share a hash once in 500 million files.
 */
export class Fingerprints {
  #slots = new Int32Array(FIRST_SLOTS * SLOT);
  #size = 0;
  #high = 0;
  #low = 0;

  get size(): number {
    return this.#size;
  }

  get(text: string): number | undefined {
    this.#hash(text);
    return this.#slots[this.#find(this.#high, this.#low) + 2] || undefined;
  }

  /** Keeps the number that a text was first added with, and gives that one on a repeat. */
  add(text: string, number = 1): number | undefined {
    const earlier = this.get(text);
    if (earlier !== undefined) return earlier;
    this.#put(this.#high, this.#low, number);
    if (++this.#size * 2 * SLOT > this.#slots.length) this.#grow();
    return undefined;
  }

  /** Keeps this number for a text, and gives the one that it had. */
  replace(text: string, number: number): number | undefined {
    const earlier = this.add(text, number);
    if (earlier !== undefined) this.#put(this.#high, this.#low, number);
    return earlier;
  }

  #hash(text: string): void {
    let high = 0x243f6a88;
    let low = 0x13198a2e;
    for (let at = 0; at < text.length; at++) {
      high = Math.imul(high ^ text.charCodeAt(at), 0x9e3779b1);
      high ^= high >>> 15;
      low = Math.imul(low + high, 0x85ebca6b);
      low ^= low >>> 13;
      high ^= low;
    }
    this.#high = high;
    this.#low = low;
  }

  /** The slot that has this hash, or the empty one where it belongs. */
  #find(high: number, low: number): number {
    const slots = this.#slots;
    // The number of slots is a power of two.
    let at = (low & (slots.length / SLOT - 1)) * SLOT;
    while (slots[at + 2] && (slots[at] !== high || slots[at + 1] !== low)) {
      at = at + SLOT === slots.length ? 0 : at + SLOT;
    }
    return at;
  }

  #put(high: number, low: number, number: number): void {
    const at = this.#find(high, low);
    this.#slots[at] = high;
    this.#slots[at + 1] = low;
    this.#slots[at + 2] = number;
  }

  #grow(): void {
    const old = this.#slots;
    this.#slots = new Int32Array(old.length * (old.length < QUICK_GROWTH ? 4 : 2));
    for (let at = 0; at < old.length; at += SLOT) {
      const number = old[at + 2];
      if (number) this.#put(old[at] ?? 0, old[at + 1] ?? 0, number);
    }
  }
}
