/** @jsxRuntime automatic @jsxImportSource hono/jsx */
import { register, requestPasswordReset, resetPassword } from "../../../accounts/self-service.ts";
import { signIn, signOut } from "../../../accounts/sessions.ts";
import {
  registrationSchema,
  resetRequestSchema,
  resetSchema,
  signInSchema,
} from "../../../api/v1/accounts/user-schemas.ts";
import { camelKeys } from "../../../core/casing.ts";
import { addressOfClient, visitOf } from "../../../http/context.ts";
import { dropCookie, writeCookie } from "../../request/cookies.ts";
import { checked } from "../../request/sent.ts";
import { url } from "../../request/urls.ts";
import { Field, Form, Row } from "../../ui/forms.tsx";
import { Pages } from "../../ui/routes.tsx";

export const account = new Pages();

const email = <Field name="email" label="Email" type="email" autocomplete="username" required />;
const toSignIn = (
  <p>
    <a href={url("/sign-in")}>Back to signing in</a>
  </p>
);

account.form(
  "/sign-in",
  "anyone",
  () => ({
    title: "Sign in",
    body: (
      <>
        <Form submit="Sign in">
          {email}
          <Field
            name="password"
            label="Password"
            type="password"
            autocomplete="current-password"
            required
          />
        </Form>
        <p class="links">
          <a href={url("/register")}>Create an account</a>
          <a href={url("/forgot")}>Forgot your password?</a>
          <a href={url("/operator")}>Operator</a>
        </p>
      </>
    ),
  }),
  async (c, sent) => {
    const credentials = checked(signInSchema, sent.pick(["email", "password"]));
    writeCookie(c, "session", await signIn(c.env, credentials, addressOfClient(c)));
    // Only to a page of ours, whatever link the user came by.
    const next = c.req.query("next") ?? "";
    return { to: /^\/dashboard\/[\w/-]*(\?[!-~]*)?$/.test(next) ? next : url("") };
  },
);

account.action("/sign-out", "user", async (c) => {
  await signOut(c.var.session);
  dropCookie(c, "session");
  return { to: url("/sign-in"), notice: "You are signed out." };
});

account.form(
  "/register",
  "anyone",
  () => ({
    title: "Create an account",
    lead: "For a shop, a chain or a POS vendor. The operator approves it before it can sync.",
    body: (
      <>
        <Form submit="Create account">
          <Field name="partner_name" label="Business name" autocomplete="organization" required />
          <Field
            name="currency"
            label="Currency"
            hint="Three letters, such as CAD, EUR or NGN."
            required
          />
          <Row>
            <Field name="first_name" label="First name" autocomplete="given-name" />
            <Field name="last_name" label="Last name" autocomplete="family-name" />
          </Row>
          {email}
          <Field
            name="password"
            label="Password"
            type="password"
            autocomplete="new-password"
            hint="At least 8 characters."
            required
          />
        </Form>
        {toSignIn}
      </>
    ),
  }),
  async (c, sent) => {
    const fields = sent.pick([
      "partner_name",
      "currency",
      "first_name",
      "last_name",
      "email",
      "password",
    ]);
    await register(visitOf(c), camelKeys(checked(registrationSchema, fields)));
    return {
      to: url("/sign-in"),
      notice:
        "You can sign in now. If this email had an account already, its old password still holds.",
    };
  },
);

account.form(
  "/forgot",
  "anyone",
  () => ({
    title: "Reset your password",
    lead: "We will mail you a link that works once, for an hour.",
    body: (
      <>
        <Form submit="Send the link">{email}</Form>
        {toSignIn}
      </>
    ),
  }),
  async (c, sent) => {
    await requestPasswordReset(visitOf(c), checked(resetRequestSchema, sent.pick(["email"])).email);
    return { to: url("/sign-in"), notice: "If this email has an account, a link is on its way." };
  },
);

account.form(
  "/reset",
  "anyone",
  () => ({
    title: "Choose a new password",
    body: (
      <>
        <Form submit="Change password">
          <Field
            name="token"
            label="Reset code"
            hint="The end of your link, after the #."
            required
          />
          <Field
            name="new_password"
            label="New password"
            type="password"
            autocomplete="new-password"
            hint="At least 8 characters."
            required
          />
        </Form>
        <p>
          <a href={url("/forgot")}>Ask for a new link</a>
        </p>
      </>
    ),
  }),
  async (c, sent) => {
    const { token, new_password } = checked(resetSchema, sent.pick(["token", "new_password"]));
    await resetPassword(c.env, token, new_password);
    return { to: url("/sign-in"), notice: "Your password is changed." };
  },
);
