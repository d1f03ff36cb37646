const DIGITS = "0123456789abcdefghijklmnopqrstuvwxyz";

/** As `toString(36).padStart(length, "0")`, which is several times slower above 2^30. */
function base36(number: number, length: number): string {
  let text = "";
  for (let rest = number; rest > 0 || text.length < length; rest = Math.floor(rest / 36))
    text = DIGITS[rest % 36] + text;
  return text;
}

/** FNV-1a twice over, for 64 bits, in letters and digits. Stored search terms depend on it. */
export function hash(text: string): string {
  let [a, b] = [0x811c9dc5, 0x9747b28c];
  for (let at = 0; at < text.length; at++) {
    a = Math.imul(a ^ text.charCodeAt(at), 0x01000193);
    b = Math.imul(b ^ text.charCodeAt(at), 0x5bd1e995) ^ (b >>> 15);
  }
  return base36(a >>> 0, 1) + base36(b >>> 0, 7);
}

/** Every `hashNumber` is below this, so the sum of two is still exact. */
export const HASH_LIMIT = 2 ** 52;

/**
 * A whole number. Another `seed` gives the same text an unrelated one. Products' digests are made of these,
 * so after a change none would match until its product is written again.
 */
export function hashNumber(text: string, seed = 0): number {
  const { length } = text;
  let high = 0x243f6a88;
  let low = 0x13198a2e ^ seed;
  // It takes two characters a step, and ends with a step for the length.
  for (let at = 0; at < length + 2; at += 2) {
    const first = at < length ? text.charCodeAt(at) : length;
    const second = at + 1 < length ? text.charCodeAt(at + 1) : 0;
    high = Math.imul(high ^ first ^ (second << 16), 0x9e3779b1);
    high ^= high >>> 15;
    low = Math.imul(low + high, 0x85ebca6b);
    low ^= low >>> 13;
    high ^= low;
  }
  return (high >>> 12) * 2 ** 32 + (low >>> 0);
}
