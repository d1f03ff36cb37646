import { SECOND } from "../core/time.ts";

// The requests in an isolate share one thread and 128 MB. Many large syncs that were checked at once
// would keep every small request waiting, so only the holder of the intake slot is checked. This
// affects only speed.

/** The slot frees itself after this long, since a cancelled request never releases it. */
const LONGEST_HOLD = SECOND;
const LONGEST_WAIT = 10 * SECOND;

/** A waiter polls, because the runtime ends a request that awaits only another request's promise. */
const POLL = 20;

let takenUntil = 0;

/** Waits for this isolate's intake slot. Call the result to release it. */
export async function takeIntakeSlot(): Promise<() => void> {
  const deadline = performance.now() + LONGEST_WAIT;
  while (performance.now() < Math.min(takenUntil, deadline)) await scheduler.wait(POLL);
  const end = performance.now() + LONGEST_HOLD;
  takenUntil = end;
  return () => {
    if (takenUntil === end) takenUntil = 0;
  };
}
