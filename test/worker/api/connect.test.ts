import { env } from "cloudflare:workers";
import { describe, expect, test } from "vitest";
import { HOUR, MINUTE } from "../../../src/core/time.ts";
import { gtin, item, product } from "../../support/catalog.ts";
import { advanceClock, ago } from "../../support/clock.ts";
import { clearFaults, commits, failD1, faults, holdMessages, until } from "../../support/faults.ts";
import { bearer, ok } from "../../support/http.ts";
import { counts, newPartner, newShop, newStore } from "../../support/shop.ts";

const ITEMS = "/connect/v1/catalog/items";
const many = (count, overrides?) =>
  Array.from({ length: count }, (_, n) => item(`R${n}`, overrides));

describe("an item", () => {
  test("reads back as it was sent, and is the product that the other surfaces show", async () => {
    const shop = await newShop({ currency: "NGN" });
    const sent = {
      external_ref: "0070",
      title: "Peak milk",
      description: "Full cream",
      price_naira: 1250.5,
      currency: "NGN",
      category_key: "dairy",
      category_label: "Dairy",
      availability: "low_stock",
      status: "draft",
      stock_quantity: 2.5,
      inventory_verified_at: ago(HOUR),
      inventory_verification_source: "merchant_shelf_snap",
      image_url: "https://images.example.com/milk.jpg",
      discount_percent: 12.5,
      compare_at_price_naira: 1430,
    };

    expect(await ok(shop.api(`POST ${ITEMS}`, { ...sent, price_naira: "1250.50" }))).toEqual({
      counts: counts({ created: 1 }),
      items: [{ external_ref: "0070", outcome: "created" }],
    });
    expect(await shop.items()).toMatchObject([sent]);
    expect(await shop.product("0070")).toMatchObject({ name: "Peak milk", price: "1250.50" });
    expect(await ok(shop.pos("GET /products?pharmacy_id=main"))).toMatchObject([{ stock: 2.5 }]);
    expect(await shop.upsert(sent)).toEqual(["unchanged"]);
  });

  test("keeps omitted fields, clears null ones, and takes zero as zero", async () => {
    const shop = await newShop();
    await shop.upsert(item("A", { description: "Old", compare_at_price: 12 }));
    await shop.upsert({ external_ref: "A", stock_quantity: 0, compare_at_price: null });
    expect(await shop.items()).toMatchObject([
      { description: "Old", price: "10.00", stock_quantity: 0, compare_at_price: null },
    ]);
    await shop.upsert({ external_ref: "A", stock_quantity: null });
    expect(await shop.items()).toMatchObject([{ stock_quantity: null }]);
  });

  test("takes each of the five availabilities", async () => {
    const shop = await newShop();
    const values = ["in_stock", "low_stock", "out_of_stock", "on_request", "scheduled_only"];
    await shop.upsert(...values.map((availability) => item(availability, { availability })));
    expect((await shop.items()).map((row) => row.availability)).toEqual(values);
  });

  test("shows an ingested sale as its price, until Connect sets one", async () => {
    const shop = await newShop();
    await shop.sync([product(1, { price: 10, sale_price: 8 })]);
    expect(await shop.items()).toMatchObject([{ price: "8.00", compare_at_price: "10.00" }]);
    await shop.upsert({ external_ref: gtin(1), price: 12 });
    expect(await shop.items()).toMatchObject([{ price: "12.00", compare_at_price: null }]);
  });

  test("whose ref is a barcode is the product that ingest finds by it", async () => {
    const shop = await newShop();
    await shop.upsert(item(gtin(1)));
    await shop.sync([{ gtin: gtin(1), stock: 3 }], "update");
    expect(await shop.items()).toMatchObject([{ stock_quantity: 3, gtin: gtin(1) }]);
  });
});

