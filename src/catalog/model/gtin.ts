const GTIN_LIKE = /^\d{8,14}$/;

/** The check digit that follows these digits in a GTIN of any length. */
export function checkDigit(digits: string): number {
  let sum = 0;
  for (let i = digits.length - 1, weight = 3; i >= 0; i--, weight = 4 - weight) {
    sum += (digits.charCodeAt(i) - 48) * weight;
  }
  return (10 - (sum % 10)) % 10;
}

function checksOut(digits: string): boolean {
  return checkDigit(digits.slice(0, -1)) === Number(digits.at(-1));
}

/**
 * Where UPC-E leaves out zeros, by its last data digit. The digit ranges are part of the standard:
 * without them two different codes would expand to one UPC-A.
 */
const UPC_E_FORMS: [RegExp, string][] = [
  [/^([01]\d\d)(\d{3})([0-2])(\d)$/, "$1$3-0000-$2$4"],
  [/^([01]\d\d[3-9])(\d\d)3(\d)$/, "$1-00000-$2$3"],
  [/^([01]\d{3}[1-9])(\d)4(\d)$/, "$1-00000-$2$3"],
  [/^([01]\d{4}[1-9])([5-9])(\d)$/, "$1-0000-$2$3"],
];

/** The UPC-A that eight digits stand for, if they are a UPC-E and not an EAN-8. */
function expandUpcE(code: string): string | undefined {
  // Some codes check out as both. GS1 issues no EAN-8 that starts with 0, but does with 1.
  if (code[0] !== "0" && checksOut(code)) return undefined;
  const form = UPC_E_FORMS.find(([pattern]) => pattern.test(code));
  const upcA = form && code.replace(...form).replaceAll("-", "");
  return upcA && checksOut(upcA) ? upcA : undefined;
}

/**
 * The form that all spellings of a barcode share: its GTIN-14. Text that is no GTIN stands for
 * itself, so that the in-house codes `0070` and `70` stay apart.
 */
export function gtinKey(code: string): string {
  if (!GTIN_LIKE.test(code)) return code;
  if (code.length === 8) return (expandUpcE(code) ?? code).padStart(14, "0");
  // Nine to eleven digits are a GTIN only if they check out: one that lost its leading zeros.
  return code.length >= 12 || checksOut(code) ? code.padStart(14, "0") : code;
}

/** Every code that has this key. */
export function spellingsOf(key: string): string[] {
  if (!/^0\d{13}$/.test(key)) return [key];
  const codes = [key];
  for (let cut = 1; cut <= 6 && key[cut - 1] === "0"; cut++) codes.push(key.slice(cut));
  // Only a UPC-A with a run of zeros has a UPC-E.
  if (/^00[01].*0000/.test(key)) {
    const [start, end, check] = [key.slice(2), key.slice(0, -1), key.at(-1)];
    const short = [
      start.slice(0, 3) + end.slice(-3) + start[3],
      `${start.slice(0, 4)}${end.slice(-2)}3`,
      `${start.slice(0, 5)}${end.slice(-1)}4`,
      start.slice(0, 6) + end.slice(-1),
    ];
    codes.push(...short.map((digits) => digits + check));
  }
  return codes.filter((code) => code.length >= 12 || gtinKey(code) === key);
}

/** What is odd about a barcode, if anything. It is stored all the same. */
export function gtinDoubt(code: string): string | undefined {
  const key = gtinKey(code);
  if (key.length !== 14 || !GTIN_LIKE.test(key)) return "is not a GTIN of 8, 12, 13 or 14 digits";
  if (checksOut(key)) return undefined;
  return `has a wrong check digit: expected ${checkDigit(key.slice(0, -1))}`;
}
