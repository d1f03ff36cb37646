import { describe, expect, test } from "vitest";
import { MINUTE } from "../../../src/core/time.ts";
import { gtin, item, product, products } from "../../support/catalog.ts";
import { advanceClock } from "../../support/clock.ts";
import { fireCron } from "../../support/cron.ts";
import { clearFaults, commits, failD1, faults } from "../../support/faults.ts";
import { bearer, codeOf, ok, operator } from "../../support/http.ts";
import { newPartner, newShop, newStore } from "../../support/shop.ts";

/** A shop with ten of A. */
async function stocked() {
  const shop = await newShop();
  await shop.upsert(item("A"));
  return shop;
}

async function levels(shop, ref = "A") {
  const { stock, reserved } = await shop.product(ref);
  return { stock, reserved };
}

describe("placing", () => {
  test("prices from the catalog, with the service fee apart, and reserves", async () => {
    const shop = await newShop();
    await shop.sync([product(1, { price: 5, sale_price: 3.99, stock: 5 })]);
    await shop.upsert(item("cheese", { price: "18.99" }));
    faults.env.SERVICE_FEE_PERCENT = 2.5;

    const { status, data } = await shop.order({ [gtin(1)]: 3, cheese: 0.335 });

    // 18.99 × 0.335 = 6.36165, and 2.5% of 18.33 = 0.45825.
    expect(status).toBe(201);
    expect(data).toMatchObject({
      status: "pending",
      currency: "CAD",
      lines: [
        { ref: gtin(1), quantity: 3, unit_price: "3.99", total: "11.97" },
        { ref: "cheese", quantity: 0.335, unit_price: "18.99", total: "6.36" },
      ],
      subtotal: "18.33",
      service_fee: "0.46",
      total: "18.79",
    });
    expect(await levels(shop, gtin(1))).toEqual({ stock: 5, reserved: 3 });
    expect(await ok(shop.api(`GET /v1/orders/${data.id}`))).toEqual(data);
  });

  test("reserves all lines or none, and adds up lines of one product", async () => {
    const shop = await stocked();
    await shop.upsert(item("B"));
    const lines = [
      { ref: "A", quantity: 1 },
      { ref: "B", quantity: 6 },
      { ref: "B", quantity: 6 },
    ];

    const { status, body } = await operator("POST /v1/orders", { store_id: shop.store.id, lines });

    expect([status, body.error.code]).toEqual([409, "INSUFFICIENT_STOCK"]);
    expect(body.error.details[0]).toMatchObject({ index: 1, message: "B has 10 left" });
    expect(await levels(shop)).toEqual({ stock: 10, reserved: 0 });
    expect(await ok(shop.api("GET /v1/orders"))).toEqual([]);
  });

  test("refuses what is not for sale, and sells untracked stock freely", async () => {
    const shop = await stocked();
    await shop.upsert(
      item("draft", { status: "draft" }),
      item("out", { availability: "out_of_stock" }),
      item("untracked", { stock_quantity: null }),
    );
    await ok(shop.remove("A"));

    for (const ref of ["draft", "A", "unknown"]) {
      expect(await codeOf(shop.order({ [ref]: 1 }))).toBe("NOT_ORDERABLE");
    }
    expect(await codeOf(shop.order({ out: 1 }))).toBe("INSUFFICIENT_STOCK");
    await ok(shop.advance(await shop.paidOrder({ untracked: 1000 }), "accepted"));
    expect(await levels(shop, "untracked")).toEqual({ stock: null, reserved: 0 });
  });

  test.for([0, -1, 0.0001, "many", null, 1e12])("refuses the quantity %j", async (quantity) => {
    expect(await codeOf((await stocked()).order({ A: quantity }))).toBe("VALIDATION_FAILED");
  });

  test("refuses a quantity so small that it would be free", async () => {
    const shop = await newShop();
    await shop.upsert(item("A", { price: 3.49 }));
    expect(await codeOf(shop.order({ A: 0.001 }))).toBe("VALIDATION_FAILED");
  });

  test("fifty concurrent orders for ten units sell exactly ten, while a sync runs", async () => {
    const shop = await newShop();
    await shop.sync([product(2500, { stock: 10 })]);
    const sync = await shop.submit(products(5000, { stock: 10, name: "Synced" }));

    const replies = await Promise.all(
      Array.from({ length: 50 }, () => shop.order({ [gtin(2500)]: 1 })),
    );

    const statuses = replies.map(({ status }) => status).sort();
    expect(statuses).toEqual([...Array(10).fill(201), ...Array(40).fill(409)]);
    expect((await shop.ended(sync)).status).toBe("completed");
    expect(await shop.product(gtin(2500))).toMatchObject({
      name: "Synced",
      stock: 10,
      reserved: 10,
    });
  });

  test.for(["Network connection lost", "timed out"])(
    "reserves once when D1 commits, then says %j",
    async (fault) => {
      const shop = await stocked();
      faults.d1 = async (call, queries) => {
        const results = await call();
        if (!queries.some(({ sql }) => sql.startsWith('insert into "orders"'))) return results;
        clearFaults();
        throw new Error(`D1_ERROR: ${fault}`);
      };
      const place = () => shop.order({ A: 10 }, { "Idempotency-Key": shop.store.id });
      await place();

      expect((await place()).status).toBe(201);
      expect(await ok(shop.api("GET /v1/orders"))).toHaveLength(1);
    },
  );
});

