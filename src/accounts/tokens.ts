import { and, eq, gt, type SQL } from "drizzle-orm";
import { keyedHash, sha256 } from "../core/bytes.ts";
import { randomToken } from "../core/ids.ts";
import { DAY, HOUR } from "../core/time.ts";
import { pruneBefore } from "../db/bulk.ts";
import { accountsDb } from "../db/connection.ts";
import { tokens } from "../db/schema/accounts.ts";

export const TOKEN_KINDS = {
  session: { prefix: "swu_", lifetime: 14 * DAY },
  operator: { prefix: "swo_", lifetime: 8 * HOUR },
  reset: { prefix: "swr_", lifetime: HOUR },
};

type Kind = keyof typeof TOKEN_KINDS;

export interface IssuedToken {
  token: string;
  expiresAt: number;
}

/** An operator's sign-in is bound to the admin token, and so ends when that is changed. */
async function hashOf(env: Env, kind: Kind, token: string): Promise<string> {
  return kind === "operator" ? keyedHash(env.ADMIN_TOKEN, token) : sha256(token);
}

export async function issueToken(
  env: Env,
  kind: Kind,
  userId: string | null,
): Promise<IssuedToken> {
  const { prefix, lifetime } = TOKEN_KINDS[kind];
  const [token, expiresAt] = [prefix + randomToken(48), Date.now() + lifetime];
  await accountsDb(env)
    .insert(tokens)
    .values({ hash: await hashOf(env, kind, token), kind, userId, expiresAt });
  return { token, expiresAt };
}

/** Matches the token's row, while it is valid. */
export async function isToken(env: Env, kind: Kind, token: string): Promise<SQL | undefined> {
  return and(
    eq(tokens.hash, await hashOf(env, kind, token)),
    eq(tokens.kind, kind),
    gt(tokens.expiresAt, Date.now()),
  );
}

/** Ends a token. Of several who do so at once, only one is given its user's id. */
export async function spendToken(env: Env, kind: Kind, token: string): Promise<string | undefined> {
  const [spent] = await accountsDb(env)
    .delete(tokens)
    .where(await isToken(env, kind, token))
    .returning();
  return spent?.userId ?? undefined;
}

export function pruneTokens(env: Env): Promise<void> {
  return pruneBefore(accountsDb(env), tokens.hash, tokens.expiresAt, Date.now());
}
