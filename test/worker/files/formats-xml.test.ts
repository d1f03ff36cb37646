import { describe, expect, test } from "vitest";
import { imported, refused } from "../../support/files.ts";

const GOOGLE = 'xmlns:g="http://base.google.com/ns/1.0"';
const rss = (...items) =>
  `<?xml version="1.0"?>\n<rss version="2.0" ${GOOGLE}><channel><title>Shop</title><link>x</link>${items.map((item) => `<item>${item}</item>`).join("\n")}</channel></rss>`;
const offer = (id, more = "") =>
  `<g:id>${id}</g:id><g:title>Key fob</g:title><g:price>9.00 USD</g:price>${more}`;

describe("Google's feeds", () => {
  test("one item is enough, and the price of shipping is not its price", async () => {
    const { products, file } = await imported(
      rss(`<g:shipping><g:price>4.00 USD</g:price></g:shipping>${offer("KF-1")}`),
    );
    expect(products).toMatchObject([{ ref: "KF-1", name: "Key fob", price: "9.00" }]);
    expect(file).toMatchObject({ format: "xml", sheet: "channel.item" });
  });

  test("in Atom, g:id comes before the entry's own", async () => {
    const { of } = await imported(
      `<feed ${GOOGLE}><id>f</id><title>Shop</title><entry><id>urn:1</id>${offer("A")}</entry></feed>`,
    );
    expect(of("price")).toEqual({ A: "9.00" });
  });
});

test("a YML offer has its attributes, its category's name and all its pictures", async () => {
  const { products, file } =
    await imported(`<?xml version="1.0"?><!DOCTYPE yml_catalog SYSTEM "shops.dtd">
    <yml_catalog><shop><name>Shop</name><categories><category id="1">Чай</category></categories><offers>
    <offer id="7" available="true"><name>Улун</name><price>120</price><oldprice>150</oldprice><vendor>Лист</vendor>
    <categoryId>1</categoryId><quantity_in_stock>5</quantity_in_stock><param name="Цена">1</param>
    <picture>https://example.test/1.png</picture><picture>https://example.test/2.png</picture>
    <description><![CDATA[<b>A &amp; B</b>]]></description></offer></offers></shop></yml_catalog>`);
  expect(products).toMatchObject([
    {
      ref: "7",
      name: "Улун",
      price: "120.00",
      compare_at_price: "150.00",
      stock: 5,
      brand: "Лист",
      category: "Чай",
      description: "<b>A &amp; B</b>",
      images: [{}, {}],
    },
  ]);
  expect(file.ignored_columns).toContain("param.Цена");
});

test.each([
  ["attributes", '<rows><row sku="A" name="Tea &amp; &#x1F375;" price="2.50"/></rows>'],
  [
    "named fields",
    '<table><row><field name="sku">A</field><field name="name">Tea &amp; 🍵</field><field name="price">2.5</field></row></table>',
  ],
  [
    "names beyond ASCII",
    "<Каталог><Товар><Артикул>A</Артикул><Наименование>Tea &amp; 🍵</Наименование><Цена>2,50</Цена></Товар></Каталог>",
  ],
  [
    "categories around them, and parts inside",
    `<shop><category id="1" name="Drinks"><product sku="A"><name>Tea <i>&amp;</i> 🍵</name><price currency="CAD">2.50</price>
    <parts><item sku="x" name="Bag" price="1"/><item sku="y" name="Tag" price="1"/></parts></product></category></shop>`,
  ],
  [
    "prices of several kinds",
    '<a><p sku="A" name="Tea &amp; 🍵"><price type="wholesale">1</price><price type="retail">2.5</price></p></a>',
  ],
])("items are found by what they hold: %s", async (_, file) => {
  expect((await imported(file)).products).toMatchObject([
    { ref: "A", name: "Tea & 🍵", price: "2.50" },
  ]);
});

test("variants inside an item become its variants", async () => {
  const variant = (size) =>
    `<variant><sku>T-${size}</sku><size>${size}</size><stock>2</stock></variant>`;
  const { products } = await imported(
    `<products><product><sku>T</sku><name>Tee</name><price>9</price><variants>${variant("S")}${variant("L")}</variants></product></products>`,
  );
  expect(products).toMatchObject([
    { ref: "T", has_variants: true },
    { ref: "T-S", price: "9.00", stock: 2, options: { size: "S" } },
    { ref: "T-L", price: "9.00", stock: 2, options: { size: "L" } },
  ]);
});

test("an item with two counts fails", async () => {
  const { failures } = await imported(
    '<a><item sku="A" name="Tea"><stock>1</stock><stock>2</stock></item><item sku="B" name="Ale" stock="1"/></a>',
  );
  expect(failures).toMatchObject([{ row: 1, field: "stock" }]);
});

test("of two kinds of product none is picked unasked", async () => {
  const file =
    '<menu><drink sku="A" name="Tea" price="1"/><dish sku="B" name="Pie" price="2"/></menu>';
  expect((await refused(file)).message).toMatch(/sheet to one of: "menu.drink", "menu.dish"/);
  expect((await imported(file, "sheet=dish")).of("name")).toEqual({ B: "Pie" });
});

test.each([
  [
    "entities",
    () => '<!DOCTYPE a [<!ENTITY t "Tea"><!ENTITY u "&t;&t;">]><a><item sku="A" name="&u;"/></a>',
    /declares entities/,
  ],
  ["a break", () => rss(offer("A"), offer("B")).slice(0, -20), /breaks off/],
  ["a missing end tag", () => rss(offer("A", "<g:brand>x")), /"g:brand" is never closed/],
  ["no items", () => "<error>Not signed in</error>", /no elements that could be products/],
  ["deep nesting", () => "<a>".repeat(100_000), /deeper than 64/],
  ["an endless comment", () => `<a><!--${"x".repeat(2_000_000)}`, /passes 1 MB/],
  ["a huge item", () => rss(offer("A", "<x/>".repeat(30_000))), /20000 elements/],
  [
    "endless names",
    () => `<a>${Array.from({ length: 3000 }, (_, n) => `<e${n}/>`).join("")}</a>`,
    /kinds of element/,
  ],
])("XML is refused for %s", async (_, file, cause) => {
  expect((await refused(file())).message).toMatch(cause);
});