describe("an order's way", () => {
  test("acceptance turns the reservation into a decrement, and each step is one event", async () => {
    const shop = await stocked();
    const { id } = await ok(shop.order({ A: 3 }));
    const pay = (body?) => operator(`POST /v1/orders/${id}/pay`, body);
    const paid = await ok(pay({ reference: "psp_1" }));
    expect(paid).toMatchObject({ status: "paid", payment_reference: "psp_1", expires_at: null });
    expect(await levels(shop)).toEqual({ stock: 10, reserved: 3 });

    for (const status of ["accepted", "ready", "dispatched", "delivered"]) {
      const first = await ok(shop.advance({ id }, status));
      expect(await ok(shop.advance({ id }, status))).toEqual(first);
      expect(await ok(pay({ reference: "psp_1" }))).toEqual(first);
      expect(await levels(shop)).toEqual({ stock: 7, reserved: 0 });
    }

    expect(await codeOf(pay({ reference: "psp_2" }))).toBe("INVALID_TRANSITION");
    const events = await shop.events();
    expect(events[0].data).toEqual(paid);
    expect(events.map(({ sequence, type, data }) => [sequence, type, data.status])).toEqual([
      [1, "order.paid", "paid"],
      [2, "order.status.updated", "accepted"],
      [3, "order.status.updated", "ready"],
      [4, "order.status.updated", "dispatched"],
      [5, "order.status.updated", "delivered"],
    ]);
  });

  test.for([
    [[], "accepted"],
    [[], "paid"],
    [["paid"], "delivered"],
    [["paid"], "pending"],
    [["paid", "accepted", "ready"], "accepted"],
    [["paid", "accepted", "ready", "delivered"], "cancelled"],
    [["cancelled"], "accepted"],
  ])("after %j, %s is a 409", async ([steps, illegal]) => {
    const shop = await stocked();
    const order = await ok(shop.order({ A: 1 }));
    for (const status of steps) {
      await ok(
        status === "paid"
          ? operator(`POST /v1/orders/${order.id}/pay`)
          : shop.advance(order, status),
      );
    }
    expect(await codeOf(shop.advance(order, illegal))).toBe("INVALID_TRANSITION");
    expect(await shop.events()).toHaveLength(steps.length);
  });

  test.for([[[]], [["accepted"]]])(
    "cancelling after %j gives the quantity back, once",
    async ([steps]) => {
      const shop = await stocked();
      const order = await shop.paidOrder({ A: 4 });
      for (const status of steps) await ok(shop.advance(order, status));

      await Promise.all([1, 2, 3, 4].map(() => ok(shop.advance(order, "cancelled"))));

      expect(await levels(shop)).toEqual({ stock: 10, reserved: 0 });
      expect(await shop.events()).toHaveLength(2 + steps.length);
    },
  );

  test("ten orders that are each accepted twice at once take ten units", async () => {
    const shop = await stocked();
    const orders = [];
    while (orders.length < 10) orders.push(await shop.paidOrder({ A: 1 }));

    await Promise.all([...orders, ...orders].map((order) => ok(shop.advance(order, "accepted"))));

    expect(await levels(shop)).toEqual({ stock: 0, reserved: 0 });
  });

  test("an unpaid order expires after 30 minutes, by the cron or at a late payment", async () => {
    const shop = await stocked();
    const [swept, late] = [await ok(shop.order({ A: 1 })), await ok(shop.order({ A: 2 }))];
    await ok(shop.order({ A: 3 }));
    await shop.paidOrder({ A: 4 });
    advanceClock(29 * MINUTE);
    await fireCron();
    expect((await levels(shop)).reserved).toBe(10);

    advanceClock(2 * MINUTE);
    expect(await codeOf(operator(`POST /v1/orders/${late.id}/pay`))).toBe("INVALID_TRANSITION");
    await fireCron();

    expect((await levels(shop)).reserved).toBe(4);
    expect(await ok(shop.api(`GET /v1/orders/${swept.id}`))).toMatchObject({
      cancel_reason: "expired",
    });
    expect(await ok(shop.api("GET /v1/orders?status=cancelled"))).toHaveLength(3);
    expect((await shop.events()).map(({ sequence }) => sequence)).toEqual([1, 2, 3, 4]);
  });
});

