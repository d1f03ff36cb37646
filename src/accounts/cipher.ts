import { concat, keyedHash, utf8 } from "../core/bytes.ts";
import { AppError } from "../core/errors.ts";

// A sealed text is "v1.", the key's mark, a dot, and the base 64 of a nonce followed by AES-256-GCM's output.
const NONCE_BYTES = 12;

/** How every text that is sealed under this key starts. */
export function prefixOf(secret: string): string {
  return `v1.${keyedHash(secret, "mark").slice(0, 8)}.`;
}

async function cipherKey(secret: string): Promise<CryptoKey> {
  const material = await crypto.subtle.digest("SHA-256", utf8(secret));
  return crypto.subtle.importKey("raw", material, "AES-GCM", false, ["encrypt", "decrypt"]);
}

/** Encrypts text for one row. `rowId` is authenticated, so the result opens in no other row. */
export async function seal(env: Env, rowId: string, text: string): Promise<string> {
  const iv = crypto.getRandomValues(new Uint8Array(NONCE_BYTES));
  const algorithm = { name: "AES-GCM", iv, additionalData: utf8(rowId) };
  const sealed = await crypto.subtle.encrypt(
    algorithm,
    await cipherKey(env.ENCRYPTION_KEY),
    utf8(text),
  );
  return prefixOf(env.ENCRYPTION_KEY) + concat([iv, new Uint8Array(sealed)]).toBase64();
}

export async function unseal(env: Env, rowId: string, sealed: string): Promise<string> {
  const secret = [env.ENCRYPTION_KEY, env.OLD_ENCRYPTION_KEY].find(
    (key) => key && sealed.startsWith(prefixOf(key)),
  );
  if (!secret) {
    const cause =
      "a stored secret is under another ENCRYPTION_KEY; set that one as OLD_ENCRYPTION_KEY";
    throw new AppError("NOT_CONFIGURED", `Shelfwire is not configured: ${cause}`);
  }
  const bytes = Uint8Array.fromBase64(sealed.slice(sealed.lastIndexOf(".") + 1));
  const algorithm = {
    name: "AES-GCM",
    iv: bytes.subarray(0, NONCE_BYTES),
    additionalData: utf8(rowId),
  };
  const text = await crypto.subtle.decrypt(
    algorithm,
    await cipherKey(secret),
    bytes.subarray(NONCE_BYTES),
  );
  return new TextDecoder().decode(text);
}
