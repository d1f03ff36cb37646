import { describe, expect, test } from "vitest";
import { termMaker } from "../../../../src/catalog/search/terms.ts";
import { faults } from "../../../support/faults.ts";
import { newShop } from "../../../support/shop.ts";

const times = (count, make) => Array.from({ length: count }, (_, n) => make(n));

/** Chinese characters, of which no five in a row come twice. */
function chinese(length, seed) {
  let state = seed + 1;
  return times(length, () => {
    state = (state * 48_271) % 2_147_483_647;
    return String.fromCharCode(0x4e00 + (state % 20_000));
  }).join("");
}

const translations = (nameOf, count = 100) =>
  Object.fromEntries(times(count, (n) => [`zh-a${100 + n}`, { name: nameOf(n) }]));

const hyphenated = (n) => `${chinese(250, n)}-${chinese(249, 1000 + n)}`;

/** One character that Unicode spells out as four words. */
const LIGATURE = "\ufdfa";

/** The bytes of search terms that are sent to D1 from now on. */
function watchTerms() {
  const sent = { bytes: 0 };
  faults.d1 = (call, queries) => {
    for (const { sql, params } of queries) {
      if (sql.includes("INTO product_search")) sent.bytes += Buffer.byteLength(params.join());
    }
    return call();
  };
  return sent;
}

const found = (shop, text) => shop.refs(`search=${encodeURIComponent(text)}`);

describe.for([
  ["long Chinese names with a hyphen", hyphenated, chinese(5, 0)],
  ["names that Unicode spells out", () => LIGATURE.repeat(500), "وسلم"],
])("a product with a hundred %s", ([, nameOf, firstWord]) => {
  const texts = { translations: translations(nameOf), tags: ["Fresh"] };

  test("has bounded terms, and is found by its main words and its filters", async () => {
    const shop = await newShop();
    const sent = watchTerms();
    const more = { brand: "Acme", category: "Drinks > Hot", barcodes: ["4006381333931"] };
    await shop.put("tea-1", { name: "Green tea", ...more, ...texts });

    expect(sent.bytes).toBeLessThan(35_000);
    for (const text of ["green", "acme", "drinks", "fresh", "4006381333931", firstWord])
      expect(await found(shop, text), text).toEqual(["tea-1"]);
    for (const filter of ["brand=Acme", "category=Drinks", "tag=Fresh"])
      expect(await shop.refs(filter), filter).toEqual(["tea-1"]);
  });

  test("hands bounded terms on to variants that have as many", async () => {
    const shop = await newShop();
    await shop.put("T", { name: "Teapot", ...texts });
    const sent = watchTerms();
    const variant = (n) => ({
      ref: `T-${n}`,
      name: "Variant",
      parent_ref: "T",
      options: { Size: `${n}` },
      translations: translations((each) => nameOf(200 + each)),
    });

    expect((await shop.load(times(10, variant))).counts).toMatchObject({ created: 10 });
    expect(sent.bytes).toBeLessThan(10 * 35_000);
    expect(await found(shop, "teapot variant")).toHaveLength(10);
    expect(await shop.refs("tag=Fresh")).toHaveLength(11);
  });
});

test("a product in forty languages is found by the last word of each", async () => {
  const shop = await newShop();
  const nameOf = (n) => `${times(9, (word) => `word${n}x${word}`).join(" ")} الشاي last${n}z`;
  await shop.put("A", { name: chinese(200, 1), translations: translations(nameOf, 40) });
  for (const n of [0, 20, 39]) expect(await found(shop, `last${n}z`)).toEqual(["A"]);
});

test("an ordinary product has the terms that were released", () => {
  const values = {
    name: "Coca-Cola 可口可乐-零度𠮷 cola",
    gtin: "4006381333931",
    brand: "L'Oréal",
    category: "Drinks > Soft",
    tags: '["Cold"]',
    translations: '{"ar":{"name":"الكولا"}}',
  };
  const parent = { name: "Sodas", tags: '["Fizzy"]' };
  expect(termMaker(7)("A-1", values, parent)).toBe(
    " 7wcoca 7wcola 7w可口可乐 7w口可乐 7w可乐 7w乐 7w零度𠮷 7w度𠮷 7w𠮷 7wcola 7wcocacola" +
      " 7w可口可乐零 7w口可乐零度 7w可乐零度𠮷 7w乐零度𠮷 7f8ewse711khenz 7ra 7r1 7b04006381333931 7x" +
      " 7wcold 7wcold 7wالكولا 7wكولا 7fa1gw8d0sorehq 7wsodas 7wfizzy 7f1odlbud0tvxqlb" +
      " 7wl 7woreal 7wloreal 7feghype0d6k42f 7wdrinks 7wsoft 7fmlkybm10z5u1r 7fycz8yo1wggeg5",
  );
});
