import { createHash } from "node:crypto";

/** Each name has its own stream, so what one client sends does not depend on another's pace. */
export function seeded(seed, name) {
  let draws = 0;
  const below = (limit) =>
    createHash("sha256").update(`${seed} ${name} ${draws++}`).digest().readUInt32BE() % limit;
  return {
    between: (low, high) => low + below(high - low + 1),
    pick: (choices) => choices[below(choices.length)],
  };
}
