import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ShelfwireConnect, ShelfwireIngest, verifyWebhookSignature } from "@shelfwire/sdk";
import { Outbox } from "@shelfwire/sdk/outbox";
import { Webhook } from "standardwebhooks";
import { afterAll, expect, test } from "vitest";
import { wireSource } from "../../sdk/scripts/wire-source.ts";
import { gtin, item, product } from "../support/catalog.ts";
import { HANG, listen, RESET } from "../support/loopback.ts";
import { scratchFolder } from "../support/sdk.ts";
import { newServer, poll } from "../support/server.ts";

const LAGOS = { lat: 6.4541, lng: 3.3947 };

const server = await newServer();
afterAll(() => server.remove());

const client = (apiKey, more = {}) =>
  new ShelfwireConnect({ apiKey, baseUrl: server.url, ...more });
const operator = client(server.adminToken);
const all = (rows) => Array.fromAsync(rows);

async function newShop({ approved = true } = {}) {
  const partner = await operator.partners.create({ name: "Ada", currency: "NGN", approved });
  const admin = client(server.adminToken, { partnerId: partner.id });
  const store = await admin.stores.create({ ref: "main", name: "Main", ...LAGOS });
  const key = await admin.keys.create({ label: "Till", kind: "bearer" });
  return {
    partner,
    admin,
    store,
    key,
    pos: client(key.secret),
    async ingest(settings = {}) {
      const { id, secret } = await admin.keys.create({
        label: "Sync",
        kind: "signing",
        ...settings,
      });
      return new ShelfwireIngest({
        baseUrl: server.url,
        apiKey: id,
        secretKey: secret,
        storeId: store.id,
        storeRef: store.ref,
        timestamped: settings.require_timestamp,
      });
    },
    async receiver(answer?, events = ["order.paid"]) {
      const peer = await listen(answer);
      const webhook = await admin.webhooks.create({ url: `${peer.url}/hook`, events });
      return Object.assign(peer, {
        webhook,
        got: (count) => poll(() => peer.requests.length >= count && peer.requests),
        log: () => all(admin.webhooks.deliveries(webhook.id)),
      });
    },
    async sell(ref) {
      const order = await operator.orders.place({
        store_id: store.id,
        lines: [{ ref, quantity: 1 }],
      });
      return operator.orders.pay(order.id, { reference: "payment-1" });
    },
  };
}

async function stockedShop() {
  const shop = await newShop();
  await shop.pos.upsertCatalogItems(item("rice"));
  return shop;
}

function verifies(secret, { bytes, headers }, more = {}) {
  return verifyWebhookSignature({
    secret,
    rawBody: bytes,
    timestamp: headers["x-snapact-timestamp"],
    signature: headers["x-snapact-signature"],
    ...more,
  });
}

const idsOf = (requests) => requests.map(({ headers }) => headers["x-snapact-event-id"]).sort();

test("the SDK's wire types are those of /openapi.json", async () => {
  const document = await (await fetch(`${server.url}/openapi.json`)).json();
  const committed = readFileSync(new URL("../../sdk/src/wire.ts", import.meta.url), "utf8");
  const advice = "sdk/src/wire.ts is out of date: run `npm run sdk:types`";
  expect(committed, advice).toBe(wireSource(document));
});

