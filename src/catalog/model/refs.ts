// A ref is matched exactly, and else in its clean form. So "AB-1" from a file, which trims its
// cells, and "AB-1   " from a till that pads them, are one product.

const [SPACE, TILDE] = [0x20, 0x7e];

/** Printable ASCII with no space at either end, as nearly every ref is. */
function isPlain(ref: string): boolean {
  for (let at = 0; at < ref.length; at++) {
    const code = ref.charCodeAt(at);
    if (code < SPACE || code > TILDE) return false;
  }
  return ref[0] !== " " && ref[ref.length - 1] !== " ";
}

/** Such as a zero-width space, a soft hyphen or a byte-order mark. Tabs and line ends can be seen. */
const INVISIBLE = /[\p{Default_Ignorable_Code_Point}[\p{Cc}--\s]]/gv;

/** A ref without invisible characters, trimmed and in NFC. One that is all invisible stays as it is. */
export function cleanRef(ref: string): string {
  return isPlain(ref) ? ref : ref.replace(INVISIBLE, "").trim().normalize("NFC") || ref;
}

/** What the column `clean_ref` holds. It is null for a clean ref, which then costs no index entry. */
export function storedCleanRef(ref: string): string | null {
  const clean = cleanRef(ref);
  return clean === ref ? null : clean;
}

/** SQL cannot compose accents, so the refs that release 0.1.0 stored are also sought decomposed. */
export function cleanFormsOf(ref: string): string[] {
  if (isPlain(ref)) return [ref];
  const clean = cleanRef(ref);
  return [...new Set([clean, clean.normalize("NFD")])];
}
