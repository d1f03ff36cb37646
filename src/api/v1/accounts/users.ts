import { createRoute, z } from "@hono/zod-openapi";
import {
  countUsers,
  createUser,
  deleteUser,
  getUser,
  listUsers,
  updateUser,
} from "../../../accounts/users.ts";
import { camelKeys } from "../../../core/casing.ts";
import { createRouter } from "../../../http/context.ts";
import { idempotencyHeaders as headers } from "../../../http/idempotency.ts";
import {
  body,
  counted,
  FAILURES,
  idParams,
  needs,
  one,
  pageQuery,
  presentPage,
  queryFlag,
} from "../../conventions.ts";
import {
  newPasswordSchema,
  newUserSchema,
  presentUser,
  userChangesSchema,
  userSchema,
} from "./user-schemas.ts";

export const users = createRouter();

const tags = ["Users"];
const reader = needs("users:read", "users:manage");
const admin = needs("users:manage");

const listQuery = pageQuery.extend({
  search: z.string().max(250).optional().describe("Part of a name or an email."),
  active: queryFlag,
  total: queryFlag.describe("Also count every match."),
});

users.openapi(
  createRoute({
    method: "get",
    path: "/users",
    tags,
    summary: "List users, newest first",
    ...reader,
    request: { query: listQuery },
    responses: { 200: counted(userSchema), ...FAILURES },
  }),
  async (c) => {
    const { actor } = c.var;
    const query = c.req.valid("query");
    const page = presentPage(await listUsers(actor, query), (user) =>
      presentUser(user, actor.partner),
    );
    return c.json(
      { ...page, total: query.total ? await countUsers(actor, query) : undefined },
      200,
    );
  },
);

users.openapi(
  createRoute({
    method: "post",
    path: "/users",
    tags,
    summary: "Add a user",
    ...admin,
    request: { headers, body: body(newUserSchema) },
    responses: { 201: one("The user", userSchema), ...FAILURES },
  }),
  async (c) => {
    const user = await createUser(c.var.actor, camelKeys(c.req.valid("json")));
    return c.json({ data: presentUser(user, c.var.actor.partner) }, 201);
  },
);

users.openapi(
  createRoute({
    method: "get",
    path: "/users/{id}",
    tags,
    summary: "Read a user",
    ...reader,
    request: { params: idParams },
    responses: { 200: one("The user", userSchema), ...FAILURES },
  }),
  async (c) => {
    const user = await getUser(c.var.actor, c.req.valid("param").id);
    return c.json({ data: presentUser(user, c.var.actor.partner) }, 200);
  },
);

users.openapi(
  createRoute({
    method: "patch",
    path: "/users/{id}",
    tags,
    summary: "Change, deactivate or reactivate a user",
    ...admin,
    request: { params: idParams, body: body(userChangesSchema) },
    responses: { 200: one("The user", userSchema), ...FAILURES },
  }),
  async (c) => {
    const user = await updateUser(
      c.var.actor,
      c.req.valid("param").id,
      camelKeys(c.req.valid("json")),
    );
    return c.json({ data: presentUser(user, c.var.actor.partner) }, 200);
  },
);

users.openapi(
  createRoute({
    method: "post",
    path: "/users/{id}/reset-password",
    tags,
    summary: "Set a user's password, which ends their sign-ins",
    ...admin,
    request: { headers, params: idParams, body: body(newPasswordSchema) },
    responses: { 200: one("The user", userSchema), ...FAILURES },
  }),
  async (c) => {
    const user = await updateUser(c.var.actor, c.req.valid("param").id, {
      password: c.req.valid("json").new_password,
    });
    return c.json({ data: presentUser(user, c.var.actor.partner) }, 200);
  },
);

users.openapi(
  createRoute({
    method: "post",
    path: "/users/{id}/deactivate",
    tags,
    summary: "Deactivate a user, which ends their sign-ins",
    ...admin,
    request: { headers, params: idParams },
    responses: { 200: one("The user", userSchema), ...FAILURES },
  }),
  async (c) => {
    const user = await updateUser(c.var.actor, c.req.valid("param").id, { active: false });
    return c.json({ data: presentUser(user, c.var.actor.partner) }, 200);
  },
);

users.openapi(
  createRoute({
    method: "delete",
    path: "/users/{id}",
    tags,
    summary: "Delete a user",
    ...admin,
    request: { params: idParams },
    responses: { 200: one("The user", userSchema), ...FAILURES },
  }),
  async (c) => {
    const user = await deleteUser(c.var.actor, c.req.valid("param").id);
    return c.json({ data: presentUser(user, c.var.actor.partner) }, 200);
  },
);
