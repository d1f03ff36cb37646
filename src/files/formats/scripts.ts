import { decoderFor } from "./decoders.ts";

// What real text looks like in each code page. Most byte sequences are valid in several, so a page
// fits only if the words come out in the common characters of its language.

/** How much of the text bears a page out, as a share of what it takes to be sure. 0 if it does not fit. */
type Test = (words: Uint8Array[], texts: string[]) => number;

type Ranges = [from: number, to: number][];

export interface Verdict {
  sure: string | undefined;
  /** These fit, but there are several or there is too little text to tell. */
  likely: string[];
  /** The bytes are valid in these. */
  possible: string[];
}

function isIn(ranges: Ranges, code: number): boolean {
  return ranges.some(([from, to]) => code >= from && code <= to);
}

/** The two-byte characters of a word. `singles` are bytes beyond ASCII that stand alone. */
function pairsIn(word: Uint8Array, singles: Ranges): number[] {
  const pairs: number[] = [];
  for (let at = 0; at < word.length; at++) {
    const byte = word[at] ?? 0;
    if (byte >= 0x80 && !isIn(singles, byte)) pairs.push(byte * 256 + (word[++at] ?? 0));
  }
  return pairs;
}

/**
 * `common` is the block that the standard sets aside for everyday characters and signs. Pages whose
 * blocks overlap need some characters that are `telling`: usual in this page, and rare in the others.
 */
function twoBytes(page: {
  common: Ranges;
  telling?: (code: number) => boolean;
  foreign?: Ranges;
  singles?: Ranges;
  enough: number;
}): Test {
  const { common, telling, foreign = [], singles = [], enough } = page;
  return (words, texts) => {
    const codes = words.flatMap((word) => pairsIn(word, singles));
    const share = (is: (code: number) => boolean): number => codes.filter(is).length / codes.length;
    // An accented letter and the letter after it make a character too, but one that stands alone.
    const inRuns = texts.filter((text) => /[\u3040-\ud7a3]{2}/.test(text)).length;
    const fits =
      inRuns * 3 >= texts.length &&
      share((code) => isIn(common, code)) >= 0.85 &&
      share((code) => isIn(foreign, code)) < 0.03 &&
      (!telling || share(telling) >= 0.15);
    return fits ? new Set(codes).size / enough : 0;
  };
}

/** `frequent` are the letters that make up about seven in ten of the language's text, and no word is `misspelt`. */
function alphabet(letters: RegExp, frequent: string, misspelt: RegExp): Test {
  return (_, texts) => {
    const beyondAscii = texts.join("").match(/[^\0-~«»№–—“”’°•…\xa0]/g) ?? [];
    const runs = texts.flatMap((text) => text.match(letters) ?? []);
    const all = [...runs.join("").toLowerCase()];
    const fits =
      all.length >= beyondAscii.length * 0.98 &&
      runs.filter((run) => misspelt.test(run)).length <= runs.length * 0.03 &&
      runs.filter((run) => run.length > 2).length * 2 >= runs.length &&
      all.filter((letter) => frequent.includes(letter)).length >= all.length * 0.58;
    return fits ? all.length / 30 : 0;
  };
}

/** A word of Western letters in lower case, in capitals, or with one capital. */
const WESTERN_WORD = /^(?:[A-ZÀ-ÏÑ-ÖØ-Ü]?[a-zß-ïñ-öø-ü]+|[A-ZÀ-ÏÑ-ÖØ-Üß]+)$/;

/** What Windows-1252 text has around and between its letters. */
const WESTERN_SIGNS = /^[‘“”„«»¡¿•…€£]+|[‘”“«»™®©…€£°²³]+$|[’´–—\xa0]/g;

/** DOS's other code pages share many letters with CP850, but then give no one language's alphabet. */
const ALPHABETS = ["äöüßé", "àâçéèêëîïôùûü", "áéíóúñü", "áàâãçéêíóôõúü", "àèéìòù", "åäöæøéü"].map(
  (letters) => new RegExp(`^[a-z${letters}]+$`, "i"),
);

