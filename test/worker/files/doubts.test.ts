import { describe, expect, test } from "vitest";
import { imported, lines, refused } from "../../support/files.ts";

const file = (header, ...rows) =>
  lines(`SKU;Name;${header}`, ...rows.map((cells, n) => `p${n};Tea;${cells}`));

/** The columns that the first warning suggests, each with its field. */
const adviceOf = ({ file: { warnings } }) =>
  [...warnings[0].message.matchAll(/(map\[\w+\])=(\S.*?)(?= if | to |$)/g)].map(
    ([, field, column]) => `${field}=${column}`,
  );

describe("a warning's advice gives the right product", () => {
  test.each([
    ...["Remaining", "Left", "Closing", "Counted", "Balance"].map((name) => [
      `Price;Qty;${name}`,
      ["10;9;5"],
      `map[stock]=${name}`,
      { stock: 5 },
    ]),
    ["Price;Stock;Counted", ["10;9;0"], "map[stock]=Counted", { stock: 0 }],
    ["Preis;Menge;Verkauft;Rest", ["10;9;4;5"], "map[stock]=Rest", { stock: 5 }],
    ["Price;Qty;Sold;Shelf", ["10;9;4;5", "10;10;2;8"], "map[stock]=Shelf", { stock: 5 }],
    ["Price;Do not sell", ["10;x"], "map[hidden]=Do not sell", { status: "draft" }],
    ["Price;Delisted", ["10;yes"], "map[hidden]=Delisted", { status: "draft" }],
    [
      "Price;Uit assortiment",
      ["10;ja", "10;nee"],
      "map[hidden]=Uit assortiment",
      { status: "draft" },
    ],
    ["Price;Pulled", ["10;x", "10;"], "map[hidden]=Pulled", { status: "draft" }],
    ["Price;Web", ["10;no", "10;yes"], "map[active]=Web", { status: "draft" }],
  ])("for %s with %j", async (header, rows, advice, product) => {
    const content = file(header, ...rows);
    expect(adviceOf(await imported(content))).toContain(advice);
    expect((await imported(content, `${advice}&strict=true`)).products[0]).toMatchObject(product);
  });

  test.each(["Clearance", "Now", "Reduced", "Markdown", "Offer", "Weekend", "Clearance price"])(
    "for a lower price under %s",
    async (name) => {
      const content = file(`Price;${name}`, "10.00;9.00", "20.00;");
      const advice = adviceOf(await imported(content));
      expect(advice).toEqual([`map[sale_price]=${name}`]);
      const { of } = await imported(content, `${advice}&strict=true`);
      expect(of("current_price")).toEqual({ p0: "9.00", p1: "20.00" });
    },
  );

  test.each([
    ["Was;Now", "10;9", ["map[price]=Now"]],
    ["Price;Discount", "3;10", ["map[percent_off]=Discount"]],
    [
      "Price;Sale price;Valid until",
      "10;9;2020-01-31",
      ["map[sale_ends_at]=Valid until", "map[sale_starts_at]=Valid until"],
    ],
    ["Sconto;Prezzo finale", "10%;9", []],
  ])("for %s with %s", async (header, row, advice) => {
    expect(adviceOf(await imported(file(header, row)))).toEqual(advice);
  });
});