describe("errors", () => {
  test.for([
    [{ external_ref: undefined }, "MISSING_EXTERNAL_REF"],
    [{ external_ref: " " }, "MISSING_EXTERNAL_REF"],
    [{ title: undefined }, "INVALID_TITLE"],
    [{ title: "" }, "INVALID_TITLE"],
    [{ title: null }, "INVALID_TITLE"],
    [{ price: undefined }, "INVALID_PRICE"],
    [{ price: null }, "INVALID_PRICE"],
    [{ price: 0 }, "INVALID_PRICE"],
    [{ price: "free" }, "INVALID_PRICE"],
    [{ price_naira: 10 }, "INVALID_PRICE"],
    [{ compare_at_price: -1 }, "INVALID_PRICE"],
    [{ currency: "NGN" }, "INVALID_CURRENCY"],
    [{ category_label: undefined }, "INVALID_CATEGORY"],
    [{ availability: "maybe" }, "INVALID_AVAILABILITY"],
    [{ availability: undefined }, "INVALID_AVAILABILITY"],
    [{ status: "hidden" }, "INVALID_STATUS"],
    [{ status: undefined }, "INVALID_STATUS"],
    [{ discount_percent: 101 }, "INVALID_FIELD"],
    [{ inventory_verified_at: "yesterday" }, "INVALID_FIELD"],
    [{ inventory_verified_at: "2020-02-30T00:00:00Z" }, "INVALID_FIELD"],
    [{ inventory_verified_at: "2999-01-01T00:00:00Z" }, "INVALID_FIELD"],
  ])("%j is %s, and stops no other item", async ([fault, code]) => {
    const shop = await newShop();
    const field = Object.keys(fault)[0];

    const alone = await shop.send(item("bad", fault));
    expect([alone.status, alone.body.error.code]).toEqual([400, code]);

    expect(await ok(shop.send(item("bad", fault), item("good")))).toMatchObject({
      counts: counts({ created: 1, failed: 1 }),
      items: [{ outcome: "failed", error: { code, field } }, { outcome: "created" }],
    });
    expect(await shop.items()).toHaveLength(1);
  });

  test.for([[{ items: [] }], [{ items: {} }], [[item("A")]], ["{"], [""]])(
    "the body %j is a 400",
    async ([body]) => {
      expect((await (await newShop()).api(`POST ${ITEMS}`, body)).status).toBe(400);
    },
  );

  test("the key's own faults have the guide's codes", async () => {
    const shop = await newShop();
    const code = async (api) => (await api(`POST ${ITEMS}`, item("A"))).body.error.code;
    const reader = await shop.newKey("bearer", { scopes: ["catalog:read"] });
    expect(await code(bearer("wrong"))).toBe("INVALID_API_KEY");
    expect(await code(bearer(reader.secret))).toBe("INSUFFICIENT_SCOPE");
    expect(await code((await newPartner({ approved: false })).api)).toBe("PARTNER_NOT_APPROVED");
  });
});

test("the store is the key's, else the only one, else the one in the query", async () => {
  const first = await newShop();
  await ok(first.api(`POST ${ITEMS}`, item("only")));
  const second = await newStore(first, { ref: "second" });
  expect((await first.api(`POST ${ITEMS}`, item("x"))).body.error.code).toBe("STORE_REQUIRED");
  const bound = bearer((await first.newKey("bearer", { store_id: second.store.id })).secret);
  await ok(bound(`POST ${ITEMS}`, item("bound")));

  expect((await bound(`GET ${ITEMS}?store_id=${first.store.id}`)).status).toBe(404);
  expect(await first.items()).toMatchObject([{ external_ref: "only" }]);
  expect(await second.items()).toMatchObject([{ external_ref: "bound" }]);
});

test("500 items are applied before the reply, and more make an operation", async () => {
  const shop = await newShop();
  expect((await shop.send(...many(500))).data.counts).toEqual(counts({ created: 500 }));

  const { status, data } = await shop.send(...many(600), item("bad", { status: "x" }));

  expect([status, data.source]).toEqual([202, "connect"]);
  expect((await shop.ended(data.id)).counts).toEqual(
    counts({ created: 100, unchanged: 500, failed: 1 }),
  );
  expect(await shop.problems(data.id)).toMatchObject([
    { row: 601, ref: "bad", code: "INVALID_STATUS" },
  ]);
});

