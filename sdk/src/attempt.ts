import type { ErrorFacts, ShelfwireError } from "./errors.ts";

export interface AttemptOptions {
  timeoutMs: number;
  signal: AbortSignal | undefined;
  errorFrom(facts: ErrorFacts): ShelfwireError;
}

/** Node's fetch says only "fetch failed", and keeps the reason in the cause. */
function reasonOf(error: unknown): string {
  const { message, cause } = Object(error);
  return String(cause?.message || cause?.code || message || error);
}

/** One connection, used in steps that each have the whole time-out. A failed step closes it. */
export class Attempt {
  readonly #stop = new AbortController();
  readonly #options: AttemptOptions;

  constructor(options: AttemptOptions) {
    this.#options = options;
  }

  async step<T>(work: (signal: AbortSignal) => Promise<T>): Promise<T> {
    const { timeoutMs, signal, errorFrom } = this.#options;
    const abort = (): void => this.#stop.abort();
    const timer = setTimeout(abort, timeoutMs);
    signal?.addEventListener("abort", abort);
    try {
      signal?.throwIfAborted();
      return await work(this.#stop.signal);
    } catch (error) {
      const timedOut = this.#stop.signal.aborted;
      abort();
      signal?.throwIfAborted();
      // The error is not kept as a cause: that of a custom fetch may hold the request's headers.
      const facts: ErrorFacts = timedOut
        ? { code: "TIMEOUT", message: `No reply within ${timeoutMs} ms` }
        : { code: "NETWORK_ERROR", message: `The connection failed: ${reasonOf(error)}` };
      throw errorFrom({ ...facts, retryable: true });
    } finally {
      clearTimeout(timer);
      signal?.removeEventListener("abort", abort);
    }
  }

  /** Each read is a step, so a body may take any time as long as it keeps coming. */
  stream(body: ReadableStream<Uint8Array>): ReadableStream<Uint8Array> {
    const reader = body.getReader();
    return new ReadableStream({
      pull: async (controller): Promise<void> => {
        const { done, value } = await this.step(() => reader.read());
        done ? controller.close() : controller.enqueue(value);
      },
      cancel: (reason): Promise<void> => reader.cancel(reason),
    });
  }
}
