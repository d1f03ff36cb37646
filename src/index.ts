import { pruneIdempotencyRecords } from "./accounts/idempotency.ts";
import { resealSecrets } from "./accounts/rotation.ts";
import { pruneThrottles } from "./accounts/throttle.ts";
import { pruneTokens } from "./accounts/tokens.ts";
import { app } from "./app.ts";
import { errorFields, log } from "./core/log.ts";
import { isPaused } from "./core/settings.ts";
import { pruneHistory } from "./db/retention.ts";
import { expireUnpaidOrders } from "./orders/expiry.ts";
import { consumeChunks } from "./sync/consumer.ts";
import type { ChunkMessage } from "./sync/model/messages.ts";
import { wakeOverdueCouriers } from "./webhooks/wake.ts";

export { OperationTracker } from "./sync/tracker/tracker.ts";
export { WebhookCourier } from "./webhooks/courier.ts";

export default {
  fetch: app.fetch,

  async queue({ messages }, env): Promise<void> {
    // The messages are dropped, which costs their chunks no attempt. The trackers send them again.
    if (isPaused(env)) return;
    // Routed by a field of the message, because an operator may rename the queues.
    const { chunk = [] } = Object.groupBy(messages, ({ body }) => body.type);
    await consumeChunks(env, chunk);
  },

  async scheduled({ scheduledTime }, env): Promise<void> {
    if (isPaused(env)) return;
    // One that fails must not stop the others.
    for (const chore of [
      wakeOverdueCouriers,
      expireUnpaidOrders,
      pruneIdempotencyRecords,
      pruneTokens,
      pruneThrottles,
      pruneHistory,
      resealSecrets,
    ]) {
      await chore(env, scheduledTime).catch((error) =>
        log("chore_failed", { chore: chore.name, ...errorFields(error) }),
      );
    }
  },
} satisfies ExportedHandler<Env, ChunkMessage>;
