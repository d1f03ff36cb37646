import type { Settings } from "./file.ts";

/** The Worker lets one database hold this many consumers. */
const FOR_EACH_DATABASE = 4;

/** Cloudflare's limit for a queue. */
const MOST = 250;

/** Sets the sync queue's `max_concurrency`. It is found by its binding, as operators rename queues. */
export function scaleConsumers({ queues }: Settings, databases: number): void {
  const sync = queues?.producers?.find(({ binding }) => binding === "SYNC_QUEUE");
  const consumer = queues?.consumers?.find(({ queue }) => queue === sync?.queue);
  if (consumer) consumer.max_concurrency = Math.min(FOR_EACH_DATABASE * databases, MOST);
}
