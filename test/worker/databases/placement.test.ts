import { env } from "cloudflare:workers";
import { expect, onTestFinished, test, vi } from "vitest";
import { HOUR } from "../../../src/core/time.ts";
import { fireCron } from "../../support/cron.ts";
import { DATABASES, takeDown } from "../../support/databases.ts";
import { faults } from "../../support/faults.ts";
import { all, call, codeOf, ok, operator } from "../../support/http.ts";

const create = (more = {}) =>
  operator("POST /v1/partners", { name: "Shop", currency: "CAD", ...more });
const listed = () => all(operator, "/v1/databases");

async function placed(count) {
  const databases = [];
  while (databases.length < count) databases.push((await ok(create())).database);
  return databases;
}

/** Has each database report this many gigabytes, in the order of `DATABASES`. */
function pretendSizes(...gigabytes) {
  faults.d1 = async (run, [{ sql }], database) => {
    const results = await run();
    if (sql.includes("d1_migrations"))
      results[0].meta.size_after = Math.round(gigabytes[DATABASES.indexOf(database)] * 1e9);
    return results;
  };
}

test("empty databases take new partners in turn, and the operator sees them", async () => {
  expect(await placed(4)).toEqual(["DB", "DB_2", "DB_3", "DB"]);
  const databases = await listed();
  expect(databases).toMatchObject(
    [2, 1, 1].map((partners, at) => ({
      name: DATABASES[at],
      partners,
      status: "ok",
      warning: null,
    })),
  );
  for (const { name, bytes } of databases) {
    expect(bytes).toBe((await env[name].prepare("SELECT 1").run()).meta.size_after);
  }
  const first = await operator("GET /v1/databases?limit=2");
  expect(await ok(operator(`GET /v1/databases?cursor=${first.body.next_cursor}`))).toEqual([
    databases[2],
  ]);
});

test("the emptiest gets them, until those that have yet to sync would fill it", async () => {
  // Each has one new partner at least, and is expected to grow by some 50 MB for each.
  pretendSizes(4.99, 4.7, 4.8);
  expect(await placed(7)).toEqual(["DB_2", "DB_2", "DB_2", "DB_2", "DB_2", "DB_3", "DB_3"]);
});

test("with every database full, a partner is still placed, and the operator is warned", async () => {
  pretendSizes(8.5, 5.2, 4.1);
  expect(await listed()).toMatchObject([
    { status: "full", warning: expect.stringContaining("Move partners") },
    { status: "full", warning: expect.stringContaining("over 5 GB") },
    { status: "filling", warning: expect.stringContaining("Add a database") },
  ]);
  faults.env.DATABASE_FULL_GB = 2;
  expect(await placed(1)).toEqual(["DB_3"]);

  const logged = vi.spyOn(console, "log");
  await fireCron(Math.floor(Date.now() / HOUR) * HOUR);
  const lines = logged.mock.calls.map(([line]) => JSON.parse(line));
  const warned = lines.filter(({ event }) => event === "database_filling");
  expect(warned.map(({ database }) => database).sort()).toEqual(DATABASES);
});

test("the operator may name the database", async () => {
  expect(await ok(create({ database: "DB_3" }))).toMatchObject({
    database: "DB_3",
    moving_to: null,
  });
  expect((await create({ database: "DB_4" })).body.error.details).toMatchObject([
    { field: "database" },
  ]);
});

test("a database that is down gets no partner, and /health names it", async () => {
  takeDown("DB_3");
  expect(await placed(6)).not.toContain("DB_3");
  expect(await codeOf(create({ database: "DB_3" }))).toBe("DATABASE_UNAVAILABLE");
  expect((await listed())[2]).toMatchObject({ status: "unavailable", bytes: null });
  expect(await call("GET /health")).toMatchObject({
    status: 503,
    body: { error: expect.stringMatching(/: DB_3$/) },
  });
});

test("a migration that has reached only some databases stops nothing, unless it has left one behind the first", async () => {
  const migrate = (name) =>
    env[name].exec("INSERT INTO d1_migrations (name) VALUES ('9999_later.sql')");
  onTestFinished(() =>
    Promise.all(
      DATABASES.map((name) => env[name].exec("DELETE FROM d1_migrations WHERE name GLOB '9*'")),
    ),
  );
  const statuses = async () => (await listed()).map(({ status }) => status);
  await migrate("DB_2");
  expect(await statuses()).toEqual(["ok", "ok", "ok"]);
  await migrate("DB");
  expect(await statuses()).toEqual(["ok", "ok", "behind"]);
  expect(await placed(12)).not.toContain("DB_3");
  await ok(call("GET /health"));
});