describe("acceptance is ordered like any write", () => {
  test("a count from before it, retried after it, is reduced by it", async () => {
    const shop = await newShop();
    await shop.sync([product(1, { stock: 10 })]);
    failD1(commits);
    const { id } = await shop.sync([product(1, { stock: 20 })]);
    clearFaults();
    await ok(shop.advance(await shop.paidOrder({ [gtin(1)]: 3 }), "accepted"));
    expect((await levels(shop, gtin(1))).stock).toBe(7);

    await shop.retry(id);

    expect((await levels(shop, gtin(1))).stock).toBe(17);
  });

  test("the same count, sent again, does not undo it", async () => {
    const shop = await newShop();
    const counted = item("A", { stock_quantity: 1 });
    await shop.upsert(counted);
    await ok(shop.advance(await shop.paidOrder({ A: 1 }), "accepted"));

    expect(await shop.upsert(counted)).toEqual(["unchanged"]);
    expect(await codeOf(shop.order({ A: 1 }))).toBe("INSUFFICIENT_STOCK");
  });

  test("it finds a product that was renamed or deleted since", async () => {
    const shop = await newShop();
    await shop.sync([product(1, { stock: 10 })]);
    const order = await shop.paidOrder({ [gtin(1)]: 3 });
    await shop.sync([{ gtin: gtin(2), old_gtin: gtin(1) }], "update");
    await ok(shop.remove(gtin(2)));

    await ok(shop.advance(order, "accepted"));

    expect(await shop.items()).toEqual([]);
    await shop.upsert(item(gtin(2), { stock_quantity: undefined }));
    expect(await levels(shop, gtin(2))).toEqual({ stock: 7, reserved: 0 });
  });
});

describe("who may", () => {
  const marketplace = async () =>
    bearer((await (await newPartner()).newKey("bearer", { scopes: ["orders:place"] })).secret);

  test("a marketplace places, pays and withdraws, but does not fulfil", async () => {
    const [shop, market] = [await stocked(), await marketplace()];
    const body = { store_id: shop.store.id, lines: [{ ref: "A", quantity: 1 }] };
    expect(await codeOf(shop.api("POST /v1/orders", body))).toBe("INSUFFICIENT_SCOPE");

    const { id } = await ok(market("POST /v1/orders", body));
    expect(await codeOf(shop.api(`POST /v1/orders/${id}/pay`))).toBe("INSUFFICIENT_SCOPE");
    await ok(market(`POST /v1/orders/${id}/pay`));
    expect(await codeOf(market(`PATCH /v1/orders/${id}`, { status: "accepted" }))).toBe(
      "INSUFFICIENT_SCOPE",
    );
    await ok(market(`PATCH /v1/orders/${id}`, { status: "cancelled", reason: "Buyer left" }));
    expect(await ok(market("GET /v1/orders"))).toMatchObject([{ id, cancel_reason: "Buyer left" }]);

    await ok(operator(`POST /v1/partners/${shop.partner.id}/suspend`));
    expect((await market("POST /v1/orders", body)).status).toBe(404);
  });

  test("a seller's key cannot pay an order that it did not place", async () => {
    const shop = await stocked();
    const seller = bearer((await shop.newKey("bearer", { scopes: ["orders:place"] })).secret);
    const { id } = await ok(shop.order({ A: 1 }));
    expect((await seller(`POST /v1/orders/${id}/pay`)).status).toBe(404);
  });

  test("no one else sees an order or its events", async () => {
    const shop = await stocked();
    const { id } = await shop.paidOrder({ A: 1 });
    const [event] = await shop.events();
    const { store } = await newStore(shop, { ref: "other" });
    const sibling = bearer((await shop.newKey("bearer", { store_id: store.id })).secret);
    const stranger = await newShop();

    for (const api of [sibling, stranger.api, stranger.admin, await marketplace()]) {
      expect((await api(`GET /v1/orders/${id}`)).status).toBe(404);
      expect((await api(`PATCH /v1/orders/${id}`, { status: "cancelled" })).status).toBe(404);
      expect(await ok(api("GET /v1/orders"))).toEqual([]);
    }
    for (const api of [sibling, stranger.api]) {
      expect((await api(`GET /v1/events/${event.id}`)).status).toBe(404);
      expect(await ok(api("GET /v1/events"))).toEqual([]);
    }
  });
});
