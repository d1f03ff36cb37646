import { z } from "@hono/zod-openapi";
import type { ProductChange } from "../catalog/model/change.ts";
import { flagIn } from "../files/cells/flags.ts";

// Ingest and Connect ignore the fields that they do not know. So a POS may long have sent
// `sold_by_weight` in a form of its own, and its items must not start to fail for that.

export const looseFlag = z.unknown().optional().meta({ example: true });

/** Takes true and false, and what tills write for them, such as 1, "0" and "Y". Blank text is omitted. */
export function setSoldByWeight(change: ProductChange, sent: unknown): void {
  if (sent === undefined || sent === "") return;
  const flag = sent === null ? null : typeof sent === "object" ? undefined : flagIn(String(sent));
  if (flag !== undefined) {
    change.values.soldByWeight = flag === null ? null : Number(flag);
    return;
  }
  const message = "sold_by_weight must be true or false. The rest of the item was applied";
  change.warnings = [{ code: "VALUE_IGNORED", field: "sold_by_weight", message }];
}