describe("a count", () => {
  const count = (stock_quantity, inventory_verified_at?) => ({
    external_ref: "A",
    stock_quantity,
    inventory_verified_at,
  });

  test("older than the stored one is stale, by its instant and not its text", async () => {
    const shop = await newShop();
    await shop.upsert(item("A", count(5, "2026-01-01T10:00:00Z")));

    expect(await shop.upsert(count(6, "2026-01-01T11:30:00+02:00"))).toEqual(["stale"]);
    expect(await shop.upsert(count(7, "2026-01-01 06:00:00-0500"))).toEqual(["updated"]);
    expect(await shop.items()).toMatchObject([count(7, "2026-01-01T11:00:00.000Z")]);
  });

  test("that is stale takes its availability with it, but not the item's price", async () => {
    const shop = await newShop();
    await shop.upsert(item("A"));
    const late = { ...count(0, ago(HOUR)), availability: "out_of_stock", price: 11 };

    expect((await ok(shop.send(late))).items).toMatchObject([
      { outcome: "updated", warnings: [{ code: "STALE_COUNT" }] },
    ]);
    expect(await shop.items()).toMatchObject([
      { stock_quantity: 10, availability: "in_stock", price: "11.00" },
    ]);
  });

  test("without a time verifies nothing, yet outranks counts from before it came", async () => {
    const shop = await newShop();
    const verified = ago(2 * HOUR);
    await shop.upsert(item("A", count(5, verified)));
    await shop.upsert(count(4));

    expect(await shop.upsert(count(9, ago(HOUR)))).toEqual(["stale"]);
    expect(await shop.items()).toMatchObject([count(4, verified)]);
  });

  test("is not stale for a till's slow clock, or its whole seconds", async () => {
    const shop = await newShop();
    await shop.upsert(item("A", count(5, ago(HOUR))));
    await shop.upsert(count(4));
    expect(await shop.upsert(count(3, ago(2000)))).toEqual(["updated"]);
    await shop.upsert(count(2, ago(-MINUTE).replace(/\d+Z/, "900Z")));
    const [{ inventory_verified_at }] = await shop.items();
    expect(await shop.upsert(count(1, inventory_verified_at.replace(".900", "")))).toEqual([
      "updated",
    ]);
  });

  test("that confirms the stored one moves its time", async () => {
    const shop = await newShop();
    await shop.upsert(item("A", count(5, ago(HOUR))));
    const soon = ago(-4 * MINUTE);
    expect(await shop.upsert(count(5, soon))).toEqual(["unchanged"]);
    expect(await shop.items()).toMatchObject([count(5, soon)]);
  });
});

describe("deleting", () => {
  test("removes the item from this store only, whatever its stock", async () => {
    const north = await newShop();
    const south = await newStore(north, { ref: "south", catalog_id: north.store.catalog_id });
    await north.upsert(item("A"));
    await south.upsert(item("A"));

    await ok(north.remove("A"));
    await ok(north.remove("A"));

    expect([await north.items(), await north.catalog()]).toEqual([[], []]);
    expect(await south.items()).toHaveLength(1);
    expect((await north.remove("unknown")).status).toBe(404);
    expect((await north.remove()).body.error.code).toBe("MISSING_EXTERNAL_REF");
  });

  test("is undone by a whole item, and not by a stray stock update", async () => {
    const shop = await newShop();
    await shop.upsert(item("A"));
    await ok(shop.remove("A"));

    expect((await shop.send({ external_ref: "A", stock_quantity: 1 })).status).toBe(400);
    expect(await shop.upsert(item("A"))).toEqual(["created"]);
  });
});

