import { MEGABYTE } from "../../core/bytes.ts";
import { MAX_SHARED_REPLY_BYTES } from "../../db/shared-batches.ts";
import type { Flaw, ProductChange, ReceiptKey, Write, WriteResult } from "../model/change.ts";
import { MAX_TEXT_PER_WRITE, textIn } from "../model/change.ts";

// D1 refuses a call of over 32 MiB, in either direction. So a write whose changes or stored products are
// too large is applied in parts, one after another. Each part has its own receipt, whose outcomes tell
// how many changes it took, so a repeat goes on from the same place however it would have cut them.

/**
 * Small enough for a load to share its call. Its commit then fits a call too, though it can hold a loaded
 * text three times: in its row, in the audit log and in an event.
 */
const PART_BYTES = MAX_SHARED_REPLY_BYTES;

/** For changes that cannot be cut further. A reply can take two bytes for each that is stored. */
const MOST_BYTES = 14 * MEGABYTE;

/** No chunk is retried this often, so a part's `round` is never that of a retry. */
const ROUNDS_PER_CHANGE = 1_000_000;

export const TOO_LARGE: Flaw = {
  code: "LIMIT_REACHED",
  field: null,
  message: `The products that this reaches hold over ${MOST_BYTES / MEGABYTE} MB of text; change fewer at once`,
};

export function canBeCut(write: Write, changes: ProductChange[]): boolean {
  return !write.single && changes.length > 1;
}

/** How much a load for these changes may return. */
export function loadLimit(write: Write, changes: ProductChange[]): number {
  return canBeCut(write, changes) ? PART_BYTES : MOST_BYTES;
}

/** As many of the first changes as one commit may take the text of. */
export function firstPart(write: Write, changes: ProductChange[]): ProductChange[] {
  let text = 0;
  const last = changes.findIndex((change) => {
    text += textIn(change);
    return text >= MAX_TEXT_PER_WRITE;
  });
  return last < 0 || write.single ? changes : changes.slice(0, last + 1);
}

/** The receipt of the part that starts at this index. The first part has the write's own. */
export function receiptFrom({ chunk, round }: ReceiptKey, start: number): ReceiptKey {
  return { chunk, round: round + start * ROUNDS_PER_CHANGE };
}

export function joinResults(first: WriteResult, second: WriteResult): WriteResult {
  return {
    outcomes: [...first.outcomes, ...second.outcomes],
    problems: [...first.problems, ...second.problems],
    removed: first.removed + second.removed,
  };
}
