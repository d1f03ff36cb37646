import * as fc from "fast-check";
import { expect, test } from "vitest";
import { product, products } from "../../../support/catalog.ts";
import { dbOf } from "../../../support/databases.ts";
import { faults } from "../../../support/faults.ts";
import { seeded } from "../../../support/fuzz.ts";
import { counts, newShop } from "../../../support/shop.ts";

const tea = { ref: "tea", name: "Tea", brand: "Acme", description: "Loose leaf", price: 4 };

/** Gives a function that tells all that D1 has answered since. */
function watchReplies() {
  const replies = [];
  faults.d1 = async (call) => {
    const reply = await call();
    replies.push(reply);
    return reply;
  };
  return () => JSON.stringify(replies);
}

test("a re-sync fetches the text of only those products whose text has changed", async () => {
  const shop = await newShop();
  await shop.sync(products(3));
  const replies = watchReplies();

  const operation = await shop.sync([
    product(0),
    product(1, { stock: 50, price: 9 }),
    product(2, { name: "Renamed" }),
  ]);

  expect(operation.counts).toEqual(counts({ unchanged: 1, updated: 2 }));
  expect(replies().match(/Item \d/g)).toEqual(["Item 2"]);
  expect(await shop.catalog()).toMatchObject([
    { name: product(0).name },
    { description: product(1).description, stock: 50, price: "9.00" },
    { name: "Renamed", description: product(2).description },
  ]);
});

test("an edit by hand is undone by the next sync, which sends what it sent before", async () => {
  const shop = await newShop();
  await shop.load([tea]);
  await shop.patch("tea", { brand: "Other", enabled: false });

  expect((await shop.load([tea])).counts).toEqual(counts({ updated: 1 }));
  expect(await shop.product("tea")).toMatchObject({ brand: "Acme", enabled: false });
});

test("a row that a release without digests has written is read, and put right", async () => {
  const shop = await newShop();
  await shop.load([tea]);
  await dbOf(shop)
    .prepare("UPDATE products SET name = 'Chai', version = version + 1 WHERE catalog_id = ?")
    .bind(shop.store.catalog_id)
    .run();

  expect((await shop.load([tea])).counts).toEqual(counts({ updated: 1 }));
  expect((await shop.product("tea")).name).toBe("Tea");
});

test("each sync leaves the values that it sent, however like the stored ones they are", async () => {
  const shop = await newShop();
  const text = fc.constantFrom("ab", "ba", "a", "b", "1");
  const blankable = fc.option(text, { freq: 2 });
  const values = fc.record(
    {
      name: text,
      description: blankable,
      distributor: blankable,
      station: blankable,
      position: fc.option(fc.constantFrom(0, 1), { freq: 2 }),
      visible: fc.boolean(),
      featured: fc.boolean(),
    },
    { requiredKeys: ["name"] },
  );
  const refs = Array.from({ length: 60 }, (_, n) => `R${n}`);
  const blank = { description: null, distributor: null, station: null, position: null };
  let expected = refs.map((ref) => ({ ref, name: "", ...blank, visible: true, featured: false }));
  await fc.assert(
    fc.asyncProperty(fc.array(values, { minLength: 60, maxLength: 60 }), async (sent) => {
      // A third repeat all that is stored, and a third differ from it in one field.
      const items = expected.map((stored, n) => {
        const [field, value] = Object.entries(sent[n]).at(-1);
        const near = n % 3 === 0 ? stored : { ...stored, [field]: value };
        return n % 3 === 2 || !stored.name ? { ref: stored.ref, ...sent[n] } : near;
      });
      expected = expected.map((stored, n) => ({ ...stored, ...items[n] }));
      await shop.load(items);
      expect(await shop.catalog()).toMatchObject(expected);
    }),
    { ...seeded(12), endOnFailure: true },
  );
});
