import { getTableName } from "drizzle-orm";
import type { Cells } from "../../db/bulk.ts";
import { ALL_FIELDS, BLANK, FIELDS, type Field, type Values } from "./fields.ts";

export function columnsOf(fields: Field[]): string[] {
  return fields.map((field) => {
    const { table, name } = FIELDS[field].column;
    return `${getTableName(table)}.${name}`;
  });
}

/** Reads what `columnsOf` selected. Blank fields are left out, as most fields of most rows are. */
export function valuesIn(cells: Cells, start: number, fields: Field[]): Values {
  const values: Record<string, unknown> = {};
  let position = start;
  for (const field of fields) {
    const value = cells[position++];
    if (value !== null && value !== BLANK[field]) values[field] = value;
  }
  return values;
}

const SIZED_FIELDS = ALL_FIELDS.filter((field) =>
  ["text", "structure", "map"].includes(FIELDS[field].kind),
);

/** SQL for the bytes of text in a row of `products` and its row of `listings`. It reads none of that text. */
export const TEXT_BYTES = columnsOf(SIZED_FIELDS)
  .map((column) => `coalesce(octet_length(${column}), 0)`)
  .join(" + ");
