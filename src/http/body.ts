import { gunzipSync } from "node:zlib";
import { concat, MEGABYTE } from "../core/bytes.ts";
import { AppError } from "../core/errors.ts";
import { excerpt } from "../core/validation.ts";
import { holdMemory, SMALL_BODY_BYTES } from "./body-budget.ts";
import type { HttpContext } from "./context.ts";

const MAX_BODY_BYTES = 10 * MEGABYTE;

function tooLarge(): AppError {
  const limit = `${MAX_BODY_BYTES} bytes (${MAX_BODY_BYTES / MEGABYTE} MB)`;
  return new AppError("BODY_TOO_LARGE", `Request too large. Maximum size allowed: ${limit}`);
}

/** Refuses a body by its Content-Length alone, before a byte of it is read. */
export function checkDeclaredSize(request: Request): void {
  if (Number(request.headers.get("Content-Length")) > MAX_BODY_BYTES) throw tooLarge();
}

/** Gzip makes a catalog's JSON about ten times smaller. This allows for more. */
const INFLATION = 30;

/** The most memory that a request's body is expected to take. A file is never held beyond a JSON body's size. */
export function expectedBytes(request: Request): number {
  const declared = Number(request.headers.get("Content-Length") ?? Infinity);
  return Math.min(
    declared * (request.headers.has("Content-Encoding") ? INFLATION : 1),
    MAX_BODY_BYTES,
  );
}

/**
 * The bytes as sent. A large body first waits for room in memory, on the account of `partnerId`. Reading
 * stops at the first piece that passes the limit.
 */
export async function readBody(
  c: HttpContext,
  partnerId = c.get("actor")?.partner.id ?? "",
): Promise<Uint8Array> {
  const request = c.req.raw;
  checkDeclaredSize(request);
  const admit = (): Promise<void> => holdMemory(c, partnerId, expectedBytes(request));
  // HTTP holds a body to its declared length, so the runtime can read this one in one go.
  if (request.headers.has("Content-Length")) return admit().then(() => request.bytes());
  const pieces: Uint8Array[] = [];
  let size = 0;
  for await (const piece of request.body?.values({ preventCancel: true }) ?? []) {
    if (size <= SMALL_BODY_BYTES && size + piece.length > SMALL_BODY_BYTES) await admit();
    size += piece.length;
    if (size > MAX_BODY_BYTES) throw tooLarge();
    pieces.push(piece);
  }
  return concat(pieces);
}

export function isGzipped(request: Request): boolean {
  const encoding = request.headers.get("Content-Encoding")?.trim().toLowerCase() || "identity";
  if (["identity", "gzip", "x-gzip"].includes(encoding)) return encoding !== "identity";
  const message = `Content-Encoding ${excerpt(encoding)} is not supported; send gzip or none`;
  throw new AppError("UNSUPPORTED_ENCODING", message);
}

/** Undoes the request's Content-Encoding. The limit counts the bytes that come out. */
export function inflate(request: Request, sent: Uint8Array): Uint8Array {
  if (sent.length === 0 || !isGzipped(request)) return sent;
  try {
    // DecompressionStream has no cap: it inflates whatever is written to it before it is read.
    return gunzipSync(sent, { maxOutputLength: MAX_BODY_BYTES });
  } catch (error) {
    if (error instanceof RangeError) throw tooLarge();
    throw new AppError(
      "MALFORMED_BODY",
      "Malformed body: Content-Encoding says gzip, but it is not valid gzip",
    );
  }
}
