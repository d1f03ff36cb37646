import { createMessageBatch, runDurableObjectAlarm } from "cloudflare:test";
import { env } from "cloudflare:workers";
import { describe, expect, test } from "vitest";
import { MINUTE } from "../../../src/core/time.ts";
import { product } from "../../support/catalog.ts";
import { advanceClock } from "../../support/clock.ts";
import { clearFaults, commits, failD1, faults, holdMessages, until } from "../../support/faults.ts";
import { ok } from "../../support/http.ts";
import { counts, newShop } from "../../support/shop.ts";
import worker from "../../support/worker.ts";

const range = (length) => Array.from({ length }, (_, n) => n);
const plain = (length) => range(length).map((n) => ({ ref: `F${n}`, name: "Filler" }));
const families = (length, sizes) =>
  range(length).flatMap((n) => [
    { ref: `P${n}`, name: "Shirt", slug: `shirt-${n}` },
    ...sizes.map((Size) => ({
      ref: `P${n}-${Size}`,
      name: Size,
      parent_ref: `P${n}`,
      options: { Size },
    })),
  ]);

function deliver(messages) {
  const batch = messages.map(({ body }) => ({
    id: crypto.randomUUID(),
    timestamp: 0,
    attempts: 1,
    body,
  }));
  return worker.queue(createMessageBatch("sync", batch), env);
}

/** Submits a sync with its messages held back, and waits until this many have been sent. */
async function submitHeld(shop, items, messages) {
  const held = holdMessages();
  const { id } = await ok(shop.at("POST /syncs", { items }));
  await until(() => held.length === messages);
  return { id, held };
}

describe("one delivery", () => {
  test("runs all of a sync's chunks, and those of the syncs behind it", async () => {
    const shop = await newShop();
    const { id, held } = await submitHeld(shop, plain(4000), 3);
    const later = await shop.submit([product(1)]);

    await deliver(held.splice(0));

    expect(held).toEqual([]);
    expect((await shop.ended(id)).counts).toEqual(counts({ created: 4000 }));
    expect((await shop.ended(later)).status).toBe("completed");
  });

  test("hands back to the queue before it has made too many queries", async () => {
    const shop = await newShop();
    const held = holdMessages();
    const ids = [];
    for (const n of range(100)) ids.push(await shop.submit([product(n)]));

    // The limit on queries is checked after each test.
    await deliver(held.splice(0));
    await until(() => held.length === 1);
    await deliver(held.splice(0));

    expect((await shop.ended(ids.at(-1))).status).toBe("completed");
  });

  test("gives way to another partner's sync within a few chunks of a backlog", async () => {
    const [busy, other] = [await newShop(), await newShop()];
    const held = holdMessages();
    let last = "";
    for (const n of range(100)) last = await busy.submit([product(n)]);
    clearFaults();
    const order = [];
    let small = "";
    faults.d1 = async (call, queries) => {
      if (!commits(queries)) return call();
      order.push(queries[0].params[0] === other.store.catalog_id ? "other" : "busy");
      if (order.length === 3) small = await other.submit([product(1)]);
      return call();
    };

    await env.SYNC_QUEUE.sendBatch(held);

    expect((await busy.ended(last)).status).toBe("completed");
    expect((await other.ended(small)).status).toBe("completed");
    expect(order.indexOf("other")).toBeLessThanOrEqual(6);
  });
});

describe("chunks with variants and slugs", () => {
  test("go out together when they share no family, as no family is cut in two", async () => {
    const shop = await newShop();
    const { id, held } = await submitHeld(shop, families(200, [..."ABCDEF"]), 3);

    await deliver(held.toReversed());

    expect((await shop.ended(id)).counts).toEqual(counts({ created: 1400 }));
  });

  test("wait for the chunk that has their parent", async () => {
    const shop = await newShop();
    const [parent, variant] = families(1, ["S"]);
    const { id, held } = await submitHeld(shop, [parent, ...plain(600), variant], 1);
    expect(held.map(({ body }) => body.chunk)).toEqual([0]);

    await deliver(held);

    expect((await shop.ended(id)).counts).toEqual(counts({ created: 602 }));
    expect(await shop.refs("search=shirt")).toEqual(["P0", "P0-S"]);
  });

  test.for([
    ["gets a slug that an earlier chunk frees", ["free", "take"], "tea"],
    ["does not get a slug that only a later chunk frees", ["take", "free"], null],
  ])("an item %s, though the chunks arrive in reverse", async ([, order, slug]) => {
    const shop = await newShop();
    await shop.load([
      { ref: "A", name: "Tea", slug: "tea" },
      { ref: "B", name: "Chai" },
    ]);
    const items = { free: { ref: "A", slug: "old-tea" }, take: { ref: "B", slug: "tea" } };
    const { id, held } = await submitHeld(
      shop,
      [items[order[0]], ...plain(600), items[order[1]]],
      2,
    );

    await deliver([held[1]]);
    await deliver([held[0]]);

    expect((await shop.ended(id)).counts.failed).toBe(slug ? 0 : 1);
    expect([(await shop.product("A")).slug, (await shop.product("B")).slug]).toEqual([
      "old-tea",
      slug,
    ]);
  });
});

describe("while the database is down", () => {
  const EXPORT = "D1_ERROR: Currently processing a long-running export.";

  test.for([EXPORT, "D1_ERROR: D1 DB is overloaded."])(
    "for an hour, with %j, no item fails",
    async (message) => {
      const shop = await newShop();
      const { id, held } = await submitHeld(shop, plain(600), 2);
      failD1(() => true, message);
      let runs = 0;
      for (const _ of range(30)) {
        runs += held.length;
        await deliver(held.splice(0));
        advanceClock(2 * MINUTE);
        await runDurableObjectAlarm(shop.tracker());
        await until(() => held.length === 2);
      }

      faults.d1 = null;
      await deliver(held.splice(0));

      expect(runs).toBe(60);
      expect(await shop.ended(id)).toMatchObject({
        status: "completed",
        counts: counts({ created: 600 }),
      });
    },
  );

  test.for([EXPORT, "D1_ERROR: D1 DB's isolate exceeded its memory limit and was reset."])(
    "with %j, a write is a 503 and is not tried again at once",
    async (message) => {
      const shop = await newShop();
      let tries = 0;
      failD1((queries) => commits(queries) && ++tries, message);

      const { status, headers } = await shop.at("PUT /products/A", { name: "Tea" });

      expect([status, headers.has("Retry-After"), tries]).toEqual([503, true, 1]);
    },
  );
});
