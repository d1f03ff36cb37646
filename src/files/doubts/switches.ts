import type { FileWarning } from "../../sync/model/file-report.ts";
import { flagIn } from "../cells/flags.ts";
import { stockWordIn } from "../cells/stock-words.ts";
import { matchesOf } from "../headings/recognise.ts";
import { mapParameter, quotedList } from "../model/refusals.ts";
import type { Role } from "../model/roles.ts";
import { columnOf, type Reading } from "../rows/reading.ts";
import { type Leftover, leftoversOf, MAX_NAMED } from "./leftovers.ts";

// Columns that are not read, though they may keep some product off sale.

const SWITCHES = ["active", "visible", "hidden", "sold_out", "in_stock", "status"];

/** Whether it sets some rows apart from the others, with yes and no or with a mark and a blank. */
function dividesRows({ profile }: Leftover, { profiles }: Reading): boolean {
  const answers = new Set(
    profile.values.values().map((value) => /^[✓✔☑]/.test(value) || flagIn(value)),
  );
  if (answers.has(undefined) || !answers.has(true)) return false;
  // In a few rows, zeros and ones may as well be counts.
  if (profile.isNumeric && profile.filled < 4) return false;
  return (
    answers.has(false) ||
    (!profile.isNumeric && profiles.some(({ filled }) => filled > profile.filled))
  );
}

/** One that says yes in every row keeps nothing off sale. */
function isSwitch(leftover: Leftover, reading: Reading): boolean {
  const { name, profile, isAbout } = leftover;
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
  // `Cases in stock` holds counts, but `Stock status` may number its states.
  const isCount = isAbout("stock", "quantity") && !/stat/i.test(name);
  if (isCount && profile.isNumeric && !profile.every(/^[01]$/)) return false;
  if (isAbout("hidden")) return values.some((value) => flagIn(value) !== false);
  if (isAbout("other", "code")) return false;
  if (isAbout("shown")) {
    const answers = values.map((value) => flagIn(value) ?? stockWordIn(value));
    if (answers.includes(false) || (answers.includes(undefined) && values.length > 1)) return true;
  } else if (
    isAbout("trait", "reduced", "remainder", "quantity", "suggested") ||
    matchesOf(name).length > 0
  )
    return false;
  return !reading.layout.name && dividesRows(leftover, reading);
}

export function switchesLeftOut(reading: Reading): FileWarning[] {
  if (SWITCHES.some((role) => role in reading.asked)) return [];
  const isNamed = ({ isAbout }: Leftover): number => Number(isAbout("hidden", "shown"));
  const switches = leftoversOf(reading)
    .filter((one) => isSwitch(one, reading))
    .sort((a, b) => isNamed(b) - isNamed(a));
  const [first] = switches;
  if (!first) return [];
  /** Advice must not take a role from the column that has it. */
  const vacant = (roles: Role[]): Role =>
    roles.find((role) => !columnOf(reading, role)) ?? "status";
  const hides = `${mapParameter(vacant(["hidden", "sold_out"]), first.name)} if its yes takes a product off sale`;
  const shows = `${mapParameter(vacant(["active", "visible"]), first.name)} if its no takes a product off sale`;
  const advice = first.isAbout("hidden")
    ? [hides]
    : first.isAbout("shown")
      ? [shows]
      : [hides, shows];
  const columns = switches.slice(0, MAX_NAMED).map(({ name }) => name);
  const message = `Which products are for sale may be in ${quotedList(columns)}, which was not read. Add ${advice.join(", or ")}, or ${mapParameter(vacant(SWITCHES), "")} to do without`;
  return [{ code: "COLUMN_LEFT_OUT", field: "status", columns, message }];
}
