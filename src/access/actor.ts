import { and, eq, type SQL } from "drizzle-orm";
import type { SQLiteColumn } from "drizzle-orm/sqlite-core";
import type { Home } from "../core/databases.ts";
import { AppError } from "../core/errors.ts";
import type { Database } from "../db/bulk.ts";
import { partnerDb } from "../db/connection.ts";
import type { apiKeys, partners } from "../db/schema/accounts.ts";
import { allows, type Scope } from "./scopes.ts";

export type Partner = typeof partners.$inferSelect;

/** What a key allows, or a user's role. `id` is the key's or the user's, and `partnerId` is whom it acts for. */
export type Grant = Pick<
  typeof apiKeys.$inferSelect,
  "id" | "partnerId" | "machineId" | "scopes" | "storeId" | "expiresAt"
>;

/** Who is acting, and for which partner. Features reach data only through one. */
export interface Actor {
  env: Env;
  partner: Partner;
  /** Null when the operator acts for the partner, with every right. */
  grant: Grant | null;
  /** Set when the key is that of the partner's vendor, which uses it for other partners too. */
  byVendor?: true;
}

/** The operator may also act for no partner: as the marketplace itself, or to manage partners. */
export type Caller = Actor | { env: Env; partner: null; grant: null };

export function holds({ grant }: Caller, scope: Scope): boolean {
  return !grant || allows(grant.scopes, scope);
}

/** Passes when the caller holds any one of the scopes. */
export function requireScope(caller: Caller, scopes: readonly Scope[]): void {
  if (!scopes.some((scope) => holds(caller, scope))) {
    throw new AppError(
      "INSUFFICIENT_SCOPE",
      `The key or role needs the scope ${scopes.join(" or ")}`,
    );
  }
}

/** Limits a query to the actor's partner and, if its key is bound to one, its store. */
export function visibleTo(
  { partner, grant }: Actor,
  partnerId: SQLiteColumn,
  storeId: SQLiteColumn,
): SQL | undefined {
  return and(eq(partnerId, partner.id), grant?.storeId ? eq(storeId, grant.storeId) : undefined);
}

export function homeOf({ id, database }: Partner): Home {
  return { partnerId: id, database };
}

/** The database of the actor's partner. */
export function dbOf({ env, partner }: Actor): Database {
  return partnerDb(env, homeOf(partner));
}
