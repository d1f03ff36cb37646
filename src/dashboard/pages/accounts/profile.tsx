/** @jsxRuntime automatic @jsxImportSource hono/jsx */
import type { JSX } from "hono/jsx/jsx-runtime";
import { changePassword } from "../../../accounts/self-service.ts";
import { type Profile, updateUser } from "../../../accounts/users.ts";
import { passwordChangeSchema, profileSchema } from "../../../api/v1/accounts/user-schemas.ts";
import { camelKeys } from "../../../core/casing.ts";
import { dropCookie } from "../../request/cookies.ts";
import { checked } from "../../request/sent.ts";
import { url } from "../../request/urls.ts";
import { Field, Form, Row, Shown } from "../../ui/forms.tsx";
import { LinkButton, wordsOf } from "../../ui/parts.tsx";
import { Pages } from "../../ui/routes.tsx";

export const profile = new Pages();

export const PROFILE_FIELDS = Object.keys(profileSchema.shape);

export function ProfileFields({ of }: { of?: Profile | undefined }): JSX.Element {
  return (
    <>
      <Row>
        <Field name="first_name" label="First name" value={of?.firstName} />
        <Field name="last_name" label="Last name" value={of?.lastName} />
      </Row>
      <Row>
        <Field name="department" label="Department" value={of?.department} />
        <Field name="sub_department" label="Sub-department" value={of?.subDepartment} />
      </Row>
      {of && (
        <Shown
          of={{
            first_name: of.firstName,
            last_name: of.lastName,
            department: of.department,
            sub_department: of.subDepartment,
          }}
        />
      )}
    </>
  );
}

profile.form(
  "/profile",
  "user",
  ({ var: { session } }) => ({
    title: "Profile",
    lead: `${session.user.email} · ${wordsOf(session.user.role)}`,
    actions: <LinkButton to={url("/profile/password")}>Change password</LinkButton>,
    body: (
      <Form submit="Save">
        <ProfileFields of={session.user} />
      </Form>
    ),
  }),
  async (c, sent) => {
    const { actor, user } = c.var.session;
    await updateUser(
      actor,
      user.id,
      camelKeys(checked(profileSchema, sent.edited(sent.pick(PROFILE_FIELDS, null)))),
    );
    return { to: url("/profile"), notice: "Your profile is saved." };
  },
);

profile.form(
  "/profile/password",
  "user",
  () => ({
    title: "Change password",
    lead: "This signs you out everywhere.",
    body: (
      <Form submit="Change password" cancel={url("/profile")}>
        <Field
          name="current_password"
          label="Current password"
          type="password"
          autocomplete="current-password"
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
    ),
  }),
  async (c, sent) => {
    const input = checked(passwordChangeSchema, sent.pick(["current_password", "new_password"]));
    await changePassword(c.var.session, input.current_password, input.new_password);
    dropCookie(c, "session");
    return { to: url("/sign-in"), notice: "Your password is changed. Sign in with the new one." };
  },
);
