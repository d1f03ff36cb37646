import type { Operation, ShelfwireConnect } from "#sdk";
import { counted } from "./layout.ts";

const BAR_WIDTH = 24;
const CLEAR_LINE = "\r\x1b[K";

/** Replaces the last status line. A log or a pipe gets none of them. */
export function showStatus(text: string): void {
  const { isTTY, columns } = process.stderr;
  if (!isTTY || process.env.TERM === "dumb") return;
  // A line that wraps can no longer be cleared.
  process.stderr.write(CLEAR_LINE + text.slice(0, (columns || 80) - 1));
}

function showBar({ status, progress, counts }: Operation): void {
  const bar = "█".repeat(Math.floor((BAR_WIDTH * progress) / 100)).padEnd(BAR_WIDTH, "░");
  const stage = status === "queued" ? ", queued" : "";
  showStatus(`${bar} ${progress}% of ${counted(counts.received, "item")}${stage}`);
}

/** Waits for an operation to end, and makes the exit status say how it did. */
export async function follow(api: ShelfwireConnect, operation: Operation): Promise<Operation> {
  showBar(operation);
  try {
    const ended = await api.operations.wait(operation.id, { onProgress: showBar });
    if (ended.status !== "completed") process.exitCode = 1;
    return ended;
  } finally {
    showStatus("");
  }
}
