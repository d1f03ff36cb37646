import { app } from "./app.ts";
import { type ChoresMessage, consumeChores, runCron } from "./chores.ts";
import { isPaused } from "./core/settings.ts";
import { consumeChunks } from "./sync/consumer.ts";
import type { ChunkMessage } from "./sync/model/messages.ts";

export { DatabaseGate } from "./db/gate.ts";
export { PartnerMover } from "./moves/mover.ts";
export { OperationTracker } from "./sync/tracker/tracker.ts";
export { WebhookCourier } from "./webhooks/courier.ts";

type Body = ChunkMessage | ChoresMessage;

function isChunk(message: Message<Body>): message is Message<ChunkMessage> {
  return message.body.type === "chunk";
}

export default {
  fetch: app.fetch,

  async queue({ messages }, env): Promise<void> {
    // The messages are dropped, which costs their chunks no attempt. The trackers send them again.
    if (isPaused(env)) return;
    // Routed by a field of the message, because an operator may rename the queues.
    const chores = messages.flatMap(({ body }) => (body.type === "chores" ? body : []));
    await Promise.all([
      consumeChunks(env, messages.filter(isChunk)),
      ...chores.map((body) => consumeChores(env, body)),
    ]);
  },

  async scheduled({ scheduledTime }, env): Promise<void> {
    if (!isPaused(env)) await runCron(env, scheduledTime);
  },
} satisfies ExportedHandler<Env, Body>;
