import { env } from "cloudflare:workers";
import { describe, expect, test } from "vitest";
import { DAY, HOUR, MINUTE } from "../../../src/core/time.ts";
import { advanceClock } from "../../support/clock.ts";
import { fireCron } from "../../support/cron.ts";
import { faults, until } from "../../support/faults.ts";
import { all, bearer, call, codeOf, ok, operator } from "../../support/http.ts";
import { newPartner } from "../../support/shop.ts";
import { newAddress, newEmail, newUser, PASSWORD, signIn } from "../../support/users.ts";

const register = (email, password = PASSWORD) =>
  call(
    "POST /v1/users/register",
    { email, password, partner_name: "Corner Shop", currency: "EUR", first_name: "Ada" },
    newAddress(),
  );
const askReset = (email) => call("POST /v1/users/reset-password", { email }, newAddress());
const confirm = (token, new_password = "a new password") =>
  call("POST /v1/users/reset-password/confirm", { token, new_password });
const isSignedIn = async ({ api }) => (await api("GET /v1/users/me")).status === 200;
const reply = ({ status, body }) => [status, body.data ?? { ...body.error, request_id: null }];

async function resetToken(email) {
  const before = faults.mail.length;
  await askReset(email);
  return /#(\w+)/.exec((await until(() => faults.mail[before])).text)[1];
}

test("registering makes an owner whose partner can do nothing until it is approved", async () => {
  const email = newEmail();
  await ok(register(` ${email.toUpperCase()}`));
  const { token, user } = await ok(signIn(email));
  const api = bearer(token);
  expect(user).toMatchObject({
    email,
    role: "owner",
    first_name: "Ada",
    partner_name: "Corner Shop",
  });
  expect(await ok(api("PATCH /v1/users/me", { department: "Till" }))).toMatchObject({
    department: "Till",
  });
  expect(await codeOf(api("POST /v1/stores", { ref: "a", name: "A" }))).toBe(
    "PARTNER_NOT_APPROVED",
  );
  expect(await codeOf(api(`POST /v1/partners/${user.partner_id}/approve`))).toBe(
    "INSUFFICIENT_SCOPE",
  );
  await ok(operator(`POST /v1/partners/${user.partner_id}/approve`));
  expect((await ok(api("POST /v1/stores", { ref: "a", name: "A" }))).currency).toBe("EUR");
  expect((await all(api, "/v1/audit"))[0].author).toBe(user.id);
});

test("no reply tells whether an email has an account", async () => {
  const [known, unknown] = [newEmail(), newEmail()];
  const first = await register(known);
  const partners = (await all(operator, "/v1/partners")).length;
  expect(reply(await register(known, "another password"))).toEqual(reply(first));
  expect(await all(operator, "/v1/partners")).toHaveLength(partners);
  expect(reply(await askReset(unknown))).toEqual(reply(await askReset(known)));
  expect(reply(await signIn(unknown))).toEqual(reply(await signIn(known, "another password")));
  await until(() => faults.mail.length === 2);
  expect(faults.mail.map(({ to }) => to)).toEqual([known, known]);
});

test("neither a password nor a token is stored as it is", async () => {
  const user = await newUser(await newPartner({ database: "DB" }), "viewer");
  const secrets = [PASSWORD, user.token, await resetToken(user.email)];
  const tables = await env.DB.batch(
    ["users", "tokens", "throttles", "audit_log"].map((table) =>
      env.DB.prepare(`SELECT * FROM ${table}`),
    ),
  );
  expect(secrets.filter((secret) => JSON.stringify(tables).includes(secret))).toEqual([]);
  expect(tables[0].results[0].password_hash).toMatch(/^scrypt\$16384\$8\$5\$/);
});

