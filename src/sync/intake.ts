import { SECOND } from "../core/time.ts";

// The requests in an isolate share one thread and 128 MB. Many large syncs that were checked at once
// would keep every small request waiting, so they take turns. Nothing depends on it but speed.

/** A request that is cancelled never gives its turn back, and one that is stuck must not keep it. */
const LONGEST_TURN = SECOND;
const LONGEST_WAIT = 10 * SECOND;

/** A waiter polls, because the runtime ends a request that awaits only another request's promise. */
const POLL = 20;

let takenUntil = 0;

/** Waits for this isolate's turn to take in a large sync. Call the result to end the turn. */
export async function takeIntakeTurn(): Promise<() => void> {
  const deadline = performance.now() + LONGEST_WAIT;
  while (performance.now() < Math.min(takenUntil, deadline)) await scheduler.wait(POLL);
  const end = performance.now() + LONGEST_TURN;
  takenUntil = end;
  return () => {
    if (takenUntil === end) takenUntil = 0;
  };
}