const dosWestern: Test = (words) => {
  const [dos, windows] = [decoderFor("cp850"), decoderFor("windows-1252")];
  const sound: string[] = [];
  let [all, telling] = [0, 0];
  for (const word of words) {
    const [inDos, inWindows] = [dos.decode(word), windows.decode(word)];
    for (const { 0: text, index } of inDos.matchAll(/[A-Za-z\x80-\uffff]{3,}/g)) {
      const bare = text.replace(/^[«»¿¡]|[«»®°]$/g, "");
      if (!/[^A-Za-z]/.test(bare) || !/[A-Za-z]/.test(bare)) continue;
      all++;
      if (!WESTERN_WORD.test(bare)) continue;
      sound.push(bare);
      const parts = inWindows.slice(index, index + text.length).split(WESTERN_SIGNS);
      if (parts.some((part) => part !== "" && !WESTERN_WORD.test(part))) telling++;
    }
  }
  if (sound.length < all * 0.6 || telling * 5 < all) return 0;
  const isOneLanguage = ALPHABETS.some(
    (letters) => sound.filter((word) => letters.test(word)).length >= all * 0.9,
  );
  return Math.min(telling / 3, isOneLanguage ? 1 : 0.5);
};

const cyrillic = alphabet(
  /[А-яЁёІіЇїЄєҐґ]+/g,
  "оеаинтсрвлкі",
  /[а-я]{2}[А-Я]|^[ьъы]|^[А-Я]{2,}[а-я]{3}/,
);

/** A vowel or tone mark needs a consonant to stand on, and a leading vowel one to follow it. */
const thai = alphabet(
  /[\u0e01-\u0e4e]+/g,
  "านรอกเงมยลวดสตทบป\u0e31\u0e34\u0e35\u0e48\u0e49",
  /(^|[^ก-ฮ])[\u0e31\u0e34-\u0e3a]|(^|[าะเ-ไ])[\u0e47-\u0e4e]|[เ-ไ]([^ก-ฮเ]|$)/,
);

/** Japanese in EUC-JP and Chinese in GBK have their kana at the same codes. */
const KANA: Ranges = [[0xa4a1, 0xa5f6]];

const TESTS: Record<string, Test> = {
  shift_jis: twoBytes({
    common: [
      [0x8140, 0x8396],
      [0x8740, 0x9872],
    ],
    singles: [[0xa1, 0xdf]],
    enough: 8,
  }),
  "euc-jp": twoBytes({
    common: [
      [0xa1a1, 0xa5f6],
      [0xb0a1, 0xcfd3],
    ],
    telling: (code) => isIn(KANA, code) && code % 256 > 0xa0,
    enough: 16,
  }),
  gb18030: twoBytes({
    common: [
      [0xa1a1, 0xa3fe],
      [0xb0a1, 0xd7f9],
    ],
    telling: (code) => code > 0xc900,
    foreign: KANA,
    enough: 10,
  }),
  big5: twoBytes({ common: [[0xa140, 0xc67e]], telling: (code) => code % 256 < 0x7f, enough: 10 }),
  // Three in five Chinese characters lie in Hangul's block, so it takes more to rule out chance.
  "euc-kr": twoBytes({
    common: [
      [0xa1a1, 0xa3fe],
      [0xb0a1, 0xc8fe],
    ],
    foreign: [[0xc900, 0xfefe]],
    enough: 16,
  }),
  "windows-1251": cyrillic,
  ibm866: cyrillic,
  "windows-874": thai,
  cp850: dosWestern,
};

function decoded(words: Uint8Array[], encoding: string): string[] | undefined {
  const decoder = decoderFor(encoding, true);
  try {
    return words.map((word) => decoder.decode(word));
  } catch {
    return undefined;
  }
}

/** `words` are different words of a file that have bytes beyond ASCII. */
export function judge(words: Uint8Array[]): Verdict {
  const valid = Object.entries(TESTS).flatMap(([encoding, test]) => {
    const texts = decoded(words, encoding);
    return texts ? [{ encoding, evidence: test(words, texts) }] : [];
  });
  const fitting = valid.filter(({ evidence }) => evidence > 0);
  const [first] = fitting;
  return {
    sure: first && fitting.length === 1 && first.evidence >= 1 ? first.encoding : undefined,
    likely: fitting.map(({ encoding }) => encoding),
    possible: valid.map(({ encoding }) => encoding),
  };
}
