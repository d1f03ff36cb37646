import { DurableObject } from "cloudflare:workers";
import { databaseNames } from "../core/databases.ts";
import { errorFields, log } from "../core/log.ts";
import { besideDatabase } from "../core/settings.ts";
import { MINUTE } from "../core/time.ts";

// All databases share one queue, which has four consumers for each. A slow database would keep every
// consumer that took one of its messages, and soon have them all. So each has a gate, with four places.

const PLACES = { chunks: 3, chores: 1 };

type Work = keyof typeof PLACES;

/** After this long, a consumer that has not left is taken to have died. */
const LEASE = MINUTE;

/** One for each database. It stores nothing: forgetting who is in only lets a few more in for a while. */
export class DatabaseGate extends DurableObject<Env> {
  readonly #inside = new Map<string, { work: Work; until: number }>();

  enter(visitor: string, work: Work): boolean {
    for (const [id, { until }] of this.#inside) if (until <= Date.now()) this.#inside.delete(id);
    const alike = [...this.#inside.values()].filter((other) => other.work === work);
    if (alike.length >= PLACES[work]) return false;
    this.#inside.set(visitor, { work, until: Date.now() + LEASE });
    return true;
  }

  leave(visitor: string): void {
    this.#inside.delete(visitor);
  }
}

/** One consumer's places at the gates. A gate that cannot be reached lets it through. */
export class Places {
  readonly #env: Env;
  readonly #work: Work;
  readonly #id = crypto.randomUUID();
  readonly #asked = new Map<string, Promise<boolean>>();

  constructor(env: Env, work: Work) {
    this.#env = env;
    this.#work = work;
  }

  /** False if the database has its share of the consumers already. A lone database may have them all. */
  async take(database: string): Promise<boolean> {
    if (databaseNames(this.#env).length === 1) return true;
    const answer =
      this.#asked.get(database) ??
      this.#gate(database).enter(this.#id, this.#work).catch(logFailure);
    this.#asked.set(database, answer);
    return answer;
  }

  async giveUp(): Promise<void> {
    await Promise.all(
      Array.from(this.#asked, async ([database, answer]) => {
        if (await answer) await this.#gate(database).leave(this.#id).catch(logFailure);
      }),
    );
  }

  #gate(database: string): DurableObjectStub<DatabaseGate> {
    return this.#env.GATE.getByName(database, besideDatabase(this.#env));
  }
}

function logFailure(error: unknown): true {
  log("gate_failed", errorFields(error));
  return true;
}
