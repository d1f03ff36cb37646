import type { WaitOptions } from "./operations.ts";
import { rowsOf } from "./pages.ts";
import type { ApiRequest } from "./request.ts";
import { sleep } from "./retry.ts";
import type { CallOptions, Data, Query, ReadOptions } from "./routes.ts";
import { type SigningOptions, signingCredentials } from "./signing.ts";
import { envelope, failureOfCall, keyAt, requireSendable, split } from "./split.ts";
import {
  combine,
  hasEnded,
  partsOf,
  type Submission,
  type SubmissionStatus,
} from "./submission.ts";
import { type ClientOptions, Transport } from "./transport.ts";
import type {
  IngestCreate,
  IngestOperation,
  IngestProblem,
  IngestProduct,
  IngestUpdate,
} from "./types.ts";

export interface IngestOptions extends ClientOptions, SigningOptions {
  /** Sent as `medaki_pharmacy_id`. */
  storeId: string;
  /** Sent as `pharmacy_id`. */
  storeRef: string;
}

export interface SubmitOptions extends CallOptions {
  /** `create`, the default, also updates products that exist. `update` creates none. */
  action?: "create" | "update";
}

export interface PollOptions extends WaitOptions<SubmissionStatus> {
  /** Default 1,000. */
  intervalMs?: number | undefined;
}

/** The client for a signing key. Where it takes a submission, an operation's id works too. */
export class ShelfwireIngest {
  readonly #transport: Transport;
  readonly #store: { pharmacy_id: string; medaki_pharmacy_id: string };
  readonly #timestamped: boolean;

  constructor(options: IngestOptions) {
    this.#transport = new Transport(options, signingCredentials(options));
    this.#store = { pharmacy_id: options.storeRef, medaki_pharmacy_id: options.storeId };
    this.#timestamped = options.timestamped ?? false;
  }

  /** Queues any number of products, in order, and resolves once the server has accepted them. */
  submit(products: readonly IngestCreate[], options?: SubmitOptions): Promise<Submission>;
  submit(
    products: readonly IngestUpdate[],
    options: SubmitOptions & { action: "update" },
  ): Promise<Submission>;
  async submit(
    products: readonly IngestUpdate[],
    { action = "create", signal, idempotencyKey = crypto.randomUUID() }: SubmitOptions = {},
  ): Promise<Submission> {
    const wrap = envelope("products", { ...this.#store, action });
    const pieces = split(products, wrap);
    requireSendable(pieces, "product");

    const submission: Submission = { total_products: 0, parts: [] };
    for (const piece of pieces) {
      const { offset, items } = piece;
      const request = { ...this.#write(keyAt(idempotencyKey, offset)), json: wrap(items), signal };
      const { data } = await this.#transport.send("POST /products", request).catch((error) => {
        throw failureOfCall(error, piece, idempotencyKey, submission);
      });
      submission.total_products += data.total_products;
      submission.parts.push({ request_id: data.request_id, offset });
    }
    return submission;
  }

  async status(target: Submission | string, options?: ReadOptions): Promise<SubmissionStatus> {
    const ids = partsOf(target).map(({ request_id }) => request_id);
    return combine(await Promise.all(ids.map((id) => this.#operation(id, options?.signal))));
  }

  /** Resolves once every part has ended. Failed products do not make it throw: read `status`. */
  async wait(
    target: Submission | string,
    { signal, onProgress, intervalMs = 1000 }: PollOptions = {},
  ): Promise<SubmissionStatus> {
    let status = await this.status(target, { signal });
    for (;;) {
      onProgress?.(status);
      if (hasEnded(status)) return status;
      await sleep(intervalMs, signal);
      const fresh = status.operations.map((last) =>
        hasEnded(last) ? last : this.#operation(last.request_id, signal),
      );
      status = combine(await Promise.all(fresh));
    }
  }

  /** Queues the failed products again, and gives one reply for each part that had any. */
  async retry(
    target: Submission | string,
    { signal, idempotencyKey = crypto.randomUUID() }: CallOptions = {},
  ): Promise<Data<"POST /operations/{requestId}/retry">[]> {
    const { operations } = await this.status(target, { signal });
    const replies = [];
    for (const [at, { request_id, status }] of operations.entries()) {
      if (status !== "failed") continue;
      const request = { ...this.#write(keyAt(idempotencyKey, at)), params: [request_id], signal };
      const { data } = await this.#transport.send("POST /operations/{requestId}/retry", request);
      replies.push(data);
    }
    return replies;
  }

  /** The failed products, or the warnings. `index` and `row` count from the submission's start. */
  async *errors(
    target: Submission | string,
    query: Pick<Query<"GET /operations/{requestId}/errors">, "severity"> = {},
    options?: ReadOptions,
  ): AsyncGenerator<IngestProblem, void> {
    for (const { request_id, offset } of partsOf(target)) {
      const request = { ...options, params: [request_id], query };
      const problems = rowsOf(this.#transport, "GET /operations/{requestId}/errors", request);
      for await (const problem of problems) {
        yield { ...problem, index: problem.index + offset, row: problem.row + offset };
      }
    }
  }

  /** This key's latest operations, newest first. The server keeps no cursor for them. */
  async history(
    query: Query<"GET /operations/machine"> = {},
    options?: ReadOptions,
  ): Promise<Data<"GET /operations/machine">> {
    return (await this.#transport.send("GET /operations/machine", { ...options, query })).data;
  }

  products(
    { gtin }: Pick<Query<"GET /products">, "gtin"> = {},
    options?: ReadOptions,
  ): AsyncGenerator<IngestProduct, void> {
    const query = { pharmacy_id: this.#store.pharmacy_id, gtin };
    return rowsOf(this.#transport, "GET /products", { ...options, query });
  }

  async #operation(id: string, signal: AbortSignal | undefined): Promise<IngestOperation> {
    const request = { params: [id], signal };
    return (await this.#transport.send("GET /operations/{requestId}/status", request)).data;
  }

  /**
   * Two equal writes in one second would have one timestamped signature, and the server would take
   * the second for a replay. The query is signed, so the key is repeated there to tell them apart.
   */
  #write(idempotencyKey: string): ApiRequest {
    return { idempotencyKey, query: this.#timestamped ? { nonce: idempotencyKey } : {} };
  }
}
