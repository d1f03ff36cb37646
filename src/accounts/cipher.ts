import { concat, utf8 } from "../core/bytes.ts";
import type { Env } from "../env.ts";

// A sealed text is "v1." and the base 64 of a nonce followed by AES-256-GCM's output.
const PREFIX = "v1.";
const NONCE_BYTES = 12;

async function cipherKey(env: Env): Promise<CryptoKey> {
  const material = await crypto.subtle.digest("SHA-256", utf8(env.ENCRYPTION_KEY));
  return crypto.subtle.importKey("raw", material, "AES-GCM", false, ["encrypt", "decrypt"]);
}

/** Encrypts text for one row. `rowId` is authenticated, so the result opens in no other row. */
export async function seal(env: Env, rowId: string, text: string): Promise<string> {
  const iv = crypto.getRandomValues(new Uint8Array(NONCE_BYTES));
  const algorithm = { name: "AES-GCM", iv, additionalData: utf8(rowId) };
  const sealed = await crypto.subtle.encrypt(algorithm, await cipherKey(env), utf8(text));
  return PREFIX + concat([iv, new Uint8Array(sealed)]).toBase64();
}

export async function unseal(env: Env, rowId: string, sealed: string): Promise<string> {
  const bytes = Uint8Array.fromBase64(sealed.slice(PREFIX.length));
  const iv = bytes.subarray(0, NONCE_BYTES);
  const algorithm = { name: "AES-GCM", iv, additionalData: utf8(rowId) };
  const key = await cipherKey(env);
  const text = await crypto.subtle.decrypt(algorithm, key, bytes.subarray(NONCE_BYTES));
  return new TextDecoder().decode(text);
}
