import type { Write, WritePosition } from "../../catalog/model/change.ts";
import { numberedId, partsOf } from "../../core/ids.ts";
import { DAY } from "../../core/time.ts";
import { operations } from "../../db/schema/sync.ts";

import type { FileReport } from "./file-report.ts";

export type Operation = typeof operations.$inferSelect;

export const OPERATION_STATUSES = operations.status.enumValues;
export const OPERATION_SOURCES = operations.source.enumValues;
export const OPERATION_MODES = operations.mode.enumValues;

export const MAX_ITEMS = 25_000;

/** More than this many of a catalog's operations would only wait longer, and fill its tracker. */
export const MAX_OPEN_OPERATIONS = 200;

/** How long after its end an operation can be retried, and its problems listed. */
export const RETENTION = 7 * DAY;

/**
 * What a tracker is told about an operation, beside its chunks. It is stored as JSON. Its `database` is
 * only where the partner was then, and release 0.1.0 stored none: a consumer looks it up afresh.
 */
export interface Submission
  extends Pick<Operation, "machineId" | "source">,
    Omit<Write, keyof WritePosition> {
  /** How its file was read, if it came as one. */
  file?: FileReport | undefined;
  /** The request that brought it, for logs. */
  requestId: string;
  /** `more`: further parts will follow. `continues`: the sequence number of the part before. */
  snapshot?: { more: boolean; continues: number | undefined } | undefined;
}

export interface OperationAddress {
  catalogId: string;
  sequence: number;
}

export function operationId({ catalogId, sequence }: OperationAddress): string {
  return numberedId("op", catalogId, sequence);
}

export function addressOf(id: string): OperationAddress | undefined {
  const parts = partsOf("op", id);
  return parts && { catalogId: `cat_${parts[0]}`, sequence: parts[1] };
}

/** The share of items that have an outcome, in percent. Only an ended operation shows 100. */
export function progressOf(operation: Operation): number {
  if (operation.endedAt !== null) return 100;
  const settled = processedBy(operation) + operation.failed;
  return Math.min(99, Math.round((100 * settled) / (operation.received || 1)));
}

/** The items that reached an outcome other than `failed`. */
export function processedBy({ created, updated, unchanged, stale }: Operation): number {
  return created + updated + unchanged + stale;
}
