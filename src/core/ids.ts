/** Crockford's base 32: no letters that are mistaken for digits, and safe in a URL. */
const ALPHABET = "0123456789abcdefghjkmnpqrstvwxyz";

/** Five random bits a character. */
export function randomToken(length: number): string {
  const bytes = crypto.getRandomValues(new Uint8Array(length));
  return Array.from(bytes, (byte) => ALPHABET[byte % 32]).join("");
}

export function newId(prefix: "ptr" | "key" | "cat" | "sto" | "req"): string {
  return `${prefix}_${randomToken(16)}`;
}
