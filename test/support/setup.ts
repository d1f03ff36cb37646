import { applyD1Migrations, reset } from "cloudflare:test";
import { env } from "cloudflare:workers";
import { afterAll, afterEach, expect, vi } from "vitest";
import { endTest } from "./faults.ts";
import { breaches, checkStoredRows } from "./limits.ts";
import { slowPlans } from "./plans.ts";
// No test reaches the network, whatever webhooks it adds.
import "./receivers.ts";

await reset();
await applyD1Migrations(env.DB, env.MIGRATIONS);

afterEach(() => {
  endTest();
  vi.restoreAllMocks();
  expect(breaches.splice(0), "production limits").toEqual([]);
});

afterAll(async () => {
  await checkStoredRows(env.DB);
  expect(breaches, "production limits").toEqual([]);
  expect(await slowPlans(env.DB), "query plans").toEqual([]);
});
