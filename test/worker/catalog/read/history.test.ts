import { describe, expect, test } from "vitest";
import { DAY } from "../../../../src/core/time.ts";
import { gtin, item, product } from "../../../support/catalog.ts";
import { ago } from "../../../support/clock.ts";
import { feedReader } from "../../../support/feed.ts";
import { codeOf, ok } from "../../../support/http.ts";
import { newReceiver } from "../../../support/receivers.ts";
import { newBranch, newShop } from "../../../support/shop.ts";

describe("the change feed", () => {
  test("tells of deletions, renames, orders, and what follows from a parent, a tax rate or a group", async () => {
    const shop = await newShop();
    const branch = await newBranch(shop, "branch");
    await shop.sync([product(1), product(2)]);
    await shop.load([
      {
        ref: "T",
        name: "Tee",
        price: 10,
        tax_rate: { name: "VAT", percent: 10 },
        shared_prices: [{ price: 7, store_group: "city", ends_at: ago(-DAY) }],
      },
      { ref: "V", name: "Red", parent_ref: "T", price_adjustment: 1, stock: 5 },
      { ref: "U", name: "Other" },
    ]);
    const reader = feedReader(shop, 2);

    for (const step of [
      () => {},
      () => shop.sync([{ gtin: gtin(3), old_gtin: gtin(1) }], "update"),
      () => ok(shop.remove(gtin(2))),
      () => shop.patch("T", { price: 12 }),
      () => shop.patch("V", { stock: 6 }),
      () => branch.patch("T", { name: "Shirt" }),
      async () => shop.advance(await shop.paidOrder({ V: 1 }), "accepted"),
      () => ok(shop.order({ V: 2 })),
      () => ok(shop.at("PUT /tax-rates/VAT", { percent: 20 })),
      () => ok(shop.admin(`PATCH /v1/stores/${shop.store.id}`, { groups: ["city"] })),
      () => shop.patch("V", { parent_ref: "U" }),
      () => ok(branch.at("DELETE /products/U?force=true")),
      () => ok(shop.at("POST /products/U/restore")),
    ]) {
      await step();
      expect(await reader.catchUp(), String(step)).toEqual(await shop.catalog());
    }
  });

  test("misses nothing when it is followed during writes", async () => {
    const shop = await newShop();
    const items = (price) =>
      Array.from({ length: 1500 }, (_, n) => ({ ref: `R${n}`, name: "Thing", price }));
    await shop.load(items(1));
    const reader = feedReader(shop, 400);
    let writing = true;
    const writes = Promise.all([
      shop.load(items(2).slice(200), { mode: "snapshot" }),
      ...[300, 900, 1400].map((n) => shop.patch(`R${n}`, { stock: n })),
    ]).finally(() => (writing = false));

    // Without a pause, calls within one workerd starve its timers, and with them the queue.
    while (writing) await Promise.all([reader.readPage(), scheduler.wait(5)]);
    await writes;

    expect(await reader.catchUp()).toEqual(await shop.catalog());
  });

  test("is silent for a write that changes nothing, and for another store's stock", async () => {
    const shop = await newShop();
    const branch = await newBranch(shop, "branch");
    await shop.put("A", { name: "A" });
    const { body } = await shop.at("GET /changes?cursor=now");
    await shop.put("A", { name: "A" });
    await branch.patch("A", { stock: 1 });

    expect(body.data).toEqual([]);
    expect((await shop.at(`GET /changes?cursor=${body.next_cursor}`)).body).toMatchObject({
      data: [],
      has_more: false,
    });
    expect(await codeOf(branch.at(`GET /changes?cursor=${body.next_cursor}`))).toBe(
      "INVALID_CURSOR",
    );
  });
});

describe("the audit log", () => {
  test("says who changed what, before and after, and nothing for a no-op", async () => {
    const shop = await newShop();
    await shop.put("A", { name: "Old", price: 1 });
    await shop.patch("A", { name: "New", price: 1 });
    await shop.patch("A", { name: "New" });
    await ok(shop.at("DELETE /products/A"));

    const entries = await shop.audit("about=A");
    expect(entries.map(({ author, store_id }) => [author, store_id])).toEqual(
      Array(3).fill([shop.bearerKey.id, shop.store.id]),
    );
    expect(entries.flatMap(({ differences }) => differences)).toEqual([
      { type: "product", id: "A", action: "deleted", changes: {} },
      {
        type: "product",
        id: "A",
        action: "updated",
        changes: { name: { before: "Old", after: "New" } },
      },
      {
        type: "product",
        id: "A",
        action: "created",
        changes: { name: { before: null, after: "Old" }, price: { before: null, after: "1.00" } },
      },
    ]);
  });

  test("has one entry for each chunk of a sync that changes something", async () => {
    const shop = await newShop();
    const items = Array.from({ length: 1200 }, (_, n) => ({
      ref: `R${n}`,
      name: "Thing",
      stock: 1,
    }));
    const first = await shop.load(items);
    const second = await shop.load(items.with(700, { ...items[700], stock: 2 }));

    const log = await shop.audit();
    const sizes = ({ id }) =>
      log.filter((entry) => entry.operation_id === id).map(({ differences }) => differences.length);
    expect([sizes(first).sort(), sizes(second)]).toEqual([[200, 500, 500], [1]]);
  });

  test("covers every kind of thing, holds no secret, and is its partner's alone", async () => {
    const shop = await newShop();
    const { webhook, path } = await newReceiver(shop, ["catalog.item.deleted"]);
    const rotated = await ok(shop.admin(`POST ${path}/rotate`));
    await ok(shop.admin(`PATCH /v1/stores/${shop.store.id}`, { name: "Renamed" }));
    await ok(shop.at("PUT /brands/Acme", {}));
    await shop.upsert(item("A"));
    await shop.paidOrder({ A: 1 });
    await shop.retry((await shop.load([{ ref: "nameless" }])).id);
    for (const _ of [1, 2]) await ok(shop.admin(`POST /v1/keys/${shop.signingKey.id}/revoke`));

    const log = await shop.audit();
    expect(
      log
        .flatMap(({ differences }) => differences.map(({ type, action }) => `${type} ${action}`))
        .reverse(),
    ).toEqual([
      ...["partner", "key", "key", "store", "webhook"].map((type) => `${type} created`),
      "webhook updated",
      "store updated",
      "brand created",
      "product created",
      "order created",
      "order updated",
      "operation updated",
      "key updated",
    ]);
    for (const { secret } of [webhook, rotated, shop.bearerKey, shop.signingKey])
      expect(JSON.stringify(log)).not.toContain(secret);
    expect(await (await newShop()).audit("about=A")).toEqual([]);
    expect(await codeOf(shop.api("GET /v1/audit"))).toBe("INSUFFICIENT_SCOPE");
  });
});
