import { setTimeout as sleep } from "node:timers/promises";
import { SECOND } from "../../core/time.ts";
import { edgeErrorIn, fetchExplained, INTEGRITY_CHECK } from "./edge.ts";

const TIMEOUT = 15 * SECOND;
const WAITS = [1, 2, 4, 8].map((seconds) => seconds * SECOND);

export interface Health {
  /** `closed` is for maintenance. `refused` will not pass by itself, and `down` may. */
  state: "healthy" | "closed" | "refused" | "down";
  /** Why it is not healthy. */
  cause: string;
}

function request(headers: Record<string, string> = {}): RequestInit {
  return { headers, redirect: "manual", signal: AbortSignal.timeout(TIMEOUT) };
}

function noReply(error: unknown): Health {
  const { name, message, cause } = Object(error);
  const reason = cause?.message || cause?.code || message;
  return {
    state: "down",
    cause:
      name === "TimeoutError"
        ? `No reply within ${TIMEOUT / SECOND} seconds`
        : `The connection failed: ${reason}`,
  };
}

async function healthIn(response: Response): Promise<Health> {
  const { status } = response;
  const { message, error } = Object(await response.json().catch(() => null));
  if (status === 200 && message === "healthy") return { state: "healthy", cause: "" };
  const cause = typeof error === "string" ? error : `The ${status} reply is not Shelfwire's`;
  // This route's errors have no codes.
  if (status === 503 && cause.endsWith("closed for maintenance")) return { state: "closed", cause };
  const lasting = status === 403 || cause.startsWith("Shelfwire is not configured");
  return { state: lasting ? "refused" : "down", cause };
}

/** Asks `/health` once, with no credentials, as a monitor would. */
export function healthOf(url: string): Promise<Health> {
  return fetchExplained(`${url}/health`, request()).then(healthIn, noReply);
}

/** Asks again a few times while it is down, since a new address takes a moment to work everywhere. */
export async function settledHealthOf(url: string): Promise<Health> {
  for (const wait of WAITS) {
    const health = await healthOf(url);
    if (health.state !== "down") return health;
    await sleep(wait);
  }
  return healthOf(url);
}

/** Browser Integrity Check goes by the User-Agent, so it may let this command in and still stop a POS. */
export function refusesScripts(url: string): Promise<boolean> {
  return fetch(`${url}/health`, request({ "User-Agent": "Python-urllib/3.12" }))
    .then(async (response) => (await edgeErrorIn(response)) === INTEGRITY_CHECK)
    .catch(() => false);
}
