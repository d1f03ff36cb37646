import { vi } from "vitest";

const realNow = Date.now;

/** Moves `Date.now` ahead for the Worker and its trackers, until the test ends. It keeps ticking. */
export function advanceClock(ms) {
  const offset = Date.now() - realNow() + ms;
  vi.spyOn(Date, "now").mockImplementation(() => realNow() + offset);
}

/** The time this long ago, in ISO 8601. */
export function ago(ms) {
  return new Date(Date.now() - ms).toISOString();
}
