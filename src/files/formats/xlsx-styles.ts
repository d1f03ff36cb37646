import { DAY, SECOND } from "../../core/time.ts";
import { type Archive, unescaped } from "./archive.ts";

/** Gives a stored number as what its cell shows, where the two mean different things. */
export type Style = (stored: number) => string | number;

/** The day that each of Excel's two date systems counts from. */
export const EPOCHS = { 1900: Date.UTC(1899, 11, 30), 1904: Date.UTC(1904, 0, 1) };

function builtInFormat(id: number): string {
  if (id === 9 || id === 10) return "0%";
  return (id >= 14 && id <= 22) ||
    (id >= 27 && id <= 36) ||
    (id >= 45 && id <= 58 && id !== 48 && id !== 49)
    ? "d"
    : "";
}

function styleOf(format: string, epoch: number): Style | undefined {
  const code = format.replace(/"[^"]*"|\[[^\]]*\]|[\\_*]./g, "").split(";")[0] ?? "";
  if (/^0{2,64}$/.test(code)) {
    return (stored) =>
      Number.isSafeInteger(stored) && stored >= 0
        ? String(stored).padStart(code.length, "0")
        : stored;
  }
  if (code.includes("%")) return (stored) => `${Number((stored * 100).toPrecision(12))}%`;
  // A currency's letters need no quotes, as in `AED #,##0.00`. A date has digits only after seconds.
  const isNumber = /[0#?@]|general|standard/i.test(code.replace(/s[.,]0+/i, "s"));
  if (isNumber || !/[dmyh]/i.test(code)) return undefined;
  return (stored) => {
    const time = new Date(Math.round((epoch + stored * DAY) / SECOND) * SECOND);
    return time.toJSON()?.replace(/(T00:00:00)?\.000Z$/, "") ?? stored;
  };
}

/** By the number that cells refer to them with. */
export async function stylesIn(
  archive: Archive,
  path: string,
  epoch: number,
): Promise<(Style | undefined)[]> {
  const declared = await archive.elements(path, "numFmt", "numFmts");
  const formats = new Map(
    declared.map(({ numFmtId, formatCode = "" }) => [numFmtId, unescaped(formatCode)]),
  );
  const cellFormats = await archive.elements(path, "xf", "cellXfs");
  return cellFormats.map(({ numFmtId }) =>
    styleOf(formats.get(numFmtId) ?? builtInFormat(Number(numFmtId)), epoch),
  );
}
