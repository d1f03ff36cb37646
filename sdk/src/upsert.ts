import { ShelfwireError } from "./errors.ts";
import { type WaitOptions, waitForOperation } from "./operations.ts";
import { rowsOf } from "./pages.ts";
import type { CallOptions, Data } from "./routes.ts";
import { envelope, failureOfCall, keyAt, type Piece, split, TOO_LARGE } from "./split.ts";
import type { Transport } from "./transport.ts";
import type { ItemInput, Operation } from "./types.ts";
import { type Note, Tally, type UpsertResult } from "./upsert-result.ts";

const ROUTE = "POST /connect/v1/catalog/items";
const wrap = envelope("items");

export interface StoreOptions extends CallOptions {
  /** Overrides the client's. */
  storeId?: string | undefined;
}

export interface UpsertOptions extends StoreOptions, WaitOptions<Operation> {}

interface Job {
  transport: Transport;
  options: UpsertOptions;
  tally: Tally;
}

/** An item as JSON, with its index in the caller's list. */
interface Sent {
  index: number;
  json: string;
}

async function record(
  job: Job,
  sent: Pick<Sent, "index">[],
  data: Data<typeof ROUTE>,
): Promise<void> {
  const { transport, options, tally } = job;
  const note = (list: "failures" | "warnings", at: number, problem: Note): void =>
    tally.note(list, sent[at]?.index ?? at, problem);

  if ("items" in data) {
    tally.count(data.counts);
    for (const [at, { error, warnings = [] }] of data.items.entries()) {
      if (error) note("failures", at, error);
      for (const warning of warnings) note("warnings", at, warning);
    }
    return;
  }

  const { id, counts, warnings } = await waitForOperation(transport, data.id, options);
  const problems = [];
  if (counts.failed + warnings > 0) {
    const request = { params: [id], query: { limit: 1000 }, signal: options.signal };
    for await (const problem of rowsOf(transport, "GET /v1/operations/{id}/items", request)) {
      problems.push(problem);
    }
  }
  tally.count(counts);
  tally.result.operations.push(id);
  for (const problem of problems) {
    note(problem.severity === "error" ? "failures" : "warnings", problem.row - 1, problem);
  }
}

/**
 * When every item fails, the reply has the first one's code, and details of the first hundred.
 * This records those that failed on the same field, and so with that code. It gives back the rest,
 * which are sent again to learn theirs: nothing was applied, so that is safe.
 */
function recordRefusal({ tally }: Job, sent: Sent[], error: unknown): Sent[] {
  if (!(error instanceof ShelfwireError) || error.retryable) throw error;
  const faults = new Map(error.details.map((fault) => [fault.index, fault]));
  const first = faults.get(0);
  if (!first) throw error;

  const unexplained: Sent[] = [];
  for (const [at, item] of sent.entries()) {
    const fault = faults.get(at);
    if (fault?.field === first.field) {
      tally.refuse(item.index, { ...fault, code: error.code as Note["code"] });
    } else {
      unexplained.push(item);
    }
  }
  return unexplained;
}

async function sendPiece(job: Job, { offset, items }: Piece, key: string): Promise<void> {
  const { storeId, signal } = job.options;
  let sent = items.map((json, at) => ({ index: offset + at, json }));
  while (sent[0]) {
    const request = {
      query: { store_id: storeId },
      json: wrap(sent.map(({ json }) => json)),
      idempotencyKey: keyAt(key, sent[0].index),
      signal,
    };
    try {
      return await record(job, sent, (await job.transport.send(ROUTE, request)).data);
    } catch (error) {
      sent = recordRefusal(job, sent, error);
    }
  }
}

/** Each piece has been applied before the next is sent, so the last mention of an item wins. */
export async function upsertMany(
  transport: Transport,
  items: readonly ItemInput[],
  options: UpsertOptions,
): Promise<UpsertResult> {
  const key = options.idempotencyKey ?? crypto.randomUUID();
  const tally = new Tally(items);
  for (const piece of split(items, wrap)) {
    if (piece.tooLarge) {
      tally.refuse(piece.offset, { code: "BODY_TOO_LARGE", field: null, message: TOO_LARGE });
      continue;
    }
    await sendPiece({ transport, options, tally }, piece, key).catch((error: unknown) => {
      throw failureOfCall(error, piece, key, tally.sorted());
    });
  }
  return tally.sorted();
}

/** Throws if the item fails, as its caller has no list of results to look through. */
export async function upsertOne(
  transport: Transport,
  item: ItemInput,
  options: UpsertOptions,
): Promise<UpsertResult> {
  const [piece] = split([item], wrap);
  if (!piece || piece.tooLarge) {
    throw new ShelfwireError({ code: "BODY_TOO_LARGE", message: TOO_LARGE });
  }
  const { storeId, signal, idempotencyKey } = options;
  const request = { query: { store_id: storeId }, json: wrap(piece.items), signal, idempotencyKey };
  const { data } = await transport.send(ROUTE, request);
  const tally = new Tally([item]);
  await record({ transport, options, tally }, [{ index: 0 }], data);
  return tally.result;
}
