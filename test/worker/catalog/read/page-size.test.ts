import { expect, test } from "vitest";
import { feedReader } from "../../../support/feed.ts";
import { call, codeOf, ok } from "../../../support/http.ts";
import { newShop } from "../../../support/shop.ts";

const many = (length, make) => Array.from({ length }, (_, n) => make(n));
const description = "word ".repeat(1900);
const translations = Object.fromEntries(many(9, (n) => [`x${"abcdefghi"[n]}`, { description }]));

/** The refs of every page, none of which may be much over 4 MB. */
async function walk(get, path) {
  const refs = [];
  for (let cursor = ""; cursor !== null; ) {
    const { body } = await get(`GET ${path}&limit=1000&cursor=${cursor}`);
    expect(JSON.stringify(body).length).toBeLessThan(5_000_000);
    refs.push(...body.data.map(({ ref }) => ref));
    cursor = body.next_cursor;
  }
  return refs;
}

test("large products end a page early, and its cursor goes on", async () => {
  const shop = await newShop({ storefront: true });
  const items = many(80, (n) => ({
    ref: `P${n}`,
    name: "Book",
    price: 1,
    description,
    translations,
  }));
  const refs = items.map(({ ref }) => ref);
  await shop.load(items);

  expect(await walk(shop.at, "/products?sort=-ref")).toEqual(refs.toSorted().toReversed());
  expect((await ok(shop.at("GET /changes?limit=1000"))).length).toBeLessThan(50);
  expect((await feedReader(shop).catchUp()).map(({ ref }) => ref)).toEqual(refs);
  expect((await ok(shop.buy(refs.map((ref) => ({ ref, quantity: 1 }))))).total).toBe("80.00");
  expect(await ok(shop.pos("GET /products?pharmacy_id=main"))).toHaveLength(80);

  const parents = many(8, (n) => ({ ref: `F${n}`, name: "Series" }));
  await shop.load([...parents, ...refs.map((ref, n) => ({ ref, parent_ref: `F${n % 8}` }))]);
  expect(await walk(call, `/storefront/${shop.store.id}/products?`)).toEqual(
    parents.map(({ ref }) => ref),
  );
});

test("so do the modifier groups that products share, which are themselves bounded", async () => {
  const shop = await newShop({ storefront: true });
  const options = many(100, (n) => ({ name: `Extra topping number ${n}`, price: 1.5 }));
  const groups = (count) => ({
    modifier_groups: many(count, (n) => ({ name: `G${n}`, type: "ingredients", options })),
  });
  const modifier_groups = many(30, (n) => `G${n}`);
  const items = many(50, (n) => ({ ref: `P${n}`, name: "Bowl", price: 1, modifier_groups }));
  await shop.load(items, { definitions: groups(30) });

  const refs = items.map(({ ref }) => ref);
  expect(await walk(call, `/storefront/${shop.store.id}/products?`)).toEqual(refs);
  expect(await walk(shop.at, "/products?expand=modifier_groups")).toEqual(refs);

  const long = many(100, (n) => ({ name: `${n} ${"x".repeat(90)}`, price: 1.5 }));
  const replies = [];
  for (let batch = 0; batch < 8; batch++) {
    const more = many(50, (n) => ({ name: `L${batch}-${n}`, type: "offer", options: long }));
    replies.push(await shop.at("POST /syncs", { items, definitions: { modifier_groups: more } }));
  }
  expect([replies[0].status, await codeOf(replies[7])]).toEqual([202, "LIMIT_REACHED"]);
});
