import { DAY, HOUR, MINUTE, SECOND } from "../core/time.ts";

/** The waits between ten attempts: about three days in all. */
const WAITS = [
  5 * SECOND,
  30 * SECOND,
  5 * MINUTE,
  30 * MINUTE,
  3 * HOUR,
  8 * HOUR,
  16 * HOUR,
  20 * HOUR,
  24 * HOUR,
];

/** Each wait varies by this much either way, so that an outage's retries do not return together. */
const JITTER = 0.15;

/** An endpoint at which nothing has succeeded for this long is disabled at its next failure. */
export const FAILURE_LIMIT = 5 * DAY;

/** The wait that a Retry-After header asks for, in seconds or as a date. A day at most. */
export function waitAskedFor(header: string | null): number {
  if (header === null) return 0;
  const wait = /^\d+$/.test(header) ? Number(header) * SECOND : Date.parse(header) - Date.now();
  return Math.min(wait || 0, DAY);
}

/** When to try again after `tries` failures, or null if that was the last. */
export function nextAttemptAt(tries: number, retryAfter: string | null): number | null {
  const wait = WAITS[tries - 1];
  if (wait === undefined) return null;
  const jittered = Math.round(wait * (1 + JITTER * (2 * Math.random() - 1)));
  return Date.now() + Math.max(jittered, waitAskedFor(retryAfter));
}
