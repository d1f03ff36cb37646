import type { Cell } from "../table.ts";

/** A stored number, or what its cell shows where the two mean different things. */
export function numberCell(stored: string | undefined, shown: string): Cell {
  const number = Number(stored?.trim() || Number.NaN);
  if (!Number.isFinite(number)) return shown;
  if (/^0\d+$/.test(shown) && Number(shown) === number) return shown;
  // A spreadsheet keeps fifteen digits and pads with zeros. In this form it is known for no code.
  return number >= 1e15 && number % 10 === 0 ? number.toExponential() : number;
}

export function percentCell(stored: string | undefined): Cell {
  return `${Number((Number(stored) * 100).toPrecision(12))}%`;
}

export function dateCell(stored: string): Cell {
  return stored.replace(/(T00:00:00)?(\.\d+)?$/, "");
}
