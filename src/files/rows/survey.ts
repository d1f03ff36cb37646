import { Buffer } from "node:buffer";
import { utf8 } from "../../core/bytes.ts";
import type { Spool } from "../../sync/spool.ts";
import type { Header } from "../columns/header.ts";
import { severalLocations } from "../columns/locations.ts";
import { type Cell, isBlank, type Row } from "../formats/table.ts";
import {
  fileTooLarge,
  MAX_FILE_BYTES,
  MAX_ROWS,
  MAX_ROWS_WITH_BLANKS,
  tooManyRows,
} from "../model/limits.ts";
import type { Reading } from "./reading.ts";
import { RowLocations } from "./row-locations.ts";
import { summaryFinder } from "./summaries.ts";

/** A row with only the cells that will be read, one for each `Column`. A blank one is "". */
export type KeptRow = [number: number, fault: string | null, ...cells: Cell[]];

const BLOCK_LENGTH = 128 * 1024;

/** A workbook's rows may all refer to one long text. */
const MAX_KEPT_LENGTH = 2 * MAX_FILE_BYTES;

/** Some programs end every row but the header with a separator. */
function usualWidth({ sample, names }: Header): number {
  const widths = Map.groupBy(sample, ({ cells }) => cells.length);
  const [usual] = [...widths].find(([, rows]) => rows.length * 2 > sample.length) ?? [0];
  return Math.max(usual, names.length);
}

/** One cell too many means that a separator stands unquoted in some cell, and the rest have shifted. */
function shiftIn({ cells }: Row, width: number, usual: number): string | undefined {
  if (cells.length <= width || (cells.length <= usual && cells.slice(width).every(isBlank)))
    return undefined;
  return `has ${cells.length} cells under ${width} headers; put quotes around any value that holds the separator`;
}

/**
 * The one pass over the file. Every column sees its values, and the rows go into the spool, to be read
 * once the columns know their conventions. Returns how many rows there are, and the locations they name.
 */
export async function survey(
  { header, columns, profiles, twins, layout }: Reading,
  spool: Spool,
): Promise<{ count: number; locations: RowLocations }> {
  const { table, names } = header;
  const [width, usual] = [names.length, usualWidth(header)];
  const locationAt = columns.findIndex(({ source }) => source.role === "location");
  const figuresAt = columns.flatMap(({ source }) =>
    ["price", "stock"].includes(source.role) ? source.index : [],
  );
  const locations = new RowLocations();
  const isSummary = layout.exact || table.keys ? undefined : summaryFinder(columns, width);
  const repeatsHeader = (cells: Cell[]): boolean =>
    header.row > 0 && header.cells.every((cell, at) => cells[at] === cell);

  const block: string[] = [];
  let [count, length, spooled] = [0, 0, 0];
  function flush(): Promise<void> {
    spooled = length;
    return spool.add({ bytes: utf8(`[${block.splice(0).join()}]`) });
  }

  for await (const row of table.rows(width)) {
    const { number, cells } = row;
    if (number > MAX_ROWS_WITH_BLANKS) throw tooManyRows();
    if (
      number <= header.row ||
      (!row.fault && !table.keys && cells.every(isBlank)) ||
      repeatsHeader(cells) ||
      isSummary?.(cells)
    )
      continue;
    if (++count > MAX_ROWS) throw tooManyRows();

    const fault = row.fault ?? (table.separator === null ? undefined : shiftIn(row, width, usual));
    for (let at = 0; !fault && at < width; at++) {
      const cell = cells[at];
      if (cell !== "" && cell !== null && !isBlank(cell)) profiles[at]?.observe(cell);
    }
    const kept: KeptRow = [number, fault ?? null];
    for (const column of columns) {
      const cell = cells[column.source.index];
      kept.push(isBlank(cell) ? "" : cell);
      if (!fault && cell !== null && !isBlank(cell)) column.observe(cell, number);
    }
    for (const [one, other] of twins.pairs)
      if (!fault && (cells[one] ?? "") !== (cells[other] ?? ""))
        throw severalLocations(twins.locations);
    if (locationAt >= 0 && kept[locationAt + 2] !== "") {
      const content = JSON.stringify(kept.slice(2).toSpliced(locationAt, 1));
      locations.add(
        String(kept[locationAt + 2]).trim(),
        content,
        figuresAt.some((at) => /\d/.test(String(cells[at]))),
      );
    }

    const json = JSON.stringify(kept);
    block.push(json);
    length += json.length;
    if (length > MAX_KEPT_LENGTH) throw fileTooLarge("its rows hold too much text");
    if (length - spooled > BLOCK_LENGTH) await flush();
  }
  if (block.length > 0) await flush();
  return { count, locations };
}

export async function* keptRows(spool: Spool): AsyncGenerator<KeptRow[]> {
  for await (const { bytes } of spool)
    yield JSON.parse(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString());
}
