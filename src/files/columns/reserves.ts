import { lettersOf } from "../formats/table.ts";
import { isPriceUnit } from "../headings/headings.ts";
import { type Topic, topicsOf } from "../headings/topics.ts";
import type { Role } from "../model/roles.ts";
import { countsRows, valuesIn } from "./candidates.ts";
import type { Clues, Source } from "./mapping.ts";
import { remaindersOf } from "./remainders.ts";

// The survey keeps the cells of every column that might be read. These are the ones beside the first
// choices, for the values to decide among.

const MAX_RESERVES = 8;

function isAbout(role: Role, topics: Set<Topic>): boolean {
  const has = (...some: Topic[]): boolean => some.some((topic) => topics.has(topic));
  switch (role) {
    case "ref":
      return has("code") && !has("owner", "place", "other", "measure", "price", "stock");
    case "name":
      return has("name") && !has("owner", "place", "other", "code");
    case "price":
      return has("price") && !has("other", "discount", "code", "stock", "quantity", "measure");
    default:
      return (
        (has("stock") || (has("quantity") && has("present"))) &&
        !has("other", "owner", "price", "code", "measure", "hidden")
      );
  }
}

/** Columns with an unknown header that has a telling word. */
function guessesFor(role: Role, { headers, sample }: Clues, sources: Source[]): Source[] {
  return headers.flatMap((header, index): Source[] => {
    // A question, such as `In stock?`, is answered with yes or no.
    const topics =
      header.endsWith("?") || sources.some((source) => source.index === index)
        ? undefined
        : topicsOf(header);
    if (!topics || !isAbout(role, topics) || (role === "ref" && countsRows(sample, index)))
      return [];
    const isPriced = sources.some((source) => source.role === "price");
    // Beside a price, these say what it is for or what it was cut to, and are no second price.
    if (
      role === "price" &&
      isPriced &&
      (topics.has("reduced") || isPriceUnit(header, valuesIn(sample, index)))
    )
      return [];
    return [
      { role, index, isReserve: true, doubt: topics.has("suggested") ? "suggested" : "guess" },
    ];
  });
}

/** A list often has no header over its names, which come first. */
function untitledNames({ headers, sample }: Clues): Source[] {
  const index = headers.slice(0, 2).findIndex((header, at) => {
    const values = header === lettersOf(at) ? valuesIn(sample, at) : [];
    return values.length * 2 > sample.length && values.every((value) => /\p{L}{3}/u.test(value));
  });
  const hasHeaders = headers.some((header, at) => header !== lettersOf(at));
  return index >= 0 && hasHeaders ? [{ role: "name", index, isReserve: true, doubt: "guess" }] : [];
}

/** Takes what `mapColumns` gave, and gives the columns to survey. */
export function withReserves(clues: Clues, mapped: Source[]): Source[] {
  const { layout, asked, sample } = clues;
  const sources = mapped.filter(({ isReserve }) => !isReserve);
  const isFilled = (role: Role): boolean =>
    sources.some(
      (source) =>
        source.role === role && !source.standsIn && valuesIn(sample, source.index).length > 0,
    );

  // Codes and names are long, so their reserves are kept only if the first rows show a need.
  const contested = ["ref", "name"]
    .filter((role) => !isFilled(role))
    .concat("price", "sale_price", "stock");
  const reserves = contested
    .filter((role) => !(role in asked))
    .flatMap((role) => {
      const isIdentified = role === "ref" && ["id", "gtin", "handle"].some(isFilled);
      const mayGuess = !layout.name && role !== "sale_price" && !isIdentified;
      const known = mapped.filter((source) => source.isReserve && source.role === role);
      const untitled = role === "name" ? untitledNames(clues) : [];
      return [
        ...known,
        ...(mayGuess ? [...guessesFor(role, clues, mapped), ...untitled] : []),
      ].slice(0, MAX_RESERVES);
    });

  // A column such as `Available` may prove to say only yes or no.
  const flags = [...sources, ...reserves]
    .filter(({ role, doubt, isAsked }) => role === "stock" && doubt !== "pack" && !isAsked)
    .filter(
      ({ index }) =>
        !("in_stock" in asked) &&
        valuesIn(sample, index).every((value) => !/[2-9]|\d\d/.test(value)),
    )
    .map(({ index }): Source => ({ role: "in_stock", index, isReserve: true }));

  const counted = sources.find(({ role, isAsked }) => role === "stock" && !isAsked);
  if (counted && !layout.name && isFilled("stock"))
    reserves.push(
      ...remaindersOf(counted.index, clues, [...mapped, ...reserves]).slice(0, MAX_RESERVES),
    );

  // Programs number their states in their own ways, but where most rows say 1 and the rest 0, 1 is live.
  for (const { role, index, isAsked } of sources) {
    const states =
      role === "status" && !isAsked && !("active" in asked) ? valuesIn(sample, index) : [];
    const zeros = states.filter((state) => state !== "1");
    if (
      zeros.length > 0 &&
      zeros.length * 2 < states.length &&
      zeros.every((state) => state === "0")
    )
      flags.push({ role: "active", index, isReserve: true, doubt: "digits" });
  }

  const name = [...sources, ...reserves].find(
    ({ role, index }) => role === "name" && valuesIn(sample, index).length > 0,
  );
  if (!name || "ref" in asked) return [...sources, ...reserves, ...flags];
  const byName: Source = { role: "ref", index: name.index, standsIn: true };
  if (layout.namesAreRefs) return [...sources, byName, ...reserves, ...flags];
  if (!["ref", "id", "gtin", "handle"].some(isFilled))
    reserves.push({ ...byName, isReserve: true, doubt: "name" });
  return [...sources, ...reserves, ...flags];
}
