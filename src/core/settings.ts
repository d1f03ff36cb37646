import { isLocation, LOCATIONS } from "./locations.ts";
import { HOUR } from "./time.ts";

const SECRETS = ["ADMIN_TOKEN", "ENCRYPTION_KEY"] as const;

const DEFAULT_SETTINGS = {
  /** How long one D1 call may take. */
  DB_TIMEOUT_SECONDS: 10,
  /** A database of this size gets no new partners. D1 refuses writes at 10 GB, and partners grow. */
  DATABASE_FULL_GB: 5,
  /** How long a moved partner's rows stay in its old database, for the reads that are still under way. */
  PURGE_AFTER_MINUTES: 10,
  /** The wait before a chunk's second attempt. It doubles with each further one. */
  CHUNK_RETRY_SECONDS: 1,
  /** How long a stock count is trusted. */
  VERIFICATION_WINDOW_HOURS: 72,
  /** What a delivery estimate takes a courier's speed to be. */
  DELIVERY_SPEED_KMH: 20,
  /** Added to an order's subtotal, as a line of its own. */
  SERVICE_FEE_PERCENT: 0,
  /** How long the audit log, and with it the history of counts, is kept. */
  AUDIT_DAYS: 180,
  /** How long a webhook's receiver may take. */
  WEBHOOK_TIMEOUT_SECONDS: 15,
  /** With 1, a webhook may go to this machine, also over plain HTTP. */
  ALLOW_LOOPBACK_WEBHOOKS: 0,
  /** With 1, mail is also printed. It holds secrets, so this is for a local terminal only. */
  PRINT_MAIL: 0,
  /** With 1, only the admin token is served, and neither queued chunks nor the cron run. */
  MAINTENANCE: 0,
};

export type Secret = (typeof SECRETS)[number];
export type Setting = keyof typeof DEFAULT_SETTINGS;

export function setting(env: Env, name: Setting): number {
  return Number(env[name] ?? DEFAULT_SETTINGS[name]);
}

export function verificationWindow(env: Env): number {
  return setting(env, "VERIFICATION_WINDOW_HOURS") * HOUR;
}

const NEVER_ZERO: Setting[] = ["DELIVERY_SPEED_KMH", "AUDIT_DAYS", "DATABASE_FULL_GB"];

/** What stops this deployment from serving, in words for its operator. */
export function configurationFaults(env: Env): string[] {
  const settings = Object.keys(DEFAULT_SETTINGS) as Setting[];
  return [
    ...SECRETS.filter((name) => !env[name]).map((name) => `the secret ${name} is not set`),
    ...settings
      .filter((name) => String(env[name]).trim() === "" || !(setting(env, name) >= 0))
      .map((name) => `${name} must be a number, zero or more`),
    ...NEVER_ZERO.filter((name) => setting(env, name) === 0).map(
      (name) => `${name} must not be zero`,
    ),
    ...(env.LOCATION === undefined || isLocation(env.LOCATION)
      ? []
      : [`LOCATION must be one of ${LOCATIONS.join(", ")}`]),
  ];
}

/** Whether chunks and the cron must wait. With a mistyped setting, they could delete or overwrite data. */
export function isPaused(env: Env): boolean {
  return setting(env, "MAINTENANCE") !== 0 || configurationFaults(env).length > 0;
}

/** Has a Durable Object made beside the database. One that exists already never moves. */
export function besideDatabase(env: Env): DurableObjectNamespaceGetDurableObjectOptions {
  return isLocation(env.LOCATION) ? { locationHint: env.LOCATION } : {};
}
