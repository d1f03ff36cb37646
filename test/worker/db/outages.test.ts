import { describe, expect, test, vi } from "vitest";
import { product } from "../../support/catalog.ts";
import { commits, failD1, faults, until } from "../../support/faults.ts";
import { call } from "../../support/http.ts";
import { newShop } from "../../support/shop.ts";

describe("when D1", () => {
  test.for([
    ["D1_ERROR: D1 DB is overloaded.", 503, "Database is currently unavailable"],
    ["D1_ERROR: Network connection lost.", 503, "Database is currently unavailable"],
    ["D1_ERROR: D1 DB storage operation exceeded timeout", 408, "Database operation timed out"],
    ["D1_ERROR: no such column: hidden", 500, "Internal server error"],
  ])("says %j, ingest answers %i", async ([message, status, error]) => {
    const { pos } = await newShop();
    failD1(() => true, message);
    const { body } = await pos("GET /products?pharmacy_id=main");
    expect(body).toEqual({ status, success: false, error, request_id: expect.any(String) });
  });

  test("does not answer, the request ends with a 408", async () => {
    faults.env.DB_TIMEOUT_SECONDS = 0.01;
    faults.d1 = () => scheduler.wait(2000);
    const { status, headers } = await call("GET /health");
    expect([status, headers.get("Retry-After")]).toEqual([408, "2"]);
  });

  test("lacks its tables, /health is a 503", async () => {
    failD1(() => true, "D1_ERROR: no such table: partners");
    expect((await call("GET /health")).status).toBe(503);
  });
});

describe("when the tracker", () => {
  const failure = (flags) => Object.assign(new Error("Durable Object reset"), flags);

  test("is overloaded, a submission is a 503", async () => {
    const shop = await newShop();
    faults.tracker = () => Promise.reject(failure({ overloaded: true }));
    expect((await shop.pos("POST /products", shop.payload([product(1)]))).status).toBe(503);
  });
});

test.for(["ADMIN_TOKEN", "ENCRYPTION_KEY"])(
  "without %s the Worker refuses to serve",
  async (name) => {
    faults.env[name] = "";
    for (const route of ["GET /health", "GET /products", "GET /v1/partners"]) {
      const { status, body } = await call(route);
      expect(status).toBe(503);
      expect(JSON.stringify(body)).toContain(name);
    }
  },
);

describe("logs", () => {
  function captureLogs() {
    const spy = vi.spyOn(console, "log").mockImplementation(() => {});
    return () => spy.mock.calls.map(([line]) => JSON.parse(line));
  }

  test("hold one line for a request and one for each chunk, with both ids", async () => {
    const shop = await newShop();
    const lines = captureLogs();
    const { headers, data } = await shop.pos("POST /products", shop.payload([product(1)]));
    const ids = { request_id: headers.get("X-Request-Id"), operation_id: data.request_id };
    const own = () => lines().filter((line) => line.request_id === ids.request_id);
    await until(() => own().length === 2);

    expect(own().sort((a, b) => a.event.localeCompare(b.event))).toMatchObject([
      { event: "chunk", ...ids, chunk: 0, outcome: "applied", created: 1 },
      { event: "request", ...ids, route: "/products", status: 202, key_id: shop.signingKey.id },
    ]);
  });

  test("hold no secret and no product, even when queries fail", async () => {
    const lines = captureLogs();
    const shop = await newShop();
    await shop.api(`GET /v1/operations/${shop.bearerKey.secret}`);
    failD1(commits);
    await shop.sync([product(1, { name: "Private name" })]);
    failD1(([{ sql }]) => sql.startsWith("insert"), "D1_ERROR: disk is full");
    await shop.admin("POST /v1/stores", { ref: "x", name: "Private name" });

    const text = JSON.stringify(lines());
    expect(text).toContain("disk is full");
    for (const secret of [
      shop.bearerKey.secret,
      shop.signingKey.secret,
      "admin-token",
      "Private",
    ]) {
      expect(text).not.toContain(secret);
    }
  });
});

test.for([
  ["NOT NULL constraint failed: listings.version", 1],
  ["UNIQUE constraint failed: movements.store_id, movements.position", 8],
])("%s is reported as a fault in Shelfwire, not as an outage", async ([message, tries]) => {
  const shop = await newShop();
  let commits = 0;
  faults.d1 = (run, queries) => {
    if (!queries.some(({ sql }) => sql.includes("INSERT INTO receipts"))) return run();
    commits++;
    throw new Error(`D1_ERROR: ${message}: SQLITE_CONSTRAINT`);
  };
  const reply = await shop.at("PUT /products/A", { name: "Tea" });
  expect([reply.status, reply.body.error.code, commits]).toEqual([500, "INTERNAL_ERROR", tries]);
});
