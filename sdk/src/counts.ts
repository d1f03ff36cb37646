import type { Counts } from "./types.ts";

export function sumCounts(all: readonly Partial<Counts>[]): Counts {
  const sum = {
    received: 0,
    created: 0,
    updated: 0,
    unchanged: 0,
    stale: 0,
    failed: 0,
    removed: 0,
  };
  for (const name of Object.keys(sum) as (keyof Counts)[]) {
    for (const counts of all) sum[name] += counts[name] ?? 0;
  }
  return sum;
}