describe("sign-ins", () => {
  test("end on signing out, and after two weeks", async () => {
    const user = await newUser(await newPartner(), "viewer");
    const other = { api: bearer((await ok(signIn(user.email))).token) };
    await ok(user.api("DELETE /v1/sessions/current"));
    expect([await isSignedIn(user), await isSignedIn(other)]).toEqual([false, true]);
    advanceClock(14 * DAY);
    expect(await isSignedIn(other)).toBe(false);
    await fireCron();
    expect(await env.DB.prepare("SELECT count(*) AS n FROM tokens").first("n")).toBe(0);
  });

  test.each([
    [
      "a change of password",
      (user) =>
        user.api("POST /v1/users/me/change-password", {
          current_password: PASSWORD,
          new_password: "a new password",
        }),
    ],
    ["a reset", async (user) => confirm(await resetToken(user.email))],
    [
      "a password that an owner sets",
      (user, admin) =>
        admin(`POST /v1/users/${user.id}/reset-password`, { new_password: "a new password" }),
    ],
    ["deactivation", (user, admin) => admin(`POST /v1/users/${user.id}/deactivate`)],
    ["deletion", (user, admin) => admin(`DELETE /v1/users/${user.id}`)],
  ])("and reset links end on %s", async (_, change) => {
    const account = await newPartner();
    const user = await newUser(account, "viewer");
    const link = await resetToken(user.email);
    await ok(change(user, account.admin));
    expect(await codeOf(signIn(user.email))).toBe("INVALID_CREDENTIALS");
    await account.admin(`PATCH /v1/users/${user.id}`, { active: true });
    expect([await isSignedIn(user), await codeOf(confirm(link))]).toEqual([false, "INVALID_TOKEN"]);
  });

  test("are throttled, also when tried all at once, without locking the user out elsewhere", async () => {
    const { email } = await newUser(await newPartner(), "viewer");
    const from = newAddress();
    const guesses = await Promise.all(
      Array.from({ length: 14 }, () => signIn(email, "a wrong guess", from)),
    );
    expect(guesses.filter(({ status }) => status === 401)).toHaveLength(10);
    const { status, headers } = await signIn(email, PASSWORD, from);
    expect([status, Number(headers.get("Retry-After")) > 800]).toEqual([429, true]);
    await ok(signIn(email));
    advanceClock(15 * MINUTE);
    await ok(signIn(email, PASSWORD, from));
  });
});

test("a reset token works once, for an hour, and is no sign-in", async () => {
  const user = await newUser(await newPartner(), "viewer");
  const token = await resetToken(user.email);
  expect(await isSignedIn({ api: bearer(token) })).toBe(false);
  expect([await codeOf(confirm(user.token)), await codeOf(confirm(token, "short"))]).toEqual([
    "INVALID_TOKEN",
    "VALIDATION_FAILED",
  ]);
  expect(
    (await Promise.all([confirm(token), confirm(token)])).map(({ status }) => status).sort(),
  ).toEqual([200, 400]);
  await ok(signIn(user.email, "a new password"));
  const late = await resetToken(user.email);
  advanceClock(HOUR);
  expect(await codeOf(confirm(late))).toBe("INVALID_TOKEN");
});

test("a change of password needs the current one", async () => {
  const { api } = await newUser(await newPartner(), "viewer");
  expect(
    await codeOf(
      api("POST /v1/users/me/change-password", {
        current_password: "wrong",
        new_password: "a new password",
      }),
    ),
  ).toBe("INVALID_PASSWORD");
});

