import { createScheduledController } from "cloudflare:test";
import { env } from "cloudflare:workers";
import { cronMessages } from "./faults.ts";
import worker from "./worker.ts";

/** Runs the cron, and then what it has queued for the other databases, so that all is done when it returns. */
export async function fireCron(scheduledTime = Date.now()) {
  await worker.scheduled(createScheduledController({ scheduledTime }), env);
  for (const message of cronMessages.splice(0)) await worker.queue({ messages: [message] }, env);
}
