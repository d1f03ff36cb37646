import type { FileWarning } from "../../sync/model/file-report.ts";
import { topicsOf } from "../headings/topics.ts";
import { mapParameter, quotedList } from "../model/refusals.ts";
import type { Role } from "../model/roles.ts";
import { columnOf, type Reading } from "../rows/reading.ts";
import { discountsLeftOut } from "./discounts.ts";
import { type Leftover, leftoversOf, MAX_NAMED, numbersFor } from "./leftovers.ts";
import { switchesLeftOut } from "./switches.ts";

// Columns that are not read, though they may bear on the price, the stock or what is for sale.

function warningOf(
  code: FileWarning["code"],
  field: Role,
  some: Leftover[],
  text: (list: string, first: Leftover) => string,
): FileWarning[] {
  const columns = some.slice(0, MAX_NAMED).map(({ name }) => name);
  const [first] = some;
  return first === undefined
    ? []
    : [{ code, field, columns, message: text(quotedList(columns), first) }];
}

function missing(role: "price" | "stock", leftovers: Leftover[], reading: Reading): FileWarning[] {
  if (role in reading.asked || columnOf(reading, role)) return [];
  if (
    role === "price" &&
    ["sale_price", "price_adjustment"].some((other) => columnOf(reading, other))
  )
    return [];
  // A header may have been right, and its values in a form that is not understood.
  const unread = leftovers.filter(({ index, profile }) =>
    reading.columns.some(
      ({ source }) =>
        source.role === role &&
        source.index === index &&
        !source.isReserve &&
        !profile.holdsPackSizes,
    ),
  );
  return warningOf(
    "COLUMN_MISSING",
    role,
    [...new Set([...unread, ...numbersFor(role, leftovers, reading)])],
    (list, first) =>
      `No ${role} was read, but it may be in ${list}. Add ${mapParameter(role, first.name)} to read it, or ${mapParameter(role, "")} if the file has none`,
  );
}

/** The field of which it has nested values, such as a list of variants with their own prices. */
function nestedIn({ profile }: Leftover): Role | undefined {
  const keys = [...profile.values]
    .filter((value) => /^\[\s*\{/.test(value))
    .flatMap((value) => [...value.matchAll(/["']([^"']+)["']\s*:/g)].map(([, key = ""]) => key));
  const topics = [...new Set(keys)]
    .slice(0, 100)
    .map(topicsOf)
    .filter((some) => !some.has("other"));
  if (topics.some((some) => some.has("price"))) return "price";
  return topics.some((some) => some.has("stock") || some.has("quantity")) ? "stock" : undefined;
}

export function leftOut(reading: Reading): FileWarning[] {
  const leftovers = leftoversOf(reading);
  const discounts = discountsLeftOut(reading);
  // What looks like a lower price is not offered as the count too.
  const counts = leftovers.filter(
    ({ name, profile }) =>
      !(profile.some(/[.,]\d\d$/) && discounts.some(({ columns }) => columns.includes(name))),
  );
  const unless = (...roles: Role[]): Leftover[] =>
    roles.some((role) => role in reading.asked) ? [] : leftovers;
  return [
    ...missing("price", leftovers, reading),
    ...missing("stock", counts, reading),
    ...discounts,
    ...switchesLeftOut(reading),
    ...["price", "stock"].flatMap((role) =>
      warningOf(
        "COLUMN_LEFT_OUT",
        role,
        unless(role).filter((one) => !one.isAbout("other") && nestedIn(one) === role),
        (list) =>
          `Variants or offers with their own ${role} seem to be nested in ${list}, which was not read. Give each a row of its own, or add ${mapParameter(role, columnOf(reading, role)?.name ?? "")} to do without them`,
      ),
    ),
  ];
}
