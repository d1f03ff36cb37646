import type { FileWarning } from "../../sync/model/file-report.ts";
import { flagIn } from "../cells/flags.ts";
import { stockWordIn } from "../cells/stock-words.ts";
import { topicsOf } from "../headings/topics.ts";
import { mapParameter, quotedList } from "../model/refusals.ts";
import type { Role } from "../model/roles.ts";
import { columnOf, type Reading } from "../rows/reading.ts";
import { type Leftover, leftoversOf, numbersFor } from "./leftovers.ts";

// Columns that are not read, though they may bear on the price, the stock or what is for sale.

const MAX_NAMED = 10;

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

function isDiscount({ profile, isAbout }: Leftover, reading: Reading): boolean {
  if (!isAbout("discount") || isAbout("other", "code") || profile.isAllZero) return false;
  if (profile.isNumeric || profile.some(/\d ?%/)) return true;
  // A date or a flag may say when the sale price holds.
  const isCondition = (value: string): boolean =>
    /^\d+[-./]\d/.test(value) || flagIn(value) === false;
  return !!columnOf(reading, "sale_price") && profile.values.values().some(isCondition);
}

/** Whether it may keep some product off sale. One that says yes in every row does not. */
function isSwitch({ profile, isAbout }: Leftover): boolean {
  const values = [...profile.values];
  if (isAbout("owner", "measure", "price", "discount")) return false;
  if (
    values.some(
      (value) =>
        stockWordIn(value) === false || /^(inactive|draft|archived|unpublished)$/i.test(value),
    )
  )
    return true;
  if (!profile.hasFewValues) return false;
  if (isAbout("hidden")) return values.some((value) => flagIn(value) !== false);
  if (!isAbout("shown") || isAbout("other", "code")) return false;
  const answers = values.map((value) => flagIn(value) ?? stockWordIn(value));
  return answers.includes(false) || (answers.includes(undefined) && values.length > 1);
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

const DISCOUNTS = ["percent_off", "amount_off", "sale_price", "on_sale"];
const SWITCHES = ["active", "visible", "hidden", "sold_out", "in_stock", "status"];

function discountRoleOf({ name, profile, isAbout }: Leftover): Role {
  if (profile.some(/%/) || /%|percent|rate/i.test(name)) return "percent_off";
  if (!profile.isNumeric) return "on_sale";
  return isAbout("price") ? "sale_price" : /amount/i.test(name) ? "amount_off" : "percent_off";
}

export function leftOut(reading: Reading): FileWarning[] {
  const leftovers = leftoversOf(reading);
  const unless = (...roles: Role[]): Leftover[] =>
    roles.some((role) => role in reading.asked) ? [] : leftovers;
  /** Advice must not take a role from the column that has it. */
  const vacant = (roles: Role[]): Role =>
    roles.find((role) => !columnOf(reading, role)) ?? "status";
  const discounts = unless(...DISCOUNTS).filter((one) => isDiscount(one, reading));
  const switches = unless(...SWITCHES).filter(isSwitch);
  return [
    ...missing("price", leftovers, reading),
    ...missing("stock", leftovers, reading),
    ...warningOf(
      "COLUMN_LEFT_OUT",
      "sale_price",
      discounts,
      (list, first) =>
        `A discount may be in ${list}, which was not read. Add ${mapParameter(discountRoleOf(first), first.name)} to read it, or the one of ${DISCOUNTS.join(", ")} that fits better. If it is no discount, add ${mapParameter(vacant(DISCOUNTS), "")}`,
    ),
    ...warningOf(
      "COLUMN_LEFT_OUT",
      "status",
      switches,
      (list, first) =>
        `Which products are for sale may be in ${list}, which was not read. Add ${mapParameter(vacant(first.isAbout("hidden") ? ["hidden", "sold_out"] : ["active", "visible"]), first.name)} if it says yes or no, or ${mapParameter(vacant(SWITCHES), "")} to do without`,
    ),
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