describe("administering users", () => {
  test("lists, searches, and changes a role from the next request on", async () => {
    const account = await newPartner();
    const [{ api, email }, user] = [
      await newUser(account, "owner"),
      await newUser(account, "manager"),
    ];
    expect(await codeOf(user.api("GET /v1/users"))).toBe("INSUFFICIENT_SCOPE");
    expect(
      await codeOf(
        user.api("POST /v1/keys", { label: "K", kind: "bearer", scopes: ["users:manage"] }),
      ),
    ).toBe("INSUFFICIENT_SCOPE");
    expect(await codeOf(user.api("PATCH /v1/users/me", { role: "owner" }))).toBe(
      "VALIDATION_FAILED",
    );
    await ok(api(`PATCH /v1/users/${user.id}`, { role: "viewer", last_name: "Quill" }));
    expect(await codeOf(user.api("GET /v1/keys"))).toBe("INSUFFICIENT_SCOPE");
    expect((await api("GET /v1/users?search=quil&active=true&total=true")).body).toMatchObject({
      data: [{ id: user.id }],
      total: 1,
    });
    expect(await codeOf(api(`PATCH /v1/users/${user.id}`, { email }))).toBe("EMAIL_TAKEN");
    expect(await codeOf((await newPartner()).admin(`GET /v1/users/${user.id}`))).toBe("NOT_FOUND");
  });

  test("spares oneself and the last owner", async () => {
    const account = await newPartner();
    const { api, id } = await newUser(account, "owner");
    const refusals = [
      api(`POST /v1/users/${id}/deactivate`),
      api(`DELETE /v1/users/${id}`),
      api(`PATCH /v1/users/${id}`, { role: "viewer" }),
      account.admin(`PATCH /v1/users/${id}`, { active: false }),
      account.admin(`DELETE /v1/users/${id}`),
    ];
    expect(await Promise.all(refusals.map(codeOf))).toEqual([
      "CANNOT_DEACTIVATE_SELF",
      "CANNOT_DELETE_SELF",
      "LAST_OWNER",
      "LAST_OWNER",
      "LAST_OWNER",
    ]);
    expect(await isSignedIn({ api })).toBe(true);
  });

  test("two owners who remove each other at once leave one", async () => {
    const account = await newPartner();
    const [a, b] = [await newUser(account, "owner"), await newUser(account, "owner")];
    await Promise.all([
      a.api(`DELETE /v1/users/${b.id}`),
      b.api(`POST /v1/users/${a.id}/deactivate`),
    ]);
    expect(await all(account.admin, "/v1/users?active=true")).toHaveLength(1);
  });

  test("lets users:read read and no more, and users:manage read and grant that", async () => {
    const account = await newPartner();
    const { id } = await newUser(account, "viewer");
    const scopes = ["users:manage", "keys:manage"];
    const managing = bearer((await account.newKey("bearer", { scopes })).secret);
    const key = { label: "Rota", kind: "bearer", scopes: ["users:read"] };
    const reading = bearer((await ok(managing("POST /v1/keys", key))).secret);
    for (const api of [managing, reading]) {
      expect(await all(api, "/v1/users")).toMatchObject([{ id }]);
      expect(await ok(api(`GET /v1/users/${id}`))).toMatchObject({ role: "viewer" });
    }
    expect(await codeOf(reading(`DELETE /v1/users/${id}`))).toBe("INSUFFICIENT_SCOPE");
  });

  test("gives a key no way to more rights than its own", async () => {
    const account = await newPartner();
    const { id } = await newUser(account, "owner");
    const api = bearer(
      (
        await account.newKey("bearer", {
          scopes: [
            "users:manage",
            "catalog:read",
            "orders:read",
            "inventory:read",
            "purchasing:read",
          ],
        })
      ).secret,
    );
    const add = (role) => api("POST /v1/users", { email: newEmail(), password: PASSWORD, role });
    await ok(add("viewer"));
    expect(await codeOf(add("manager"))).toBe("INSUFFICIENT_SCOPE");
    expect(
      await codeOf(api(`POST /v1/users/${id}/reset-password`, { new_password: PASSWORD })),
    ).toBe("INSUFFICIENT_SCOPE");
  });
});

test("a new password lets in a user who had guessed too often", async () => {
  const { email } = await newUser(await newPartner(), "viewer");
  const from = newAddress();
  await Promise.all(Array.from({ length: 10 }, () => signIn(email, "wrong", from)));
  expect(await codeOf(signIn(email, PASSWORD, from))).toBe("RATE_LIMITED");
  await ok(confirm(await resetToken(email)));
  await ok(signIn(email, "a new password", from));
});

test("a partner cannot go on testing which emails are taken", async () => {
  const partner = await newPartner();
  const [{ id }, { email }] = [
    await newUser(partner, "viewer"),
    await newUser(await newPartner(), "viewer"),
  ];
  const rename = (email) => partner.admin(`PATCH /v1/users/${id}`, { email });
  await ok(rename(newEmail()));
  const codes = await Promise.all(Array.from({ length: 50 }, () => codeOf(rename(email))));
  expect(new Set(codes)).toEqual(new Set(["EMAIL_TAKEN"]));
  expect([
    await codeOf(rename(newEmail())),
    await codeOf(partner.admin("POST /v1/users", { email, password: PASSWORD, role: "viewer" })),
  ]).toEqual(["RATE_LIMITED", "RATE_LIMITED"]);
  await ok(partner.admin(`PATCH /v1/users/${id}`, { active: false }));
});

test("a search for a user ignores case in any alphabet", async () => {
  const partner = await newPartner();
  const { id } = await newUser(partner, "viewer");
  await ok(partner.admin(`PATCH /v1/users/${id}`, { first_name: "Émile", last_name: "Жуков İz" }));
  const found = async (search) =>
    (await ok(partner.admin(`GET /v1/users?${new URLSearchParams({ search })}`))).length;
  const alphabets = String.fromCodePoint(...Array.from({ length: 200 }, (_, n) => 0x400 + n));
  expect(await Promise.all(["émile", "ÉMILE жу", "ЖУКОВ", "İz", alphabets].map(found))).toEqual([
    1, 1, 1, 1, 0,
  ]);
});
