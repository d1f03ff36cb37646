import type { Operation } from "#sdk";
import { inOptionWords } from "./advice.ts";
import { section, table } from "./layout.ts";

const SEPARATORS: Record<string, string> = { ",": "comma", ";": "semicolon", "\t": "tab" };

/** How the server read a file: a misread shows here before it shows in the catalog. */
export function readingOf({ file }: Operation): string[] {
  if (!file) return [];
  const { separator, number_formats, date_formats } = file;
  const facts = [
    ["format", file.format],
    ["layout", file.layout],
    ["encoding", file.encoding],
    ["separator", separator && (SEPARATORS[separator] ?? separator)],
    ["sheet", file.sheet],
    ["header row", file.header_row],
    ["location", file.location],
  ].filter(([, value]) => value);
  const formats = new Map(Object.entries({ ...number_formats, ...date_formats }));
  const columns = Object.entries(file.mapping).map(([field, column]) => {
    return [field, `← ${column}`, formats.has(column) ? `as ${formats.get(column)}` : ""];
  });
  const ignored = file.ignored_columns.map((column) => JSON.stringify(column)).join(", ");
  return [
    ...section("File", [facts.map((fact) => fact.join(" ")).join(", ")]),
    ...section("Columns read", table(columns)),
    ...section("Columns ignored", ignored ? [ignored] : []),
  ];
}

/** An instance of an older release gives no warnings. */
export function doubtsOf({ file }: Operation): string[] {
  const lines = (file?.warnings ?? []).map(
    ({ code, message }) => `${code}  ${inOptionWords(message)}`,
  );
  if (lines.length === 0) return [];
  return [...section("The file may have been misread", lines).slice(1), ""];
}