test("a partner passes the production checklist with the SDK", async () => {
  const { partner, admin, key, pos, ...shop } = await newShop({ approved: false });
  const catalog = ["rice", "beans", "garri"].map((ref) =>
    item(ref, { title: `Ofada ${ref}`, price: undefined, price_naira: 1500 }),
  );
  const onSale = async () => {
    const hits = await all(pos.nearby({ ...LAGOS, product: "ofada", limit: 2 }));
    return Object.fromEntries(hits.map((hit) => [hit.item.external_ref, hit]));
  };

  // Approval, and a key whose secret is shown only once.
  await expect(pos.upsertCatalogItems(catalog)).rejects.toMatchObject({
    status: 403,
    code: "PARTNER_NOT_APPROVED",
    requestId: expect.any(String),
  });
  await operator.partners.approve(partner.id);
  expect(JSON.stringify(await all(admin.keys.list()))).not.toContain(key.secret);

  // A full sync, then a count and a price, as a buyer nearby sees them.
  expect((await pos.upsertCatalogItems(catalog)).counts).toMatchObject({ created: 3, failed: 0 });
  expect(Object.keys(await onSale()).sort()).toEqual(["beans", "garri", "rice"]);
  const inventory_verified_at = new Date().toISOString();
  await pos.upsertCatalogItems({ external_ref: "rice", stock_quantity: 7, inventory_verified_at });
  await pos.upsertCatalogItems({ external_ref: "rice", price_naira: 1750 });
  expect((await onSale()).rice).toMatchObject({
    partner_id: partner.id,
    verified_inventory: { quantity: 7, last_snap_at: inventory_verified_at },
    item: { price_naira: 1750 },
  });

  // Hiding and deleting.
  await pos.upsertCatalogItems({ external_ref: "beans", status: "draft" });
  await pos.deleteCatalogItem("garri");
  expect(Object.keys(await onSale())).toEqual(["rice"]);
  expect(await all(pos.listCatalogItems({ limit: 1 }))).toHaveLength(2);

  // A paid order reaches the POS, signed.
  const receiver = await shop.receiver();
  const order = await shop.sell("rice");
  const [delivery] = await receiver.got(1);
  expect(await verifies(receiver.webhook.secret, delivery)).toBe(true);
  expect(await verifies("whsec_other", delivery)).toBe(false);
  expect(delivery.json).toMatchObject({ type: "order.paid", data: { subtotal: "1750.00" } });
  expect((await pos.orders.update(order.id, { status: "accepted" })).status).toBe("accepted");

  // The retry queue, across an outage and a restart of the till.
  const path = join(scratchFolder(), "outbox.jsonl");
  const { url: baseUrl } = await listen(() => RESET);
  const offline = await Outbox.open({
    path,
    client: client(key.secret, { baseUrl, maxRetries: 0 }),
  });
  await offline.upsertCatalogItems({ external_ref: "rice", price_naira: -1 });
  await offline.upsertCatalogItems({ external_ref: "rice", stock_quantity: 42 });
  expect(await offline.flush()).toMatchObject({ pending: 2, error: { code: "NETWORK_ERROR" } });
  await offline.close();
  const online = await Outbox.open({ path, client: pos });
  expect(await online.flush()).toMatchObject({ pending: 0, refused: [{ code: "INVALID_PRICE" }] });
  await online.close();
  expect(await all(pos.listCatalogItems({ external_ref: "rice" }))).toMatchObject([
    { stock_quantity: 42, price_naira: 1750 },
  ]);

  // Revoking the key.
  await admin.keys.revoke(key.id);
  await expect(pos.upsertCatalogItems(catalog)).rejects.toMatchObject({ code: "INVALID_API_KEY" });
});

test("standardwebhooks verifies a delivery, and rejects a tampered one", async () => {
  const shop = await stockedShop();
  const receiver = await shop.receiver();
  const order = await shop.sell("rice");
  const [{ text, headers }] = await receiver.got(1);
  const verifier = new Webhook(receiver.webhook.secret);
  expect(verifier.verify(text, headers)).toMatchObject({ data: { id: order.id } });
  const tampered = text.replace('"quantity":1', '"quantity":9');
  expect(() => verifier.verify(tampered, headers)).toThrow(/signature/i);
});

test("during a rotation the old secret and the new both verify", async () => {
  const shop = await newShop();
  const receiver = await shop.receiver();
  const rotated = await shop.admin.webhooks.rotate(receiver.webhook.id);
  await shop.admin.webhooks.test(receiver.webhook.id);
  const [delivery] = await receiver.got(1);
  const nextSignature = delivery.headers["x-snapact-signature-next"];
  // With the guide's arguments alone, a receiver needs the old secret until the overlap ends.
  expect(await verifies(receiver.webhook.secret, delivery)).toBe(true);
  expect(await verifies(rotated.secret, delivery)).toBe(false);
  expect(await verifies([rotated.secret, receiver.webhook.secret], delivery)).toBe(true);
  for (const { secret } of [receiver.webhook, rotated]) {
    expect(await verifies(secret, delivery, { nextSignature })).toBe(true);
    expect(new Webhook(secret).verify(delivery.text, delivery.headers)).toEqual(delivery.json);
  }
});

