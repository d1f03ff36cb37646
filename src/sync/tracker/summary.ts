import { type Operation, operationId } from "../operation.ts";
import { type ChunkRow, isOpen } from "./chunk-table.ts";
import type { OperationRow } from "./operation-table.ts";

function statusOf(row: OperationRow, chunks: ChunkRow[]): Operation["status"] {
  if (row.ended_at === null) return row.started_at === null ? "queued" : "processing";
  if (chunks.some(({ state }) => state === "abandoned")) return "failed";
  return chunks.some(({ remaining }) => remaining > 0) ? "completed_with_errors" : "completed";
}

/** Adds an operation up from its chunks. Every item is in exactly one of a chunk's five counts. */
export function summarize(row: OperationRow, chunks: ChunkRow[]): Operation {
  const { catalogId, partnerId, storeId, machineId, source, mode } = row.submission;
  const sum = (of: (chunk: ChunkRow) => number): number =>
    chunks.reduce((total, chunk) => total + of(chunk), 0);
  return {
    id: operationId({ catalogId, sequence: row.sequence }),
    partnerId,
    storeId,
    machineId,
    source,
    mode,
    status: statusOf(row, chunks),
    received: sum((c) => c.created + c.updated + c.unchanged + c.stale + c.remaining),
    created: sum((c) => c.created),
    updated: sum((c) => c.updated),
    unchanged: sum((c) => c.unchanged),
    stale: sum((c) => c.stale),
    failed: sum((c) => (isOpen(c) ? 0 : c.remaining)),
    removed: 0,
    warnings: sum((c) => c.warnings),
    chunks: chunks.length,
    completedChunks: sum((c) => Number(c.state === "done")),
    retries: row.retries,
    revision: row.revision,
    createdAt: row.created_at,
    startedAt: row.started_at,
    updatedAt: Math.max(row.created_at, ...chunks.map((c) => c.updated_at)),
    endedAt: row.ended_at,
  };
}
