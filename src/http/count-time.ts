import { z } from "@hono/zod-openapi";
import { MINUTE } from "../core/time.ts";

/** A time further ahead than this would make every later count stale. */
const CLOCK_TOLERANCE = 5 * MINUTE;

/** When a stock count was taken, as Unix milliseconds. */
export const countTime = z
  .string()
  // Databases write a space for the T, and many a library leaves the colon out of the offset.
  .overwrite((text) => text.replace(/^(.{10}) /, "$1T").replace(/(:.*[+-]\d\d)(\d\d)$/, "$1:$2"))
  .check(
    z.iso.datetime({
      offset: true,
      abort: true,
      error: "must be an ISO 8601 time with an offset, such as 2030-01-31T09:00:00Z",
    }),
  )
  .transform((text) => Date.parse(text))
  .refine((time) => time <= Date.now() + CLOCK_TOLERANCE, "is more than five minutes ahead");
