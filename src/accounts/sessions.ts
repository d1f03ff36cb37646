import { eq } from "drizzle-orm";
import type { Actor, Partner } from "../access/actor.ts";
import { ROLE_SCOPES } from "../access/scopes.ts";
import { fieldError } from "../core/errors.ts";
import { accountsDb } from "../db/connection.ts";
import { partners, tokens, users } from "../db/schema/accounts.ts";
import { isAdminToken } from "./credentials.ts";
import { passwordMatches } from "./passwords.ts";
import { throttle } from "./throttle.ts";
import { type IssuedToken, issueToken, isToken, spendToken, TOKEN_KINDS } from "./tokens.ts";
import { findUserBy, type User } from "./users.ts";

export interface Session {
  token: string;
  user: User;
  actor: Actor;
}

export function isSessionToken(token: string): boolean {
  return token.startsWith(TOKEN_KINDS.session.prefix);
}

export function actorOf(env: Env, partner: Partner, { id, role }: User): Actor {
  const grant = {
    id,
    partnerId: partner.id,
    machineId: id,
    scopes: ROLE_SCOPES[role],
    storeId: null,
    expiresAt: null,
  };
  return { env, partner, grant };
}

/** Never cached, so that a change of role holds from the next request. */
export async function findSession(env: Env, token: string): Promise<Session | undefined> {
  const [found] = await accountsDb(env)
    .select({ user: users, partner: partners })
    .from(tokens)
    .innerJoin(users, eq(users.id, tokens.userId))
    .innerJoin(partners, eq(partners.id, users.partnerId))
    .where(await isToken(env, "session", token));
  return found?.user.active
    ? { token, user: found.user, actor: actorOf(env, found.partner, found.user) }
    : undefined;
}

/** Guesses are counted by email and client together too, so that one client cannot lock a user out. */
export async function signIn(
  env: Env,
  { email, password }: { email: string; password: string },
  client: string,
): Promise<IssuedToken & { user: User }> {
  const user = await findUserBy(env, { email });
  // A new password starts the counts afresh, or whoever had forgotten theirs would stay locked out.
  const guessed = `${email} ${user?.passwordHash}`;
  const takeBack = await throttle(env, {
    [`sign-in ${client} ${guessed}`]: 10,
    [`sign-in as ${guessed}`]: 50,
    [`sign-in from ${client}`]: 100,
  });
  const wrong = (): Error =>
    fieldError("INVALID_CREDENTIALS", "password", "The email or the password is wrong");
  if (!passwordMatches(password, user?.passwordHash) || !user?.active) throw wrong();
  const issued = await issueToken(env, "session", user.id);
  // A change of password since the check has ended every sign-in but this one.
  if ((await findUserBy(env, { email }))?.passwordHash !== user.passwordHash) throw wrong();
  await takeBack();
  return { ...issued, user };
}

export async function signOut({ actor, token }: Session): Promise<void> {
  await spendToken(actor.env, "session", token);
}

export async function signInOperator(
  env: Env,
  adminToken: string,
  client: string,
): Promise<IssuedToken> {
  const takeBack = await throttle(env, { [`operator ${client}`]: 10 });
  if (!(await isAdminToken(env, adminToken)))
    throw fieldError("INVALID_CREDENTIALS", "token", "This is not the admin token");
  await takeBack();
  return issueToken(env, "operator", null);
}

export async function isOperatorSession(env: Env, token: string): Promise<boolean> {
  return (await accountsDb(env).$count(tokens, await isToken(env, "operator", token))) > 0;
}
