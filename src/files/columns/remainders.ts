import { topicsOf } from "../headings/topics.ts";
import { figuresIn } from "./figures.ts";
import type { Clues, Source } from "./mapping.ts";

// Beside `Qty` and `Sold`, the count on the shelf is in a third column, whatever that is called.

/** Every pair of them is compared. */
const MAX_COMPARED = 40;

/** The unknown columns that may hold what is left of the count in column `counted`. */
export function remaindersOf(
  counted: number,
  { headers, sample }: Clues,
  taken: Source[],
): Source[] {
  const unread = headers
    .map((header, index) => ({ header, index }))
    .filter(({ index }) => !taken.some((source) => source.index === index));
  const counts = figuresIn(sample, counted);
  const compared = new Map(
    unread.slice(0, MAX_COMPARED).map(({ index }) => [index, figuresIn(sample, index)]),
  );

  function isDifference(index: number): boolean {
    const rests = compared.get(index) ?? [];
    const rows = counts.flatMap((count, row) => {
      const rest = rests[row];
      return count === undefined || rest === undefined ? [] : { row, gone: count - rest, rest };
    });
    // One row may add up by chance.
    if (rows.filter(({ gone, rest }) => gone > 0 && rest > 0).length < 2) return false;
    return compared
      .entries()
      .some(
        ([other, figures]) =>
          other !== index && rows.every(({ row, gone }) => gone === (figures[row] ?? 0)),
      );
  }

  return unread.flatMap(({ header, index }): Source[] => {
    const topics = topicsOf(header);
    const isOther = (["other", "owner", "price", "code", "measure", "discount"] as const).some(
      (topic) => topics.has(topic),
    );
    return !isOther && (topics.has("remainder") || isDifference(index))
      ? [{ role: "stock", index, isReserve: true, doubt: "remainder" }]
      : [];
  });
}
