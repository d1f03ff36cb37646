import type { Next } from "hono";
import { MEGABYTE } from "../core/bytes.ts";
import { AppError } from "../core/errors.ts";
import { SECOND } from "../core/time.ts";
import type { HttpContext } from "./context.ts";

// The requests in an isolate share 128 MB, and a body takes about three times its size while it is
// worked on. So large bodies are admitted against a budget, and the others wait unread.

const BUDGET = 24 * MEGABYTE;

/** No partner can keep the others out, however slowly it uploads. */
const PARTNER_SHARE = BUDGET / 2;

/** A body up to this size is read at once. */
export const SMALL_BODY_BYTES = MEGABYTE / 8;

/** A hold ends by itself, since a request that is cancelled never releases it. */
const LONGEST_HOLD = 30 * SECOND;
const LONGEST_WAIT = 45 * SECOND;

/** A waiter polls, because the runtime ends a request that awaits only another request's promise. */
const POLL = 25;

interface Hold {
  partnerId: string;
  bytes: number;
  endsAt: number;
}

/** By request id. */
const holds = new Map<string, Hold>();

function hasRoom(partnerId: string, bytes: number): boolean {
  let [all, own] = [bytes, bytes];
  for (const [requestId, hold] of holds) {
    if (hold.endsAt <= Date.now()) {
      holds.delete(requestId);
    } else {
      all += hold.bytes;
      if (hold.partnerId === partnerId) own += hold.bytes;
    }
  }
  return all <= BUDGET && own <= PARTNER_SHARE;
}

/** Waits until the request may hold this many bytes, which it then does until it has been answered. */
export async function holdMemory(c: HttpContext, partnerId: string, bytes: number): Promise<void> {
  if (bytes <= SMALL_BODY_BYTES) return;
  const deadline = Date.now() + LONGEST_WAIT;
  while (!hasRoom(partnerId, bytes)) {
    if (Date.now() >= deadline)
      throw new AppError(
        "SERVICE_BUSY",
        "Too many large requests are being read; send this one again",
      );
    await scheduler.wait(POLL);
  }
  holds.set(c.var.requestId, { partnerId, bytes, endsAt: Date.now() + LONGEST_HOLD });
}

/** For a body whose size was not known until it had been read and inflated. */
export function resizeHold(c: HttpContext, bytes: number): void {
  const hold = holds.get(c.var.requestId);
  if (hold) hold.bytes = bytes;
}

export async function releaseMemory(c: HttpContext, next: Next): Promise<void> {
  await next();
  holds.delete(c.var.requestId);
}
