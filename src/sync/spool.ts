import { waitUntil } from "cloudflare:workers";
import { newId } from "../core/ids.ts";
import { errorFields, log } from "../core/log.ts";
import { callTracker } from "./tracker/client.ts";
import type { Block, Spooled } from "./tracker/tables/spools.ts";

/**
 * A list of blocks that may outgrow memory. Whenever it holds more than its allowance, it puts them
 * aside in the catalog's tracker; so a small one never leaves the request.
 */
export class Spool<B extends Block = Block> implements AsyncIterable<B>, Disposable {
  readonly #env: Env;
  readonly #catalogId: string;
  readonly #allowance: number;
  readonly #id = newId("spl");
  #stored = 0;
  #held: B[] = [];
  #heldBytes = 0;

  constructor(env: Env, catalogId: string, allowance: number) {
    this.#env = env;
    this.#catalogId = catalogId;
    this.#allowance = allowance;
  }

  get length(): number {
    return this.#stored + this.#held.length;
  }

  /** What its tracker needs to read all of it. */
  get contents(): Spooled<B> {
    return { id: this.#id, stored: this.#stored, held: this.#held };
  }

  /** `bytes` is what the block counts as, against the allowance. */
  async add(block: B, bytes = block.bytes.length): Promise<void> {
    this.#held.push(block);
    this.#heldBytes += bytes;
    if (this.#heldBytes <= this.#allowance) return;
    await callTracker(this.#env, this.#catalogId, (tracker) => tracker.spool(this.contents));
    [this.#stored, this.#held, this.#heldBytes] = [this.length, [], 0];
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<B> {
    for (let number = 0; number < this.#stored; number++) {
      const block = await callTracker<Block>(this.#env, this.#catalogId, (tracker) =>
        tracker.spooled(this.#id, number),
      );
      yield block as B;
    }
    yield* this.#held;
  }

  /** If this fails, the tracker's alarm drops the blocks later. */
  [Symbol.dispose](): void {
    const wasStored = this.#stored > 0;
    [this.#stored, this.#held] = [0, []];
    if (!wasStored) return;
    const dropped = callTracker(this.#env, this.#catalogId, (tracker) => tracker.unspool(this.#id));
    waitUntil(dropped.catch((error) => log("spool_not_dropped", errorFields(error))));
  }
}
