import { AppError, asAppError, causesOf } from "../core/errors.ts";
import { FENCED } from "./fences.ts";
import { PRECONDITION_FAILED } from "./precondition.ts";

// D1 tells its failures apart by message alone.
const TIMED_OUT = /timed? ?out|exceeded (its )?(cpu )?time/i;
// A reset for lack of memory is an overload: the same call, made again at once, would cause another.
const OVERLOADED =
  /overloaded|too many requests|unavailable|SQLITE_BUSY|exceeded (its )?memory|memory limit/i;
const BACKING_UP = /long-running (export|import)/i;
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
  if (says(error, new RegExp(FENCED))) {
    const message = "The partner's data is moving to another database; try again shortly";
    return new AppError("PARTNER_MOVING", message, { cause: error });
  }
  if (says(error, /constraint failed/i)) return error;
  if (says(error, TIMED_OUT)) return databaseTimeout(error);
  const passes = [OVERLOADED, BACKING_UP, INTERRUPTED].some((pattern) => says(error, pattern));
  return passes ? databaseUnavailable(error) : error;
}

/** The database did not answer, or not in time. */
export function isUnanswered(error: unknown): boolean {
  return ["DATABASE_UNAVAILABLE", "DATABASE_TIMEOUT"].includes(asAppError(error).code);
}

/** A fence has refused the call: see fences.ts. */
export function isFenced(error: unknown): boolean {
  return asAppError(error).code === "PARTNER_MOVING";
}

/** The database answers no queries while it is exported or imported. */
export function isBackingUp(error: unknown): boolean {
  return says(error, BACKING_UP);
}

/** A statement's precondition did not hold: see precondition.ts. */
export function failedPrecondition(error: unknown): boolean {
  return says(error, new RegExp(PRECONDITION_FAILED));
}

/** A row with the same unique key exists. */
export function isDuplicate(error: unknown): boolean {
  return says(error, /UNIQUE constraint failed/);
}

/** The call was cut off and may or may not have run. An idempotent one can be repeated at once. */
function wasInterrupted(error: unknown): boolean {
  return says(error, INTERRUPTED) && !says(error, TIMED_OUT) && !says(error, OVERLOADED);
}

const MAX_TRIES = 8;

/**
 * Repeats a read and the guarded write that follows from it, when another writer came first or the
 * reply was lost. The next read tells which. A duplicate key is such a race only if a new read resolves
 * it. One that persists is a bug, and so is any other constraint failure: those are thrown as they are.
 */
export async function untilSettled<T>(readAndWrite: () => Promise<T>): Promise<T> {
  for (let tries = 1; ; tries++) {
    try {
      return await readAndWrite();
    } catch (error) {
      if (!failedPrecondition(error) && !isDuplicate(error) && !wasInterrupted(error)) throw error;
      if (tries === MAX_TRIES) throw isDuplicate(error) ? error : databaseUnavailable(error);
      await scheduler.wait(Math.random() * 2 ** tries);
    }
  }
}
