import { signHex } from "./hmac.ts";
import { headerValue } from "./settings.ts";
import type { Credentials } from "./transport.ts";

export interface SigningOptions {
  /** The signing key's id. */
  apiKey: string;
  /** The signing key's secret. */
  secretKey: string;
  /** Signs the time, method and path too, so that a request cannot be replayed. */
  timestamped?: boolean | undefined;
  /** The managed partner that a key with `partners:manage` acts for. */
  partnerId?: string | undefined;
}

export function signingCredentials(options: SigningOptions): Credentials {
  const keyId = headerValue("apiKey", options.apiKey);
  const secret = headerValue("secretKey", options.secretKey);
  const { timestamped, partnerId } = options;
  const actingFor = partnerId !== undefined && {
    "Shelfwire-Partner": headerValue("partnerId", partnerId),
  };
  return {
    secret,
    async headersFor({ method, url, json = "" }): Promise<Record<string, string>> {
      const timestamp = String(Math.floor(Date.now() / 1000));
      const prefix = timestamped ? `${timestamp}.${method}.${url.pathname}${url.search}.` : "";
      return {
        "X-API-Key": keyId,
        ...actingFor,
        "X-Hook-Signature": await signHex(secret, prefix + json),
        ...(timestamped && { "X-Hook-Timestamp": timestamp }),
      };
    },
  };
}
