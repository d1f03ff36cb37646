import { fold } from "../../catalog/words.ts";

export type DecimalMark = "point" | "comma";

/** What a text means under each convention, as plain decimal text. One that it breaks is missing. */
export type NumberReadings = Partial<Record<DecimalMark, string>>;

/** Beside a number: currencies that have no sign or ISO code in common use, and units of count. */
const WORDS = new Set(
  [
    ...Intl.supportedValuesOf("currency"),
    ..."kr nkr skr dkr fr sfr zł kč ft lei din kn tl лв руб р грн rs rp rm kd bd qr sr dh le euro euros".split(
      " ",
    ),
    ..."رس دإ دك دب رق رع دأ جم دم دت دج لل ريال درهم دينار جنيه บาท 円 元".split(" "),
    ..."pc pcs ea each unit units st stk stück kpl szt ks pz ud uds un шт قطعة حبة kg".split(" "),
  ].map(fold),
);

/** A dollar sign may have a country before it, as in `CA$`. */
const SIGN = /(?:\b[a-z]{1,2}(?=\$))?\p{Sc}|%/gu;
const WORD = /\p{L}[\p{L}\p{M}]*(?:\.\s?\p{L}+)*\.?/gu;
const SCIENTIFIC = /^-?\d(?:[.,]\d+)?e[+-]?\d\d?$/i;
const SPACED_GROUPS = /^\d{1,3}(?:[ '’٬]\d{3})+(?=$|[.,٫])/;

/** Groups have three digits or, as in India, two before the last. */
function conventionOf(group: string, mark: string): RegExp {
  const grouped = `[1-9]\\d{0,2}(?:[${group}]\\d{3})+|[1-9]\\d?(?:[${group}]\\d\\d)+[${group}]\\d{3}`;
  return new RegExp(`^(?=\\D?\\d)(\\d*|${grouped})(?:[${mark}٫](\\d*))?$`);
}

const CONVENTIONS = { point: conventionOf(",", "."), comma: conventionOf(".", ",") };

function digitsUnder(mark: DecimalMark, sign: string, bare: string): string | undefined {
  const [, whole, fraction] = CONVENTIONS[mark].exec(bare) ?? [];
  if (whole === undefined) return undefined;
  return `${sign}${whole.replace(/\D/g, "") || "0"}${fraction ? `.${fraction}` : ""}`;
}

/** Takes away all but the digits and their marks, and gives the sign apart. */
function stripped(text: string): [sign: string, bare: string] {
  const plain = fold(text)
    .replace(/^'|\p{Cf}/gu, "")
    .replaceAll("،", ",")
    .replace(/[−–—]/g, "-")
    .replace(SIGN, "")
    .replace(WORD, (word) => (WORDS.has(word.replace(/[.\s]/g, "")) ? "" : word))
    .trim()
    // A whole amount, as in `25,-`.
    .replace(/(?<=\d)[.,:]-+$/, "");
  const negative = /^(?:-\s*(.*)|(.*)-|\((.*)\))$/.exec(plain);
  const bare = (negative ? negative.slice(1).join("") : plain.replace(/^\+/, "")).trim();
  return [negative ? "-" : "", bare.replace(SPACED_GROUPS, (groups) => groups.replace(/\D/g, ""))];
}

export function readingsOf(text: string): NumberReadings {
  if (/^-?\d+$/.test(text)) return { point: text, comma: text };
  if (/^\d+\.\d\d?$/.test(text)) return { point: text };
  if (text.length > 64) return {};
  if (SCIENTIFIC.test(text))
    return { point: text.replace(",", "."), comma: text.replace(",", ".") };
  const [sign, bare] = stripped(text);
  return { point: digitsUnder("point", sign, bare), comma: digitsUnder("comma", sign, bare) };
}
