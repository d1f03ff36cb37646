import * as fc from "fast-check";
import { expect, test } from "vitest";
import { faults } from "../../support/faults.ts";
import { counts, newShop } from "../../support/shop.ts";

const AWKWARD = [
  "=1+1",
  "+41",
  "-4",
  "@x",
  "'q",
  "''",
  " pad ",
  "\ttab",
  "a\rb",
  "a\r\nb",
  'say "hi"',
  '"a,b,c\nd"',
  "a;=b",
  "0070",
  "5.41E+12",
  "1.250",
  "#N/A",
  "NULL",
  "n/a",
  "٣",
  '="1"',
  "ref",
  "\x1a",
  "\ufeffx",
  "0000000000000",
  "1 234 567 890 123",
];
const text = fc
  .oneof(fc.constantFrom(...AWKWARD), fc.string({ unit: "grapheme", minLength: 1, maxLength: 6 }))
  .filter((value) => /\S/.test(value) && !value.includes("\0"));
const thousandths = (min) => fc.integer({ min, max: 9999 }).map((units) => units / 1000);
const item = fc.record(
  {
    ref: text,
    name: text,
    gtin: text,
    brand: text,
    description: text,
    tax_rate: text,
    price: thousandths(0),
    sale_price: fc.constantFrom(0, 1.25),
    stock: thousandths(-9999),
    status: fc.constantFrom("live", "draft"),
    featured: fc.boolean(),
    position: fc.nat(9),
    tags: fc.array(text, { maxLength: 2 }),
    translations: fc.record({ fr: fc.record({ name: text }) }),
    prices: fc.constant([{ price: 1, channel: "web" }]),
  },
  { requiredKeys: ["ref", "name"] },
);
const FAMILY = [
  {
    ref: "parent",
    name: "Tee",
    price: 10,
    images: [{ url: "https://example.test/a,b.jpg", alt: "A" }],
  },
  {
    ref: "small",
    name: "S",
    parent_ref: "parent",
    options: { Size: "S" },
    price_adjustment: -1,
    stock: 2,
  },
];
const bare = (products) =>
  products.map(
    ({ id, created_at, updated_at, stock_counted_at, stock_verified_at, ...rest }) => rest,
  );

test.each(["csv", "jsonl"])(
  "an export as %s imports as unchanged, and makes the same catalog elsewhere",
  async (format) => {
    const [shop, other] = [await newShop({ currency: "KWD" }), await newShop({ currency: "KWD" })];
    const { created } = (
      await shop.load([...(await fc.sample(item, { seed: 5, numRuns: 1800 })), ...FAMILY])
    ).counts;
    const { body } = await shop.at(`GET /export?format=${format}`);
    const again = await shop.importFile(body);
    expect(created).toBeGreaterThan(800);
    expect([again.counts, again.file.ignored_columns]).toEqual([
      counts({ unchanged: created }),
      [],
    ]);
    await other.importFile(body);
    const byRef = async (of) => bare(await of.catalog()).sort((a, b) => (a.ref < b.ref ? -1 : 1));
    expect(await byRef(other)).toEqual(await byRef(shop));
  },
);

test("no cell starts a formula, but a negative number stays a number", async () => {
  const shop = await newShop();
  await shop.load([
    { ref: "=A1", name: "@SUM(1)", brand: "-x", category: "+y", description: "\t=z", stock: -4 },
  ]);
  const { body, headers } = await shop.at("GET /export");
  expect(body.split("\r\n")[1]).toMatch(/^'=A1,'@SUM\(1\),,'-x,'\+y,,,,-4,.*"'\t=z"/);
  expect(headers.get("Content-Disposition")).toBe(
    `attachment; filename="products-${shop.store.id}.csv"`,
  );
});

test("an export that fails midway does not pass for whole", async () => {
  const shop = await newShop();
  await shop.load(Array.from({ length: 1001 }, (_, n) => ({ ref: n, name: "Tea" })));
  let pages = 0;
  faults.d1 = (call, [{ sql }]) =>
    sql.includes("sort_key") && ++pages > 1 ? Promise.reject(new Error("Down")) : call();
  await expect(shop.at("GET /export")).rejects.toThrow();
});
