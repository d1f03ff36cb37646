import { type ErrorCode, type ErrorFacts, ShelfwireError } from "./errors.ts";

export interface RawReply {
  status: number;
  headers: Headers;
  text: string;
}

export async function rawReply(response: Response): Promise<RawReply> {
  return { status: response.status, headers: response.headers, text: await response.text() };
}

function parsed(text: string): Record<string, unknown> {
  try {
    return Object(JSON.parse(text));
  } catch {
    return {};
  }
}

function textIn(value: unknown): string | undefined {
  return typeof value === "string" ? value : undefined;
}

function retryAfterMs(header: string | null): number | undefined {
  if (header === null) return undefined;
  const wait = /^\d+$/.test(header) ? Number(header) * 1000 : Date.parse(header) - Date.now();
  return Number.isNaN(wait) ? undefined : Math.max(wait, 0);
}

/** Reads either error envelope. Any other body is left out, as a proxy's page may echo headers. */
export function failureIn({ status, headers, text }: RawReply): ErrorFacts {
  const body = parsed(text);
  const error: Record<string, unknown> =
    typeof body.error === "string" ? { ...body, message: body.error } : Object(body.error);
  const code = (textIn(error.code) ?? `HTTP_${status}`) as ErrorCode;
  const wait = retryAfterMs(headers.get("Retry-After"));
  // Ingest names no codes. There, only Retry-After tells this conflict from the others.
  const inProgress = code === "REQUEST_IN_PROGRESS" || (code === "HTTP_409" && wait !== undefined);
  return {
    status,
    code,
    message: textIn(error.message) ?? `The server answered ${status}`,
    details: Array.isArray(error.details) ? error.details : [],
    requestId: textIn(error.request_id),
    retryable: status === 408 || status === 429 || status >= 500 || inProgress,
    retryAfterMs: wait,
  };
}

/** A captive portal answers 200 too, and that must pass for neither a delivered write nor a file. */
export function foreignReply({ status }: RawReply): ErrorFacts {
  return {
    status,
    code: "UNREADABLE_REPLY",
    message: `The ${status} reply is not Shelfwire's; check baseUrl and any proxy`,
    retryable: true,
  };
}

export function successIn(reply: RawReply, idempotencyKey?: string): unknown {
  const body = parsed(reply.text);
  if ("data" in body || body.success === true) return body;
  throw new ShelfwireError({ ...foreignReply(reply), idempotencyKey });
}

export function isFile({ ok, headers }: Response): boolean {
  return ok && /^(text\/csv|application\/x-ndjson)/.test(headers.get("Content-Type") ?? "");
}
