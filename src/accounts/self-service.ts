import { fieldError } from "../core/errors.ts";
import { accountsDb } from "../db/connection.ts";
import { isDuplicate } from "../db/failures.ts";
import { users } from "../db/schema/accounts.ts";
import { mailLater } from "./mail.ts";
import { createPartner, getPartner } from "./partners.ts";
import { passwordMatches } from "./passwords.ts";
import { actorOf, type Session } from "./sessions.ts";
import { throttle } from "./throttle.ts";
import { issueToken, spendToken } from "./tokens.ts";
import { auditUser, findUserBy, type NewUser, updateUser, userFrom } from "./users.ts";

// What people do for themselves. No reply here tells whether an email belongs to a user.

/** Where a request came from, and where it reached us. */
export interface Visit {
  env: Env;
  client: string;
  origin: string;
}

export type Registration = Omit<NewUser, "role"> & { partnerName: string; currency: string };

/** Makes a partner that awaits approval, and its first owner. If the email is taken, only its user is told. */
export async function register(
  { env, client, origin }: Visit,
  { partnerName, currency, ...details }: Registration,
): Promise<void> {
  const { email } = details;
  await throttle(env, { [`register from ${client}`]: 20, [`register as ${email}`]: 5 });
  const user = userFrom("", { ...details, role: "owner" });
  try {
    const partner = await createPartner(
      env,
      { name: partnerName, currency, approved: false },
      {
        author: user.id,
        statementFor: (partnerId) =>
          accountsDb(env)
            .insert(users)
            .values({ ...user, partnerId })
            .getSQL(),
      },
    );
    await auditUser(actorOf(env, partner, user), null, user);
  } catch (error) {
    if (!isDuplicate(error)) throw error;
    const text = `Someone tried to register with this address, which has an account already. Nothing was changed.\n\nIf you have forgotten your password: ${origin}/dashboard/forgot`;
    mailLater(env, origin, async () => ({
      to: email,
      subject: "You already have a Shelfwire account",
      text,
    }));
  }
}

export async function requestPasswordReset(
  { env, client, origin }: Visit,
  email: string,
): Promise<void> {
  await throttle(env, { [`reset from ${client}`]: 20, [`reset for ${email}`]: 5 });
  mailLater(env, origin, async () => {
    const user = await findUserBy(env, { email });
    if (!user?.active) return undefined;
    const { token } = await issueToken(env, "reset", user.id);
    // After the #, it reaches no server's log.
    const link = `${origin}/dashboard/reset#${token}`;
    const text = `To choose a new password, open this link within an hour. It works once.\n\n${link}\n\nIf you did not ask for it, you need do nothing.`;
    return { to: email, subject: "Reset your Shelfwire password", text };
  });
}

export async function resetPassword(env: Env, token: string, password: string): Promise<void> {
  const id = await spendToken(env, "reset", token);
  const user = id === undefined ? undefined : await findUserBy(env, { id });
  if (!user?.active)
    throw fieldError(
      "INVALID_TOKEN",
      "token",
      "The link has expired, or has been used; ask for a new one",
    );
  await updateUser(actorOf(env, await getPartner(env, user.partnerId), user), user.id, {
    password,
  });
}

/** Ends all the user's sign-ins, this one too. */
export async function changePassword(
  { actor, user }: Session,
  current: string,
  password: string,
): Promise<void> {
  const takeBack = await throttle(actor.env, { [`password of ${user.id}`]: 10 });
  if (!passwordMatches(current, user.passwordHash))
    throw fieldError("INVALID_PASSWORD", "current_password", "The current password is wrong");
  await takeBack();
  await updateUser(actor, user.id, { password });
}
