import { describe, expect, test } from "vitest";
import { imported, lines, refused, workbook } from "../../support/files.ts";
import { all, codeOf, ok } from "../../support/http.ts";
import { counts } from "../../support/shop.ts";

const column = (header, ...cells) =>
  lines(`sku;name;${header}`, ...cells.map((cell, n) => `p${n};Tea;${cell}`));
const read = async (field, cells, query?, store?) =>
  Object.values((await imported(column(field, ...cells), query, store)).of(field));

describe("numbers", () => {
  test.each([
    [
      ["3,20", "2.450,00", "1.200"],
      ["3.20", "2450.00", "1200.00"],
    ],
    [
      ["3.20", "2,450.00", "1,200", "1,23,456.5"],
      ["3.20", "2450.00", "1200.00", "123456.50"],
    ],
    [
      ["€ 3,20", "1\u202f234,50 kr", "25,-", "12 zł", "kr. 7,5"],
      ["3.20", "1234.50", "25.00", "12.00", "7.50"],
    ],
    [
      ["CA$3.20", "CHF 1'234.50", "'5", ".5", "3.2E+01", "Rs.7"],
      ["3.20", "1234.50", "5.00", "0.50", "32.00", "7.00"],
    ],
    [
      ["3€50", "150$00", "1.500$00", "3 € 50", "12kr50"],
      ["3.50", "150.00", "1500.00", "3.50", "12.50"],
    ],
    [
      ["١٢٫٥٠ ر.س", "۱٬۲۰۰", "\u200f٣ د.إ"],
      ["12.50", "1200.00", "3.00"],
    ],
  ])("%j", async (cells, prices) => {
    expect(await read("price", cells)).toEqual(prices);
  });

  test("each column has its own convention", async () => {
    const { products } = await imported(
      column("price;stock", "3,20;0.35", "1.200;1.200", "1;(4)", "1;4-", "1;12 pcs"),
    );
    expect(products.map(({ price, stock }) => [price, stock])).toEqual([
      ["3.20", 0.35],
      ["1200.00", 1.2],
      ["1.00", -4],
      ["1.00", -4],
      ["1.00", 12],
    ]);
  });

  test("a column that stays open is refused, until `decimal` settles it", async () => {
    const { code, message } = await refused(column("stock", "5", "1,250"));
    expect(code).toBe("AMBIGUOUS_FILE");
    expect(message).toMatch(/"stock" has "1,250" on row 3.*parameter decimal/);
    expect(await read("stock", ["1,250"], "decimal=comma")).toEqual([1.25]);
    expect(await read("stock", ["1,250"], "decimal=point")).toEqual([1250]);
  });

  test("a parameter that the values contradict is refused, if a value depends on it", async () => {
    const { message } = await refused(column("stock", "1.250", "0,5", "2.750"), "decimal=point");
    expect(message).toMatch(
      /"0,5" on row 3, which contradicts decimal=point, and "1.250" on row 2/,
    );
    for (const query of ["", "decimal=point", "decimal=comma"]) {
      const { products } = await imported(column("price;stock", "3,20;0.35"), query);
      expect(products).toMatchObject([{ price: "3.20", stock: 0.35 }]);
    }
  });

  test("the currency settles what it can", async () => {
    expect(await read("price", ["1,250"], "", { currency: "JPY" })).toEqual(["1250"]);
    expect(await read("price", ["1.250"], "", { currency: "KWD" })).toEqual(["1.250"]);
  });

  test.each([
    "3 for 5",
    "5-10",
    "1.2.3",
    "12,34,5",
    "01. Mai",
    "2 x 3",
    "#DIV/0!",
    "5k",
    "50¢",
    "10%",
    "1kg500",
    "3€500",
    "3.€50",
  ])("%s fails its row", async (cell) => {
    const { failures, products } = await imported(column("price", "1", cell));
    expect(failures).toMatchObject([
      { row: 3, ref: "p1", field: "price", message: expect.stringContaining(cell) },
    ]);
    expect(products).toHaveLength(1);
  });

  test("counts are absolute, and a blank leaves a field alone", async () => {
    const { shop } = await imported(
      column("price;brand;stock", "5;Acme;9", "5;Acme;9", "5;Acme;9", "5;Acme;9"),
    );
    const again = column("price;brand;stock", ";;0", ";;-4", ";;0.35", ";;");
    const first = await shop.importFile(again);
    expect([first.counts, first.warnings]).toEqual([counts({ updated: 3, unchanged: 1 }), 0]);
    expect((await shop.importFile(again)).counts).toEqual(counts({ unchanged: 4 }));
    expect(await shop.catalog()).toMatchObject(
      [0, -4, 0.35, 9].map((stock) => ({ stock, price: "5.00", brand: "Acme" })),
    );
  });

  test("a price of 0, or none, is kept with a warning, and only the first can be ordered", async () => {
    const { shop, problems } = await imported(column("price;sale price", "0;", ";", "5;0"));
    expect(problems).toMatchObject([
      { row: 2, code: "ZERO_PRICE", severity: "warning" },
      { row: 3, code: "NO_PRICE", severity: "warning" },
    ]);
    expect(await codeOf(shop.order({ p1: 1 }))).toBe("NOT_ORDERABLE");
    expect((await ok(shop.order({ p0: 1, p2: 1 }))).total).toBe("5.00");
  });
});

