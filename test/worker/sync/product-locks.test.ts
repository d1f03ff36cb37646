import { env } from "cloudflare:workers";
import { describe, expect, test, vi } from "vitest";
import { MAX_LOCK_TIME } from "../../../src/sync/tracker/timing.ts";
import { commits, faults, holdMessages, until } from "../../support/faults.ts";
import { ok } from "../../support/http.ts";
import { post, sell } from "../../support/inventory.ts";
import { newShop, newStore } from "../../support/shop.ts";

const realSetTimeout = setTimeout;
const times = (count, make) => Array.from({ length: count }, (_, n) => make(n));
const statuses = async (replies) => (await Promise.all(replies)).map(({ status }) => status);

/** No turn ends by its timer, so a write that is held up stays so, and the order of events tells. */
function endlessTurns() {
  vi.spyOn(globalThis, "setTimeout").mockImplementation((run, ms) =>
    realSetTimeout(run, ms === MAX_LOCK_TIME ? 120_000 : ms),
  );
}

/** Keeps a sync in the queue until the function that it returns is called. */
async function queued(shop, items) {
  const held = holdMessages();
  await ok(shop.at("POST /syncs", { items }));
  await until(() => held.length > 0);
  faults.queue = null;
  return () => env.SYNC_QUEUE.sendBatch(held);
}

/** Sends each request once the one before it is waiting for a sync, and gives their replies to come. */
async function waiting(requests) {
  const sequences = new Set();
  faults.tracker = (call, method, [sequence, , wait]) => {
    if (method === "awaitPending" && wait > 0) sequences.add(sequence);
    return call();
  };
  const replies = [];
  for (const send of requests) {
    replies.push(send());
    await until(() => sequences.size === replies.length);
  }
  return replies;
}

describe("writes that wait for a queued sync", () => {
  const sale = (shop) => () => post(shop, { type: "sale", ref: "milk", quantity: 1 });

  test("do not hold up an order for their product", async () => {
    const shop = await newShop();
    await shop.put("milk", { name: "Milk", price: 1, stock: 10 });
    const release = await queued(shop, [{ ref: "milk", stock: 20 }]);
    endlessTurns();
    const sales = await waiting(times(3, () => sale(shop)));

    await sell(shop, { milk: 2 });
    expect((await shop.product("milk")).stock).toBe(8);

    await release();
    expect(await statuses(sales)).toEqual([201, 201, 201]);
    expect((await shop.product("milk")).stock).toBe(15);
  });

  test("all succeed, in their order, when fifty are released together", async () => {
    const shop = await newShop();
    await shop.put("milk", { name: "Milk", stock: 0 });
    const release = await queued(shop, [{ ref: "milk", stock: 100 }]);
    endlessTurns();
    const sales = await waiting(times(50, () => sale(shop)));

    await release();
    const late = times(5, () => sale(shop)());

    const left = (await Promise.all(sales.map(ok))).map(([{ stock_after }]) => stock_after);
    expect(left).toEqual(times(50, (n) => 99 - n));
    expect(await statuses(late)).toEqual(times(5, () => 201));
  });

  // Turns are taken in the order of the catalogs' ids, so each of the two is once the first.
  test.for([
    ["sender", 0],
    ["sender", 1],
    ["receiver", 0],
    ["receiver", 1],
  ])("hold up neither catalog of a transfer whose %s has the sync (%i)", async ([side, first]) => {
    const shop = await newShop();
    const both = [shop, await newStore(shop, { ref: "other" })];
    both.sort((a, b) => (a.store.catalog_id < b.store.catalog_id ? -1 : 1));
    const [from, to] = [both[first], both[1 - first]];
    await from.put("milk", { name: "Milk", stock: 10 });
    // The largest stock can take no more, so the receiver's half waits for its queued count.
    await to.put("milk", { name: "Milk", stock: side === "receiver" ? 999_999_999 : 10 });
    const synced = side === "sender" ? from : to;
    const release = await queued(synced, [{ ref: "milk", stock: 10 }]);
    endlessTurns();
    const body = { to_store_id: to.store.id, lines: [{ ref: "milk", quantity: 1 }] };
    const transfers = await waiting(times(5, () => () => from.at("POST /transfers", body)));

    for (const each of both) await each.patch("milk", { price: 2 });

    await release();
    expect(await statuses(transfers)).toEqual(times(5, () => 201));
    expect([await from.product("milk"), await to.product("milk")]).toMatchObject([
      { stock: 5, price: "2.00" },
      { stock: 15, price: "2.00" },
    ]);
  });
});

describe("fifty products that are put at once", () => {
  test("all succeed as variants of one parent, and none commits twice", async () => {
    const shop = await newShop();
    await shop.put("T", { name: "Shirt", price: 20 });
    let tries = 0;
    faults.d1 = (call, queries) => {
      if (commits(queries)) tries++;
      return call();
    };

    const puts = times(50, (n) =>
      shop.at(`PUT /products/T-${n}`, { name: `${n}`, parent_ref: "T", options: { Size: `${n}` } }),
    );

    expect(await statuses(puts)).toEqual(times(50, () => 201));
    expect(tries).toBe(50);
  });

  test("leave a slug that they all ask for to one, and tell the others so", async () => {
    const shop = await newShop();
    const puts = times(50, (n) => shop.at(`PUT /products/${n}`, { name: "Tea", slug: "tea" }));
    expect((await statuses(puts)).sort()).toEqual([201, ...times(49, () => 409)]);
  });

  test("each get a slug of their own from the name that they share", async () => {
    const shop = await newShop();
    const made = await Promise.all(times(50, () => ok(shop.at("POST /products", { name: "Tea" }))));
    expect(new Set(made.map(({ slug }) => slug)).size).toBe(50);
  });
});

test("a variant's write is no rival for its parent", async () => {
  const shop = await newShop();
  await shop.put("T", { name: "Shirt" });
  const release = await queued(shop, [{ ref: "T-S", name: "Small" }]);
  const puts = await waiting([() => shop.at("PUT /products/T-S", { name: "S", parent_ref: "T" })]);

  const rivals = await shop.tracker().pendingKeys(Number.MAX_SAFE_INTEGER, ["T", "T-S"]);

  expect([...rivals.keys()]).toEqual(["T-S"]);
  await release();
  expect(await statuses(puts)).toEqual([200]);
});
