import { OPTION_NUMBERS, ROLES, type Role } from "../model/roles.ts";
import { ASIAN_SYNONYMS } from "./asian-synonyms.ts";
import { type Heading, headingOf, keyOf, keysOfSynonym } from "./headings.ts";
import { DOUBTS, type Doubt, FINAL_PRICE, OPTION_SYNONYMS, SYNONYMS } from "./synonyms.ts";

/** How well a header names a role: the lower, the better. */
export interface Match {
  role: Role;
  rank: number;
  doubt: Doubt | undefined;
  tax: Heading["tax"];
}

const MAX_HEADER_LENGTH = 200;

/** A price with tax beats one of the next rank without, as it is what a buyer pays. */
const TAX_RANKS = { included: -1.2, excluded: 0.2, unsaid: 0 };

/** Each step away from a header's full text costs this much. */
const STEP = 0.01;

const RANKED = new Map(
  Object.entries(SYNONYMS).map(([role, ranks]) => [
    role,
    ranks.map((list, rank) => `${list},${ASIAN_SYNONYMS[role]?.[rank] ?? ""}`),
  ]),
);
for (const n of OPTION_NUMBERS) {
  for (const [part, list] of Object.entries(OPTION_SYNONYMS))
    RANKED.set(`option${n}_${part}`, [list.replaceAll("%", `${n}`)]);
}

/** In the order in which they pick their columns. */
export const RECOGNISED_ROLES = [...RANKED.keys()];

function keysIn(list: string): string[] {
  return list.split(",").map(keyOf);
}

function buildIndex(): Map<string, Match[]> {
  const doubts = new Map(
    DOUBTS.flatMap(([role, doubt, list]) => keysIn(list).map((key) => [`${role} ${key}`, doubt])),
  );
  const gross = keysIn(FINAL_PRICE);
  const index = new Map<string, Match[]>();
  for (const [role, ranks] of RANKED) {
    for (const [rank, list] of ranks.entries()) {
      for (const keys of list.split(",").map(keysOfSynonym)) {
        const [whole = ""] = keys;
        const tax = gross.includes(whole) ? "included" : undefined;
        for (const key of keys.filter(Boolean)) {
          const known = index.get(key) ?? [];
          // The surest counts: `en stock` without its particle must not cast its doubt on `stock`.
          if (known.some((match) => match.role === role)) continue;
          index.set(key, [...known, { role, rank, tax, doubt: doubts.get(`${role} ${whole}`) }]);
        }
      }
    }
  }
  return index;
}

/** Built on first use, to keep it out of the Worker's start. */
let index: ReturnType<typeof buildIndex> | undefined;

/** The roles that a header may name. One in two languages, as `Harga (Price)`, names what both do. */
export function matchesOf(header: string): Match[] {
  if (header.length > MAX_HEADER_LENGTH) return [];
  const whole = matchesOfWhole(header);
  if (whole.length > 0) return whole;
  const parts = header.split(/[/|()（）\n]/).filter((part) => part.trim() !== "");
  if (parts.length !== 2) return [];
  const [first = [], second = []] = parts.map(matchesOfWhole);
  return first.filter(({ role }) => second.some((match) => match.role === role));
}

/** By its fullest spelling that is known. */
function matchesOfWhole(header: string): Match[] {
  index ??= buildIndex();
  const { keys, pieceKeys, looseKeys, tax } = headingOf(header);
  for (const [step, key] of [...keys, ...pieceKeys, ...looseKeys].entries()) {
    const isLoose = step >= keys.length + pieceKeys.length;
    const isForOne = !isLoose && step >= keys.length;
    const matches = index.get(key)?.flatMap((match): Match[] => {
      const isNumber = ROLES.get(match.role) === "number";
      // Brackets can change what a number or a code is, as in `Price (per kg)` and `SKU (supplier)`.
      if (isLoose && (isNumber || match.role === "ref" || match.role === "id")) return [];
      if (isForOne && !/price|cost/.test(match.role)) return [];
      if (tax && match.role === "stock") return [];
      const forTax = match.role.endsWith("price") ? TAX_RANKS[tax ?? "unsaid"] : 0;
      return [{ ...match, tax: tax ?? match.tax, rank: match.rank + forTax + step * STEP }];
    });
    if (matches && (matches.length > 0 || !isForOne)) return matches;
  }
  return [];
}
