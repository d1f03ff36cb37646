import { z } from "@hono/zod-openapi";
import { iso } from "../core/time.ts";
import {
  OPERATION_MODES,
  OPERATION_SOURCES,
  OPERATION_STATUSES,
  type Operation,
  progressOf,
} from "../sync/operation.ts";
import { timeSchema } from "./conventions.ts";

export const countsSchema = z
  .object({
    received: z.int(),
    created: z.int(),
    updated: z.int(),
    unchanged: z.int(),
    stale: z.int(),
    failed: z.int(),
    removed: z.int(),
  })
  .openapi("Counts");

export const operationSchema = z
  .object({
    id: z.string(),
    store_id: z.string(),
    source: z.enum(OPERATION_SOURCES),
    mode: z.enum(OPERATION_MODES),
    status: z.enum(OPERATION_STATUSES),
    counts: countsSchema,
    warnings: z.int(),
    progress: z.int(),
    retries: z.int(),
    created_at: timeSchema,
    started_at: timeSchema.nullable(),
    ended_at: timeSchema.nullable(),
  })
  .openapi("Operation");

export function presentOperation(operation: Operation): z.infer<typeof operationSchema> {
  const { received, created, updated, unchanged, stale, failed, removed } = operation;
  return {
    id: operation.id,
    store_id: operation.storeId,
    source: operation.source,
    mode: operation.mode,
    status: operation.status,
    counts: { received, created, updated, unchanged, stale, failed, removed },
    warnings: operation.warnings,
    progress: progressOf(operation),
    retries: operation.retries,
    created_at: iso(operation.createdAt),
    started_at: iso(operation.startedAt),
    ended_at: iso(operation.endedAt),
  };
}
