import { env } from "cloudflare:workers";
import { describe, expect, test } from "vitest";
import { HOUR, MINUTE } from "../../../src/core/time.ts";
import { item } from "../../support/catalog.ts";
import { advanceClock } from "../../support/clock.ts";
import { fireCron } from "../../support/cron.ts";
import {
  dataOf,
  move,
  moveEnded,
  moveHalfway,
  moveOf,
  moveWhen,
  ringMover,
  startMove,
  takeDown,
} from "../../support/databases.ts";
import { clearFaults, commits, faults, until } from "../../support/faults.ts";
import { feedReader } from "../../support/feed.ts";
import { all, call, codeOf, ok, operator } from "../../support/http.ts";
import { newReceiver } from "../../support/receivers.ts";
import { counts, newShop } from "../../support/shop.ts";

let shops = 0;

/** With ten of A, in a place of its own. */
async function stockedShop(database) {
  const shop = await newShop({ database, storefront: true, lat: ++shops, lng: 7 });
  await shop.upsert(item("A"));
  return shop;
}

const partnerOf = ({ partner }) => ok(operator(`GET /v1/partners/${partner.id}`));
const nearbyAt = ({ api, store }) => ok(api(`GET /inventory/nearby?lat=${store.lat}&lng=7`));

async function listedOrders({ store }) {
  return (await all(operator, "/v1/orders")).filter(({ store_id }) => store_id === store.id);
}

describe.for([
  ["DB", "DB_2"],
  ["DB_2", "DB_3"],
  ["DB_3", "DB"],
])("from %s to %s", ([from, to]) => {
  test("reads go on, direct writes are refused, and syncs wait", async () => {
    const shop = await stockedShop(from);
    const order = await shop.paidOrder({ A: 2 });
    const spare = await shop.newKey("bearer");
    const finish = await moveHalfway(shop, to);
    expect(await partnerOf(shop)).toMatchObject({ database: from, moving_to: to });
    expect(await moveOf(shop)).toMatchObject({ status: "running", step: "copy", ended_at: null });
    const behindFence = await dataOf(shop, from);

    expect((await shop.product("A")).stock).toBe(10);
    expect(await nearbyAt(shop)).toMatchObject([{ verified_inventory: { quantity: 8 } }]);
    expect(await ok(call(`GET /storefront/${shop.store.id}/products`))).toHaveLength(1);
    expect(await listedOrders(shop)).toEqual([order]);
    for (const { status, headers, body } of [
      await shop.send({ external_ref: "A", stock_quantity: 1 }),
      await shop.at("PATCH /products/A", { price: 1 }, { "Idempotency-Key": "k" }),
      await shop.order({ A: 1 }),
      await shop.advance(order, "accepted"),
      await shop.admin(`PATCH /v1/stores/${shop.store.id}`, { name: "Renamed" }),
      await shop.admin("POST /v1/stores", { ref: "second", name: "Second" }),
      await shop.admin("POST /v1/suppliers", { ref: "s", name: "Supplier" }),
      await shop.admin("POST /v1/webhooks", { url: "https://pos.example.com/", events: ["*"] }),
    ]) {
      expect([status, body.error.code, headers.get("Retry-After")]).toEqual([
        503,
        "PARTNER_MOVING",
        "2",
      ]);
    }
    const sync = await ok(shop.at("POST /syncs", { items: [{ ref: "A", stock_delta: 5 }] }));
    await ok(shop.admin(`POST /v1/keys/${spare.id}/revoke`));
    expect(await dataOf(shop, from)).toEqual(behindFence);

    expect(await finish()).toMatchObject({ status: "moved", step: "purge" });
    expect(await partnerOf(shop)).toMatchObject({ database: to, moving_to: null });
    expect((await shop.ended(sync.id)).counts).toEqual(counts({ updated: 1 }));
    const accepted = await ok(shop.advance(order, "accepted"));
    await ok(shop.at("PATCH /products/A", { price: 1 }, { "Idempotency-Key": "k" }));
    expect(await shop.product("A")).toMatchObject({ stock: 13, reserved: 0, price: "1.00" });
    expect(await listedOrders(shop)).toEqual([accepted]);
    expect(await all(operator, "/v1/orders?status=paid")).not.toContainEqual(order);
    await until(async () => (await shop.audit(`about=${spare.id}`)).length === 2);
    await until(async () => (await all(shop.api, "/v1/operations"))[0]?.status === "completed");
    expect(await dataOf(shop, from)).toEqual(behindFence);
  });

  test("cursors, the events' sequence, a remembered reply and a pending delivery survive", async () => {
    const shop = await stockedShop(from);
    await shop.upsert(item("B"));
    const receiver = await newReceiver(shop, ["order.paid"]);
    receiver.answer = () => new Response("", { status: 500 });
    await shop.paidOrder({ A: 1 });
    await receiver.logged(1);
    const reader = feedReader(shop);
    await reader.catchUp();
    const { next_cursor } = (await shop.at("GET /products?limit=1")).body;
    const sale = () =>
      shop.at("PATCH /products/B", { stock_delta: -1 }, { "Idempotency-Key": "sale" });
    await ok(sale());
    await ok(sale());
    const events = await shop.events();

    await move(shop, to);
    expect((await sale()).headers.get("Idempotent-Replayed")).toBe("true");
    expect(await ok(shop.at(`GET /products?cursor=${next_cursor}`))).toMatchObject([
      { ref: "B", stock: 9 },
    ]);
    await shop.put("C", { name: "New" });
    expect(await reader.catchUp()).toEqual(await shop.catalog());
    receiver.answer = () => new Response("ok");
    advanceClock(MINUTE);
    await receiver.ring();
    expect(await receiver.logged(2)).toMatchObject({ status: "delivered" });
    await shop.paidOrder({ A: 1 });
    const later = await shop.events();
    expect(later.slice(0, -1)).toEqual(events);
    expect(later.at(-1).sequence).toBe(events.at(-1).sequence + 1);
  });
});

