/** @jsxRuntime automatic @jsxImportSource hono/jsx */
import type { JSX } from "hono/jsx/jsx-runtime";
import {
  createUser,
  deleteUser,
  getUser,
  listUsers,
  type User,
  updateUser,
} from "../../../accounts/users.ts";
import {
  newPasswordSchema,
  newUserSchema,
  userChangesSchema,
} from "../../../api/v1/accounts/user-schemas.ts";
import { camelKeys } from "../../../core/casing.ts";
import type { HttpContext } from "../../../http/context.ts";
import { checked } from "../../request/sent.ts";
import { url } from "../../request/urls.ts";
import { Field, Filters, Form, Row, Select, Shown } from "../../ui/forms.tsx";
import { Action, Badge, LinkButton, Time, wordsOf } from "../../ui/parts.tsx";
import { idIn, Pages, pageAsked, type Question } from "../../ui/routes.tsx";
import { Entry, Pager, Table } from "../../ui/table.tsx";
import { PROFILE_FIELDS, ProfileFields } from "./profile.tsx";

export const team = new Pages();

const NEEDS = "users:manage";
const FIELDS = [...PROFILE_FIELDS, "email", "role", "user_type"];

function UserFields({ of }: { of?: User }): JSX.Element {
  return (
    <>
      <Field name="email" label="Email" type="email" value={of?.email} required />
      <Row>
        <Select
          name="role"
          label="Role"
          value={of?.role ?? "viewer"}
          choices={[
            ["viewer", "Viewer: reads only"],
            ["manager", "Manager: all but the team"],
            ["owner", "Owner: everything"],
          ]}
        />
        <Field name="user_type" label="User type" value={of?.userType} />
      </Row>
      <ProfileFields of={of} />
      {of && <Shown of={{ email: of.email, role: of.role, user_type: of.userType }} />}
    </>
  );
}

team.page("/team", NEEDS, async (c) => {
  const { search, state } = c.req.query();
  const active = state ? state === "active" : undefined;
  const { items, nextCursor } = await listUsers(c.var.actor, { ...pageAsked(c), search, active });
  const rows = items.map((user) => [
    <Entry
      to={url(`/team/${user.id}`)}
      name={user.email}
      below={[user.firstName, user.lastName].join(" ").trim()}
    />,
    wordsOf(user.role),
    <Badge state={user.active ? "active" : "deactivated"} />,
    user.department,
    <Time at={user.createdAt} />,
  ]);
  return {
    title: "Team",
    actions: (
      <LinkButton to={url("/team/new")} kind="primary">
        Add a user
      </LinkButton>
    ),
    body: (
      <>
        <Filters>
          <Field name="search" label="Name or email" type="search" value={search} />
          <Select
            name="state"
            label="Status"
            value={state}
            choices={[
              ["", "Any"],
              ["active", "Active"],
              ["deactivated", "Deactivated"],
            ]}
          />
        </Filters>
        <Table
          heads={["User", "Role", "Status", "Department", "Added"]}
          rows={rows}
          empty="No user matches. Try part of an email."
        />
        <Pager next={nextCursor} />
      </>
    ),
  };
});

team.form(
  "/team/new",
  NEEDS,
  () => ({
    title: "Add a user",
    body: (
      <Form submit="Add user" cancel={url("/team")}>
        <UserFields />
        <Field
          name="password"
          label="First password"
          type="password"
          autocomplete="new-password"
          hint="At least 8 characters. They can change it."
          required
        />
      </Form>
    ),
  }),
  async (c, sent) => {
    await createUser(
      c.var.actor,
      camelKeys(checked(newUserSchema, sent.pick([...FIELDS, "password"]))),
    );
    return { to: url("/team"), notice: "The user is added." };
  },
);

team.form(
  "/team/:id",
  NEEDS,
  async (c) => {
    const user = await getUser(c.var.actor, idIn(c));
    const at = (step: string): string => url(`/team/${user.id}/${step}`);
    return {
      title: user.email,
      actions: user.id !== c.var.session.user.id && (
        <>
          <LinkButton to={at("password")}>Set password</LinkButton>
          {user.active ? (
            <LinkButton to={at("deactivate")}>Deactivate</LinkButton>
          ) : (
            <Action to={at("activate")}>Activate</Action>
          )}
          <LinkButton to={at("delete")}>Delete</LinkButton>
        </>
      ),
      body: (
        <Form submit="Save" cancel={url("/team")}>
          <UserFields of={user} />
        </Form>
      ),
    };
  },
  async (c, sent) => {
    const { id, email, role } = await updateUser(
      c.var.actor,
      idIn(c),
      camelKeys(checked(userChangesSchema, sent.edited(sent.pick(FIELDS, null)))),
    );
    const self = c.var.session.user;
    if (id === self.id && email !== self.email)
      return { to: url("/sign-in"), notice: `Your email is changed. Sign in as ${email}.` };
    if (id === self.id && role !== self.role)
      return { to: url(""), notice: `You are now a ${role}.` };
    return { to: url("/team"), notice: "The user is saved." };
  },
);

team.action("/team/:id/activate", NEEDS, async (c) => {
  await updateUser(c.var.actor, idIn(c), { active: true });
  return { to: url("/team"), notice: "The user is active again." };
});

async function asking(
  c: HttpContext,
  verb: string,
  rest: Omit<Question, "title" | "back">,
): Promise<Question> {
  const { id, email } = await getUser(c.var.actor, idIn(c));
  return { ...rest, title: `${verb} ${email}?`, back: url(`/team/${id}`) };
}

team.confirmed(
  "/team/:id/password",
  NEEDS,
  (c) =>
    asking(c, "Set a password for", {
      consequence: "They are signed out everywhere, and their old password stops working.",
      more: (
        <Field
          name="new_password"
          label="New password"
          type="password"
          autocomplete="new-password"
          required
        />
      ),
      button: "Set password",
    }),
  async (c, sent) => {
    await updateUser(c.var.actor, idIn(c), {
      password: checked(newPasswordSchema, sent.pick(["new_password"])).new_password,
    });
    return { to: url("/team"), notice: "The password is set." };
  },
);

const KEYS_STAY = "Keys that they created keep working: revoke those under Keys.";

team.confirmed(
  "/team/:id/deactivate",
  NEEDS,
  (c) =>
    asking(c, "Deactivate", {
      consequence: `They are signed out until you activate them again. ${KEYS_STAY}`,
      button: "Deactivate",
    }),
  async (c) => {
    await updateUser(c.var.actor, idIn(c), { active: false });
    return { to: url("/team"), notice: "The user is deactivated." };
  },
);

team.confirmed(
  "/team/:id/delete",
  NEEDS,
  (c) =>
    asking(c, "Delete", {
      consequence: `This cannot be undone. ${KEYS_STAY}`,
      button: "Delete user",
    }),
  async (c) => {
    await deleteUser(c.var.actor, idIn(c));
    return { to: url("/team"), notice: "The user is deleted." };
  },
);
