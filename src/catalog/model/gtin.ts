const KEY_LENGTH = 14;

/** Eight to fourteen digits. A sync asks this several times for each item, and a pattern is slower. */
function isGtinLike(code: string): boolean {
  if (code.length < 8 || code.length > KEY_LENGTH) return false;
  for (let at = 0; at < code.length; at++) {
    const digit = code.charCodeAt(at) - 48;
    if (digit < 0 || digit > 9) return false;
  }
  return true;
}

/** The check digit that follows the first `length` digits, in a GTIN of any length. */
export function checkDigit(digits: string, length = digits.length): number {
  let sum = 0;
  for (let i = length - 1, weight = 3; i >= 0; i--, weight = 4 - weight) {
    sum += (digits.charCodeAt(i) - 48) * weight;
  }
  return (10 - (sum % 10)) % 10;
}

function checksOut(digits: string): boolean {
  const last = digits.length - 1;
  return checkDigit(digits, last) === digits.charCodeAt(last) - 48;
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
  if (!isGtinLike(code)) return code;
  if (code.length === 8) return (expandUpcE(code) ?? code).padStart(KEY_LENGTH, "0");
  // Nine to eleven digits are a GTIN only if they check out: one that lost its leading zeros.
  return code.length >= 12 || checksOut(code) ? code.padStart(KEY_LENGTH, "0") : code;
}

/** Whether a key is a GTIN-14, and not text that stands for itself. */
export function isGtinKey(key: string): boolean {
  return key.length === KEY_LENGTH && isGtinLike(key);
}

/** Every code that has this key. */
export function spellingsOf(key: string): string[] {
  if (key[0] !== "0" || !isGtinKey(key)) return [key];
  const codes = [key];
  for (let cut = 1; cut <= 6 && key[cut - 1] === "0"; cut++) codes.push(key.slice(cut));
  // Only a UPC-A with a run of zeros has a UPC-E.
  if (key[1] === "0" && /^00[01].*0000/.test(key)) {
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
  if (!isGtinKey(key)) return "is not a GTIN of 8, 12, 13 or 14 digits";
  if (checksOut(key)) return undefined;
  return `has a wrong check digit: expected ${checkDigit(key, KEY_LENGTH - 1)}`;
}