test("a receiver that fails and recovers gets every event, under the same id", async () => {
  const shop = await stockedShop();
  const [failed, accepted] = [[], []];
  const failEachOnce = (request) => {
    const again = failed.some(({ json }) => json.data.id === request.json.data.id);
    (again ? accepted : failed).push(request);
    if (again) return {};
    return failed.length % 2 ? { status: 503 } : RESET;
  };
  await shop.receiver(failEachOnce);
  for (let n = 0; n < 3; n++) await shop.sell("rice");
  await poll(() => accepted.length >= 3);

  const events = await all(shop.pos.events.list({ type: "order.paid" }));
  expect(idsOf(accepted)).toEqual(events.map(({ id }) => id).sort());
  expect(idsOf(failed)).toEqual(idsOf(accepted));
});

test("a redirect is a failed attempt, and is not followed", async () => {
  const shop = await stockedShop();
  const elsewhere = await listen();
  const receiver = await shop.receiver(() => ({
    status: 307,
    headers: { Location: elsewhere.url },
  }));
  await shop.sell("rice");
  const delivery = await poll(async () => (await receiver.log()).find((d) => d.attempts.length));
  expect([delivery.status, delivery.attempts[0].status]).toEqual(["pending", 307]);
  expect(elsewhere.requests).toEqual([]);
  await shop.admin.webhooks.delete(receiver.webhook.id);
});

test("a receiver that hangs delays no other endpoint", async () => {
  const shop = await stockedShop();
  const [hanging, healthy] = [await shop.receiver(() => HANG), await shop.receiver()];
  await shop.sell("rice");
  await hanging.got(1);
  await shop.sell("rice");
  await healthy.got(2);
  // An attempt is logged when it ends, so the first one is still hanging.
  expect((await hanging.log()).map(({ attempts }) => attempts)).toEqual([[], []]);
  await shop.admin.webhooks.delete(hanging.webhook.id);
});

test("an order whose reply is lost is placed once", async () => {
  const { store, pos } = await stockedShop();
  let attempts = 0;
  const loseFirstReply = async (url, init) => {
    const reply = await fetch(url, init);
    if (++attempts > 1) return reply;
    await reply.text();
    throw new TypeError("fetch failed");
  };
  const market = client(server.adminToken, { fetch: loseFirstReply, retryDelayMs: 1 });
  const order = await market.orders.place({
    store_id: store.id,
    lines: [{ ref: "rice", quantity: 1 }],
  });
  expect(attempts).toBe(2);
  expect(await all(pos.orders.list())).toEqual([order]);
});

test("when every item fails each is named with its own code, and one bare item throws", async () => {
  const { pos } = await stockedShop();
  const faults = [
    [{ price: 0 }, "INVALID_PRICE"],
    [{ title: undefined }, "INVALID_TITLE"],
    [{ stock_quantity: Number.NaN }, "INVALID_FIELD"],
  ];
  const items = Array.from({ length: 330 }, (_, n) => item(`r${n}`, faults[n % 3][0]));
  const { counts, failures } = await pos.upsertCatalogItems(items);
  expect(counts).toMatchObject({ received: 330, failed: 330 });
  expect(failures).toMatchObject(
    items.map(({ external_ref }, index) => ({ index, external_ref, code: faults[index % 3][1] })),
  );
  await expect(pos.upsertCatalogItems(items[0])).rejects.toMatchObject({ code: "INVALID_PRICE" });
});

test("equal timestamped submissions in quick succession are separate operations", async () => {
  const ingest = await (await newShop()).ingest({ require_timestamp: true });
  const submissions = await Promise.all([1, 2, 3].map(() => ingest.submit([product(1)])));
  expect(new Set(submissions.map(({ parts }) => parts[0].request_id)).size).toBe(3);
  expect((await ingest.wait(submissions[2], { intervalMs: 50 })).status).toBe("completed");
  expect((await ingest.history({ limit: 2 })).operations).toHaveLength(2);
});

