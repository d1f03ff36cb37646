// A scale prints a barcode that holds an item code and a price or weight, so no two labels are alike.
// A format has a character for each digit: `21IIIIIVVVVVC` reads 2101234003503 as item 01234.

import { z } from "zod";
import { checkDigit, gtinKey } from "../model/gtin.ts";

const MAX_FORMATS = 10;

/** A till may pad an item code with zeros to any length up to this, or to a whole barcode's. */
const LONGEST_PADDING = 7;

const formatSchema = z
  .string()
  .regex(/^[0-9IVXC]*$/, {
    error:
      "may hold only digits, I (item code), V (price or weight), X (any digit) and C (check digit)",
    abort: true,
  })
  .refine((format) => format.length === 12 || format.length === 13, {
    error: "must have 13 characters for an EAN-13, or 12 for a UPC-A",
    abort: true,
  })
  .refine(
    (format) => /^(02|2)/.test(format.padStart(13, "0")),
    "must start with an in-store prefix: 2, or 02 in an EAN-13",
  )
  .refine((format) => /^[^C]*C$/.test(format), "must end with C, and have no other")
  .refine((format) => /^[^I]*I+[^I]*$/.test(format), "must have one run of I, for the item code")
  .refine((format) => format.includes("V"), "must have a V for each digit of the price or weight");

export const scaleLabelFormatsSchema = z.array(formatSchema).max(MAX_FORMATS);

/** Takes a format and a label of 13 characters each. The more of the label a code keeps, the earlier it comes. */
function codesBy(format: string, label: string): string[] {
  const marks = [...format.slice(0, -1)];
  if (marks.some((mark, at) => /\d/.test(mark) && mark !== label[at])) return [];
  const zeroed = marks.map((mark, at) => (mark === "V" ? "0" : label[at])).join("");
  const end = format.lastIndexOf("I") + 1;
  const item = label.slice(format.indexOf("I"), end);
  const prefixed = zeroed.slice(0, end);
  const bare = String(Number(item));
  return [
    zeroed + checkDigit(zeroed),
    // Some tills keep a zero for the check digit, or leave it out.
    `${zeroed}0`,
    zeroed,
    zeroed.replace(/^0/, ""),
    prefixed,
    prefixed.replace(/^0/, ""),
    item,
    ...Array.from({ length: LONGEST_PADDING }, (_, at) => bare.padStart(at + 1, "0")),
    bare.padStart(13, "0"),
  ];
}

/**
 * The codes under which a shop may keep the product of a label, the likeliest first. There are none
 * if it fits no format, or if its check digit is wrong: a misread label must not find another product.
 */
export function codesOnLabel(formats: string[], code: string): string[] {
  const label = /^0(\d{13})$/.exec(gtinKey(code))?.[1];
  if (!label || checkDigit(label.slice(0, -1)) !== Number(label.at(-1))) return [];
  return [...new Set(formats.flatMap((format) => codesBy(format.padStart(13, "0"), label)))];
}
