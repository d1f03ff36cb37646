import type { Warning } from "../../catalog/model/change.ts";

/** A notice travels in a cookie, which holds 4 KB. A dish can raise a warning for each ingredient. */
const MAX_SHOWN = 4;

/** What was done, followed by the write's warnings. */
export function noticeWith(done: string, warnings: Pick<Warning, "message">[]): string {
  const shown = warnings.slice(0, MAX_SHOWN).map(({ message }) => `${message.slice(0, 200)}.`);
  const more = warnings.length - shown.length;
  return [done, ...shown, ...(more > 0 ? [`And ${more} more.`] : [])].join(" ");
}
