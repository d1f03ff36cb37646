import { ambiguous, quoted } from "../model/refusals.ts";
import { type Column, MAX_VARIETY } from "./column.ts";

// Once the survey is done, a column's values may show that its header was misunderstood.

const IDENTITY = ["ref", "id", "gtin", "handle"];

function isZerosAndOnes({ variety }: Column): boolean {
  return variety.size > 0 && variety.values().every((value) => /^[01]$/.test(value));
}

/** As the numbers of warehouses do, and counts do not. */
function repeatsItself({ variety, filled }: Column): boolean {
  return variety.size < MAX_VARIETY && !variety.has("0") && filled >= 3 * variety.size;
}

/** Less evidence is needed where another column could hold the count. */
function isMistaken(column: Column, hasRival: boolean): boolean {
  const { source, filled, readable } = column;
  if (source.isAsked || filled === 0 || source.role === "price") return false;
  if (readable === 0) return true;
  if (!hasRival) return source.doubt === "flag" && filled > 3 && isZerosAndOnes(column);
  return (
    readable * 2 < filled ||
    isZerosAndOnes(column) ||
    (source.doubt === "place" && repeatsItself(column))
  );
}

export function columnsInUse(columns: Column[]): Column[] {
  const reserve = columns.find(({ source }) => source.isReserve);
  const isRivalled = (column: Column): boolean =>
    column !== reserve && column.source.role === reserve?.source.role;
  const sound = columns.filter((column) => !isMistaken(column, isRivalled(column)));
  return sound.some(isRivalled) ? sound.filter((column) => column !== reserve) : sound;
}

/** A file that was sent for its stock column must not end as a success that changed nothing. */
export function requireData(columns: Column[]): void {
  const used = columnsInUse(columns);
  const stock = columns.find((column) => column.source.role === "stock" && !used.includes(column));
  if (!stock) return;
  const mayCount = stock.readable > 0;
  const isData = ({ source: { role }, filled }: Column): boolean =>
    filled > 0 && !IDENTITY.includes(role) && !(mayCount && role === "name");
  if (used.some(isData)) return;
  const holds = mayCount ? "only 0 and 1, which may be counts or may say no and yes" : "no counts";
  throw ambiguous(
    `Column ${quoted(stock.name)} is all that the file says of its products, and it holds ${holds}`,
    "map[stock]",
    "the column of counts, or to nothing if there is none",
  );
}
