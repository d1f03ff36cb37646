import type { IngestOperation } from "./types.ts";

/** One request of a submission. */
export interface Part {
  request_id: string;
  /** The index of its first product in the list that was submitted. */
  offset: number;
}

/** Plain data: store it to follow the submission after a restart. */
export interface Submission {
  total_products: number;
  parts: Part[];
}

type Totals = "total_products" | "processed_products" | "failed_products" | "warnings";

export interface SubmissionStatus extends Pick<IngestOperation, Totals | "status" | "progress"> {
  /** One for each part. */
  operations: IngestOperation[];
}

export function partsOf(target: Submission | string): Part[] {
  return typeof target === "string" ? [{ request_id: target, offset: 0 }] : target.parts;
}

export function hasEnded({ status }: Pick<IngestOperation, "status">): boolean {
  return status === "completed" || status === "failed";
}

function statusOf(operations: IngestOperation[]): IngestOperation["status"] {
  if (operations.every(hasEnded)) {
    return operations.some(({ status }) => status === "failed") ? "failed" : "completed";
  }
  return operations.every(({ status }) => status === "queued") ? "queued" : "processing";
}

export function combine(operations: IngestOperation[]): SubmissionStatus {
  const sum = (name: Totals): number => operations.reduce((total, each) => total + each[name], 0);
  const status = statusOf(operations);
  const share = (sum("processed_products") + sum("failed_products")) / sum("total_products");
  return {
    status,
    progress: hasEnded({ status }) ? 100 : Math.min(99, Math.round(100 * share)),
    total_products: sum("total_products"),
    processed_products: sum("processed_products"),
    failed_products: sum("failed_products"),
    warnings: sum("warnings"),
    operations,
  };
}
