// A quote that starts a cell opens it, though it may be a ditto mark, or have lost its partner. The next
// quote, such as an inch mark on a later row, then closes it, and the parser sees nothing wrong.

const LINE_END = /\r\n?|\n/;
const NUMBER = /^\P{L}*$/u;

function isNumber(cell: string): boolean {
  return /\d/.test(cell) && NUMBER.test(cell);
}

/** The parser gives its quotes back to a cell whose closing one stands in the middle. */
function closesMidCell(cell: string, lines: string[], separator: string, width: number): boolean {
  return (
    cell[0] === '"' &&
    lines.slice(0, -1).some((line) => line.split(separator).length >= Math.max(2, width - 1))
  );
}

/** Whether, without the quotes, there are two whole rows with their numbers in the same columns. */
function joinsRows(
  cells: string[],
  at: number,
  lines: string[],
  separator: string,
  width: number,
): boolean {
  const first = [...cells.slice(0, at), ...(lines[0] ?? "").split(separator)];
  const last = [...(lines.at(-1) ?? "").split(separator), ...cells.slice(at + 1)];
  const isWhole = (row: string[]): boolean =>
    row.length === width ||
    row.length === cells.length ||
    (row.length === width + 1 && !row[width]);
  if (!isWhole(first) || !isWhole(last)) return false;
  // In prose a space follows each comma or semicolon.
  const isProse = lines.every((line) =>
    line
      .split(separator)
      .slice(1)
      .every((part) => part === "" || part[0] === " "),
  );
  if (isProse) return false;
  const pairs = first
    .map((cell, column) => (column === at ? [] : [cell, last[column] ?? ""].filter(Boolean)))
    .filter((pair) => pair.length === 2 && pair.some(isNumber));
  // Commas are too common in text to prove anything by themselves.
  return pairs.length > 0 ? pairs.some((pair) => pair.every(isNumber)) : separator !== ",";
}

/** Whether stray quotes have merged some of the row's cells, or the row with those below it. */
export function hasStrayQuotes(cells: string[], separator: string, width: number): boolean {
  return cells.some((cell, at) => {
    if (!cell.includes("\n") && !cell.includes("\r"))
      return cells.length < width && cell[0] === separator && cell.endsWith(separator);
    const lines = cell.split(LINE_END);
    return (
      closesMidCell(cell, lines, separator, width) || joinsRows(cells, at, lines, separator, width)
    );
  });
}
