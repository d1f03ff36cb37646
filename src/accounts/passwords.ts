import { scryptSync, timingSafeEqual } from "node:crypto";

// A hash is "scrypt", its three costs, the salt and the key, with a dollar sign between each.

/** One of OWASP's settings for scrypt. It takes 16 MB, and stays under the Workers limit on N·r·p. */
const COSTS = [2 ** 14, 8, 5];
const KEY_BYTES = 32;

/** Normalised, so that it matches however a keyboard composes its accents. */
function keyFor(password: string, salt: Uint8Array, [N, r, p]: number[]): Uint8Array {
  return scryptSync(password.normalize("NFKC"), salt, KEY_BYTES, { N, r, p });
}

function hashOf(salt: Uint8Array, key: Uint8Array): string {
  return ["scrypt", ...COSTS, salt.toHex(), key.toHex()].join("$");
}

export function hashPassword(password: string): string {
  const salt = crypto.getRandomValues(new Uint8Array(16));
  return hashOf(salt, keyFor(password, salt, COSTS));
}

/** With no hash it does the same work, so that the time taken does not tell whether a user exists. */
export function passwordMatches(password: string, hash: string | undefined): boolean {
  const [, N, r, p, salt = "", key = ""] = (
    hash ?? hashOf(new Uint8Array(16), new Uint8Array(KEY_BYTES))
  ).split("$");
  const given = keyFor(password, Uint8Array.fromHex(salt), [N, r, p].map(Number));
  return timingSafeEqual(given, Uint8Array.fromHex(key)) && hash !== undefined;
}
