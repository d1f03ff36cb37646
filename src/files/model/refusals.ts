import { AppError, fieldError } from "../../core/errors.ts";
import { excerpt } from "../../core/validation.ts";

export function unreadable(cause: string): AppError {
  return new AppError(
    "UNREADABLE_FILE",
    `The file cannot be read, and nothing was applied: ${cause}`,
  );
}

/** The file allows more than one reading. `parameter` picks one, and `choices` says how. */
export function ambiguous(doubt: string, parameter: string, choices: string): AppError {
  const message = `${doubt}. Set the parameter ${parameter} to ${choices}`;
  return fieldError("AMBIGUOUS_FILE", parameter, message);
}

export function quoted(text: unknown): string {
  return JSON.stringify(excerpt(typeof text === "string" ? text : JSON.stringify(text)));
}

export function quotedList(texts: Iterable<string>): string {
  return Iterator.from(texts).take(100).map(quoted).toArray().join(", ");
}

/** As it stands in a query, but readable: only what would break the query is escaped. */
export function mapParameter(role: string, column = "<column>"): string {
  return `map[${role}]=${column.replace(/[&#+%\r\n]/g, encodeURIComponent)}`;
}