test.each([
  ["price_cents", ["1000"], { price: "10.00" }],
  ["Price (pence);Cost in cents", ["1999;450"], { price: "19.99", cost: "4.50" }],
  ["Price in minor units", ["1000"], { price: "10.00" }],
  ["Price;price_cents", ["10.00;1000"], { price: "10.00" }],
  ["Price;Sale price;Sale ends", ["10;9;2020-01-31"], { current_price: "10.00" }],
  ["Price;Promo price;Promo until", ["10;9;2099-01-31"], { current_price: "9.00" }],
  ["Price;Sale price;Sale starts", ["10;9;2099-01-31"], { current_price: "10.00" }],
  ["Price;Sale ends", ["10;01/02/2020"], { current_price: "10.00" }],
  ["Listino;Sconto;Prezzo finale", ["10;10%;9", "20;;20"], { current_price: "9.00" }],
  ["Price;Discount;Sale price", ["10;10%;9"], { current_price: "9.00" }],
  ["Price;Stock inicial;Entradas;Salidas;Stock final", ["10;9;1;5;5", "20;10;0;2;8"], { stock: 5 }],
  ["Price;Cases in stock;Units in stock", ["10;1;5", "10;2;8"], { stock: 5 }],
  ["Price;Qty;Remaining;Days left", ["10;5;5;30"], { stock: 5 }],
  ["Preis;Preiseinheit", ["10,00;1", "4,00;Stk"], { price: "10.00" }],
  ["Price;Organic;Taxable;Featured", ["10;yes;no;x", "10;no;yes;"], { status: "live" }],
  [
    "Price;Cost;Net;Weight;Deposit;Aisle;Stock",
    ["10.00;6.00;8.40;7.50;3.10;9;4"],
    { price: "10.00" },
  ],
])("%s with %j is read with confidence", async (header, rows, product) => {
  const { products } = await imported(file(header, ...rows), "strict=true");
  expect(products[0]).toMatchObject(product);
});

test("a column of cents is read as cents when it is mapped, and from JSON's numbers", async () => {
  const items = JSON.stringify([{ sku: "a", name: "Tea", ask_cents: 1005 }]);
  expect((await imported(items, "map[price]=ask_cents")).of("price")).toEqual({ a: "10.05" });
});

test.each(["Preiseinheit", "Price unit"])(
  "a price for a hundred under %s is warned of",
  async (name) => {
    const { file: report } = await imported(file(`Preis;${name}`, "10,00;100", "20,00;1"));
    expect(report.warnings).toMatchObject([{ code: "VALUES_IN_DOUBT", columns: ["Preis", name] }]);
  },
);

test("a strict refusal names the parameter that its advice does", async () => {
  const { details } = await refused(file("Price;Remise %", "10;10"), "strict=true");
  expect(details).toMatchObject([{ field: "map[percent_off]" }]);
});

describe("a total is no product", () => {
  test("with a tally for its name", async () => {
    const { of } = await imported(
      lines("SKU,Name,Price,Stock", "A1,Tea,10,5", "A2,Ale,20,8", "TOTAL,2 items,30,13"),
    );
    expect(of("name")).toEqual({ A1: "Tea", A2: "Ale" });
  });

  test("under its group's name, though a product may be called Total", async () => {
    const { of } = await imported(
      lines(
        "Item,Price,Qty",
        "Tea,10,5",
        "Ale,20,8",
        "Drinks total,30,13",
        "Soap,1,1",
        "Colgate Total,4,2",
        "Total care,,3",
      ),
    );
    expect(of("stock")).toEqual({ Tea: 5, Ale: 8, Soap: 1, "Colgate Total": 2 });
  });
});

describe("an object inside an item of JSON", () => {
  const json = (fields) => JSON.stringify([{ sku: "a", name: "Tea", ...fields }]);

  test("gives a column for each of its values", async () => {
    const content = json({
      pricing: { regular: 10, sale: 9 },
      inventory: { on_hand: 5, incoming: 20 },
    });
    expect((await imported(content, "strict=true")).products).toMatchObject([
      { price: "10.00", current_price: "9.00", stock: 5 },
    ]);
    expect((await imported(content, "map[stock]=inventory.incoming")).of("stock")).toEqual({
      a: 20,
    });
  });

  test("is warned of if it may take the product off sale", async () => {
    const { file: report } = await imported(json({ price: 10, flags: { active: false } }));
    expect(report.warnings).toMatchObject([{ field: "status", columns: ["flags.active"] }]);
  });

  test("can still be mapped whole", async () => {
    const content = json({ price: 10, words: { fr: { name: "Thé" } } });
    const { products } = await imported(content, "map[translations]=words&strict=true");
    expect(products).toMatchObject([{ translations: { fr: { name: "Thé" } } }]);
  });

  test("gives no price from an amount that has a divisor", async () => {
    const { products } = await imported(json({ price: { amount: 1000, divisor: 100 } }));
    expect(products).toEqual([]);
  });
});