describe("dates", () => {
  const times = async (cells, query?) =>
    Object.values(
      (await imported(column("stock;counted at", ...cells.map((cell) => `1;${cell}`)), query)).of(
        "stock_counted_at",
      ),
    );

  test("one value tells the order of all", async () => {
    expect(
      await times(["01/02/2024", "13.02.2024 14:30", "2024-03-04T05:06:07+01:00", "5 Mar 2024"]),
    ).toEqual([
      "2024-02-01T00:00:00.000Z",
      "2024-02-13T14:30:00.000Z",
      "2024-03-04T04:06:07.000Z",
      "2024-03-05T00:00:00.000Z",
    ]);
  });

  test("an open order is refused, until `date_order` settles it", async () => {
    expect((await refused(column("counted at", "01/02/2024"))).details).toMatchObject([
      { field: "date_order" },
    ]);
    expect(await times(["7/2/24 1:00 PM"], "date_order=mdy&time_zone=America/Toronto")).toEqual([
      "2024-07-02T17:00:00.000Z",
    ]);
  });
});

describe("identity", () => {
  test("a barcode that a spreadsheet destroyed is left out, and names nothing", async () => {
    const { of, problems } = await imported(
      column(
        "ean",
        "5,41234E+12",
        "'036000291452",
        '="036000291452"',
        "4006381333931.0",
        "0000000000000",
      ),
    );
    expect(Object.values(of("gtin"))).toEqual([
      null,
      "036000291452",
      "036000291452",
      "4006381333931",
      null,
    ]);
    expect(problems.filter(({ code }) => code !== "NO_PRICE")).toMatchObject([
      { row: 2, code: "BARCODE_DESTROYED", severity: "warning" },
    ]);

    const alone = await imported(
      lines("ean;name", "5,41234E+12;Tea", "0000000000000;Ale", "4006381333931;Pen"),
    );
    expect(alone.of("name")).toEqual({ 4006381333931: "Pen" });
    expect(alone.failures).toMatchObject([
      { row: 2, message: expect.stringMatching(/spreadsheet/) },
      { row: 3, field: "ref" },
    ]);
  });

  test("a number is destroyed only if it has certainly lost digits", async () => {
    const { of, failures } = await imported(
      lines(
        '{"sku": 100000000000, "name": "A", "ean": 3752090000000}',
        '{"sku": 1234567890123456, "name": "B"}',
        '{"sku": 12345678901234567891, "name": "C"}',
      ),
    );
    expect(of("gtin")).toEqual({ 100000000000: "3752090000000", 1234567890123456: null });
    expect(failures).toMatchObject([{ row: 3, field: "ref" }]);
    const sheet = await imported(
      workbook({
        Items: [
          ["SKU", "Name"],
          [1234567890123450, "Padded by Excel"],
        ],
      }),
    );
    expect(sheet.failures).toMatchObject([{ row: 2, field: "ref" }]);
  });

  test("products that share or swap barcodes stay apart", async () => {
    const { shop } = await imported(
      column("ean;price", "96385074;1", "4006381333931;2", "96385074;3"),
    );
    await shop.importFile(column("ean;price", "4006381333931;1", "96385074;2"));
    expect((await shop.catalog()).map(({ gtin, price }) => [gtin, price])).toEqual([
      ["4006381333931", "1.00"],
      ["96385074", "2.00"],
      ["96385074", "3.00"],
    ]);
  });

  test("a column of refs that was printed as numbers is restored", async () => {
    expect(
      Object.keys((await imported(lines("sku;name", "1101.0;A", "7.0;B"))).of("name")),
    ).toEqual(["7", "1101"]);
    expect(Object.keys((await imported(lines("sku;name", "1.0;A", "1.1;B"))).of("name"))).toEqual([
      "1.0",
      "1.1",
    ]);
  });

  test("bad rows fail by the numbers that a spreadsheet shows, and can be downloaded", async () => {
    const { shop, operation, failures, of } = await imported(
      lines(
        "sep=,",
        "Spring list",
        "sku,name,price",
        'A,"Two\nlines",1',
        "",
        ",Prices include VAT,",
        "A,Again,2",
        "B,Tea,4,50",
        "=C,Ale,free",
      ),
    );
    expect(of("price")).toEqual({ A: "1.00" });
    expect(operation.counts).toEqual(counts({ created: 1, failed: 4 }));
    expect(failures).toMatchObject([
      { row: 5, ref: "", field: "ref" },
      { row: 6, code: "DUPLICATE_REF", message: expect.stringContaining("row 3") },
      { row: 7, ref: "B", message: expect.stringContaining("4 cells under 3 headers") },
      { row: 8, ref: "=C" },
    ]);
    const { body, headers } = await shop.api(`GET /v1/operations/${operation.id}/items?format=csv`);
    expect(headers.get("Content-Type")).toMatch(/^text\/csv/);
    expect(
      body
        .trim()
        .split("\r\n")
        .map((line) => line.split(",", 2).join()),
    ).toEqual(["row,ref", "5,", "6,A", "7,B", "8,'=C"]);
  });
});

