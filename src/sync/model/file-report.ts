import { z } from "zod";

const byColumn = z.record(z.string(), z.string());

/** How an import read its file. It is stored in this form. */
export const fileReportSchema = z
  .object({
    format: z.enum(["csv", "tsv", "xlsx", "json", "jsonl", "xml", "ods", "html", "spreadsheetml"]),
    encoding: z.string().nullable(),
    separator: z.string().nullable(),
    sheet: z.string().nullable(),
    header_row: z.int().describe("0 if the columns are named by letters or by JSON keys."),
    layout: z.string().nullable().describe("The program whose export it was taken for."),
    location: z.string().nullable(),
    mapping: byColumn.describe("The column that each field was read from."),
    ignored_columns: z.array(z.string()),
    number_formats: byColumn.describe("For each column of numbers, `1,234.5` or `1.234,5`."),
    date_formats: byColumn.describe("For each column of dates, `ymd`, `dmy` or `mdy`."),
  })
  .meta({ id: "FileReport" });

export type FileReport = z.infer<typeof fileReportSchema>;