describe("a write that overtakes a queued sync", () => {
  function rivalsAwaited() {
    let waiting = false;
    faults.tracker = (call, method) => {
      waiting ||= method === "awaitPending";
      return call();
    };
    return until(() => waiting);
  }

  async function queued(shop, items) {
    const held = holdMessages();
    const { id } = await ok(shop.send(...items));
    await until(() => held.length > 0);
    return async () => {
      faults.queue = null;
      await env.SYNC_QUEUE.sendBatch(held);
      return shop.ended(id);
    };
  }

  test("wins over it, also if it changes nothing or deletes", async () => {
    const shop = await newShop();
    await shop.upsert(...many(3));
    const release = await queued(shop, many(501, { price: 20, title: "Synced" }));

    await shop.upsert({ external_ref: "R0", price: 30 }, { external_ref: "R1", price: 10 });
    await ok(shop.remove("R2"));

    expect((await release()).counts).toEqual(counts({ created: 498, updated: 2, stale: 1 }));
    expect((await shop.items()).slice(0, 3)).toMatchObject([
      { external_ref: "R0", price: "30.00", title: "Synced" },
      { external_ref: "R1", price: "10.00", title: "Synced" },
      { external_ref: expect.not.stringMatching(/^R2$/) },
    ]);
  });

  test("waits for it, if that sync is what creates its item", async () => {
    const shop = await newShop();
    const release = await queued(shop, many(501));
    const waiting = rivalsAwaited();

    const update = shop.upsert({ external_ref: "R500", stock_quantity: 1 });
    await waiting;
    await release();

    expect(await update).toEqual(["updated"]);
    expect((await shop.product("R500")).stock).toBe(1);
  });

  test("waits for it with an old count, which that sync's may make stale", async () => {
    const shop = await newShop();
    await shop.upsert(...many(1, { inventory_verified_at: ago(HOUR) }));
    const release = await queued(shop, many(501, { stock_quantity: 0 }));
    const waiting = rivalsAwaited();

    const late = shop.upsert({
      external_ref: "R0",
      stock_quantity: 50,
      inventory_verified_at: ago(30 * MINUTE),
    });
    await waiting;
    await release();

    expect(await late).toEqual(["stale"]);
  });

  test("is a 503 that changes nothing, if that sync stays queued", async () => {
    const shop = await newShop();
    await queued(shop, many(501));
    const waiting = rivalsAwaited();

    const update = shop.send(item("new"), { external_ref: "R0", stock_quantity: 1 });
    await waiting;
    await shop.upsert(item("unrelated"));
    advanceClock(MINUTE);
    await ok(shop.send(...many(501)));

    expect((await update).body.error.code).toBe("CATALOG_BUSY");
    expect(await shop.items()).toMatchObject([{ external_ref: "unrelated" }]);
  });
});

test("a write that timed out cannot land on top of a later one that changed nothing", async () => {
  const shop = await newShop();
  await shop.upsert(item("A"));
  const stalled = [];
  faults.d1 = (call, queries) =>
    commits(queries) && stalled.push(call)
      ? Promise.reject(new Error("D1_ERROR: timed out"))
      : call();
  expect((await shop.send({ external_ref: "A", price: 99 })).status).toBe(408);
  clearFaults();
  await shop.upsert({ external_ref: "A", price: 10 });

  await expect(stalled[0]()).rejects.toThrow(/constraint failed/);
});

test("a write that is repeated under its key keeps its place in the order", async () => {
  const shop = await newShop();
  await shop.upsert(item("A"));
  const first = () =>
    shop.api(`POST ${ITEMS}`, { external_ref: "A", price: 1 }, { "Idempotency-Key": "k" });
  failD1(commits);
  expect((await first()).status).toBe(503);
  clearFaults();
  await shop.upsert({ external_ref: "A", price: 2 });

  expect((await ok(first())).items).toMatchObject([{ outcome: "stale" }]);
});

test("forty writes to one item at once all succeed", async () => {
  const shop = await newShop();
  const outcomes = await Promise.all(
    Array.from({ length: 40 }, (_, n) => shop.upsert(item("A", { price: n + 1 }))),
  );
  expect(outcomes.flat().sort()).toEqual(["created", ...Array(39).fill("updated")]);
});
