import { getTableName } from "drizzle-orm";
import type { Cells } from "../../db/bulk.ts";
import { BLANK, FIELDS, type Field, type Values } from "./fields.ts";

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
