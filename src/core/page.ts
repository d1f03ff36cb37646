import type { ZodType } from "zod";
import { utf8 } from "./bytes.ts";
import { AppError } from "./errors.ts";

export interface PageRequest {
  limit: number;
  cursor?: string | undefined;
}

export interface Page<T> {
  items: T[];
  nextCursor: string | null;
}

/** One bounded part of a long job, which goes on from the cursor. */
export interface Step {
  count: number;
  nextCursor: string | null;
}

const BASE64_URL = { alphabet: "base64url", omitPadding: true } as const;

export function cursorAt(position: unknown): string {
  return utf8(JSON.stringify(position)).toBase64(BASE64_URL);
}

/** Makes a page from up to `limit + 1` rows: the extra row only proves that more follow. */
export function pageOf<T>(rows: T[], limit: number, positionOf: (last: T) => unknown): Page<T> {
  const last = rows.length > limit ? rows[limit - 1] : undefined;
  return {
    items: rows.slice(0, limit),
    nextCursor: last ? cursorAt(positionOf(last)) : null,
  };
}

/** The position that `pageOf` put in a cursor, or undefined for the first page. */
export function positionIn<T>(cursor: string | undefined, shape: ZodType<T>): T | undefined {
  if (!cursor) return undefined;
  try {
    const text = new TextDecoder().decode(Uint8Array.fromBase64(cursor, BASE64_URL));
    return shape.parse(JSON.parse(text));
  } catch {
    throw new AppError("INVALID_CURSOR", "cursor is not one that this list gave out");
  }
}
