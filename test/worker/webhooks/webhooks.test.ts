import { Webhook } from "standardwebhooks";
import { describe, expect, test } from "vitest";
import { DAY, HOUR, SECOND } from "../../../src/core/time.ts";
import { item, products } from "../../support/catalog.ts";
import { advanceClock, ago } from "../../support/clock.ts";
import { fireCron } from "../../support/cron.ts";
import { clearFaults, failD1, faults, until } from "../../support/faults.ts";
import { bearer, ok, operator, sign } from "../../support/http.ts";
import { newReceiver } from "../../support/receivers.ts";
import { newShop, newStore } from "../../support/shop.ts";

const reply =
  (status, headers = {}) =>
  () =>
    new Response(`Status ${status}`, { status, headers });

/** A shop with stock, and a receiver of its order events that answers like this. */
async function withReceiver(answer?) {
  const shop = await newShop();
  await shop.upsert(item("A"));
  const receiver = await newReceiver(shop, ["order.*"]);
  if (answer) receiver.answer = answer;
  return { shop, receiver, pay: () => shop.paidOrder({ A: 1 }) };
}

describe("a delivery", () => {
  test("carries the whole order, signed for Connect and for Standard Webhooks", async () => {
    const { receiver, pay } = await withReceiver();
    const order = await pay();
    await receiver.got(1);
    const [{ headers, body, event, redirect }] = receiver.requests;
    const { secret } = receiver.webhook;

    expect(event).toEqual({
      id: expect.stringMatching(/^evt_/),
      type: "order.paid",
      created_at: expect.any(String),
      sequence: 1,
      data: order,
    });
    expect(headers).toMatchObject({
      "X-SnapAct-Event-Id": event.id,
      "X-SnapAct-Event-Type": "order.paid",
      "X-SnapAct-Signature": sign(secret, `${headers["X-SnapAct-Timestamp"]}.${body}`),
    });
    expect(new Webhook(secret).verify(body, headers)).toEqual(event);
    expect(redirect).toBe("manual");
    expect(await receiver.logged(1)).toMatchObject({
      status: "delivered",
      attempts: [{ status: 200, reply: "ok" }],
    });
  });

  test("has both signatures while a rotation overlaps, and then only the new", async () => {
    const { shop, receiver, pay } = await withReceiver();
    const old = receiver.webhook.secret;
    const { secret } = await ok(
      shop.admin(`POST ${receiver.path}/rotate`, { overlap_seconds: 60 }),
    );
    await pay();
    await receiver.got(1);
    advanceClock(61 * SECOND);
    await pay();
    await receiver.ring();
    await receiver.got(2);
    const [during, after] = receiver.requests;

    for (const each of [secret, old]) {
      expect(new Webhook(each).verify(during.body, during.headers)).toEqual(during.event);
    }
    const signed = `${during.headers["X-SnapAct-Timestamp"]}.${during.body}`;
    expect(during.headers).toMatchObject({
      "X-SnapAct-Signature": sign(old, signed),
      "X-SnapAct-Signature-Next": sign(secret, signed),
    });
    expect(new Webhook(secret).verify(after.body, after.headers)).toEqual(after.event);
    expect(() => new Webhook(old).verify(after.body, after.headers)).toThrow(
      "No matching signature",
    );
  });

  test("reads only the start of a reply that never ends", async () => {
    const endless = new ReadableStream({
      pull: (stream) => stream.enqueue(new Uint8Array(400).fill(120)),
    });
    const { receiver, pay } = await withReceiver(() => new Response(endless));
    await pay();
    expect((await receiver.logged(1)).attempts).toMatchObject([{ reply: "x".repeat(1024) }]);
  });

  test("is not lost when its courier is never told", async () => {
    const { shop, receiver } = await withReceiver();
    const { id } = await ok(shop.order({ A: 1 }));
    faults.env.COURIER = {
      getByName: () => ({ wake: () => Promise.reject(new Error("Stopped")) }),
    };
    await ok(operator(`POST /v1/orders/${id}/pay`));
    clearFaults();
    expect(await receiver.log()).toMatchObject([{ status: "pending", attempts: [] }]);

    await fireCron();

    expect((await receiver.logged(1)).status).toBe("delivered");
  });

  test("is stored with its cause or not at all", async () => {
    const { shop } = await withReceiver();
    const { id } = await ok(shop.order({ A: 1 }));
    failD1((queries) => queries.some(({ sql }) => sql.includes("INSERT INTO deliveries")));
    expect((await operator(`POST /v1/orders/${id}/pay`)).status).toBe(503);
    expect((await ok(shop.api(`GET /v1/orders/${id}`))).status).toBe("pending");
    expect(await shop.events()).toEqual([]);
  });
});

