import { errorFields, log } from "../core/log.ts";
import { SECOND } from "../core/time.ts";
import { findHome } from "../db/connection.ts";
import { isUnanswered } from "../db/failures.ts";
import { Places } from "../db/gate.ts";
import { Allowance, Lookout } from "./allowance.ts";
import type { ChunkMessage } from "./model/messages.ts";
import { operationId } from "./model/operation.ts";
import type { Run } from "./run-chunk.ts";
import { runChunk, setbackFrom } from "./run-chunk.ts";
import type { Assignment } from "./tracker/attempts.ts";
import { callTracker } from "./tracker/client.ts";
import type { ChunkKey } from "./tracker/tables/chunks.ts";
import { retryDelay } from "./tracker/timing.ts";
import type { Consumer } from "./tracker/tracker.ts";

/**
 * A chunk is in memory several times over while it runs, so chunks above this size run one at a time.
 */
const LARGE_CHUNK_BYTES = 1_000_000;

/** The delivery of one message: its chunk, and then those that the tracker hands on. */
class Delivery {
  readonly #id = crypto.randomUUID();
  readonly #allowance: Allowance;
  readonly #places: Places;
  readonly #lookout: Lookout;
  readonly #message: Message<ChunkMessage>;
  /** Found for the first chunk. If the partner moves after that, the fence stops the next commit. */
  #database: Promise<string | Run> | undefined;

  constructor(allowance: Allowance, places: Places, message: Message<ChunkMessage>) {
    this.#places = places;
    this.#allowance = allowance;
    this.#lookout = new Lookout(allowance.env, message.body);
    this.#message = message;
  }

  /** Once the tracker has lent the chunk, the tracker sees to its retries, and the message is done. */
  async start(): Promise<void> {
    const { env } = this.#allowance;
    const { body, attempts } = this.#message;
    const key = { sequence: body.sequence, number: body.chunk };
    const line = { operation_id: operationId(body), chunk: body.chunk };
    let assignment: Assignment | null;
    try {
      assignment = await callTracker<Assignment | null>(env, body.catalogId, (tracker) =>
        tracker.take(key, this.#id),
      );
    } catch (error) {
      this.#message.retry({ delaySeconds: Math.ceil(retryDelay(env, attempts) / SECOND) });
      log("chunk", { ...line, outcome: "retrying", ...errorFields(error) });
      return;
    }
    this.#message.ack();
    if (assignment) await this.#work(assignment);
    else log("chunk", { ...line, outcome: "skipped" });
  }

  /** The partner's database, or why its chunks must wait. */
  async #admit(partnerId: string): Promise<string | Run> {
    try {
      const { database, movingTo } = await findHome(this.#allowance.env, partnerId);
      if (movingTo === null && (await this.#places.take(database))) return database;
      return { setback: { kind: "held" }, logged: { outcome: "waiting", database } };
    } catch (error) {
      return setbackFrom(error, isUnanswered(error));
    }
  }

  async #run(assignment: Assignment): Promise<[run: Run, othersWait: boolean]> {
    this.#database ??= this.#admit(assignment.submission.partnerId);
    const database = await this.#database;
    if (typeof database !== "string") return [database, false];
    return Promise.all([
      runChunk(this.#allowance.env, database, assignment),
      this.#lookout.seesOthers(database),
    ]);
  }

  async #work(assignment: Assignment): Promise<void> {
    const { key, submission, attempt } = assignment;
    const startedAt = Date.now();
    const [run, othersWait] = await this.#run(assignment);
    // The next chunks may take long, and this one's bytes must not stay in memory meanwhile.
    assignment.payload = new Uint8Array();
    const isTroubled = "setback" in run && run.setback.kind !== "ahead";
    const wantsMore = !othersWait && !isTroubled && !this.#allowance.isSpent;
    const next = await this.#report(key, run, { id: this.#id, wantsMore }).catch((error) => {
      // The tracker sends the chunk again when its lease is over.
      run.logged = { outcome: "retrying", ...errorFields(error) };
      return [];
    });
    log("chunk", {
      request_id: submission.requestId,
      operation_id: operationId({ catalogId: submission.catalogId, sequence: key.sequence }),
      chunk: key.number,
      attempt,
      duration_ms: Date.now() - startedAt,
      ...run.logged,
    });
    // Lets the isolate's other requests in.
    if (next.length > 0) await scheduler.wait(0);
    await Promise.all(next.map((each) => this.#work(each)));
  }

  #report(key: ChunkKey, run: Run, consumer: Consumer): Promise<Assignment[]> {
    return callTracker<Assignment[]>(
      this.#allowance.env,
      this.#message.body.catalogId,
      (tracker) => {
        if ("report" in run) return tracker.finish(key, run.report, consumer);
        if ("swept" in run) return tracker.finishSweep(key, run.swept, consumer);
        return tracker.giveBack(key, run.setback, consumer);
      },
    );
  }
}

/** Consumes both the sync queue and its dead-letter queue. */
export async function consumeChunks(env: Env, messages: Message<ChunkMessage>[]): Promise<void> {
  const allowance = new Allowance(env);
  const { small = [], large = [] } = Object.groupBy(messages, ({ body }) =>
    body.bytes > LARGE_CHUNK_BYTES ? "large" : "small",
  );
  const places = new Places(env, "chunks");
  await Promise.all(small.map((message) => new Delivery(allowance, places, message).start()));
  for (const message of large) await new Delivery(allowance, places, message).start();
  await places.giveUp();
}
