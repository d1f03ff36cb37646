import { fold } from "../../catalog/search/words.ts";
import { DAY, HOUR } from "../../core/time.ts";
import { wallClock } from "../../core/zones.ts";

export type DateOrder = "dmy" | "mdy";

/**
 * What a text means under each order of day and month, as `2030-01-31`, `2030-01-31T09:00:00` or that
 * with milliseconds or an offset. An order under which it is no date is missing.
 */
export type DateReadings = Partial<Record<DateOrder, string>>;

const MONTHS = "jan feb mar apr may jun jul aug sep oct nov dec".split(" ");

const DATE =
  /^'?(\d{1,4}|[a-z]{3,9})[-./ ] ?(\d{1,2}|[a-z]{3,9})[-./, ] ?(\d{1,4})\.?(?:(?:t|,? +)(\d\d?)[:.](\d\d)(?:[:.](\d\d)(?:[.,](\d+))?)? ?([ap]m)? ?(z|utc|[+-]\d\d(?::?\d\d)?)?)?$/;

function two(number: number | string): string {
  return String(number).padStart(2, "0");
}

function dayOf(year: string, month: string, day: string): string | undefined {
  const monthNumber = /\d/.test(month) ? month : MONTHS.indexOf(month.slice(0, 3)) + 1;
  const text = `${year.length === 2 ? `20${year}` : year}-${two(monthNumber)}-${two(day)}`;
  return /^\d{4}-\d\d-\d\d$/.test(text) && new Date(text).toJSON()?.startsWith(text)
    ? text
    : undefined;
}

function offsetOf(zone: string | undefined): string {
  if (!zone) return "";
  return /\d/.test(zone) ? `${zone.slice(0, 3)}:${zone.length > 3 ? zone.slice(-2) : "00"}` : "Z";
}

export function dateReadingsOf(text: string): DateReadings {
  const [, a, b = "", c = "", hour, minute, second = "00", fraction, half, zone] =
    DATE.exec(fold(text)) ?? [];
  if (!a || Number(hour) > 23 || Number(minute) > 59 || Number(second) > 59) return {};
  const hours = half ? (Number(hour) % 12) + (half === "pm" ? 12 : 0) : hour;
  const seconds = fraction ? `${second}.${fraction.padEnd(3, "0").slice(0, 3)}` : second;
  const time = hours === undefined ? "" : `T${two(hours)}:${minute}:${seconds}${offsetOf(zone)}`;
  const at = (day: string | undefined): string | undefined => day && day + time;
  if (/^\d{4}$/.test(a)) return { dmy: at(dayOf(a, b, c)), mdy: at(dayOf(a, b, c)) };
  const [dmy, mdy] = [at(dayOf(c, b, a)), at(dayOf(c, a, b))];
  // A month's name settles its own date, and says nothing of the others.
  return /[a-z]/.test(a + b) ? { dmy: dmy ?? mdy, mdy: dmy ?? mdy } : { dmy, mdy };
}

/** Turns a reading into an instant. A bare day is its first moment or, with `end`, the next day's. */
export function clockOf(timeZone: string): (reading: string, end: boolean) => string | undefined {
  const offsets = new Map<number, number>();

  /** Asking Intl is slow, and no zone changes its offset within half an hour. */
  function offsetAt(time: number): number {
    const period = Math.floor((2 * time) / HOUR);
    if (!offsets.has(period)) offsets.set(period, wallClock(timeZone, time) - time);
    return offsets.get(period) ?? 0;
  }

  return (reading, end) => {
    if (/(Z|[+-]\d\d:\d\d)$/.test(reading)) return new Date(reading).toJSON() ?? undefined;
    const isDay = reading.length === 10;
    const wall = Date.parse(isDay ? reading : `${reading}Z`) + (isDay && end ? DAY : 0);
    return new Date(wall - offsetAt(wall - offsetAt(wall))).toJSON();
  };
}
