import { env } from "cloudflare:workers";
import { describe, expect, test } from "vitest";
import { unseal } from "../../../src/accounts/cipher.ts";
import { DAY } from "../../../src/core/time.ts";
import { MAX_OPEN_OPERATIONS } from "../../../src/sync/model/operation.ts";
import { product } from "../../support/catalog.ts";
import { advanceClock } from "../../support/clock.ts";
import { fireCron } from "../../support/cron.ts";
import { faults, holdMessages, until } from "../../support/faults.ts";
import { feedReader } from "../../support/feed.ts";
import { all, bearer, call, codeOf, ok } from "../../support/http.ts";
import { newShop } from "../../support/shop.ts";
import { newUser } from "../../support/users.ts";

const rowsIn = (table, column, id) =>
  env.DB_2.prepare(`SELECT count(*) AS n FROM ${table} WHERE ${column} = ?`).bind(id).first("n");
const refusal = ({ status, headers }) => [status, Number(headers.get("Retry-After"))];

/** Uses up a name's allowance in the real limiter. If its period ends just then, `send` is tried again. */
function onceSpent(limiter, key, send) {
  return until(async () => {
    while (
      (await Promise.all(Array.from({ length: 100 }, () => limiter.limit({ key })))).every(
        ({ success }) => success,
      )
    );
    const reply = await send();
    return reply.status === 429 && reply;
  });
}

describe("limits", () => {
  test("a key that is over its rate gets a 429 on any surface, and other keys do not", async () => {
    const shop = await newShop({ database: "DB_2" });
    expect(
      refusal(await onceSpent(env.KEY_LIMIT, shop.bearerKey.id, () => shop.api("GET /v1/stores"))),
    ).toEqual([429, 10]);
    await ok(shop.pos("GET /operations/machine"));
    const signed = await onceSpent(env.KEY_LIMIT, shop.signingKey.id, () =>
      shop.pos("GET /operations/machine"),
    );
    expect([refusal(signed), signed.body.success]).toEqual([[429, 10], false]);
  });

  test("an address that keeps failing gets a 429, but its good keys work on", async () => {
    const shop = await newShop({ database: "DB_2" });
    const from = { "CF-Connecting-IP": "192.0.2.1" };
    for (const send of [
      () => bearer("wrong")("GET /v1/stores", undefined, from),
      () => call("GET /v1/partners", undefined, from),
      () => call("GET /operations/machine", undefined, from),
    ]) {
      expect(refusal(await onceSpent(env.FAILURE_LIMIT, "192.0.2.1", send))).toEqual([429, 60]);
    }
    await ok(shop.api("GET /v1/stores", undefined, from));
  });

  test("the storefront counts by address, and the dashboard by user", async () => {
    const shop = await newShop({ database: "DB_2" });
    const user = await newUser(shop, "viewer");
    const counted = [];
    faults.env.KEY_LIMIT = { limit: async ({ key }) => counted.push(key) && { success: false } };
    const replies = [
      await call(`GET /storefront/${shop.store.id}/products`, undefined, {
        "CF-Connecting-IP": "192.0.2.2",
      }),
      await user.visit("GET /products"),
    ];
    expect(replies.map(({ status }) => status)).toEqual([429, 429]);
    expect(counted).toEqual(["192.0.2.2", user.id]);
  });

  test("a limiter that is down stops nothing", async () => {
    const shop = await newShop({ database: "DB_2" });
    faults.env.KEY_LIMIT = { limit: () => Promise.reject(new Error("Down")) };
    expect((await shop.api("GET /v1/stores")).status).toBe(200);
  });

  test("a catalog takes only so many waiting operations, and a refusal is not remembered", async () => {
    const shop = await newShop({ database: "DB_2" });
    holdMessages();
    const submit = (headers?) =>
      shop.at("POST /syncs", { items: [{ ref: "a", name: "A" }] }, headers);
    const waiting = [];
    while (waiting.length < MAX_OPEN_OPERATIONS)
      waiting.push(...(await Promise.all(Array.from({ length: 10 }, () => ok(submit())))));
    expect(refusal(await submit({ "Idempotency-Key": "k" }))).toEqual([429, 30]);
    await shop.put("direct", { name: "Direct" });
    await ok(shop.api(`POST /v1/operations/${waiting.at(-1).id}/cancel`));
    await ok(submit({ "Idempotency-Key": "k" }));
  });
});

