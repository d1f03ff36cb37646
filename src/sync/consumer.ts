import { MEGABYTE } from "../core/bytes.ts";
import { gathering } from "../core/gather.ts";
import { errorFields, log } from "../core/log.ts";
import { SECOND } from "../core/time.ts";
import { findHome, sharedPartnerDb } from "../db/connection.ts";
import { isUnanswered } from "../db/failures.ts";
import { Places } from "../db/gate.ts";
import { GROUP_SIZE } from "../db/shared-batches.ts";
import { Allowance, Lookout } from "./allowance.ts";
import type { ChunkMessage } from "./model/messages.ts";
import { operationId } from "./model/operation.ts";
import type { Run, Workplace } from "./run-chunk.ts";
import { runChunk, setbackFrom } from "./run-chunk.ts";
import type { Assignment } from "./tracker/attempts.ts";
import { callTracker } from "./tracker/client.ts";
import type { Ending } from "./tracker/lifecycle.ts";
import type { ChunkKey } from "./tracker/tables/chunks.ts";
import { retryDelay } from "./tracker/timing.ts";

/**
 * A chunk is in memory several times over while it runs, so chunks above this size run one at a time.
 */
const LARGE_CHUNK_BYTES = 1_000_000;

/** What the tracker is to be told of one chunk. */
interface Notice {
  key: ChunkKey;
  ending: Ending;
  wantsMore: boolean;
}

const MAX_RPC_BYTES = 32 * MEGABYTE;

/** A sweep's removals or a dry run's differences can fill a call by themselves. Other endings are small. */
function mostBytesOf(ending: Ending): number {
  const isLarge = "swept" in ending || ("report" in ending && !!ending.report.differences?.length);
  return isLarge ? MAX_RPC_BYTES : LARGE_CHUNK_BYTES;
}

/** The delivery of one message: its chunk, and then those that the tracker hands on. */
class Delivery {
  readonly #id = crypto.randomUUID();
  readonly #allowance: Allowance;
  readonly #places: Places;
  readonly #lookout: Lookout;
  readonly #message: Message<ChunkMessage>;
  /** Found for the first chunk. If the partner moves after that, the fence stops the next commit. */
  #workplace: Promise<Workplace | Run> | undefined;
  /** Gives the chunks to run next. */
  readonly #tell = gathering({ calls: GROUP_SIZE, bytes: MAX_RPC_BYTES }, (notices: Notice[]) => {
    const next = this.#tellTracker(notices);
    // The first of the group goes on with all the next chunks.
    return notices.map((_, place) => (place === 0 ? next : next.then(() => [])));
  });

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

  /** Where the partner's chunks run, or why they must wait. */
  async #admit(partnerId: string): Promise<Workplace | Run> {
    const { env } = this.#allowance;
    try {
      const { database, movingTo } = await findHome(env, partnerId);
      if (movingTo === null && (await this.#places.take(database)))
        return { env, database, sharedDb: sharedPartnerDb(env, { partnerId, database }) };
      return { ending: { setback: { kind: "held" } }, logged: { outcome: "waiting", database } };
    } catch (error) {
      return setbackFrom(error, isUnanswered(error));
    }
  }

  async #run(assignment: Assignment): Promise<[run: Run, othersWait: boolean]> {
    this.#workplace ??= this.#admit(assignment.submission.partnerId);
    const workplace = await this.#workplace;
    if ("ending" in workplace) return [workplace, false];
    return Promise.all([
      runChunk(workplace, assignment),
      this.#lookout.seesOthers(workplace.database),
    ]);
  }

  async #work(assignment: Assignment): Promise<void> {
    const { key, submission, attempt } = assignment;
    const startedAt = Date.now();
    const [run, othersWait] = await this.#run(assignment);
    // The next chunks may take long, and this one's bytes must not stay in memory meanwhile.
    assignment.payload = new Uint8Array();
    const { ending } = run;
    const isTroubled = "setback" in ending && ending.setback.kind !== "ahead";
    const wantsMore = !othersWait && !isTroubled;
    const next = await this.#tell({ key, ending, wantsMore }, mostBytesOf(ending)).catch(
      (error) => {
        // The tracker sends the chunk again when its lease is over.
        run.logged = { outcome: "retrying", ...errorFields(error) };
        return [];
      },
    );
    log("chunk", {
      request_id: submission.requestId,
      operation_id: operationId({ catalogId: submission.catalogId, sequence: key.sequence }),
      chunk: key.number,
      attempt,
      duration_ms: Date.now() - startedAt,
      ...run.logged,
    });
    await Promise.all(next.map((each) => this.#work(each)));
  }

  #tellTracker(notices: Notice[]): Promise<Assignment[]> {
    const endings = notices.map(({ key, ending }): [ChunkKey, Ending] => [key, ending]);
    const consumer = {
      id: this.#id,
      room: notices.every(({ wantsMore }) => wantsMore) ? this.#allowance.room : 0,
    };
    return callTracker<Assignment[]>(this.#allowance.env, this.#message.body.catalogId, (tracker) =>
      tracker.finish(endings, consumer),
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
