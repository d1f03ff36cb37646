import { DAY, HOUR, iso, MINUTE, SECOND } from "./time.ts";

/** Making a formatter takes far longer than using one. There are only so many zones to keep. */
const formatters = new Map<string, Intl.DateTimeFormat>();

function formatterFor(timeZone: string): Intl.DateTimeFormat {
  const key = timeZone.toLowerCase();
  const formatter =
    formatters.get(key) ?? new Intl.DateTimeFormat("en", { timeZone, timeZoneName: "longOffset" });
  formatters.set(key, formatter);
  return formatter;
}

export function isTimeZone(name: string): boolean {
  try {
    return !!formatterFor(name);
  } catch {
    return false;
  }
}

function offsetAt(zone: string, time: number): number {
  const [, sign, hours = 0, minutes = 0, seconds = 0] =
    /([+-])(\d\d):(\d\d)(?::(\d\d))?/.exec(formatterFor(zone).format(time)) ?? [];
  const size = Number(hours) * HOUR + Number(minutes) * MINUTE + Number(seconds) * SECOND;
  return sign === "-" ? -size : size;
}

/** What the zone's clocks show at this time, as the time at which clocks in UTC would show it. */
export function wallClock(zone: string, time: number): number {
  return time + offsetAt(zone, time);
}

/** The moment at which a date, such as `2030-01-31`, gives way to the next in a zone. */
export function endOfDate(zone: string, date: string): number {
  const midnight = Date.parse(date) + DAY;
  // If the clocks change about then, there are two offsets to try. Midnight itself may be skipped.
  const moments = [-DAY, DAY].map((away) => midnight - offsetAt(zone, midnight + away));
  return Math.min(...moments.filter((moment) => wallClock(zone, moment) >= midnight));
}

/** The date that ends at this very moment in a zone, if one does. */
export function dateEndingAt(zone: string, time: number): string | undefined {
  const date = iso(wallClock(zone, time - 1)).slice(0, 10);
  return endOfDate(zone, date) === time ? date : undefined;
}