test("a value that only describes a product fails alone", async () => {
  const { products, problems } = await imported(
    column("price;description;cost;status", `1;${"x".repeat(10_001)};ask;active`, "1;Fine;2;draft"),
  );
  expect(products).toMatchObject([
    { description: null, cost: null, status: "live" },
    { cost: "2.00", status: "draft" },
  ]);
  expect(problems).toMatchObject([
    { code: "VALUE_IGNORED", field: "cost" },
    { code: "VALUE_IGNORED", field: "description" },
  ]);
});

test("a price without tax gets its rate added", async () => {
  const { products } = await imported(column("Preis netto;MwSt-Satz", "10,00;19"));
  expect(products).toMatchObject([{ price: "10.00", gross_price: "11.90" }]);
});

test("in JSON a null clears, and a bad line fails alone", async () => {
  const { shop } = await imported(column("brand", "Acme"));
  const operation = await shop.importFile(
    lines('{"ref": "p0", "brand": null, "featured": true}', "", "{oops", "5"),
  );
  expect(await shop.product("p0")).toMatchObject({ brand: null, featured: true });
  expect(await shop.problems(operation.id)).toMatchObject([
    { row: 1, code: "NO_PRICE" },
    { row: 3, message: "The row is not valid JSON" },
    { row: 4 },
  ]);
});

test("every mode and the dry run work as in a sync", async () => {
  const { shop } = await imported(column("price", 1, 2, 3));
  const file = lines("sku,name,price", "p0,Tea,9", "p1,Tea,oops", "new,Ale,4");
  const dry = await shop.importFile(file, "mode=snapshot&dry_run=true");
  expect(dry.counts).toEqual(counts({ updated: 1, failed: 1, created: 1, removed: 1 }));
  expect(await all(shop.api, `/v1/operations/${dry.id}/differences`)).toHaveLength(3);
  expect((await shop.importFile(file, "mode=update")).counts).toEqual(
    counts({ updated: 1, failed: 2 }),
  );
  expect((await shop.importFile(file, "mode=create")).counts).toEqual(
    counts({ created: 1, failed: 2 }),
  );
  await shop.importFile(file, "mode=snapshot");
  expect(await shop.refs()).toEqual(["p0", "p1", "new"]);
});
