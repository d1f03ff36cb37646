import { sumCounts } from "./counts.ts";
import { isRunning } from "./operations.ts";
import type { Operation } from "./types.ts";

/** One request of a sync. */
export interface SyncPart {
  operation_id: string;
  /** The index of its first item in the list that was submitted. */
  offset: number;
}

/** Plain data: store it to follow the sync after a restart. */
export interface Sync {
  parts: SyncPart[];
}

type Totals = "status" | "progress" | "counts" | "warnings" | "held_removals";

export interface SyncStatus extends Pick<Operation, Totals> {
  /** One for each part. A snapshot's removals belong to the last. */
  operations: Operation[];
}

function statusOf(operations: Operation[]): Operation["status"] {
  const statuses = operations.map(({ status }) => status);
  if (operations.some(isRunning)) {
    return statuses.every((status) => status === "queued") ? "queued" : "processing";
  }
  if (statuses.includes("failed")) return "failed";
  return statuses.includes("completed_with_errors") ? "completed_with_errors" : "completed";
}

export function totalsOf(operations: Operation[]): SyncStatus {
  const sum = (of: (operation: Operation) => number): number =>
    operations.reduce((total, operation) => total + of(operation), 0);
  const status = statusOf(operations);
  const counts = sumCounts(operations.map((each) => each.counts));
  const share = sum((each) => each.progress * each.counts.received) / (counts.received || 1);
  return {
    status,
    progress: isRunning({ status }) ? Math.min(99, Math.round(share)) : 100,
    counts,
    warnings: sum((each) => each.warnings),
    held_removals: sum((each) => each.held_removals),
    operations,
  };
}