/** 400 of these are 4 million characters, and 12 MB. */
const LONG_TEXT = "€".repeat(10_000);

test("a catalog beyond both request limits goes through Connect, with every failure named", async () => {
  const { pos } = await newShop();
  const items = Array.from({ length: 25_400 }, (_, n) =>
    item(`r${n}`, n < 25_000 ? {} : { description: LONG_TEXT }),
  );
  // Enough at the end that the whole of the last request fails.
  const bad = [7, 24_999, 25_001, ...Array.from({ length: 100 }, (_, n) => 25_300 + n)];
  for (const index of bad) items[index].price = -1;
  items[25_002].external_ref = "r0";

  const { counts, failures, operations } = await pos.upsertCatalogItems(items);

  expect(counts).toMatchObject({ received: 25_400, created: 25_296, updated: 1, failed: 103 });
  expect(operations).toHaveLength(1);
  expect(failures).toMatchObject(
    bad.map((index) => ({ index, external_ref: `r${index}`, code: "INVALID_PRICE" })),
  );
  const [twice] = await all(pos.listCatalogItems({ external_ref: "r0" }));
  expect(twice).toMatchObject({ title: "Item r25002", description: LONG_TEXT });
});

test("a catalog beyond both request limits goes through ingest", async () => {
  const ingest = await (await newShop()).ingest();
  const products = Array.from({ length: 25_400 }, (_, n) =>
    product(n, { description: n < 25_000 ? undefined : LONG_TEXT }),
  );
  const submission = await ingest.submit(products);
  const seen = [];
  const onProgress = ({ progress }) => seen.push(progress);

  const status = await ingest.wait(submission, { onProgress, intervalMs: 250 });

  expect(submission.parts).toHaveLength(3);
  expect(status).toMatchObject({ status: "completed", processed_products: 25_400 });
  expect(seen).toEqual(seen.toSorted((a, b) => a - b));
  expect(seen.at(-1)).toBe(100);
  const stored = (await all(ingest.products())).map((row) => row.gtin);
  expect(stored.sort()).toEqual(products.map((row) => row.gtin).sort());
});

test("a split submission's errors use the caller's indexes, and only failed parts are retried", async () => {
  const ingest = await (await newShop()).ingest();
  const sync = async (products, options?) => {
    const submission = await ingest.submit(products, options);
    return { submission, ...(await ingest.wait(submission, { intervalMs: 50 })) };
  };
  await sync([product(0), product(1)]);
  // The server ignores the unknown field, which makes each product a request of its own.
  const notes = "x".repeat(6_000_000);
  const updates = [0, 1, 2].map((n) => ({ gtin: gtin(n), stock: 5, notes }));

  const { submission, status } = await sync(updates, { action: "update" });

  expect(status).toBe("failed");
  expect(await all(ingest.errors(submission))).toMatchObject([
    { index: 2, row: 3, gtin: gtin(2), code: "PRODUCT_NOT_FOUND" },
  ]);
  await sync([product(2)]);
  const [, , { request_id }] = submission.parts;
  expect(await ingest.retry(submission)).toMatchObject([{ request_id, retry_attempt: 1 }]);
  expect((await ingest.wait(submission, { intervalMs: 50 })).status).toBe("completed");
});

test("an event stored just before a SIGKILL is delivered after the restart, under its id", async () => {
  const shop = await stockedShop();
  // Whether or not an attempt starts before the kill, none can succeed.
  const receiver = await shop.receiver(() => HANG);
  const order = await shop.sell("rice");
  await server.kill();
  const accepted = [];
  receiver.answer = (request) => accepted.push(request) && {};

  await server.start();

  await poll(async () => (await receiver.log())[0].status === "delivered");
  const [event] = await all(shop.pos.events.list({ type: "order.paid" }));
  expect(event.data.id).toBe(order.id);
  expect(accepted.at(-1).json).toEqual(event);
  expect(new Set(idsOf(receiver.requests))).toEqual(new Set([event.id]));
  expect(await verifies(receiver.webhook.secret, accepted.at(-1))).toBe(true);
});
