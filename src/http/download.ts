import { utf8 } from "../core/bytes.ts";
import { errorFields, log } from "../core/log.ts";
import type { HttpContext } from "./context.ts";

export const FILE_TYPES = { csv: "text/csv", jsonl: "application/x-ndjson" } as const;

/** Streams a file. A failure after its first piece breaks the connection, so it cannot pass for whole. */
export async function download(
  c: HttpContext,
  name: string,
  format: keyof typeof FILE_TYPES,
  pieces: AsyncGenerator<string>,
): Promise<Response> {
  const first = await pieces.next();
  const body = new ReadableStream<Uint8Array>({
    start: (stream): void => stream.enqueue(utf8(first.value ?? "")),
    async pull(stream): Promise<void> {
      try {
        const { done, value } = await pieces.next();
        if (done) stream.close();
        else stream.enqueue(utf8(value));
      } catch (error) {
        log("download_failed", { request_id: c.var.requestId, ...errorFields(error) });
        // The runtime logs this error, and its cause may quote a query's values.
        stream.error(new Error("The download broke off"));
      }
    },
  });
  return c.body(body, 200, {
    "Content-Type": `${FILE_TYPES[format]}; charset=utf-8`,
    "Content-Disposition": `attachment; filename="${name}.${format}"`,
    "X-Content-Type-Options": "nosniff",
  });
}
