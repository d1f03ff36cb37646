// How text is cut into words for search. Stored terms depend on it: after a change, rebuild them.

/** Scripts that put no spaces between words. */
const UNSPACED = String.raw`\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}\p{sc=Tibetan}\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}ー`;
const RUN = new RegExp(String.raw`([${UNSPACED}]+)|[[\p{L}\p{N}\p{M}]--[${UNSPACED}]]+`, "gv");

/** Text without spaces is indexed from each character on, for this many characters. */
const WINDOW = 5;

/** Accents, Hebrew points, and Arabic vowel signs and stretching. Other scripts' marks are letters. */
const DECORATION = /[\u0300-\u036f]|[\u0591-\u05c7]|\u0640|[\u064b-\u065f\u0670]/g;

/** Letters that Unicode does not decompose, but that people type for one another. */
const LOOKALIKES: Record<string, string> = {
  ß: "ss",
  æ: "ae",
  œ: "oe",
  ø: "o",
  đ: "d",
  ł: "l",
  ı: "i",
  ς: "σ",
  ٱ: "ا",
  ة: "ه",
  ى: "ي",
  ی: "ي",
  ک: "ك",
};
const LOOKALIKE = new RegExp(`[${Object.keys(LOOKALIKES).join("")}]`, "g");

const ARABIC_DIGIT = /[\u0660-\u0669\u06f0-\u06f9]/g;
const ARABIC_ARTICLE = /^ال(?=..)/;

/** Words such as L'Oréal and Coca-Cola, which people also type as one. */
const JOINER = /(?<=\p{L})['’-](?=\p{L})/gu;

const PLAIN = /^[ -~]*$/;
const PLAIN_WORD = /[a-z0-9]+/g;

/** Plain text with no `JOINER`, as most names are. */
const SIMPLE = /^[ -&(-,.-~]*$/;

/** Text without its case and accents. */
export function fold(text: string): string {
  if (PLAIN.test(text)) return text.toLowerCase();
  const bare = text.normalize("NFKD").toLowerCase().replace(DECORATION, "");
  if (PLAIN.test(bare)) return bare;
  return bare
    .replace(LOOKALIKE, (letter) => LOOKALIKES[letter] ?? letter)
    .replace(ARABIC_DIGIT, (digit) => String(digit.charCodeAt(0) & 0xf))
    .normalize("NFC");
}

/** The pieces of a run that start at each character, down to those of `shortest` characters. */
function windows(run: string, shortest: number): string[] {
  const starts: number[] = [];
  for (let at = 0; at < run.length; at += (run.codePointAt(at) ?? 0) > 0xffff ? 2 : 1)
    starts.push(at);
  return starts
    .slice(0, Math.max(1, starts.length - shortest + 1))
    .map((start, index) => run.slice(start, starts[index + WINDOW]));
}

function split(folded: string): string[] {
  if (PLAIN.test(folded)) return folded.match(PLAIN_WORD) ?? [];
  return Array.from(folded.matchAll(RUN)).flatMap(([run, unspaced]) =>
    unspaced ? windows(run, 1) : run,
  );
}

/** The words under which a text is found. Some may come twice. */
export function wordsToIndex(text: string): string[] {
  if (SIMPLE.test(text)) return text.toLowerCase().match(PLAIN_WORD) ?? [];
  const folded = fold(text);
  const words = split(folded);
  const joined = folded.replace(JOINER, "");
  if (joined !== folded) {
    const apart = new Set(words);
    for (const word of split(joined)) if (!apart.has(word)) words.push(word);
  }
  if (!folded.includes("ال")) return words;
  return words.flatMap((word) => [word, word.replace(ARABIC_ARTICLE, "")]);
}

export interface TypedWord {
  text: string;
  /** What stands between it and the word before. */
  gap: string;
  /** Such a word is a window on its text, and overlaps its neighbours. */
  isUnspaced: boolean;
}

/** A query's words in their order. They hold only letters and digits. */
export function wordsAsTyped(query: string): TypedWord[] {
  const folded = fold(query);
  let end = 0;
  return Array.from(folded.matchAll(RUN)).flatMap(({ 0: run, 1: unspaced, index }) => {
    const gap = folded.slice(end, index);
    end = index + run.length;
    const texts = unspaced ? windows(run, WINDOW) : [run.replace(ARABIC_ARTICLE, "")];
    return texts.map((text) => ({ text, gap, isUnspaced: unspaced !== undefined }));
  });
}

/** A text matches if each of these starts one of its words. */
export function wordsToFind(query: string): string[] {
  return [...new Set(wordsAsTyped(query).map(({ text }) => text))];
}