test("the cron drops what is old, a cursor into that says so, and numbering goes on", async () => {
  const shop = await newShop({ database: "DB_2" });
  const { catalog_id } = shop.store;
  const hook = await ok(
    shop.admin("POST /v1/webhooks", { url: "https://example.test/", events: ["order.paid"] }),
  );
  await ok(shop.admin(`PATCH /v1/webhooks/${hook.id}`, { enabled: false }));
  const [behind, abreast] = [feedReader(shop), feedReader(shop)];
  await behind.catchUp();
  await shop.load([{ ref: "a", name: "A", price: 1 }]);
  for (let n = 0; n < 3; n++)
    await shop.patch("a", { stock: (await shop.paidOrder({ a: 1 })) && 9 + n });
  await env.DB_2.prepare(
    "INSERT INTO deliveries (endpoint_id, event_sequence, lane, status) SELECT ?, sequence, 'prompt', 'failed' FROM events WHERE partner_id = ?",
  )
    .bind(hook.id, shop.partner.id)
    .run();
  await abreast.catchUp();
  const left = () =>
    Promise.all([
      rowsIn("receipts", "catalog_id", catalog_id),
      rowsIn("catalog_changes", "catalog_id", catalog_id),
      rowsIn("events", "partner_id", shop.partner.id),
      rowsIn("deliveries", "endpoint_id", hook.id),
      rowsIn("operations", "partner_id", shop.partner.id),
      rowsIn("audit_log", "partner_id", shop.partner.id),
    ]);
  const before = await left();

  advanceClock(29 * DAY);
  await fireCron();
  expect(await left()).toEqual(before);
  advanceClock(2 * DAY);
  await fireCron();
  expect(await left()).toEqual([1, 1, 1, 1, 1, before[5]]);
  await expect(behind.catchUp()).rejects.toThrow(/CURSOR_EXPIRED/);
  expect(await codeOf(shop.admin("GET /v1/events?after=1"))).toBe("CURSOR_EXPIRED");

  await shop.paidOrder({ a: 1 });
  expect(await abreast.catchUp()).toEqual(await shop.catalog());
  expect((await all(shop.admin, "/v1/events?after=2")).map(({ sequence }) => sequence)).toEqual([
    3, 4,
  ]);
  advanceClock(150 * DAY);
  await fireCron();
  expect((await left())[4]).toBe(0);
  // Only the order placed after the first month is still in the audit log.
  const kept = await all(shop.admin, "/v1/audit");
  expect(kept.map(({ differences }) => differences[0].type)).toEqual(["order", "order"]);
});

test("the encryption key is rotated with no secret lost, and no request failing meanwhile", async () => {
  const shop = await newShop({ database: "DB_2" });
  const hook = await ok(
    shop.admin("POST /v1/webhooks", { url: "https://example.test/", events: ["order.paid"] }),
  );
  await ok(shop.admin(`POST /v1/webhooks/${hook.id}/rotate`));
  const submit = () =>
    shop.pos("POST /products", shop.payload([product(1)]), { "Idempotency-Key": "k" });
  const first = await ok(submit());

  faults.env = { ENCRYPTION_KEY: "a new key" };
  expect((await submit()).body.error).toMatch(/OLD_ENCRYPTION_KEY/);
  faults.env.OLD_ENCRYPTION_KEY = env.ENCRYPTION_KEY;
  expect(await ok(submit())).toEqual(first);
  await fireCron();

  faults.env = { ENCRYPTION_KEY: "a new key" };
  await ok(shop.pos("GET /operations/machine"));
  const row = await env.DB_2.prepare("SELECT * FROM webhook_endpoints WHERE id = ?")
    .bind(hook.id)
    .first();
  expect(await unseal(faults.env, hook.id, row.sealed_old_secret)).toBe(hook.secret);
  expect(await unseal(faults.env, hook.id, row.sealed_secret)).toMatch(/^whsec_/);
});

describe("the audit log", () => {
  /** A partner with this many more entries, from before any retention. */
  async function withOldEntries(count) {
    const { partner } = await newShop({ database: "DB_2" });
    await env.DB_2.prepare(
      "INSERT INTO audit_log (partner_id, position, author, created_at, differences) SELECT ?, -1 - key, 'system', 0, '[]' FROM json_each(?)",
    )
      .bind(partner.id, JSON.stringify(Array(count).fill(0)))
      .run();
    // Makes a pass due, whenever the last one was.
    await env.DB_2.exec("DELETE FROM chores");
    return () => rowsIn("audit_log", "created_at = 0 AND partner_id", partner.id);
  }

  test("is cut by as many steps as a backlog needs", async () => {
    const left = await withOldEntries(2500);
    await fireCron();
    expect(await left()).toBe(0);
  });

  test.for([
    { AUDIT_DAYS: "0" },
    { AUDIT_DAYS: "" },
    { AUDIT_DAYS: "-1" },
    { MAINTENANCE: "true" },
  ])("is left alone under the mistaken setting %o", async (mistake) => {
    const left = await withOldEntries(3);
    faults.env = mistake;
    await fireCron();
    expect(await left()).toBe(3);
    expect((await call("GET /v1/stores")).body.error.message).toContain(Object.keys(mistake)[0]);
  });
});
