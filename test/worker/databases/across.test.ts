import { env } from "cloudflare:workers";
import { describe, expect, test } from "vitest";
import { HOUR } from "../../../src/core/time.ts";
import { item } from "../../support/catalog.ts";
import { advanceClock } from "../../support/clock.ts";
import { fireCron } from "../../support/cron.ts";
import { DATABASES, move, takeDown } from "../../support/databases.ts";
import { clearFaults, commits, faults, holdMessages, until } from "../../support/faults.ts";
import { bearer, call, codeOf, ok, operator } from "../../support/http.ts";
import { newPartner, newShop, newStore } from "../../support/shop.ts";
import worker from "../../support/worker.ts";

/** Shops in a row to the north of `lat`, 1.1 km apart, that take the databases in turn. Each sells A and B. */
async function street(lat, count) {
  const shops = [];
  for (let n = 0; n < count; n++) {
    const shop = await newShop({
      database: DATABASES[n % 3],
      storefront: true,
      lat: lat + n / 100,
      lng: 0,
    });
    await shop.upsert(item("A"), item("B"));
    shops.push(shop);
  }
  return shops;
}

/** Follows a list's cursor, and runs `between` after each page but the last. */
async function pages(api, path, between = () => {}) {
  const items = [];
  for (let cursor = ""; cursor !== null; ) {
    const reply = await api(`GET ${path}&cursor=${cursor}`);
    items.push(...(await ok(reply)));
    cursor = reply.body.next_cursor;
    if (cursor) await between(items.length);
  }
  return items;
}

test("nearby merges the databases by distance, and its cursor outlasts a move", async () => {
  const shops = await street(10, 5);
  const hits = await pages(operator, "/inventory/nearby?lat=10&lng=0&limit=3", (read) =>
    read === 3 ? move(shops[1], "DB_3") : undefined,
  );
  expect(hits.map(({ store_id, item }) => [store_id, item.external_ref])).toEqual(
    shops.flatMap(({ store }) => [
      [store.id, "A"],
      [store.id, "B"],
    ]),
  );
});

test("among many databases, nearby asks the farther ones only if it must", async () => {
  const asked = new Set();
  const shops = [];
  for (let n = 0; n < 20; n++) {
    const shop = await newShop({ database: "DB_2", lat: 15 + n / 1000, lng: 0 });
    await shop.upsert(item(n % 6 === 0 ? "Rare" : "Common"));
    shops.push(shop.store.id);
    // Each is given a name of its own for the second database.
    const name = `DB_${100 + n}`;
    await env.DB.prepare("UPDATE partners SET database = ? WHERE id = ?")
      .bind(name, shop.partner.id)
      .run();
    faults.env[name] = { withSession: () => asked.add(name) && env.DB_2.withSession() };
  }
  const storesWith = async (query) =>
    (await ok(operator(`GET /inventory/nearby?lat=15&lng=0&${query}`))).map(({ store_id }) =>
      shops.indexOf(store_id),
    );
  expect(await storesWith("product=common&limit=3")).toEqual([1, 2, 3]);
  expect(asked.size).toBe(16);
  expect(await storesWith("product=rare")).toEqual([0, 6, 12, 18]);
  expect(asked.size).toBe(20);
});

test("a marketplace's orders are listed newest first from every database, also past a move", async () => {
  const shops = await street(20, 3);
  const { newKey } = await newPartner();
  const market = bearer((await newKey("bearer", { scopes: ["orders:place"] })).secret);
  const placed = [];
  for (const at of [0, 1, 1, 1, 1, 2, 0, 2]) {
    advanceClock(5);
    const body = { store_id: shops[at].store.id, lines: [{ ref: "A", quantity: 1 }] };
    placed.unshift(await ok(market("POST /v1/orders", body)));
  }
  await ok(shops[2].order({ A: 1 }));
  const moveOnce = (read) => (read === 4 ? move(shops[1], "DB") : undefined);
  expect(await pages(market, "/v1/orders?limit=2", moveOnce)).toEqual(placed);
  expect(await pages(market, `/v1/orders?limit=3&store_id=${shops[1].store.id}`)).toEqual(
    placed.slice(3, 7),
  );
});

test("a replica that has yet to get a moved store fails the read, and does not show it as empty", async () => {
  const [, shop] = await street(30, 2);
  await env.DB_2.prepare("INSERT INTO fences VALUES (?, 'closed', 0)").bind(shop.partner.id).run();
  expect(await codeOf(operator("GET /inventory/nearby?lat=30&lng=0"))).toBe("PARTNER_MOVING");
  expect(await codeOf(call(`GET /storefront/${shop.store.id}/products`))).toBe("PARTNER_MOVING");
});

