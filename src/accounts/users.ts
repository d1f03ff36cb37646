import { and, eq, inArray, type SQL, sql } from "drizzle-orm";
import { type Actor, holds } from "../access/actor.ts";
import { ROLE_SCOPES } from "../access/scopes.ts";
import { authorOf, differenceBetween } from "../audit/entry.ts";
import { auditAfter } from "../audit/log.ts";
import { snakeKeys } from "../core/casing.ts";
import { AppError, fieldError, notFound } from "../core/errors.ts";
import { newId } from "../core/ids.ts";
import type { Page, PageRequest } from "../core/page.ts";
import { among } from "../db/bulk.ts";
import { accountsDb } from "../db/connection.ts";
import { isDuplicate } from "../db/failures.ts";
import { newestFirst } from "../db/newest-first.ts";
import { tokens, users } from "../db/schema/accounts.ts";
import { hashPassword } from "./passwords.ts";
import { throttle } from "./throttle.ts";

export type User = typeof users.$inferSelect;
export const ROLES = users.role.enumValues;

export type Profile = Partial<
  Pick<User, "firstName" | "lastName" | "department" | "subDepartment">
>;
export type NewUser = Profile &
  Pick<User, "email" | "role"> &
  Partial<Pick<User, "active" | "userType">> & { password: string };
export type UserChanges = Partial<NewUser>;

export interface UserFilter {
  search?: string | undefined;
  active?: boolean | undefined;
}

/** Matches a user whom the partner can do without: any but its last active owner. */
const DISPENSABLE = sql`(role != 'owner' OR NOT active OR EXISTS (SELECT 1 FROM users AS other
  WHERE other.partner_id = users.partner_id AND other.id != users.id AND other.role = 'owner' AND other.active))`;

export function auditUser(actor: Actor, before: User | null, after: User | null): Promise<void> {
  function told(user: User | null): object | null {
    if (!user) return null;
    const { id, partnerId, createdAt, passwordHash, ...shown } = user;
    const isNew = before && passwordHash !== before.passwordHash;
    return { ...snakeKeys(shown), password: isNew ? "changed" : null };
  }
  const entry = { storeId: null, author: authorOf(actor) };
  return auditAfter(
    actor.env,
    actor.partner,
    entry,
    differenceBetween("user", (before ?? after)?.id ?? "", told(before), told(after)),
  );
}

/** Whoever sets a user's password or email can sign in as them, and must gain nothing by it. */
function requireWithinRights(actor: Actor, role: User["role"]): void {
  const { storeId, expiresAt } = actor.grant ?? {};
  if (!storeId && !expiresAt && ROLE_SCOPES[role].every((scope) => holds(actor, scope))) return;
  throw new AppError(
    "INSUFFICIENT_SCOPE",
    `To manage a ${role}, a key needs all that role's scopes, no store and no expiry`,
  );
}

function explainTakenEmail(error: unknown): never {
  throw isDuplicate(error)
    ? fieldError("EMAIL_TAKEN", "email", "This email cannot be used; it may belong to another user")
    : error;
}

/** A refusal tells that someone has the email, so a partner gets only so many. */
function throttleEmails({ env, partner }: Actor): Promise<() => Promise<void>> {
  return throttle(env, { [`emails of ${partner.id}`]: 50 });
}

function lastOwner(): AppError {
  return new AppError("LAST_OWNER", "This is the last owner; make another user an owner first");
}

export function userFrom(partnerId: string, { password, ...details }: NewUser): User {
  const blank = {
    firstName: null,
    lastName: null,
    userType: null,
    department: null,
    subDepartment: null,
    active: true,
  };
  const given = Object.fromEntries(
    Object.entries(details).filter(([, value]) => value !== undefined),
  ) as typeof details;
  return {
    ...blank,
    ...given,
    id: newId("usr"),
    partnerId,
    passwordHash: hashPassword(password),
    createdAt: Date.now(),
  };
}

/** With no regard to who asks. */
export async function findUserBy(
  env: Env,
  by: { id: string } | { email: string },
): Promise<User | undefined> {
  const [user] = await accountsDb(env)
    .select()
    .from(users)
    .where("id" in by ? eq(users.id, by.id) : eq(users.email, by.email));
  return user;
}

