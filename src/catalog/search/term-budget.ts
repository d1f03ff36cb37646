// Within the limits of its fields, one product can have megabytes of words, and each of its variants
// inherits them. These bounds keep its search entry, and a chunk of 500 such entries, small.

/** The characters that the terms of one product's words may take: about 1,000 different words. */
export const TERMS_BUDGET = 10_000;

/** For a parent's tags and translated names, which are stored again for each of its variants. */
export const INHERITED_BUDGET = 2500;

/** Of a name, or of a product's tags and translated names together, this many bytes are read. */
const MAX_TEXT_BYTES = 10_000;

/** Unicode spells some characters out: U+FDFA becomes four words, of this many bytes. */
const MAX_BYTES_PER_CHARACTER = 33;

const encoder = new TextEncoder();
const scratch = new Uint8Array(MAX_TEXT_BYTES);

function cut(text: string): string {
  return text.slice(0, encoder.encodeInto(text, scratch).read);
}

/** As much of a text as is worth cutting into words. */
export function startOf(text: string): string {
  if (text.length * MAX_BYTES_PER_CHARACTER <= MAX_TEXT_BYTES) return text;
  return cut(cut(text).normalize("NFKC"));
}

/**
 * Takes terms that each follow a space. If they pass the budget, it drops repeats, which the index
 * ignores anyway, and then the last words. Barcodes and facets always stay, as filters rely on them.
 */
export function withinBudget(terms: string, catalogNumber: number, budget = TERMS_BUDGET): string {
  if (terms.length <= budget) return terms;
  const kindAt = String(catalogNumber).length;
  const kept = new Set<string>();
  let room = budget;
  for (const term of terms.split(" ")) {
    const isWord = term[kindAt] === "w" || term[kindAt] === "r";
    if (isWord && (term.length >= room || kept.has(term))) continue;
    kept.add(term);
    if (isWord) room -= term.length + 1;
  }
  return [...kept].join(" ");
}