test.for([
  ["a direct write", (shop) => shop.at("PATCH /products/A", { stock_delta: -1 }), 503, 10],
  ["a chunk", (shop) => shop.at("POST /syncs", { items: [{ ref: "A", stock_delta: -1 }] }), 202, 9],
])(
  "%s that is planned before a move cannot commit to the old database after it",
  async ([, send, status, stock]) => {
    const shop = await stockedShop("DB_2");
    const commit = { isHeld: false, mayGo: false };
    faults.d1 = async (run, queries) => {
      if (commits(queries) && !commit.isHeld) {
        commit.isHeld = true;
        await until(() => commit.mayGo);
      }
      return run();
    };
    const sent = send(shop);
    await until(() => commit.isHeld);
    await move(shop, "DB_3");
    const left = await dataOf(shop, "DB_2");
    commit.mayGo = true;
    const reply = await sent;
    expect(reply.status).toBe(status);
    if (status === 202) await shop.ended(reply.data.id);
    expect((await shop.product("A")).stock).toBe(stock);
    expect(await dataOf(shop, "DB_2")).toEqual(left);
  },
);

test("a key that is made as a move begins is made once, whenever its request is repeated", async () => {
  const shop = await stockedShop("DB_2");
  const makeKey = () =>
    shop.admin("POST /v1/keys", { label: "Till", kind: "bearer" }, { "Idempotency-Key": "k" });
  const insert = { isHeld: false, mayGo: false };
  faults.d1 = async (run, [{ sql }]) => {
    if (sql.startsWith('insert into "api_keys"') && !insert.isHeld) {
      insert.isHeld = true;
      await until(() => insert.mayGo);
    }
    return run();
  };
  const first = makeKey();
  await until(() => insert.isHeld);
  const finish = await moveHalfway(shop, "DB_3");
  insert.mayGo = true;
  const key = await ok(first);
  await finish();
  expect(await ok(makeKey())).toEqual(key);
});

test("the cron expires a moving partner's order only once it has arrived", async () => {
  const [shop, neighbour] = [await stockedShop("DB"), await stockedShop("DB")];
  const [order, other] = [await ok(shop.order({ A: 3 })), await ok(neighbour.order({ A: 3 }))];
  const statusOf = async ({ id }) => (await ok(operator(`GET /v1/orders/${id}`))).status;
  const finish = await moveHalfway(shop, "DB_2");
  advanceClock(HOUR);
  faults.env.PURGE_AFTER_MINUTES = 600;
  await fireCron();
  expect([await statusOf(order), await statusOf(other)]).toEqual(["pending", "cancelled"]);
  expect((await finish()).status).toBe("moved");
  await fireCron();
  expect(await statusOf(order)).toBe("cancelled");
  expect((await shop.product("A")).reserved).toBe(0);
});

