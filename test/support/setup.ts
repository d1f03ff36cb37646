import { applyD1Migrations, reset } from "cloudflare:test";
import { env } from "cloudflare:workers";
import { afterAll, afterEach, expect, vi } from "vitest";
import { databaseNames } from "../../src/core/databases.ts";
import { endTest, files } from "./faults.ts";
import { breaches, checkStoredRows } from "./limits.ts";
import { slowPlans } from "./plans.ts";
// No test reaches the network, whatever webhooks it adds.
import "./receivers.ts";

files.current++;
await reset();
const databases = databaseNames(env).map((name) => env[name]);
for (const db of databases) await applyD1Migrations(db, env.MIGRATIONS);

afterEach(() => {
  endTest();
  vi.restoreAllMocks();
  expect(breaches.splice(0), "production limits").toEqual([]);
});

afterAll(async () => {
  await Promise.all(databases.map(checkStoredRows));
  expect(breaches, "production limits").toEqual([]);
  expect(await slowPlans(env.DB), "query plans").toEqual([]);
});