test("buyers read through sessions, and keys from the primary", async () => {
  const [shop] = await street(35, 1);
  const onPrimary = [];
  faults.env.DB = {
    prepare(sql) {
      onPrimary.push(sql);
      return env.DB.prepare(sql);
    },
    withSession: () => env.DB.withSession(),
  };
  expect(await ok(call(`GET /storefront/${shop.store.id}/products`))).toHaveLength(2);
  expect(await ok(shop.api("GET /inventory/nearby?lat=35&lng=0"))).toHaveLength(2);
  expect(onPrimary).toEqual([expect.stringContaining('from "api_keys"')]);
});

test("a database that is down fails only its own partners, and the searches that need it", async () => {
  const [first, second, third] = await street(40, 3);
  const [unpaid, unreachable] = [await ok(second.order({ B: 1 })), await ok(third.order({ B: 1 }))];
  takeDown("DB_3");
  for (const shop of [first, second]) {
    await shop.patch("A", { stock: 3 });
    expect((await shop.load([{ ref: "A", stock: 4 }])).status).toBe("completed");
    await ok(shop.advance(await shop.paidOrder({ A: 1 }), "accepted"));
    await ok(shop.api("GET /v1/orders"));
    await ok(operator(`GET /v1/orders?store_id=${shop.store.id}`));
    await ok(call(`GET /storefront/${shop.store.id}/products`));
    expect(await codeOf(shop.api(`GET /v1/orders/${unreachable.id}`))).toBe("NOT_FOUND");
  }
  expect(await ok(operator("GET /inventory/nearby?lat=40&lng=0&radius_km=2"))).toHaveLength(4);
  for (const needsIt of [
    () => third.at("GET /products/A"),
    () => third.order({ A: 1 }),
    () => operator("GET /inventory/nearby?lat=40&lng=0&radius_km=3"),
    () => operator("GET /v1/orders"),
  ]) {
    expect(await codeOf(needsIt())).toBe("DATABASE_UNAVAILABLE");
  }
  advanceClock(HOUR);
  await fireCron();
  expect((await ok(operator(`GET /v1/orders/${unpaid.id}`))).status).toBe("cancelled");
});

describe("a slow database holds four consumers at most", () => {
  /** Plays a consumer of its own for the message, as production would. */
  const consume = (message) =>
    worker.queue({ messages: [{ ...message, attempts: 1, ack() {} }] }, env);

  function stall(isStalled) {
    const state = { stalled: 0, isOver: false };
    faults.d1 = async (run, queries, database) => {
      if (database === "DB_2" && isStalled(queries)) {
        state.stalled++;
        await until(() => state.isOver);
      }
      return run();
    };
    return state;
  }

  test("three with its chunks, which lose no attempt by waiting", async () => {
    const account = await newPartner({ database: "DB_2" });
    const shops = [await newShop({ database: "DB_3" })];
    while (shops.length < 7) shops.unshift(await newStore(account, { ref: `${shops.length}` }));
    const held = holdMessages();
    const syncs = [];
    for (const shop of shops)
      syncs.push(await ok(shop.at("POST /syncs", { items: [{ ref: "A", name: "A" }] })));
    await until(() => held.length === 7);
    const slow = stall(commits);
    let free = 0;
    const consumers = held.splice(0).map((message) => consume(message).then(() => free++));
    await until(() => free + slow.stalled === 7);
    expect([slow.stalled, free]).toEqual([3, 4]);
    expect((await shops[6].ended(syncs[6].id)).status).toBe("completed");

    slow.isOver = true;
    await Promise.all(consumers);
    clearFaults();
    if (held.length > 0) await env.SYNC_QUEUE.sendBatch(held);
    for (const [at, shop] of shops.entries())
      expect((await shop.ended(syncs[at].id)).status).toBe("completed");
  });

  test("and one with its chores", async () => {
    const slow = stall(([{ sql }]) => sql.startsWith("WITH RECURSIVE waiting"));
    const chores = { body: { type: "chores", database: "DB_2", scheduledTime: Date.now() } };
    const first = consume(chores);
    await until(() => slow.stalled === 1);
    await consume(chores);
    expect(slow.stalled).toBe(1);
    slow.isOver = true;
    await first;
  });
});
