import { expect, test } from "vitest";
import { commits, faults } from "../../../support/faults.ts";
import { ok } from "../../../support/http.ts";
import { newReceiver } from "../../../support/receivers.ts";
import { counts, newShop } from "../../../support/shop.ts";

// After each test, the setup checks the size of every call to D1 and of every reply.

const range = (length) => Array.from({ length }, (_, n) => n);

/** About 70 KB, with a character that makes RPC take two bytes for each. */
function large(n, text = "x") {
  const description = `€${text.repeat(9900)}`;
  const translations = Object.fromEntries(
    ["de", "es", "fr", "it", "nl", "pt"].map((language) => [language, { description }]),
  );
  return { ref: `P${n}`, name: "Book", stock: 1, description, translations };
}

test("a file of long rows is loaded, read whole, and cleared by one small sync", async () => {
  const shop = await newShop();
  const file = range(300)
    .map((n) => JSON.stringify(large(n)))
    .join("\n");
  expect((await shop.importFile(file)).counts).toEqual(counts({ created: 300 }));

  const lines = range(300).map((n) => ({ type: "receipt", ref: `P${n}`, quantity: 1 }));
  const refused = await shop.at("POST /movements", { lines });
  expect([refused.status, refused.body.error.code]).toEqual([409, "LIMIT_REACHED"]);

  const cleared = range(300).map((n) => ({ ref: `P${n}`, description: null, translations: null }));
  expect((await shop.load(cleared)).counts).toEqual(counts({ updated: 300 }));
  expect(await shop.product("P299")).toMatchObject({ stock: 1, description: null });
});

test("a direct write in several parts adds each stock_delta once, though a part fails", async () => {
  const shop = await newShop();
  await shop.load(range(120).map((n) => large(n)));
  await newReceiver(shop, ["catalog.item.upserted"]);
  // The first part makes its products small, so the repeat would cut the changes elsewhere.
  const items = range(120).map((n) => ({ ref: `P${n}`, stock_delta: 2, translations: null }));
  const send = () => shop.at("POST /updates", { items }, { "Idempotency-Key": "once" });
  let parts = 0;
  faults.d1 = (call, queries) =>
    commits(queries) && ++parts === 2 ? Promise.reject(new Error("D1 DB is overloaded")) : call();

  expect((await send()).status).toBe(503);
  expect((await ok(send())).counts).toEqual(counts({ updated: 120 }));

  expect(new Set((await shop.catalog()).map(({ stock }) => stock))).toEqual(new Set([3]));
});
