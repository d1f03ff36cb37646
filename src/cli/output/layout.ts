import { printable } from "../process/terminal.ts";

type Cell = string | number | null;

/** One long cell pushes its own row out of line, rather than widen every row. */
const WIDEST_COLUMN = 40;

const LONGEST_VALUE = 60;

export function table(rows: Cell[][]): string[] {
  const texts = rows.map((row) => row.map((cell) => printable(String(cell ?? "-"))));
  const widths = texts.reduce<number[]>(
    (widest, row) => row.map((text, at) => Math.max(text.length, widest[at] ?? 0)),
    [],
  );
  const pad = (text: string, at: number): string =>
    text.padEnd(Math.min(widths[at] ?? 0, WIDEST_COLUMN));
  return texts.map((row) => row.map(pad).join("  ").trimEnd());
}

export function clipped(text: string): string {
  const characters = [...text];
  if (characters.length <= LONGEST_VALUE) return text;
  return `${characters.slice(0, LONGEST_VALUE - 1).join("")}…`;
}

/** A titled block, set apart from what precedes it. Nothing at all if it has no lines. */
export function section(title: string, lines: string[]): string[] {
  return lines.length === 0 ? [] : ["", title, ...lines.map((line) => `  ${line}`)];
}

export function figure(count: number): string {
  return count.toLocaleString("en-US");
}

export function counted(count: number, noun: string): string {
  return `${figure(count)} ${noun}${count === 1 ? "" : "s"}`;
}

/** In powers of 1,000, as D1's limit is. */
export function size(bytes: number): string {
  return bytes < 1e9 ? `${(bytes / 1e6).toFixed(1)} MB` : `${(bytes / 1e9).toFixed(2)} GB`;
}

/** An ISO time to the minute, still in UTC. */
export function minute(time: string | null): string | null {
  return time && `${time.slice(0, 16)}Z`;
}
