import { fold } from "../catalog/search/words.ts";

const SPELLINGS: Record<string, string> = {
  each: "ea ct count pc pcs piece pieces unit units",
  g: "gr gram grams",
  kg: "kgs kilo kilos kilogram kilograms",
  lb: "# lbs pound pounds",
  oz: "ounce ounces",
  ml: "millilitre millilitres milliliter milliliters",
  l: "lt ltr litre litres liter liters",
};

const MEASURES = new Map(
  Object.entries(SPELLINGS).flatMap(([measure, others]) =>
    others.split(" ").map((other) => [other, measure]),
  ),
);

/** In nanograms and nanolitres. An ounce counts only as a weight: fluid ones differ by country. */
const SCALES = [
  new Map([
    ["g", 1_000_000_000n],
    ["kg", 1_000_000_000_000n],
    ["oz", 28_349_523_125n],
    ["lb", 453_592_370_000n],
  ]),
  new Map([
    ["ml", 1_000_000n],
    ["cl", 10_000_000n],
    ["l", 1_000_000_000n],
  ]),
];

/** One name for all spellings of a unit. No unit at all is `each`. */
export function measureOf(unit: string | null | undefined): string {
  const name = fold(unit ?? "").replace(/[\s.]/g, "") || "each";
  return MEASURES.get(name) ?? name;
}

/** How many of `to` make one `from`, as a fraction, if they measure the same thing. */
export function ratioOf(from: string, to: string): [bigint, bigint] | undefined {
  if (from === to) return [1n, 1n];
  const scale = SCALES.find((known) => known.has(from));
  const [above, below] = [scale?.get(from), scale?.get(to)];
  return above && below ? [above, below] : undefined;
}
