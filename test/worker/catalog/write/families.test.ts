import { describe, expect, test } from "vitest";
import { gtin, shirts } from "../../../support/catalog.ts";
import { faults } from "../../../support/faults.ts";
import { call, codeOf, ok } from "../../../support/http.ts";
import { counts, newShop } from "../../../support/shop.ts";

const [parent, small, medium] = shirts();
const snapshot = { mode: "snapshot" };

async function withShirts(store = {}) {
  const shop = await newShop({ storefront: true, ...store });
  await shop.load(shirts());
  const browse = (query) => ok(call(`GET /storefront/${shop.store.id}/products?${query}`));
  return { shop, browse };
}

describe("a snapshot", () => {
  test.for([[{ ref: "T-S", stock: 4 }], [{ ...small, stock: "none" }]])(
    "of %j spares its stored parent",
    async ([item]) => {
      const { shop } = await withShirts();
      await shop.load([item], snapshot);
      expect(await shop.refs()).toEqual(["T", "T-S"]);
    },
  );

  test("that is confirmed late spares the parent of a variant made since", async () => {
    const { shop } = await withShirts();
    const { id } = await shop.load([{ sku: "T" }], snapshot);
    await shop.put("T-L", { name: "Large", parent_ref: "T" });
    await ok(shop.api(`POST /v1/operations/${id}/confirm`));
    await shop.ended(id);
    expect(await shop.refs()).toEqual(["T", "T-L"]);
  });

  test("holds its removals, however few, when an item has no ref", async () => {
    const { shop } = await withShirts();
    expect((await shop.load([{ sku: "T", name: "Shirt" }], snapshot)).held_removals).toBe(3);
    expect(await shop.refs()).toHaveLength(3);
  });

  test("spares a product whose options or slug an item failed to take", async () => {
    const { shop } = await withShirts();
    await shop.put("Q", { name: "Tea", slug: "tea" });
    const items = [
      { ...small, ref: "N-S" },
      { ref: "R", name: "Tea", slug: "tea" },
    ];
    expect((await shop.load(items, snapshot)).counts).toEqual(counts({ failed: 2, removed: 1 }));
    expect(await shop.refs()).toEqual(["T", "T-S", "Q"]);
  });
});

test("a variant whose parent is delisted is not on sale", async () => {
  const { shop } = await withShirts();
  await ok(shop.remove("T"));
  expect(await codeOf(shop.order({ "T-M": 1 }))).toBe("NOT_ORDERABLE");
  expect((await call(`GET /storefront/${shop.store.id}/products/T-M`)).status).toBe(404);
});

describe("a variant is found", () => {
  test("by its parent's name and brand, as they change", async () => {
    const { shop } = await withShirts({ lat: 12, lng: 34 });
    const nearby = await ok(shop.api("GET /inventory/nearby?lat=12&lng=34&product=acme shirt"));
    expect(nearby.map(({ item }) => item.external_ref)).toEqual(["T-S", "T-M"]);
    expect(await shop.refs("brand=Acme&option=Size:M")).toEqual(["T-M"]);

    await shop.patch("T", { name: "Polo", brand: "Zenith" });
    await shop.patch("T-S", { brand: "Own" });
    expect(await shop.refs("search=shirt")).toEqual([]);
    expect(await shop.refs("search=polo small")).toEqual(["T-S"]);
    expect(await shop.refs("brand=Zenith")).toEqual(["T", "T-M"]);

    await shop.patch("T-S", { parent_ref: null });
    expect(await shop.refs("search=polo")).toEqual(["T", "T-M"]);
  });

  test("by a parent that comes in a later chunk", async () => {
    const shop = await newShop();
    const filler = Array.from({ length: 500 }, (_, n) => ({ ref: `F${n}`, name: "Filler" }));
    faults.queue = (send, messages) => send(messages.toReversed());
    await shop.load([medium, ...filler, parent]);
    expect(await shop.refs("search=shirt medium")).toEqual(["T-M"]);
  });

  test("by its barcode on the storefront, inside its parent", async () => {
    const { browse } = await withShirts();
    for (const by of ["gtin", "search"]) {
      expect(await browse(`${by}=${gtin(1)}`)).toMatchObject([{ ref: "T" }]);
      expect(await browse(`${by}=${gtin(2)}`)).toEqual([]);
    }
  });
});

test("the storefront shows, filters and sorts a parent by its cheapest variant", async () => {
  const { shop, browse } = await withShirts();
  const variants = [
    { name: "9", price: 50 },
    { name: "10", price: 45 },
    { name: "11", price: 1, status: "draft" },
  ];
  await ok(shop.at("POST /products", { ref: "Z", name: "Shoe", variants }));
  await shop.put("HAT", { name: "Hat", price: 30 });
  expect(await browse("min_price=40&max_price=45")).toMatchObject([{ ref: "Z", price: "45.00" }]);
  expect((await browse("sort=-price")).map(({ price }) => price)).toEqual([
    "45.00",
    "30.00",
    "20.00",
  ]);
});

test("a parent that is sent back does not keep its variants' stock", async () => {
  const { shop } = await withShirts();
  await shop.put("T", await ok(shop.at("GET /products/T?expand=variants")));
  for (const ref of ["T-S", "T-M"]) await ok(shop.at(`DELETE /products/${ref}?force=true`));
  expect((await shop.product("T")).stock).toBeNull();
});
