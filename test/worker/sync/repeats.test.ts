import { describe, expect, test } from "vitest";
import { dbOf } from "../../support/databases.ts";
import { commits, faults } from "../../support/faults.ts";
import { codeOf, ok } from "../../support/http.ts";
import { newBranch, newShop, newStore } from "../../support/shop.ts";
import { newUser, visitor } from "../../support/users.ts";

const KEY = { "Idempotency-Key": "k" };

/** Sends a request whose commit goes through, but is answered as if it had not. */
async function withReplyLost(send, isCommit = commits) {
  faults.d1 = async (call, queries) => {
    const results = await call();
    if (isCommit(queries)) throw new Error("D1 DB is overloaded");
    return results;
  };
  faults.tracker = async (call, method) => {
    const result = await call();
    if (method === "accept") throw Object.assign(new Error("Overloaded"), { overloaded: true });
    return result;
  };
  expect((await send()).status).toBe(503);
  Object.assign(faults, { d1: null, tracker: null });
}

const remove = (shop, ref) => ok(shop.at(`DELETE /products/${ref}?force=true`));

describe("the repeat of a request that was applied succeeds", () => {
  test("for a movement whose product has been deleted", async () => {
    const shop = await newShop();
    await shop.put("milk", { name: "Milk", stock: 10 });
    const lines = [{ type: "sale", ref: "milk", quantity: 3 }];
    const send = () => shop.at("POST /movements", { lines }, KEY);
    await withReplyLost(send);
    await remove(shop, "milk");

    expect(await send()).toMatchObject({ status: 201, data: [{ quantity: -3, stock_after: 7 }] });
    expect(await ok(shop.at("GET /movements"))).toHaveLength(1);
  });

  test.for([
    ["its own catalog", (shop) => newBranch(shop, "b")],
    ["another catalog", (shop) => newStore(shop, { ref: "b" })],
  ])("for a transfer to %s whose product has been deleted", async ([, newOther]) => {
    const shop = await newShop();
    const other = await newOther(shop);
    for (const each of [shop, other]) await each.put("milk", { name: "Milk", stock: 10 });
    const body = { to_store_id: other.store.id, lines: [{ ref: "milk", quantity: 3 }] };
    const send = () => shop.at("POST /transfers", body, KEY);
    await withReplyLost(send);
    await remove(other, "milk");

    expect(await send()).toMatchObject({
      status: 201,
      data: [{ stock_after: 7 }, { stock_after: 13 }],
    });
  });

  test("for a sync, and leaves the definitions that came since", async () => {
    const shop = await newShop();
    const property = (type) => ({ properties: [{ name: "Size", type }] });
    const body = { definitions: property("text"), items: [{ ref: "A", name: "A" }] };
    const send = () => shop.at("POST /syncs", body, KEY);
    await withReplyLost(send);
    const sized = { ref: "B", name: "B", properties: { Size: 2 } };
    await shop.load([sized], { definitions: property("number") });

    expect(await ok(send())).toMatchObject({ counts: { created: 1 } });
    expect(await ok(shop.at("GET /properties"))).toMatchObject([{ type: "number" }]);
  });

  test("for a file of counts whose products have been deleted", async () => {
    const shop = await newShop();
    await shop.put("milk", { name: "Milk" });
    const send = () => shop.at("POST /imports", "ref,stock\nmilk,4\n", KEY);
    await withReplyLost(send);
    await remove(shop, "milk");

    expect((await send()).status).toBe(202);
  });

  test("for an invoice whose supplier has been retired", async () => {
    const shop = await newShop();
    const { id } = await ok(shop.admin("POST /v1/suppliers", { ref: "dairy", name: "Dairy" }));
    const invoice = {
      supplier_id: id,
      store_id: shop.store.id,
      number: "1",
      date: "2026-01-31",
      lines: [{ description: "Milk", quantity: 1, price: 2 }],
    };
    const send = (key = KEY) => shop.admin("POST /v1/invoices", invoice, key);
    await withReplyLost(send, (queries) => queries.some(({ sql }) => /into "?invoices/i.test(sql)));
    await ok(shop.admin(`PATCH /v1/suppliers/${id}`, { retired: true }));

    expect((await send()).status).toBe(201);
    expect(await codeOf(send({}))).toBe("VALIDATION_FAILED");
  });
});

test("the repeat of a movement that was not applied is refused, if its product has gone", async () => {
  const shop = await newShop();
  await shop.put("milk", { name: "Milk", stock: 10 });
  const lines = [{ type: "sale", ref: "milk", quantity: 3 }];
  const send = () => shop.at("POST /movements", { lines }, KEY);
  faults.d1 = (call, queries) =>
    commits(queries) ? Promise.reject(new Error("D1 DB is overloaded")) : call();
  expect((await send()).status).toBe(503);
  faults.d1 = null;
  await remove(shop, "milk");

  expect(await codeOf(send())).toBe("PRODUCT_NOT_FOUND");
});

describe("a posting's warnings", () => {
  const warning = (message) => ({ code: "VALUE_IGNORED", field: null, message });

  /** Has each receipt that has been stored in these stores' catalogs tell of a warning. */
  function warnInReceipts(...shops) {
    const DB = dbOf(shops[0]);
    const problems = [{ row: 1, ref: "milk", severity: "warning", ...warning("Mind this") }];
    const update = `UPDATE receipts SET result = json_set(result, '$.problems', json(?)) WHERE catalog_id = ?`;
    return DB.batch(
      shops.map(({ store }) => DB.prepare(update).bind(JSON.stringify(problems), store.catalog_id)),
    );
  }

  test("are left out of the reply if there are none", async () => {
    const shop = await newShop();
    await shop.put("milk", { name: "Milk", stock: 10 });
    const lines = [{ type: "sale", ref: "milk", quantity: 1 }];
    expect(Object.keys((await shop.at("POST /movements", { lines })).body)).toEqual(["data"]);
  });

  test.for([
    ["its own catalog", (shop) => newBranch(shop, "b")],
    ["another catalog", (shop) => newStore(shop, { ref: "b" })],
  ])("come from both halves of a transfer to %s", async ([, newOther]) => {
    const shop = await newShop();
    const other = await newOther(shop);
    for (const each of [shop, other]) await each.put("milk", { name: "Milk", stock: 10 });
    const body = { to_store_id: other.store.id, lines: [{ ref: "milk", quantity: 3 }] };
    const send = () => shop.at("POST /transfers", body, KEY);
    await withReplyLost(send);
    await warnInReceipts(shop, other);

    expect((await send()).body.warnings).toEqual([warning("Mind this"), warning("Mind this")]);
  });

  test("are in the dashboard's notice", async () => {
    const shop = await newShop();
    await shop.put("milk", { name: "Milk", stock: 10 });
    const { visit, token } = await newUser(shop, "manager");
    const store = `store=${shop.store.id}`;
    const send = () =>
      visit(`POST /inventory/new?${store}`, { type: "sale", ref: "milk", quantity: 1, once: "1" });
    await withReplyLost(send);
    await warnInReceipts(shop);

    const flash = (await send()).headers.get("Set-Cookie").split(";")[0];
    const page = await visitor(`__Host-shelfwire_session=${token}; ${flash}`)(
      `GET /inventory?${store}`,
    );
    expect(page.body).toContain("The movement is recorded. Mind this.");
  });
});