describe("catalog events", () => {
  test("are stored only for real changes, and only when someone subscribes", async () => {
    const shop = await newShop();
    await shop.upsert(item("A"));
    await newReceiver(shop, ["order.paid"]);
    await shop.upsert(item("B"));
    expect(await shop.events()).toEqual([]);

    const receiver = await newReceiver(shop, ["catalog.item.upserted", "catalog.item.deleted"]);
    await shop.upsert(item("A", { price: 11 }), item("B"));
    const [changed] = await shop.items();
    await ok(shop.remove("A"));
    await ok(shop.remove("A"));
    await receiver.got(2);

    expect(receiver.events()).toEqual(await shop.events());
    expect(receiver.events()).toMatchObject([
      { type: "catalog.item.upserted", data: changed },
      { type: "catalog.item.deleted", data: changed },
    ]);
  });

  test("come once for each product of a sync, even if its chunks come twice", async () => {
    const shop = await newShop();
    const receiver = await newReceiver(shop, ["catalog.*"]);
    faults.queue = (send, messages) => send([...messages, ...messages]);
    await shop.sync(products(600));
    await receiver.got(600);
    expect(await shop.events()).toHaveLength(600);
    expect(new Set(receiver.events().map(({ data }) => data.external_ref)).size).toBe(600);
  });

  test("go to a store's own endpoint for that store alone", async () => {
    const north = await newShop();
    const south = await newStore(north, { ref: "south" });
    const receiver = await newReceiver(north, ["*"], { store_id: south.store.id });
    const everything = await newReceiver(north);
    await north.upsert(item("north"));
    await south.upsert(item("south"));
    await everything.got(2);
    expect(await receiver.log()).toMatchObject([{ event_id: (await north.events())[1].id }]);
  });
});

describe("a receiver that fails", () => {
  test("gets ten attempts over about three days, under one id", async () => {
    const { receiver, pay } = await withReceiver(reply(500));
    const start = Date.now();
    await pay();
    for (let attempts = 1; attempts < 10; attempts++) {
      advanceClock(Date.parse((await receiver.logged(attempts)).next_attempt_at) - Date.now());
      await receiver.ring();
    }

    expect(await receiver.logged(10)).toMatchObject({ status: "failed", next_attempt_at: null });
    expect((Date.now() - start) / DAY).toBeCloseTo(3, 0);
    expect(new Set(receiver.requests.map(({ body }) => body)).size).toBe(1);
  });

  test.for([
    ["a redirect", reply(302, { Location: "https://elsewhere.example.com" }), { status: 302 }],
    ["a 404", reply(404), { status: 404, reply: "Status 404" }],
    [
      "no connection",
      () => Promise.reject(new Error("refused")),
      { error: "The connection failed" },
    ],
    [
      "silence",
      ({ signal }) => scheduler.wait(60_000, { signal }),
      { error: "No reply within 0.05 seconds" },
    ],
  ])("with %s is tried again", async ([, answer, attempt]) => {
    faults.env.WEBHOOK_TIMEOUT_SECONDS = 0.05;
    const { receiver, pay } = await withReceiver(answer);
    await pay();
    expect(await receiver.logged(1)).toMatchObject({ status: "pending", attempts: [attempt] });

    receiver.answer = () => new Response(null, { status: 204 });
    advanceClock(6 * SECOND);
    await receiver.ring();

    expect((await receiver.logged(2)).status).toBe("delivered");
  });

  test.for([() => "7200", () => new Date(Date.now() + 2 * HOUR).toUTCString()])(
    "is left alone for its Retry-After",
    async (header) => {
      const { receiver, pay } = await withReceiver(reply(429, { "Retry-After": header() }));
      await pay();
      const wait = Date.parse((await receiver.logged(1)).next_attempt_at) - Date.now();
      expect(wait / HOUR).toBeCloseTo(2, 1);
    },
  );

  test("with a 429 gets no other event either, until its Retry-After has passed", async () => {
    const { shop, receiver, pay } = await withReceiver(reply(429, { "Retry-After": "3600" }));
    await pay();
    await receiver.logged(1);
    await pay();
    await receiver.ring();
    expect(receiver.requests).toHaveLength(1);
    expect((await ok(shop.admin(`GET ${receiver.path}`))).paused_until).not.toBeNull();

    receiver.answer = reply(200);
    advanceClock(HOUR + SECOND);
    await receiver.ring();
    await receiver.got(3);
  });

  test("with a 410 is disabled, and can catch up once it is enabled", async () => {
    const { shop, receiver, pay } = await withReceiver(reply(410));
    await pay();
    await receiver.logged(1);
    expect(await ok(shop.admin(`GET ${receiver.path}`))).toMatchObject({
      enabled: false,
      disabled_reason: "gone",
    });
    await pay();
    expect(await receiver.log()).toHaveLength(1);
    expect((await shop.admin(`POST ${receiver.path}/test`)).status).toBe(409);

    receiver.answer = reply(200);
    await ok(shop.admin(`PATCH ${receiver.path}`, { enabled: true }));
    expect(await ok(shop.admin(`POST ${receiver.path}/replay`, { since: ago(HOUR) }))).toEqual({
      events: 2,
    });

    await receiver.got(3);
    expect(new Set(receiver.events().map(({ id }) => id)).size).toBe(2);
  });

  test.for([
    [500, "failing"],
    [200, null],
  ])("for five days, with a %i in between, has the reason %j", async ([between, reason]) => {
    const { shop, receiver } = await withReceiver();
    for (const [wait, status] of [
      [0, 500],
      [3 * DAY, between],
      [2 * DAY + HOUR, 500],
    ]) {
      advanceClock(wait);
      receiver.answer = reply(status);
      await ok(shop.admin(`POST ${receiver.path}/test`));
      await receiver.ring();
      await receiver.logged(1);
    }
    expect((await ok(shop.admin(`GET ${receiver.path}`))).disabled_reason).toBe(reason);
  });

  test("by hanging holds up neither another endpoint nor its own order events", async () => {
    const shop = await newShop();
    const [hanging, healthy] = [await newReceiver(shop), await newReceiver(shop)];
    let released = false;
    hanging.answer = async ({ event }) => {
      if (event.type.startsWith("catalog")) await until(() => released);
      return new Response("ok");
    };
    await shop.upsert(...Array.from({ length: 50 }, (_, n) => item(`R${n}`)));
    await shop.paidOrder({ R0: 1 });

    await healthy.got(51);
    await until(() => hanging.events().some(({ type }) => type === "order.paid"));

    expect(hanging.requests).toHaveLength(7);
    released = true;
    await hanging.got(51);
  });
});

