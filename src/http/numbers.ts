import { z } from "@hono/zod-openapi";
import { type Decimal, parseDecimal } from "../catalog/decimal.ts";
import { MAX_WHOLE_DIGITS, type NumberKind } from "../catalog/fields.ts";

/** An amount or quantity, sent as a JSON number or as decimal text. Blank text counts as omitted. */
export function decimal(kind: NumberKind): z.ZodType<Decimal | null | undefined, unknown> {
  const digits = MAX_WHOLE_DIGITS[kind];
  const notANumber = "must be a number, such as 12.5";
  return z
    .union([z.number(), z.string()], notANumber)
    .nullish()
    .transform((input, context) => {
      if (input === undefined || input === null) return input;
      if (typeof input === "string" && input.trim() === "") return undefined;
      const value = parseDecimal(input);
      if (value && value.whole.length <= digits) return value;
      const message = value
        ? `is too large: at most ${digits} digits before the point`
        : notANumber;
      context.issues.push({ code: "custom", input, message });
      return z.NEVER;
    });
}
