import type { Schemas } from "./wire.ts";

export type Fault = Schemas["Fault"];

/** `HTTP_<status>` stands for a reply that names no code: one from ingest, or from a proxy. */
export type ErrorCode =
  | Schemas["Error"]["error"]["code"]
  | `HTTP_${number}`
  | "NETWORK_ERROR"
  | "TIMEOUT"
  | "UNREADABLE_REPLY";

export interface ErrorFacts {
  code: ErrorCode;
  message: string;
  status?: number | undefined;
  details?: Fault[] | undefined;
  requestId?: string | undefined;
  retryable?: boolean;
  retryAfterMs?: number | undefined;
  idempotencyKey?: string | undefined;
}

export class ShelfwireError extends Error {
  override name = "ShelfwireError";
  readonly code: ErrorCode;
  /** Undefined when no reply came. */
  readonly status: number | undefined;
  readonly details: Fault[];
  readonly requestId: string | undefined;
  /** Whether the same request may succeed later. */
  readonly retryable: boolean;
  readonly retryAfterMs: number | undefined;
  /** Pass it to the same call to try again without doing the work twice. */
  readonly idempotencyKey: string | undefined;

  constructor(facts: ErrorFacts) {
    super(facts.message);
    this.code = facts.code;
    this.status = facts.status;
    this.details = facts.details ?? [];
    this.requestId = facts.requestId;
    this.retryable = facts.retryable ?? false;
    this.retryAfterMs = facts.retryAfterMs;
    this.idempotencyKey = facts.idempotencyKey;
  }
}

/** A list was split, and a request failed after earlier ones had gone through. */
export class InterruptedError<Result = unknown> extends ShelfwireError {
  override name = "InterruptedError";
  /** The result for the items before `resumeAt`. */
  readonly partial: Result;
  /** The index of the first item that is not known to have arrived. */
  readonly resumeAt: number;

  constructor(facts: ErrorFacts, partial: Result, resumeAt: number) {
    super(facts);
    this.partial = partial;
    this.resumeAt = resumeAt;
  }
}
