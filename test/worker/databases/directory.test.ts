import { env } from "cloudflare:workers";
import { describe, expect, test } from "vitest";
import { MINUTE } from "../../../src/core/time.ts";
import { item, product } from "../../support/catalog.ts";
import { advanceClock } from "../../support/clock.ts";
import { fireCron } from "../../support/cron.ts";
import { move, writes } from "../../support/databases.ts";
import { clearFaults, faults, until } from "../../support/faults.ts";
import { all, bearer, call, codeOf, ok } from "../../support/http.ts";
import { newReceiver } from "../../support/receivers.ts";
import { newPartner, newShop, newStore } from "../../support/shop.ts";

const change = ({ admin, store }, changes) => admin(`PATCH /v1/stores/${store.id}`, changes);
const read = ({ api, store }) => ok(api(`GET /v1/stores/${store.id}`));

async function rowsIn(db, { partner }) {
  const query = env[db].prepare("SELECT * FROM stores WHERE partner_id = ? ORDER BY id");
  return (await query.bind(partner.id).all()).results;
}

async function expectSettled(shop) {
  expect(await rowsIn("DB", shop)).toEqual(await rowsIn("DB_2", shop));
}

/** Lets this many transactions write, and fails the rest, as a crash would. */
function crashAfter(count, { partner }) {
  const isOwn = (queries) => queries.some(({ params }) => params.includes(partner.id));
  let written = 0;
  faults.d1 = (run, queries) =>
    writes(queries) && isOwn(queries) && written++ >= count
      ? Promise.reject(new Error("overloaded"))
      : run();
}

async function waitForCron() {
  clearFaults();
  advanceClock(2 * MINUTE);
  await fireCron();
}

describe("after a crash", () => {
  test("a store that was never made is nowhere to be seen, and leaves its ref free", async () => {
    const account = await newPartner({ database: "DB_2" });
    crashAfter(1, account);
    expect((await account.admin("POST /v1/stores", { ref: "main", name: "Main" })).status).toBe(
      503,
    );
    clearFaults();
    expect(await codeOf(account.api("GET /connect/v1/catalog/items"))).toBe("STORE_REQUIRED");
    const shop = await newStore(account);
    await ok(shop.api("POST /connect/v1/catalog/items", item("A")));
    expect(await all(shop.api, "/v1/stores")).toEqual([shop.store]);
    await waitForCron();
    await expectSettled(shop);
  });

  test.for([
    [1, { ref: "main", storefront: true, lat: 1 }, 200],
    [2, { ref: "new", storefront: false, lat: 2 }, 404],
  ])(
    "with %i steps of a change done, readers get the store and not its copy",
    async ([steps, stands, storefront]) => {
      const shop = await newShop({ database: "DB_2", storefront: true, lat: 1, lng: steps });
      await shop.upsert(item("A"));
      crashAfter(steps, shop);
      await change(shop, { ref: "new", storefront: false, lat: 2 });
      clearFaults();
      expect(await read(shop)).toMatchObject(stands);
      expect((await call(`GET /storefront/${shop.store.id}/products`)).status).toBe(storefront);
      await ok(
        shop.pos("POST /products", { ...shop.payload([product(1)]), pharmacy_id: stands.ref }),
      );
      await waitForCron();
      await expectSettled(shop);
      expect(
        await ok(shop.api(`GET /inventory/nearby?lat=${stands.lat}&lng=${steps}&product=item`)),
      ).toHaveLength(1);
    },
  );
});

test("a ref that is taken leaves the directory as it was", async () => {
  const shop = await newShop({ database: "DB_2" });
  const other = await newStore(shop, { ref: "other" });
  expect(await codeOf(shop.admin("POST /v1/stores", { ref: "main", name: "Twin" }))).toBe(
    "REF_TAKEN",
  );
  expect(await codeOf(change(other, { ref: "main" }))).toBe("REF_TAKEN");
  await expectSettled(shop);
});

test("a change that another overtakes is not lost, and neither is the other", async () => {
  const shop = await newShop({ database: "DB_2" });
  faults.d1 = async (run, queries, database) => {
    if (database === "DB_2" && writes(queries)) {
      faults.d1 = null;
      await ok(change(shop, { city: "Lyon" }));
    }
    return run();
  };
  await ok(change(shop, { name: "Slow" }));
  expect(await read(shop)).toMatchObject({ name: "Slow", city: "Lyon" });
  await expectSettled(shop);
});

test("catalogs made in any database, before or after a move, never share product ids", async () => {
  const shops = [];
  for (const database of ["DB_2", "DB_3", "DB"]) {
    shops.push(await newShop({ database }), await newShop({ database }));
    await shops.at(-1).put("A", { name: database });
    await shops.at(-2).put("A", { name: database });
    if (database !== "DB") await move(shops.at(-1), "DB");
  }
  for (const shop of shops.filter((_, at) => at === 0 || at === 2)) {
    expect((await move(shop, "DB")).status).toBe("moved");
  }
  const names = await Promise.all(
    shops.map(async (shop) => (await shop.catalog()).map(({ name }) => name)),
  );
  expect(names).toEqual([["DB_2"], ["DB_2"], ["DB_3"], ["DB_3"], ["DB"], ["DB"]]);
});

test("a day's trade in another database writes only keys' last use to the first", async () => {
  const shop = await newShop({ database: "DB_2" });
  const marketplace = await newPartner({ database: "DB_3" });
  const market = bearer((await marketplace.newKey("bearer", { scopes: ["orders:place"] })).secret);
  const receiver = await newReceiver(shop, ["order.*", "operation.completed"]);
  const written = [];
  faults.d1 = (run, queries, database) => {
    if (database === "DB" && writes(queries)) written.push(queries[0].sql);
    return run();
  };
  const once = () => ({ "Idempotency-Key": crypto.randomUUID() });
  await shop.sync([product(1)]);
  await shop.importFile("ref,name,price,stock\nA,Apple,2,4\n");
  await ok(shop.at("PATCH /products/A", { stock_delta: 1 }, once()));
  const lines = [{ ref: "A", quantity: 1 }];
  const order = await ok(market("POST /v1/orders", { store_id: shop.store.id, lines }, once()));
  await ok(market(`POST /v1/orders/${order.id}/pay`, {}, once()));
  await ok(shop.advance(order, "accepted"));
  await receiver.got(4);
  await until(async () => (await receiver.log()).every(({ status }) => status === "delivered"));
  expect([...new Set(written)]).toEqual([
    expect.stringMatching(/^update "api_keys" set "last_used_at"/),
  ]);
});
