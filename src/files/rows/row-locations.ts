import { detached } from "../../core/bytes.ts";
import { MAX_COLUMNS } from "../model/limits.ts";

function hashOf(text: string): number {
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return Math.imul(hash ^ (hash >>> 15), 0x85ebca6b) >>> 0;
}

/** The locations of a file that has a row for each, and whether they all say the same. */
export class RowLocations {
  /** The sum of each one's rows' hashes, which their order does not change. */
  readonly #sums = new Map<string, number>();

  readonly #stocked = new Set<string>();

  /** `content` is the row without its number and location. */
  add(location: string, content: string, hasFigures: boolean): void {
    if (hasFigures && !this.#stocked.has(location) && this.#stocked.size < MAX_COLUMNS)
      this.#stocked.add(detached(location));
    const sum = this.#sums.get(location);
    if (sum !== undefined) this.#sums.set(location, sum + hashOf(content));
    else if (this.#sums.size < MAX_COLUMNS) this.#sums.set(detached(location), hashOf(content));
  }

  get names(): string[] {
    return [...this.#sums.keys()];
  }

  /** Those that have a price or a count in any row. */
  get stocked(): string[] {
    return [...this.#stocked];
  }

  get areAlike(): boolean {
    return new Set(this.#sums.values()).size < 2;
  }
}
