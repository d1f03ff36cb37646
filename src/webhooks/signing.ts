import { unseal } from "../accounts/cipher.ts";
import { utf8 } from "../core/bytes.ts";
import { SECOND } from "../core/time.ts";
import type { webhookEndpoints } from "../db/schema/webhooks.ts";

const PREFIX = "whsec_";

/** Gives the headers that identify and sign one delivery. */
export type Signer = (
  event: { id: string; type: string },
  body: string,
) => Promise<Record<string, string>>;

export function newSecret(): string {
  return PREFIX + crypto.getRandomValues(new Uint8Array(32)).toBase64();
}

function hmacKey(bytes: Uint8Array): Promise<CryptoKey> {
  return crypto.subtle.importKey("raw", bytes, { name: "HMAC", hash: "SHA-256" }, false, ["sign"]);
}

function signAll(keys: CryptoKey[], text: string): Promise<Uint8Array[]> {
  const bytes = utf8(text);
  return Promise.all(
    keys.map(async (key) => new Uint8Array(await crypto.subtle.sign("HMAC", key, bytes))),
  );
}

/**
 * Signs for both schemes: Connect's is keyed by the secret's text, and that of Standard Webhooks by
 * the bytes that the text encodes.
 * Connect's header holds one signature, so during a rotation it keeps the old secret's, and the new
 * one's goes beside it.
 */
export async function signerFor(
  env: Env,
  endpoint: typeof webhookEndpoints.$inferSelect,
): Promise<Signer> {
  const { id, sealedSecret, sealedOldSecret, overlapEndsAt } = endpoint;
  const overlaps = sealedOldSecret !== null && Date.now() < (overlapEndsAt ?? 0);
  const sealed = overlaps ? [sealedOldSecret, sealedSecret] : [sealedSecret];
  const secrets = await Promise.all(sealed.map((text) => unseal(env, id, text)));
  const textKeys = await Promise.all(secrets.map((secret) => hmacKey(utf8(secret))));
  const byteKeys = await Promise.all(
    secrets.map((secret) => hmacKey(Uint8Array.fromBase64(secret.slice(PREFIX.length)))),
  );

  return async (event, body) => {
    const timestamp = String(Math.floor(Date.now() / SECOND));
    const [present = "", next] = (await signAll(textKeys, `${timestamp}.${body}`)).map((mac) =>
      mac.toHex(),
    );
    const standard = await signAll(byteKeys, `${event.id}.${timestamp}.${body}`);
    return {
      "X-SnapAct-Event-Id": event.id,
      "X-SnapAct-Event-Type": event.type,
      "X-SnapAct-Timestamp": timestamp,
      "X-SnapAct-Signature": present,
      ...(next && { "X-SnapAct-Signature-Next": next }),
      "webhook-id": event.id,
      "webhook-timestamp": timestamp,
      "webhook-signature": standard.map((mac) => `v1,${mac.toBase64()}`).join(" "),
    };
  };
}
