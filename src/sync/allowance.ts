import { sql } from "drizzle-orm";
import { databaseNames, wrapDatabases } from "../core/databases.ts";
import { SECOND } from "../core/time.ts";
import { rowsOf, runBatch } from "../db/bulk.ts";
import { wholeDb } from "../db/connection.ts";
import { intercept } from "../db/intercept.ts";
import type { ChunkMessage } from "./model/messages.ts";
import { MAX_HANDED, MAX_IN_FLIGHT } from "./tracker/timing.ts";

// A consumer that has finished a chunk takes its catalog's next one, so that a sync waits for the queue
// only once. This file says when it must stop doing so, and let the queue deliver something else.

const MAX_DURATION = 10 * SECOND;

/** An invocation may make 1,000 queries. This leaves room for the chunks that are still running. */
const MAX_QUERIES = 700;

/** A consumer looks for other catalogs' syncs once in this many chunks. */
const CHUNKS_PER_LOOK = 4;

/** How many other databases it asks each time, beside its own. */
const OTHERS_PER_LOOK = 2;

/** A load of ordinary products has a seventh of this. */
const LARGE_RESULT_CHARACTERS = 1_500_000;

function isLarge(result: unknown): boolean {
  let characters = 0;
  for (const row of (result as Partial<D1Result<object>> | null)?.results ?? [])
    for (const value of Object.values(row))
      if (typeof value === "string") characters += value.length;
  return characters > LARGE_RESULT_CHARACTERS;
}

/** What one invocation of the consumer may still use. */
export class Allowance {
  /** The bindings, with the queries counted. */
  readonly env: Env;
  readonly #endsAt = Date.now() + MAX_DURATION;
  #queries = 0;
  #hasMetLargeProducts = false;

  constructor(env: Env) {
    this.env = wrapDatabases(env, (d1) =>
      intercept(d1, async (call, queries) => {
        this.#queries += queries.length;
        const reply = await call();
        this.#hasMetLargeProducts ||= Array.isArray(reply) && reply.some(isLarge);
        return reply;
      }),
    );
  }

  /**
   * How many of a catalog's chunks may be out, for this consumer to take more. A small chunk of prices can
   * reach megabytes of stored text, and then takes far more memory and queries than its size tells.
   */
  get room(): number {
    if (this.#queries >= MAX_QUERIES || Date.now() >= this.#endsAt) return 0;
    return this.#hasMetLargeProducts ? MAX_IN_FLIGHT : MAX_HANDED;
  }
}

/**
 * Tells whether another catalog's sync may be waiting behind a message: one that was accepted after the
 * message was sent, and has not ended. Those accepted before it were ahead of it in the queue.
 */
export class Lookout {
  readonly #env: Env;
  readonly #message: ChunkMessage;
  #chunks = 0;
  #seesOthers = Promise.resolve(false);
  #sawElsewhere = false;

  constructor(env: Env, message: ChunkMessage) {
    this.#env = env;
    this.#message = message;
  }

  /** Call it before running a chunk and await it after, so that it costs no trip of its own. */
  async seesOthers(database: string): Promise<boolean> {
    if (++this.#chunks % CHUNKS_PER_LOOK === 0) {
      this.#seesOthers = this.#look(database).catch(() => true);
      for (const other of this.#othersToAsk(database)) void this.#lookElsewhere(other);
    }
    return (await this.#seesOthers) || this.#sawElsewhere;
  }

  /** The other databases take turns: each look asks the next few, and goes round at the end of the list. */
  #othersToAsk(own: string): string[] {
    const others = databaseNames(this.#env).filter((name) => name !== own);
    if (others.length <= OTHERS_PER_LOOK) return others;
    const looks = this.#chunks / CHUNKS_PER_LOOK;
    const first = (looks * OTHERS_PER_LOOK) % others.length;
    return [...others.slice(first), ...others.slice(0, first)].slice(0, OTHERS_PER_LOOK);
  }

  /**
   * A sync in another database may be waiting for this consumer too: it gets its own only once the queue
   * has scaled up, which the local queue never does. That database may be slow or down, so no one waits
   * for its answer, and a failure counts as no sync.
   */
  async #lookElsewhere(database: string): Promise<void> {
    const found = await this.#look(database).catch(() => false);
    if (found) this.#sawElsewhere = true;
  }

  async #look(database: string): Promise<boolean> {
    const { catalogId, sentAt = 0 } = this.#message;
    const [found] = await runBatch(wholeDb(this.#env, database), [
      sql`SELECT 1 FROM operations WHERE ended_at IS NULL AND created_at > ${sentAt}
        AND NOT EXISTS (SELECT 1 FROM stores WHERE stores.id = store_id AND catalog_id = ${catalogId}) LIMIT 1`,
    ]);
    return rowsOf(found).length > 0;
  }
}
