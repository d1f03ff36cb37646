import { AppError, causesOf } from "../core/errors.ts";

// D1 tells its failures apart by message alone.
const TIMED_OUT = /timed? ?out|exceeded (its )?(cpu )?time/i;
const OVERLOADED = /overloaded|too many requests|unavailable|SQLITE_BUSY/i;
const INTERRUPTED = /connection lost|reset|disconnected|transient|internal error/i;

export function databaseTimeout(cause?: unknown): AppError {
  return new AppError("DATABASE_TIMEOUT", "Database operation timed out", { cause });
}

export function databaseUnavailable(cause: unknown): AppError {
  return new AppError("DATABASE_UNAVAILABLE", "Database is currently unavailable", { cause });
}

function says(error: unknown, pattern: RegExp): boolean {
  // Only the innermost message is D1's. The ones around it may quote the caller's values.
  return pattern.test(causesOf(error).at(-1)?.message ?? "");
}

/** Turns a passing failure of D1 into the error that callers see, and leaves any other alone. */
export function translateFailure(error: unknown): unknown {
  if (violatesConstraint(error)) return error;
  if (says(error, TIMED_OUT)) return databaseTimeout(error);
  return says(error, OVERLOADED) || says(error, INTERRUPTED) ? databaseUnavailable(error) : error;
}

export function violatesConstraint(error: unknown): boolean {
  return says(error, /constraint failed/i);
}

/** The call was cut off and may or may not have run. An idempotent one can be repeated at once. */
export function wasInterrupted(error: unknown): boolean {
  return says(error, INTERRUPTED) && !says(error, TIMED_OUT) && !says(error, OVERLOADED);
}
