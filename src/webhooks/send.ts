import { concat } from "../core/bytes.ts";
import { setting } from "../core/settings.ts";
import { SECOND } from "../core/time.ts";
import type { Attempt } from "../db/schema/webhooks.ts";
import { presentEvent, type StoredEvent } from "./event.ts";
import type { Signer } from "./signing.ts";
import { urlProblem } from "./url.ts";

const MAX_REPLY_BYTES = 1024;

export interface Sent {
  attempt: Attempt;
  retryAfter: string | null;
}

export function succeeded({ status }: Attempt): boolean {
  return status !== null && status >= 200 && status < 300;
}

/** The status has decided the attempt, so a body that breaks off is kept as far as it came. */
async function startOf({ body }: Response): Promise<string> {
  const pieces: Uint8Array[] = [];
  let size = 0;
  try {
    for await (const piece of body ?? []) {
      pieces.push(piece);
      size += piece.length;
      if (size >= MAX_REPLY_BYTES) break;
    }
  } catch {}
  return new TextDecoder().decode(concat(pieces).subarray(0, MAX_REPLY_BYTES));
}

/** One attempt. Whatever the receiver does, it ends within the time-out and does not throw. */
export async function send(env: Env, url: string, sign: Signer, event: StoredEvent): Promise<Sent> {
  const at = Date.now();
  const sent = (result: Partial<Attempt>, retryAfter: string | null = null): Sent => ({
    attempt: {
      at,
      url,
      durationMs: Date.now() - at,
      status: null,
      error: null,
      reply: null,
      ...result,
    },
    retryAfter,
  });
  // The setting that let the URL in may have been turned off since.
  const problem = urlProblem(env, url);
  if (problem) return sent({ error: `The URL ${problem}` });

  const document = presentEvent(event);
  const body = JSON.stringify(document);
  const headers = {
    "Content-Type": "application/json",
    "User-Agent": "Shelfwire-Webhooks/1",
    ...(await sign(document, body)),
  };
  const seconds = setting(env, "WEBHOOK_TIMEOUT_SECONDS");
  const deadline = new AbortController();
  const timer = setTimeout(() => deadline.abort(), seconds * SECOND);
  try {
    const { signal } = deadline;
    const response = await fetch(url, {
      method: "POST",
      headers,
      body,
      redirect: "manual",
      signal,
    });
    const reply = await startOf(response);
    return sent({ status: response.status, reply }, response.headers.get("Retry-After"));
  } catch {
    const late = deadline.signal.aborted;
    return sent({ error: late ? `No reply within ${seconds} seconds` : "The connection failed" });
  } finally {
    clearTimeout(timer);
  }
}
