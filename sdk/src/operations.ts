import type { Transport } from "./transport.ts";
import type { Operation } from "./types.ts";

export interface WaitOptions<Progress> {
  /** Stops the waiting. The server goes on with the work. */
  signal?: AbortSignal | undefined;
  onProgress?: ((progress: Progress) => void) | undefined;
}

const LONGEST_HOLD_SECONDS = 20;

export function isRunning({ status }: Pick<Operation, "status">): boolean {
  return status === "queued" || status === "processing";
}

/** Resolves once the operation has ended, whether or not its items succeeded. */
export async function waitForOperation(
  transport: Transport,
  id: string,
  { signal, onProgress }: WaitOptions<Operation> = {},
): Promise<Operation> {
  // The server holds the reply, and must let go of it well before the attempt times out.
  const wait = Math.min(onProgress ? 1 : LONGEST_HOLD_SECONDS, transport.timeoutMs / 2000);
  for (;;) {
    const request = { params: [id], query: { wait }, signal };
    const { data } = await transport.send("GET /v1/operations/{id}", request);
    onProgress?.(data);
    if (!isRunning(data)) return data;
  }
}
