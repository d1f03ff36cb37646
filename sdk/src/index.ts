export { type ConnectOptions, ShelfwireConnect } from "./connect.ts";
export { type ErrorCode, type Fault, InterruptedError, ShelfwireError } from "./errors.ts";
export {
  type IngestOptions,
  type PollOptions,
  ShelfwireIngest,
  type SubmitOptions,
} from "./ingest.ts";
export type { WaitOptions } from "./operations.ts";
export type { Body, CallOptions, Data, Query, Route, Row } from "./routes.ts";
export type { Submission, SubmissionStatus } from "./submission.ts";
export type { ClientOptions } from "./transport.ts";
export type * from "./types.ts";
export type { StoreOptions, UpsertOptions } from "./upsert.ts";
export type { ItemProblem, UpsertResult } from "./upsert-result.ts";
export { verifyWebhookSignature, type WebhookSignature } from "./webhook-signature.ts";
export type { Routes, Schemas } from "./wire.ts";
