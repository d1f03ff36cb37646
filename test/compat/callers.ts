import { env } from "cloudflare:workers";
import { advanceClock } from "../support/clock.ts";
import { faults } from "../support/faults.ts";
import { bearer, call, operator, signed } from "../support/http.ts";

/** Puts the Worker at a recording's time, under its key, until the test ends. */
export function enter({ time, encryptionKey }) {
  advanceClock(Date.parse(time) - Date.now());
  faults.env.ENCRYPTION_KEY = encryptionKey;
}

export function callersWith({ partnerId, bearerSecret, signingKey, sessionToken }) {
  return {
    operator,
    admin: bearer(env.ADMIN_TOKEN, { "Shelfwire-Partner": partnerId }),
    api: bearer(bearerSecret),
    pos: signed(signingKey),
    user: bearer(sessionToken),
    anyone: call,
  };
}
