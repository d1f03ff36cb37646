import { percentReadingsOf } from "../cells/numbers.ts";
import type { Row } from "../formats/table.ts";

/** A column's number in each of the first rows. Good for comparing columns, as `1,250` is only guessed at. */
export function figuresIn(sample: Row[], index: number): (number | undefined)[] {
  return sample.map(({ cells }) => {
    const cell = cells[index];
    if (typeof cell !== "string") return typeof cell === "number" ? cell : undefined;
    const { point, comma } = percentReadingsOf(cell.trim());
    // Where both marks fit, three digits follow, and those are more often thousands.
    const readings = [point, comma].flatMap((text) => (text === undefined ? [] : Number(text)));
    return readings.length > 0 ? Math.max(...readings) : undefined;
  });
}
