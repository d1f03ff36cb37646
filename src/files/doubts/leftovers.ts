import { countsRows } from "../columns/candidates.ts";
import { isPriceUnit } from "../headings/headings.ts";
import { matchesOf } from "../headings/recognise.ts";
import { type Topic, topicsOf } from "../headings/topics.ts";
import { columnsInUse } from "../rows/choice.ts";
import type { Profile } from "../rows/profile.ts";
import type { Reading } from "../rows/reading.ts";

/** How many columns one warning names. */
export const MAX_NAMED = 10;

/** A column that has values, and is not read. */
export interface Leftover {
  index: number;
  name: string;
  profile: Profile;
  /** Whether its header has a word of any of these topics. */
  isAbout(...topics: Topic[]): boolean;
}

/** Without those that the layout knows to be harmless. */
export function leftoversOf({
  header,
  english,
  layout,
  located,
  columns,
  profiles,
}: Reading): Leftover[] {
  const read = new Set([...located, ...columnsInUse(columns).map(({ source }) => source.index)]);
  return profiles.flatMap((profile, index): Leftover[] => {
    const heading = english[index] ?? "";
    if (profile.filled === 0 || read.has(index) || layout.exact || layout.ignores?.test(heading))
      return [];
    const topics = topicsOf(heading);
    // A synonym such as `Available` need have no telling word.
    for (const { role } of matchesOf(heading))
      if (role === "price" || role === "stock") topics.add(role);
      else if (role === "cost") topics.add("other");
    const isAbout = (...some: Topic[]): boolean => some.some((topic) => topics.has(topic));
    // An object's values have columns of their own, which speak for it.
    if (
      header.table.keys &&
      profile.every(/^\[\{/) &&
      header.names.some((name) => name.startsWith(`${heading}.`))
    )
      return [];
    return [{ index, name: header.names[index] ?? "", profile, isAbout }];
  });
}

/** The columns of numbers that might hold the price or the stock, the likeliest first. */
export function numbersFor(
  role: "price" | "stock",
  leftovers: Leftover[],
  { header, layout, columns }: Reading,
): Leftover[] {
  const [own, foreign]: [Topic[], Topic[]] =
    role === "price"
      ? [
          ["price", "suggested"],
          ["stock", "quantity"],
        ]
      : [
          ["stock", "quantity"],
          ["price", "suggested"],
        ];
  // A known program, or a file with a blank column for it, has the figure under a telling header or nowhere.
  const isPlaced =
    !!layout.name ||
    columns.some(({ source, filled }) => source.role === role && !source.isReserve && filled === 0);
  const fits = ({ index, name, profile, isAbout }: Leftover): boolean => {
    if (profile.holdsPackSizes) return false;
    if (role === "stock" && isPriceUnit(name, [...profile.values])) return false;
    if (isAbout(...own)) {
      // With no other price, even one for a box or for the trade is worth naming.
      if (role === "stock" && isAbout("other", ...foreign)) return false;
      // So are words for a stock, such as `plenty` and `few`.
      const isWorded =
        !isPlaced && isAbout("stock") && profile.hasFewValues && !isAbout("code", "place", "owner");
      return profile.isNumeric || isWorded;
    }
    if (!profile.isNumeric || isPlaced || countsRows(header.sample, index)) return false;
    const isFlag = isAbout("shown", "hidden") && profile.every(/^[012]$/);
    const isCode = isAbout("code") && !isAbout("present");
    return !isFlag && !isCode && !isAbout(...foreign, "measure", "other", "discount");
  };
  const likelihood = ({ profile, isAbout }: Leftover): number =>
    4 * Number(isAbout(...own)) -
    3 * Number(isAbout("other")) +
    2 * Number(isAbout(role === "price" ? "reduced" : "remainder")) +
    Number(profile.some(/[.,]\d?[1-9]|\p{Sc}/u) === (role === "price"));
  return leftovers.filter(fits).sort((a, b) => likelihood(b) - likelihood(a));
}

/** Such as `A-17` or `10442`, different in each row. */
export function codesAmong(leftovers: Leftover[], { header }: Reading): Leftover[] {
  return leftovers.filter(
    ({ index, profile, isAbout }) =>
      profile.isUnique &&
      profile.every(/^(?=.*\d)(?!\d+[.,]\d\d?$)[\p{L}\d._/-]{1,40}$/u) &&
      !isAbout("price", "stock", "quantity", "measure", "other", "discount", "owner") &&
      !countsRows(header.sample, index),
  );
}
