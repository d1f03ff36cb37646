import { causesOf } from "./errors.ts";

export type LogFields = Record<string, string | number | boolean | null | undefined>;

/** Writes one JSON line. Fields hold ids and figures: never a body, a header or a secret. */
export function log(event: string, fields: LogFields): void {
  console.log(JSON.stringify({ event, ...fields }));
}

/** Describes the innermost cause alone, because Drizzle's wrapper quotes the bound values. */
export function errorFields(error: unknown): LogFields {
  const cause = causesOf(error).at(-1);
  if (!cause) return { error: "unknown" };
  const frames = cause.stack?.split("\n").filter((line) => /^\s+at /.test(line));
  return {
    error: `${cause.name}: ${cause.message}`.slice(0, 300),
    stack: frames?.slice(0, 4).join("").trim(),
  };
}
