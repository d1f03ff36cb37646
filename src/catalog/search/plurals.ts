const SHORTEST_SINGULAR = 3;

/** An English ending, and what the other number may have in its place. Every rule that fits applies. */
const ENDINGS: [RegExp, string][] = [
  [/(?<![su]|^new)s$/, ""], // eggs, but not glass, citrus or news
  [/(?<=[sxzo]|[cs]h)es$/, ""], // boxes, tomatoes
  [/ies$/, "y"], // berries
  [/(?<=ll?)ies$/, "i"], // chillies
  [/(?<=[^aeiou])y$/, "ies"], // berry
  [/os$/, "oes"], // mangos
  [/oes$/, "os"],
  [/(?<=lea|loa|[ae]l|scar)ves$/, "f"], // loaves
  [/(?<=lea|loa|[ae]l|scar)f$/, "ves"],
  [/knives$/, "knife"],
  [/knife$/, "knives"],
];

/**
 * What a folded word may be in the other number. Most plurals start with their singular, so a search
 * finds them anyway. These are guesses, to be matched as whole words: "cats" must not find "Catering".
 */
export function otherNumbersOf(word: string): string[] {
  if (word.length < SHORTEST_SINGULAR || !/^[a-z]+$/.test(word)) return [];
  return ENDINGS.filter(([ending]) => ending.test(word))
    .map(([ending, other]) => word.replace(ending, other))
    .filter((other) => other.length >= SHORTEST_SINGULAR);
}
