import type { Role, RowValues } from "../model/roles.ts";

/** How one program writes its export. What it leaves unsaid goes by the synonyms. */
export interface Layout {
  name: string | null;
  /** It has all the columns of one of these lists. */
  signs: string[][];
  /** Or its headers pass this. */
  fits?(headers: string[]): boolean;
  /** A role's columns. Of those that a row has filled, the first counts. */
  columns?: Record<Role, string[]>;
  /** Columns that come once for each location. The group `at` names it; `of`, the role's synonym. */
  perLocation?: { pattern: RegExp; role?: Role }[];
  /** Each column after this one is named for a location, and holds its counts. */
  countsAfter?: string;
  /** Its handle is only a name, which two products may share. */
  handlesRepeat?: true;
  /** Its prices are what a buyer pays, though their headers do not say so. */
  pricesHoldTax?: true;
  /** It never groups digits, so its `1.250` is one and a quarter. */
  ungrouped?: true;
  /** A row with no ref, name or number only adds to the row above. */
  continues?: true;
  /** A blank sale price says that there is no sale. */
  endsSales?: true;
  /** It leaves `track_stock` blank where it tracks nothing. */
  namesTracker?: true;
  /** Variants take their parent's brand and category even if they have a name of their own. */
  inherits?: true;
  /** Its text is exact, but for one apostrophe that keeps a spreadsheet off it. */
  exact?: true;
  /** Turns the program's own conventions into ours. */
  adjust?(values: RowValues): void;
}

/** Some programs put a product in several categories. It gets the first. */
export function keepFirstCategory(values: RowValues): void {
  if (typeof values.category !== "string") return;
  values.category = values.category
    .split(/(?<!\\),/)[0]
    ?.replaceAll("\\,", ",")
    .trim();
}
