import { ShelfwireConnect } from "@shelfwire/sdk";
import { describe, expect, inject, test } from "vitest";
import { GTIN, NAME, PLACE } from "../../src/cli/doctor/practice.ts";
import { commandWith } from "../support/command.ts";
import { HANG, listen, RESET, refusal } from "../support/loopback.ts";
import { poll } from "../support/server.ts";

const server = inject("server");

const operator = (partnerId?) =>
  new ShelfwireConnect({ baseUrl: server.url, apiKey: server.adminToken, partnerId });
const commandAt = (url, key = server.adminToken) =>
  commandWith({ SHELFWIRE_URL: url, SHELFWIRE_API_KEY: key });

async function namesakes() {
  const partners = await Array.fromAsync(operator().partners.list({ limit: 1000 }));
  return partners.filter(({ name }) => name === NAME);
}

/** The doctor's partner, which is the oldest of that name here, and what it has. */
async function practice() {
  const partner = (await namesakes()).at(-1);
  const api = operator(partner.id);
  const [stores, keys, orders] = await Promise.all(
    [api.stores, api.keys, api.orders].map((each) => Array.fromAsync(each.list())),
  );
  return { partner, stores, keys, orders };
}

async function expectHiddenFromBuyers() {
  const [{ id }] = (await practice()).stores;
  expect(await Array.fromAsync(operator().nearby({ ...PLACE, radius_km: 100 }))).toEqual([]);
  expect((await fetch(`${server.url}/storefront/${id}/products`)).status).toBe(404);
  const order = operator().orders.place({ store_id: id, lines: [{ ref: GTIN, quantity: 1 }] });
  await expect(order).rejects.toMatchObject({
    code: expect.stringMatching(/NOT_(FOUND|ORDERABLE)/),
  });
}

async function expectTidy() {
  const { partner, stores, keys, orders } = await practice();
  expect([partner.status, stores.length, keys]).toEqual(["suspended", 1, []]);
  expect(orders.filter(({ status }) => status !== "cancelled")).toEqual([]);
  await expectHiddenFromBuyers();
}

/** Stands before the server. `meddle` gets the requests that match, and the means to pass them on. */
function proxy(pattern, meddle) {
  return listen((request) => {
    const { method, url, headers, text } = request;
    async function pass() {
      const { host, connection, ...sent } = headers;
      const reply = await fetch(server.url + url, {
        method,
        headers: sent,
        body: text || undefined,
      });
      return { status: reply.status, body: await reply.json() };
    }
    return pattern.test(`${method} ${url}`) ? meddle(pass, request) : pass();
  });
}

const BANNED = { status: 403, body: "error code: 1010" };
const QUEUED = { body: { data: { status: "queued" } } };

test("it times each step, prints no secret, and leaves one suspended partner however often it runs", async () => {
  const { code, stdout, stderr } = await commandAt(server.url).run("doctor");
  expect([code, stderr]).toEqual([0, ""]);
  const names = "health setup submit sync queue apply nearby order cleanup".split(" ");
  expect(Array.from(stdout.matchAll(/^ok +(\w+) +[\d,]+ ms/gm), ([, name]) => name)).toEqual(names);
  expect(stdout).not.toContain(server.adminToken);
  expect(stdout).not.toMatch(/sw[a-z]_/);
  await expectTidy();

  const elsewhere = {
    SHELFWIRE_API_KEY: server.adminToken,
    SHELFWIRE_PARTNER: server.demo.partnerId,
  };
  expect(await commandWith(elsewhere).json("doctor", `${server.url}/`)).toEqual({
    ok: true,
    steps: names.map((name) => ({ name, ok: true, ms: expect.any(Number) })),
    warnings: [],
  });
  await expectTidy();
  expect(await namesakes()).toHaveLength(1);
  const { partner, stores, orders } = await practice();
  expect(orders).toHaveLength(2);
  const [product] = await Array.fromAsync(operator(partner.id).products.list(stores[0].id));
  expect(Object.keys(product.channels), "no earlier run's channel").toHaveLength(1);
});

