import { MEGABYTE } from "../../core/bytes.ts";
import { setting } from "../../core/settings.ts";
import { MINUTE, SECOND } from "../../core/time.ts";
import { GROUP_SIZE } from "../../db/shared-batches.ts";

/** How many of a catalog's chunks may be out at once, for another to be put on the queue. */
export const MAX_IN_FLIGHT = 3;

/**
 * The same for more to be handed straight to a consumer, which then holds them all in memory. With two
 * groups, one is planned while D1 works on the other.
 */
export const MAX_HANDED = 2 * GROUP_SIZE;
export const MAX_HANDED_BYTES = 2 * MEGABYTE;

/** How often a chunk is run before its items fail. A run that crashes its consumer counts too. */
export const MAX_ATTEMPTS = 8;

/** How often a chunk is put on the queue before the queue is given up on: about an hour. */
export const MAX_SENDS = 10;

/** How long a consumer may hold a chunk before it is taken to have died. */
export const LEASE = 15 * SECOND;

/** How long to wait before trying again to copy a summary to D1, or after a failed alarm. */
export const RECOVERY_DELAY = 10 * SECOND;

/** The wait after a failed attempt: 1, 2, 4 and on to 64 seconds, by default. */
export function retryDelay(env: Env, attempt: number): number {
  return (
    setting(env, "CHUNK_RETRY_SECONDS") * SECOND * 2 ** (Math.min(attempt, MAX_ATTEMPTS - 1) - 1)
  );
}

/** The wait after a chunk has found the database down so many times: from one second up to 30. */
export function outageDelay(outages: number): number {
  return Math.min(SECOND * 2 ** (outages - 1), 30 * SECOND);
}

/** The wait after a chunk was held back. It varies, so that catalogs which were held together take turns. */
export function holdDelay(): number {
  return Math.round(SECOND * (0.5 + Math.random()));
}

/** How long a message may go undelivered. It grows, so that a backlog is not fed with copies. */
export function deliveryPatience(sends: number): number {
  return Math.min(10 * SECOND * 2 ** (sends - 1), 15 * MINUTE);
}

/** How long a direct write holds up the next one to the same product. */
export const MAX_LOCK_TIME = 2 * SECOND;
