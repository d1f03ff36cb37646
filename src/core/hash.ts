/** FNV-1a twice over, for 64 bits, in letters and digits. Stored search terms depend on it. */
export function hash(text: string): string {
  let [a, b] = [0x811c9dc5, 0x9747b28c];
  for (let at = 0; at < text.length; at++) {
    a = Math.imul(a ^ text.charCodeAt(at), 0x01000193);
    b = Math.imul(b ^ text.charCodeAt(at), 0x5bd1e995) ^ (b >>> 15);
  }
  return (a >>> 0).toString(36) + (b >>> 0).toString(36).padStart(7, "0");
}

/** A whole number below 2^52, for indexes in memory. Nothing that is stored depends on it. */
export function hashNumber(text: string): number {
  let high = 0x243f6a88;
  let low = 0x13198a2e;
  for (let at = 0; at < text.length; at++) {
    high = Math.imul(high ^ text.charCodeAt(at), 0x9e3779b1);
    high ^= high >>> 15;
    low = Math.imul(low + high, 0x85ebca6b);
    low ^= low >>> 13;
    high ^= low;
  }
  return (high >>> 12) * 2 ** 32 + (low >>> 0);
}
