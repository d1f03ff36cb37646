import { expect, test } from "vitest";
import { gtin, products } from "../../support/catalog.ts";
import { faults } from "../../support/faults.ts";
import { counts, newShop } from "../../support/shop.ts";

/** Twelve chunks. The first three come by the queue, each alone. */
const SIZE = 6000;

/** The numbers of the chunks that a call to D1 commits. */
const committedBy = (queries) =>
  queries.filter(({ sql }) => /^INSERT INTO receipts/.test(sql)).map(({ params }) => params[2]);

/** Puts `fault` in place of the first call that commits several chunks. Gives the chunks of every commit. */
function atFirstSharedCommit(fault) {
  const commits = [];
  let isFirst = true;
  faults.d1 = (call, queries) => {
    const chunks = committedBy(queries);
    if (chunks.length > 0) commits.push(chunks);
    if (chunks.length < 2 || !isFirst) return call();
    isFirst = false;
    return fault(call, chunks);
  };
  return commits;
}

test("chunks that run together commit together, four at most", async () => {
  const shop = await newShop();
  const commits = atFirstSharedCommit((call) => call());

  expect((await shop.sync(products(SIZE))).counts).toEqual(counts({ created: SIZE }));

  expect(Math.max(...commits.map(({ length }) => length))).toBe(4);
  expect(commits.flat()).toHaveLength(12);
  const last = `${gtin(SIZE - 1)}`;
  expect(await shop.refs(`search=${last}`)).toEqual([last]);
  expect(await shop.product(last)).toMatchObject({ stock: (SIZE - 1) % 120 });
});

test("a newer write to one chunk's product wins, and fails no other chunk", async () => {
  const shop = await newShop();
  await shop.sync(products(SIZE, { stock: 1 }));
  let raced = "";
  const commits = atFirstSharedCommit(async (call, [, second]) => {
    raced = gtin(second * 500);
    await shop.patch(raced, { price: 99 });
    return call();
  });

  const operation = await shop.sync(products(SIZE, { stock: 2 }));

  expect(operation.counts).toEqual(counts({ updated: SIZE }));
  expect(await shop.product(raced)).toMatchObject({ price: "99.00", stock: 2 });
  const [first] = commits.find(({ length }) => length > 1);
  expect(commits).toContainEqual([first]);
});

test("when the reply to a shared commit is lost, each item is still counted once", async () => {
  const shop = await newShop();
  let wasLost = false;
  atFirstSharedCommit(async (call) => {
    await call();
    wasLost = true;
    throw new Error("D1_ERROR: Network connection lost.");
  });

  expect((await shop.sync(products(SIZE))).counts).toEqual(counts({ created: SIZE }));
  expect(wasLost).toBe(true);
});

test("a chunk that always times out fails alone, though it first shared its call", async () => {
  const shop = await newShop();
  let slow: number | undefined;
  faults.d1 = (call, queries) => {
    const chunks = committedBy(queries);
    if (chunks.length > 1) slow ??= chunks[0];
    return chunks.includes(slow) ? Promise.reject(new Error("D1_ERROR: timed out")) : call();
  };

  const operation = await shop.sync(products(SIZE));

  expect(operation.counts).toEqual(counts({ created: SIZE - 500, failed: 500 }));
});

test("small chunks that reach large products run three at a time", async () => {
  const shop = await newShop();
  const size = 4000;
  for (const half of [0, 1]) {
    const some = products(size, { description: "x".repeat(3200) });
    await shop.sync(some.slice((half * size) / 2, ((half + 1) * size) / 2));
  }
  const handed = [];
  faults.tracker = async (call, method) => {
    const answer = await call();
    if (method === "finish") handed.push(answer.length);
    return answer;
  };

  const prices = products(size).map(({ gtin }) => ({ gtin, price: 77 }));
  expect((await shop.sync(prices, "update")).counts).toEqual(counts({ updated: size }));

  expect(Math.max(...handed)).toBeGreaterThan(0);
  expect(Math.max(...handed)).toBeLessThanOrEqual(3);
});
