import { fold } from "../../catalog/search/words.ts";
import { type Cell, isBlank } from "../formats/table.ts";
import type { Column } from "./column.ts";
import type { Entry } from "./entry.ts";
import { Sums } from "./sums.ts";

// Reports have rows that add up or head other rows. Those are not products.

const TOTAL_WORD = fold(
  "(?:(?:grand |sub[ -]?)?totals?(?: for .*| general| geral)?|(?:gesamt|zwischen)?summe|gesamt|totaal|totale|totalt|summa|razem|celkem|" +
    "(?:genel )?toplam|итого|всего|всього|разом|合计|总计|小计|合計|總計|小計|합계|총계|tổng|tổng cộng|รวม|รวมทั้งสิ้น|jumlah|الإجمالي|المجموع)",
);
const TOTAL = new RegExp(`^${TOTAL_WORD} ?:?$`);

/** As in `Drinks total`, but also in `Colgate Total`, so only the row's figures can tell. */
const PART_TOTAL = new RegExp(`^${TOTAL_WORD}(?:[ :]|$)| ${TOTAL_WORD} ?:?$`);

/** What a total's row may have in place of a name, such as `2 items`. */
const TALLY = /^\(?\d+(?: \p{L}+\.?)?\)?$/u;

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
  const ref = sources.find(({ role, isReserve }) => role === "ref" && !isReserve)?.index ?? -1;
  const sums = new Sums(
    sources.flatMap(({ role, index, isReserve }) =>
      !isReserve && (role === "price" || role === "stock") ? index : [],
    ),
  );

  /** A row with both a code and a name is a product, even one called Total, unless its code says total. */
  function isNamedTotal(cells: Cell[]): boolean {
    const code = cells[ref];
    // Nearly every code has a digit, which is quicker to see.
    if (typeof code !== "string" || code.length > 100 || /\d/.test(code)) return false;
    const text = fold(code.trim());
    if (!PART_TOTAL.test(text)) return false;
    const isTally = (index: number): boolean =>
      index === ref || isBlank(cells[index]) || TALLY.test(String(cells[index]).trim());
    return (TOTAL.test(text) && naming.every(isTally)) || sums.areIn(cells);
  }

  function isSummary(cells: Cell[]): boolean {
    let name: Cell;
    for (const index of naming) {
      if (isBlank(cells[index])) continue;
      if (name !== undefined) return isNamedTotal(cells);
      name = cells[index];
    }
    const label = name ?? cells.find((cell) => !isBlank(cell));
    if (typeof label !== "string" || label.length > 100) return false;
    const text = fold(label.trim());
    if (TOTAL.test(text) || (PART_TOTAL.test(text) && sums.areIn(cells))) return true;
    return (
      hasHeadings &&
      isHeading(label.trim()) &&
      cells.every((cell) => cell === label || isBlank(cell))
    );
  }

  return (cells) => {
    const found = isSummary(cells);
    if (found) sums.restart();
    else sums.add(cells);
    return found;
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