/** An owner's email for each of these partners that has one. */
export async function ownersOf(env: Env, partnerIds: string[]): Promise<Map<string, string>> {
  const owners = await accountsDb(env)
    .select({ partnerId: users.partnerId, email: users.email })
    .from(users)
    .where(
      and(
        inArray(users.partnerId, among(partnerIds)),
        eq(users.role, "owner"),
        eq(users.active, true),
      ),
    );
  return new Map(owners.map(({ partnerId, email }) => [partnerId, email]));
}

export async function getUser(actor: Actor, id: string): Promise<User> {
  const user = await findUserBy(actor.env, { id });
  if (user?.partnerId !== actor.partner.id) throw notFound("User");
  return user;
}

/** Each takes two of a statement's 100 parameters. */
const MAX_FOLDED_LETTERS = 30;

/** SQLite lowers only ASCII, so the other letters of the search are lowered one by one. */
function mentions(search: string): SQL {
  const capitals = [...new Set(search + search.toUpperCase())].filter(
    (letter) => letter > "z" && letter !== letter.toLowerCase(),
  );
  let words = sql`email || ' ' || coalesce(first_name, '') || ' ' || coalesce(last_name, '')`;
  let sought = search;
  for (const capital of capitals.slice(0, MAX_FOLDED_LETTERS)) {
    words = sql`replace(${words}, ${capital}, ${capital.toLowerCase()})`;
    sought = sought.replaceAll(capital, capital.toLowerCase());
  }
  return sql`instr(lower(${words}), lower(${sought}))`;
}

function matching({ partner }: Actor, { search, active }: UserFilter): SQL | undefined {
  return and(
    eq(users.partnerId, partner.id),
    search ? mentions(search) : undefined,
    active === undefined ? undefined : eq(users.active, active),
  );
}

export function listUsers(actor: Actor, query: UserFilter & PageRequest): Promise<Page<User>> {
  return newestFirst(
    accountsDb(actor.env).select().from(users),
    users,
    matching(actor, query),
    query,
  );
}

export async function countUsers(actor: Actor, filter: UserFilter): Promise<number> {
  return accountsDb(actor.env).$count(users, matching(actor, filter));
}

export async function createUser(actor: Actor, input: NewUser): Promise<User> {
  requireWithinRights(actor, input.role);
  const takeBack = await throttleEmails(actor);
  const user = userFrom(actor.partner.id, input);
  await accountsDb(actor.env).insert(users).values(user).catch(explainTakenEmail);
  await takeBack();
  await auditUser(actor, null, user);
  return user;
}

/** A new password or email, or deactivation, ends the user's sign-ins and reset links in the same transaction. */
export async function updateUser(
  actor: Actor,
  id: string,
  { password, ...details }: UserChanges,
): Promise<User> {
  const before = await getUser(actor, id);
  for (const role of [before.role, details.role ?? before.role]) requireWithinRights(actor, role);
  if (details.active === false && id === actor.grant?.id)
    throw new AppError("CANNOT_DEACTIVATE_SELF", "You cannot deactivate yourself");
  const changes = {
    ...details,
    passwordHash: password === undefined ? undefined : hashPassword(password),
  };
  if (Object.values(changes).every((value) => value === undefined)) return before;

  const db = accountsDb(actor.env);
  const demotes = details.active === false || (details.role ?? "owner") !== "owner";
  const target = and(eq(users.id, id), demotes ? DISPENSABLE : undefined);
  const hasNewEmail = (details.email ?? before.email) !== before.email;
  const endsTokens = password !== undefined || details.active === false || hasNewEmail;
  const takeBack = hasNewEmail ? await throttleEmails(actor) : undefined;
  const [, [after]] = await db
    .batch([
      db
        .delete(tokens)
        .where(
          and(
            eq(tokens.userId, id),
            endsTokens ? sql`EXISTS (SELECT 1 FROM users WHERE ${target})` : sql`false`,
          ),
        ),
      db.update(users).set(changes).where(target).returning(),
    ])
    .catch(explainTakenEmail);
  await takeBack?.();
  if (!after) throw lastOwner();
  await auditUser(actor, before, after);
  return after;
}

export async function deleteUser(actor: Actor, id: string): Promise<User> {
  const user = await getUser(actor, id);
  requireWithinRights(actor, user.role);
  if (id === actor.grant?.id)
    throw new AppError("CANNOT_DELETE_SELF", "You cannot delete yourself");
  // Their tokens open nothing without them, and are pruned in time.
  const deleted = await accountsDb(actor.env)
    .delete(users)
    .where(and(eq(users.id, id), DISPENSABLE))
    .returning();
  if (deleted.length === 0) throw lastOwner();
  await auditUser(actor, user, null);
  return user;
}
