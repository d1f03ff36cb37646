import { type Heading, headingOf, keysOfSynonym } from "./headings.ts";
import { OPTION_NUMBERS, ROLES, type Role } from "./roles.ts";
import { NUMBERING, OPTION_SYNONYMS, STOCK_OR_FLAG, SYNONYMS } from "./synonyms.ts";

/** How well a header names a role: the lower, the better. */
export interface Match {
  role: Role;
  rank: number;
  /** The values must bear it out. */
  doubt: "numbering" | "flag" | undefined;
  tax: Heading["tax"];
}

const MAX_HEADER_LENGTH = 200;

/** A price with tax beats one of the next rank without, as it is what a buyer pays. */
const TAX_RANKS = { included: -1.2, excluded: 0.2, unsaid: 0 };

/** Each step away from a header's full text costs this much. */
const STEP = 0.01;

const RANKED = new Map(Object.entries(SYNONYMS));
for (const n of OPTION_NUMBERS) {
  for (const [part, list] of Object.entries(OPTION_SYNONYMS))
    RANKED.set(`option${n}_${part}`, [list.replaceAll("%", `${n}`)]);
}

/** In the order in which they pick their columns. */
export const RECOGNISED_ROLES = [...RANKED.keys()];

function keysIn(list: string): string[] {
  return list.split(",").flatMap(keysOfSynonym).filter(Boolean);
}

function buildIndex(): Map<string, Omit<Match, "tax">[]> {
  const doubts = new Map<string, Match["doubt"]>([
    ...keysIn(NUMBERING).map((key) => [key, "numbering"] as const),
    ...keysIn(STOCK_OR_FLAG).map((key) => [key, "flag"] as const),
  ]);
  const index = new Map<string, Omit<Match, "tax">[]>();
  for (const [role, ranks] of RANKED) {
    for (const [rank, list] of ranks.entries()) {
      for (const key of new Set(keysIn(list))) {
        index.set(key, [...(index.get(key) ?? []), { role, rank, doubt: doubts.get(key) }]);
      }
    }
  }
  return index;
}

/** Built on first use, to keep it out of the Worker's start. */
let index: ReturnType<typeof buildIndex> | undefined;

/** The roles that a header may name, by its fullest spelling that is known. */
export function matchesOf(header: string): Match[] {
  if (header.length > MAX_HEADER_LENGTH) return [];
  index ??= buildIndex();
  const { keys, looseKeys, tax } = headingOf(header);
  for (const [step, key] of [...keys, ...looseKeys].entries()) {
    const matches = index.get(key)?.flatMap((match): Match[] => {
      const isNumber = ROLES.get(match.role) === "number";
      // Brackets can change what a number or a code is, as in `Price (per kg)` and `SKU (supplier)`.
      if (step >= keys.length && (isNumber || match.role === "ref" || match.role === "id"))
        return [];
      if (tax && match.role === "stock") return [];
      const forTax = match.role.endsWith("price") ? TAX_RANKS[tax ?? "unsaid"] : 0;
      return [{ ...match, tax, rank: match.rank + forTax + step * STEP }];
    });
    if (matches) return matches;
  }
  return [];
}
