import { Buffer } from "node:buffer";
import { createHmac } from "node:crypto";

export const MEGABYTE = 1024 * 1024;

const encoder = new TextEncoder();

export function utf8(text: string): Uint8Array {
  return encoder.encode(text);
}

/** Several times as fast as a TextDecoder, which goes through ICU. A byte-order mark is kept. */
export function fromUtf8(bytes: Uint8Array): string {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString();
}

/** A single part is returned as it is, without a copy. */
export function concat(parts: Uint8Array[]): Uint8Array {
  if (parts.length === 1 && parts[0]) return parts[0];
  const whole = new Uint8Array(parts.reduce((size, part) => size + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    whole.set(part, offset);
    offset += part.length;
  }
  return whole;
}

/** For what could be guessed from its plain hash, such as a password or an address. */
export function keyedHash(secret: string, text: string): string {
  return createHmac("sha256", secret).update(text).digest("hex");
}

export async function sha256(data: string | Uint8Array): Promise<string> {
  const digest = await crypto.subtle.digest(
    "SHA-256",
    typeof data === "string" ? utf8(data) : data,
  );
  return new Uint8Array(digest).toHex();
}

/** A copy to keep. V8 makes a substring a view, which holds all of the text that it was cut from. */
export function detached(text: string): string {
  return JSON.parse(JSON.stringify(text));
}