describe("a run that goes wrong", () => {
  test.for([
    ["setup", /^POST \/v1\/keys$/],
    ["setup", /approve$/],
    ["submit", /^POST \/products/],
    ["nearby", /nearby/],
    ["order", /^POST \/v1\/orders$/],
  ])("fails at %s when the reply to %s is lost, and still tidies up", async ([step, route]) => {
    const { url } = await proxy(route, (pass) => pass().then(() => RESET));
    const { code, stdout, stderr } = await commandAt(url).run("doctor");
    expect(code).toBe(1);
    expect(stdout).toMatch(new RegExp(`^FAILED +${step} .*\nok +cleanup`, "m"));
    expect(stderr).toContain(`${step} failed: The connection failed`);
    await expectTidy();
  });

  test("blames the queue for a sync that never starts", async () => {
    const { url } = await proxy(/^GET \/v1\/operations/, (_, { url }) =>
      url.includes("wait") ? HANG : QUEUED,
    );
    const { code, stderr } = await commandAt(url).run("doctor", "--timeout=1");
    expect([code, stderr]).toEqual([1, expect.stringContaining("The queue is paused")]);
    await expectTidy();
  });

  test("does not pass a search that finds nothing", async () => {
    const { url } = await proxy(/nearby/, () => ({ body: { data: [], next_cursor: null } }));
    const { code, stdout, stderr } = await commandAt(url).run("doctor", "--json");
    expect([code, JSON.parse(stdout).ok]).toEqual([1, false]);
    expect(stderr).toContain("did not find the product");
  });

  test("tidies up when it is interrupted", async () => {
    const front = await proxy(/^GET \/v1\/operations/, () => HANG);
    const doctor = commandAt(front.url).start(["doctor"]);
    await doctor.printed(/ok +submit/);
    const { code, stderr } = await doctor.stop("SIGINT");
    expect([code, stderr]).toEqual([1, expect.stringContaining("interrupted")]);
    await expectTidy();
  });

  test("shows buyers nothing even when it is killed, and the next run tidies up", async () => {
    let placed = false;
    const front = await proxy(/^POST \/v1\/orders$/, async (pass) => {
      placed = (await pass()).status === 201;
      return HANG;
    });
    const doctor = commandAt(front.url).start(["doctor"]);
    await poll(() => placed);
    await doctor.stop("SIGKILL");

    const { partner, keys } = await practice();
    expect([partner.status, keys.length]).toEqual(["approved", 1]);
    expect(Date.parse(keys[0].expires_at) - Date.parse(keys[0].created_at)).toBeLessThanOrEqual(
      300_000,
    );
    await expectHiddenFromBuyers();
    expect((await commandAt(server.url).run("doctor")).code).toBe(0);
    await expectTidy();
  });

  test("fails if part of the tidying does, and does the other parts", async () => {
    const { url } = await proxy(/suspend$/, () => refusal(400, "VALIDATION_FAILED"));
    const { code, stderr } = await commandAt(url).run("doctor");
    expect([code, stderr]).toEqual([1, expect.stringContaining("cleanup failed")]);
    expect((await practice()).keys).toEqual([]);
    await expectHiddenFromBuyers();
  });
});

describe("the cause is named", () => {
  test.for([
    ["Browser Integrity Check", BANNED],
    ["Browser Integrity Check", { status: 403, body: '<span class="cf-error-code">1010</span>' }],
    ["challenge", { status: 403, headers: { "cf-mitigated": "challenge" } }],
    ["redirects", { status: 302, headers: { Location: "/sign-in" } }],
    [
      "ADMIN_TOKEN is not set",
      { status: 503, body: { error: "the secret ADMIN_TOKEN is not set" } },
    ],
    ["not Shelfwire's", { body: "<html>" }],
    ["The connection failed", RESET],
  ])("for a health check that fails: %s", async ([cause, answer]) => {
    const peer = await listen(() => answer);
    const { code, stderr } = await commandAt(peer.url).run("doctor");
    expect([code, stderr]).toEqual([1, expect.stringContaining(cause)]);
    expect(peer.requests.map(({ headers }) => headers.authorization)).toEqual([undefined]);
  });

  test("for error 1010 at a later step, without the page, which may echo a header", async () => {
    const { url } = await proxy(/^POST \/products/, (_, { headers }) => ({
      ...BANNED,
      body: `${BANNED.body} echoed ${headers["x-hook-signature"]}`,
    }));
    const { stderr } = await commandAt(url).run("doctor");
    expect(stderr).toMatch(/submit failed: Cloudflare's error 1010: Browser Integrity Check/);
    expect(stderr).not.toContain("echoed");
  });

  test("in a warning, when only scripts get error 1010", async () => {
    const { url } = await proxy(/health/, (pass, { headers }) =>
      headers["user-agent"].startsWith("Python") ? BANNED : pass(),
    );
    const { code, stderr } = await commandAt(url).run("doctor");
    expect([code, stderr]).toEqual([
      0,
      expect.stringContaining("warning: Browser Integrity Check"),
    ]);
  });

  test.for(["not-the-token", server.demo.bearerSecret])(
    "for another key than the admin's (%#)",
    async (key) => {
      const { code, stdout, stderr } = await commandAt(server.url, key).run("doctor");
      expect([code, stderr]).toEqual([
        1,
        expect.stringContaining("must be this server's admin token"),
      ]);
      expect(stdout + stderr).not.toContain(key);
    },
  );
});

test("a partner that has registered under the doctor's name is left alone", async () => {
  const { id } = await operator().partners.create({ name: NAME, currency: "USD" });
  const owner = { email: `${id}@example.com`, password: crypto.randomUUID(), role: "owner" };
  await operator(id).users.create(owner);
  expect((await commandAt(server.url).run("doctor")).code).toBe(0);
  expect((await operator().partners.get(id)).status).toBe("pending");
  expect(await Array.fromAsync(operator(id).stores.list())).toEqual([]);
});
