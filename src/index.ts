import { pruneIdempotencyRecords } from "./accounts/idempotency.ts";
import { app } from "./api/app.ts";
import type { Env } from "./env.ts";
import { consumeChunks } from "./sync/consumer.ts";
import type { ChunkMessage } from "./sync/messages.ts";

export { OperationTracker } from "./sync/tracker/tracker.ts";

export default {
  fetch: app.fetch,

  async queue({ messages }, env): Promise<void> {
    // Routed by a field of the message, because an operator may rename the queues.
    const { chunk = [] } = Object.groupBy(messages, ({ body }) => body.type);
    await consumeChunks(env, chunk);
  },

  async scheduled(_controller, env): Promise<void> {
    await pruneIdempotencyRecords(env);
  },
} satisfies ExportedHandler<Env, ChunkMessage>;
