import { type ErrorFacts, ShelfwireError } from "./errors.ts";
import { failureIn, type RawReply, successIn } from "./reply.ts";
import { type ApiRequest, methodOf, urlFor } from "./request.ts";
import { type RetryOptions, withRetries } from "./retry.ts";
import type { Reply, Route } from "./routes.ts";
import { headerValue, rootOf } from "./settings.ts";

export interface ClientOptions extends RetryOptions {
  baseUrl: string;
  fetch?: ((url: string, init: RequestInit) => Promise<Response>) | undefined;
  /** The limit on one attempt, reading the reply included. Default 60,000. */
  timeoutMs?: number | undefined;
}

export interface Outgoing {
  method: string;
  url: URL;
  json: string | undefined;
  idempotencyKey: string | undefined;
  ifMatch: string | undefined;
}

export interface Answer<R extends Route> {
  body: Reply<R>;
  headers: Headers;
}

export interface Credentials {
  /** Struck from every error. */
  secret: string;
  /** Asked at each attempt, so that a signature's time is fresh. */
  headersFor(request: Outgoing): Promise<Record<string, string>>;
}

/** Node's fetch says only "fetch failed", and keeps the reason in the cause. */
function reasonOf(error: unknown): string {
  const { message, cause } = Object(error);
  return String(cause?.message || cause?.code || message || error);
}

export class Transport {
  readonly timeoutMs: number;
  readonly #root: string;
  readonly #options: ClientOptions;
  readonly #credentials: Credentials | undefined;

  constructor(options: ClientOptions, credentials?: Credentials) {
    this.timeoutMs = options.timeoutMs ?? 60_000;
    // A timer set beyond this fires at once.
    if (!(this.timeoutMs > 0 && this.timeoutMs < 2 ** 31)) {
      throw new TypeError("timeoutMs must be above 0 and below 2 ** 31");
    }
    this.#root = rootOf(options.baseUrl);
    this.#options = { ...options };
    this.#credentials = credentials;
  }

  /** Gives the reply's whole body. */
  async send<R extends Route>(route: R, request: ApiRequest = {}): Promise<Reply<R>> {
    return (await this.sendForHeaders(route, request)).body;
  }

  /** All attempts at a write share one idempotency key. */
  async sendForHeaders<R extends Route>(route: R, request: ApiRequest): Promise<Answer<R>> {
    const { json, signal } = request;
    const method = methodOf(route);
    const idempotencyKey =
      method === "GET"
        ? undefined
        : headerValue("idempotencyKey", request.idempotencyKey ?? crypto.randomUUID());
    const ifMatch =
      request.ifMatch === undefined ? undefined : headerValue("ifMatch", request.ifMatch);
    const url = urlFor(this.#root, route, request);
    const outgoing = { method, url, json, idempotencyKey, ifMatch };

    const attempt = async (): Promise<Answer<R>> => {
      const reply = await this.#exchange(outgoing, signal);
      if (reply.status < 200 || reply.status > 299) throw this.#error(outgoing, failureIn(reply));
      return { body: successIn(reply, idempotencyKey) as Reply<R>, headers: reply.headers };
    };
    return withRetries(attempt, this.#options, signal);
  }

  async #exchange(outgoing: Outgoing, signal: AbortSignal | undefined): Promise<RawReply> {
    const { method, url, json, idempotencyKey, ifMatch } = outgoing;
    const headers = (await this.#credentials?.headersFor(outgoing)) ?? {};
    if (json !== undefined) headers["Content-Type"] = "application/json";
    if (idempotencyKey) headers["Idempotency-Key"] = idempotencyKey;
    if (ifMatch) headers["If-Match"] = ifMatch;

    signal?.throwIfAborted();
    const stop = new AbortController();
    const abort = (): void => stop.abort();
    const timer = setTimeout(abort, this.timeoutMs);
    signal?.addEventListener("abort", abort);
    try {
      // Workers refuse a fetch that is called as a method of another object.
      const send = this.#options.fetch ?? fetch;
      const response = await send(url.href, {
        method,
        headers,
        body: json,
        // Following one would hand the credentials to wherever it points.
        redirect: "manual",
        signal: stop.signal,
      });
      return { status: response.status, headers: response.headers, text: await response.text() };
    } catch (error) {
      signal?.throwIfAborted();
      // The error is not kept as a cause: that of a custom fetch may hold the request's headers.
      const facts: ErrorFacts = stop.signal.aborted
        ? { code: "TIMEOUT", message: `No reply within ${this.timeoutMs} ms` }
        : { code: "NETWORK_ERROR", message: `The connection failed: ${reasonOf(error)}` };
      throw this.#error(outgoing, { ...facts, retryable: true });
    } finally {
      clearTimeout(timer);
      signal?.removeEventListener("abort", abort);
    }
  }

  #error({ idempotencyKey }: Outgoing, facts: ErrorFacts): ShelfwireError {
    const secret = this.#credentials?.secret;
    const strike = (text: string): string =>
      secret ? String(text).replaceAll(secret, "[secret]") : String(text);
    const details = facts.details?.map((fault) => ({ ...fault, message: strike(fault?.message) }));
    return new ShelfwireError({
      ...facts,
      message: strike(facts.message),
      details,
      idempotencyKey,
    });
  }
}
