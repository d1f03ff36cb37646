import { fold } from "../../catalog/search/words.ts";
import { type Cell, isBlank } from "../formats/table.ts";
import type { Column } from "./column.ts";
import type { Entry } from "./entry.ts";

// Reports have rows that add up or head other rows. Those are not products.

const TOTAL = new RegExp(
  fold(
    "^(?:(?:grand |sub[ -]?)?totals?(?: for .*| general| geral)?|(?:gesamt|zwischen)?summe|gesamt|totaal|totale|totalt|summa|razem|celkem|" +
      "(?:genel )?toplam|итого|всего|всього|разом|合计|总计|小计|合計|總計|小計|합계|총계|tổng|tổng cộng|รวม|รวมทั้งสิ้น|jumlah|الإجمالي|المجموع) ?:?$",
  ),
);

/** A longer text may be a product that has lost its other cells, so its row is left to fail. */
function isHeading(text: string): boolean {
  return (
    !/\d/.test(text) &&
    (text.split(/\s+/).length <= 2 || !/\p{Ll}/u.test(text) || text.endsWith(":"))
  );
}

/** Gives a test for a total's row, and for a group's that has nothing but its heading. */
export function summaryFinder(columns: Column[], width: number): (cells: Cell[]) => boolean {
  const sources = columns.map(({ source }) => source);
  const naming = [
    ...new Set(
      sources
        .filter(({ role }) => ["ref", "name", "handle"].includes(role))
        .map(({ index }) => index),
    ),
  ];
  const hasHeadings = width > 2 && sources.some(({ role }) => role === "name");
  return (cells) => {
    let name: Cell;
    for (const index of naming) {
      if (isBlank(cells[index])) continue;
      // A row with both a code and a name is a product, even one that is called Total.
      if (name !== undefined) return false;
      name = cells[index];
    }
    const label = name ?? cells.find((cell) => !isBlank(cell));
    if (typeof label !== "string" || label.length > 100) return false;
    if (TOTAL.test(fold(label.trim()))) return true;
    return (
      hasHeadings &&
      isHeading(label.trim()) &&
      cells.every((cell) => cell === label || isBlank(cell))
    );
  };
}

const MAX_MEMBERS = 500;

/** How many of the rows below add up to this one in value and, if it has one, in stock. */
function membersOf({ values }: Entry, below: Entry[]): number {
  let [total, stock] = [Number(values.row_total), Number(values.stock)];
  for (let count = 1; total > 0 && count <= Math.min(below.length, MAX_MEMBERS); count++) {
    total -= Number(below.at(-count)?.values.row_total ?? 0);
    stock -= Number(below.at(-count)?.values.stock ?? 0);
    // Two neighbours with the same figures may well be two products.
    const isSum = Math.abs(total) < 0.005 && !(Math.abs(stock) > 0.0005);
    if (isSum && (count > 1 || values.stock === undefined)) return count;
  }
  return 0;
}

/** Leaves out the rows that are the sum of those below them. Groups may hold groups. */
export function withoutGroups(entries: Entry[]): Entry[] {
  const below: Entry[] = [];
  const products: Entry[] = [];
  for (const entry of entries.toReversed()) {
    const members = membersOf(entry, below);
    if (members === 0) products.push(entry);
    below.length -= members;
    below.push(entry);
  }
  return products.reverse();
}