test("a test event goes to its own endpoint alone, and an event can be replayed", async () => {
  const { shop, receiver } = await withReceiver();
  const other = await newReceiver(shop);
  const { event_id } = await ok(shop.admin(`POST ${receiver.path}/test`));
  await receiver.logged(1);

  await ok(shop.admin(`POST ${receiver.path}/replay`, { event_id }));

  await receiver.logged(2);
  expect(receiver.events()).toMatchObject(Array(2).fill({ id: event_id, type: "webhook.test" }));
  expect(await other.log()).toEqual([]);
  expect((await shop.admin(`POST ${other.path}/replay`, { event_id })).status).toBe(400);
});

test("a receiver that polls follows `after`, and sees what its scopes allow", async () => {
  const { shop, pay } = await withReceiver();
  await newReceiver(shop);
  await pay();
  await shop.upsert(item("B"));
  await pay();
  const orders = bearer((await shop.newKey("bearer", { scopes: ["orders:read"] })).secret);
  const sequences = async (reply) => (await ok(reply)).map(({ sequence }) => sequence);

  expect(await sequences(shop.api("GET /v1/events?after=1"))).toEqual([2, 3]);
  expect(await sequences(orders("GET /v1/events"))).toEqual([1, 3]);
});

describe("an endpoint", () => {
  test("shows its secret once, and is no other partner's to see", async () => {
    const { shop, receiver } = await withReceiver();
    const { secret, ...shown } = receiver.webhook;
    expect(await ok(shop.admin("GET /v1/webhooks"))).toEqual([shown]);

    const { admin } = await newShop();
    for (const route of ["GET ", "DELETE ", "GET /deliveries", "POST /test", "POST /rotate"]) {
      expect((await admin(route.replace(" ", ` ${receiver.path}`))).status, route).toBe(404);
    }
    await ok(shop.admin(`DELETE ${receiver.path}`));
    expect(await ok(shop.admin("GET /v1/webhooks"))).toEqual([]);
  });

  // No event is ever caused for these, so nothing is sent.
  async function statusFor(url) {
    const { admin } = await newShop();
    return (await admin("POST /v1/webhooks", { url, events: ["*"] })).status;
  }

  test.for([
    "http://pos.example.com/hook",
    "https://user:pass@pos.example.com",
    "https://10.0.0.1",
    "https://0x7f.1",
    "https://[::ffff:10.0.0.1]",
    "https://localhost.",
    "https://db.internal",
    "https://printer",
    "http://127.0.0.1:9000",
    "ftp://pos.example.com",
    "/hook",
  ])("may not be %s", async (url) => {
    expect(await statusFor(url)).toBe(400);
  });

  test("may be on loopback by a setting, which allows nothing else", async () => {
    faults.env.ALLOW_LOOPBACK_WEBHOOKS = "1";
    expect(await statusFor("http://127.0.0.1:9000/hook")).toBe(201);
    expect(await statusFor("http://10.0.0.1/hook")).toBe(400);
    expect(await statusFor("http://127.0.0.1.example.com/hook")).toBe(400);
  });
});