test("a partner can move back before its old rows are deleted, and that deletion then spares it", async () => {
  const shop = await stockedShop("DB_2");
  await shop.put("gone", { name: "Gone", slug: "gone" });
  await move(shop, "DB_3");
  await shop.patch("A", { stock: 4 });
  await ok(shop.at("DELETE /products/gone"));
  expect((await move(shop, "DB_2")).status).toBe("moved");
  advanceClock(11 * MINUTE);
  const unfinished = env.DB.prepare("SELECT 1 FROM moves WHERE partner_id = ? AND step != 'done'");
  await until(async () => {
    await ringMover(shop);
    return !(await unfinished.bind(shop.partner.id).first());
  });
  await shop.put("new", { name: "New", slug: "gone" });
  expect(await shop.catalog()).toMatchObject([{ ref: "A", stock: 4 }, { ref: "new" }]);
});

describe("a move that cannot succeed leaves the partner where it was", () => {
  async function expectAtHome(shop, error) {
    expect(await moveEnded(shop)).toMatchObject({ status: "failed", error });
    expect(await partnerOf(shop)).toMatchObject({ database: "DB_2", moving_to: null });
    expect((await shop.patch("A", { stock_delta: -1 })).stock).toBe(9);
    clearFaults();
    expect((await move(shop, "DB_3")).status).toBe("moved");
    expect((await shop.product("A")).stock).toBe(9);
  }

  test("if the copy differs", async () => {
    const shop = await stockedShop("DB_2");
    const finish = await moveHalfway(shop, "DB_3");
    await env.DB_3.prepare("UPDATE listings SET stock = 1 WHERE store_id = ?")
      .bind(shop.store.id)
      .run();
    await finish();
    await expectAtHome(shop, "The rows of listings in DB_3 differ from those in DB_2");
  });

  test("if the target stays down for five minutes", async () => {
    const shop = await stockedShop("DB_2");
    const finish = await moveHalfway(shop, "DB_3");
    takeDown("DB_3");
    const ended = finish();
    expect(await moveWhen(shop, ({ error }) => error)).toMatchObject({ status: "running" });
    advanceClock(5 * MINUTE);
    await ended;
    await expectAtHome(
      shop,
      expect.stringMatching(/^The step \w+ failed: Database is currently unavailable$/),
    );
  });
});

test("the cron starts a move whose mover was never told", async () => {
  const shop = await stockedShop("DB");
  faults.env.MOVER = { getByName: () => ({ wake: () => Promise.reject(new Error("Down")) }) };
  await ok(startMove(shop, "DB_2"));
  expect((await moveOf(shop)).step).toBe("fence");
  clearFaults();
  await fireCron();
  expect((await moveEnded(shop)).status).toBe("moved");
});

test("a move is refused with its cause, and asking twice makes one", async () => {
  const shop = await stockedShop("DB");
  expect(await codeOf(operator(`GET /v1/partners/${shop.partner.id}/move`))).toBe("NOT_FOUND");
  expect(await codeOf(startMove(shop, "DB"))).toBe("INVALID_TRANSITION");
  for (const name of ["DB_9", "TRACKER", ""])
    expect(await codeOf(startMove(shop, name))).toBe("VALIDATION_FAILED");
  takeDown("DB_2");
  expect(await codeOf(startMove(shop, "DB_2"))).toBe("DATABASE_UNAVAILABLE");

  const finish = await moveHalfway(shop, "DB_2");
  const first = await moveOf(shop);
  expect(await startMove(shop, "DB_2")).toMatchObject({ status: 202, data: { moving_to: "DB_2" } });
  expect(await codeOf(startMove(shop, "DB_3"))).toBe("INVALID_TRANSITION");
  expect(await finish()).toMatchObject({ status: "moved", started_at: first.started_at });
});
