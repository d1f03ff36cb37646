import { strToU8, zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { imported, refused } from "../../support/files.ts";
import { counts } from "../../support/shop.ts";

describe("ODS", () => {
  const cell = (text, attributes = 'office:value-type="string"') =>
    `<table:table-cell ${attributes}><text:p>${text}</text:p></table:table-cell>`;
  const number = (value, shown = value, more = "") =>
    cell(shown, `office:value-type="float" office:value="${value}" ${more}`);
  const blanks = (times) => `<table:table-cell table:number-columns-repeated="${times}"/>`;
  const row = (cells, times = 1) =>
    `<table:table-row table:number-rows-repeated="${times}">${cells.join("")}</table:table-row>`;
  const header = (...names) => row(names.map((name) => cell(name)));
  const sheet = (name, ...rows) =>
    `<table:table table:name="${name}" table:style-name="${name}">${rows.join("")}</table:table>`;
  const body = (sheets) =>
    `<office:automatic-styles><style:style style:name="Old"><style:table-properties table:display="false"/></style:style></office:automatic-styles>
    <office:body><office:spreadsheet>${sheets.join("")}</office:spreadsheet></office:body>`;
  const ods = (...sheets) =>
    zipSync({
      mimetype: strToU8("application/vnd.oasis.opendocument.spreadsheet"),
      "content.xml": strToU8(`<office:document-content>${body(sheets)}</office:document-content>`),
    });
  const HEADER = header("SKU", "Name", "Price", "Stock", "VAT rate", "Counted at");
  const items = (name, count) =>
    sheet(
      name,
      HEADER,
      ...Array.from({ length: count }, (_, n) => row([cell(name + n), cell("Tea"), number(1)])),
    );

  test("a cell has its stored value, in its place after any repeats", async () => {
    const { products, failures, file } = await imported(
      ods(
        items("Old", 1),
        sheet(
          "Items",
          row([blanks(16_384)], 2),
          HEADER,
          row([
            number(70, "0070"),
            cell("Green<text:s/>tea").replace(
              "<text:p>",
              "<office:annotation><text:p>Note</text:p></office:annotation>$&",
            ),
            number(1.25, "1,3", 'table:number-columns-repeated="2"'),
            cell("25 %", 'office:value-type="percentage" office:value="0.25"'),
            cell("01.02.23", 'office:value-type="date" office:date-value="2023-02-01T12:00:00"'),
            blanks(16_378),
          ]),
          row([cell("B"), cell("Ale"), "<table:covered-table-cell/>", number(3)]),
          row([cell("C"), cell("Pie"), number(0, "#DIV/0!")]),
          row([blanks(16_384)], 1_048_570),
        ),
      ),
    );
    expect(file).toMatchObject({ format: "ods", sheet: "Items", header_row: 3 });
    expect(products).toMatchObject([
      {
        ref: "0070",
        name: "Green tea",
        price: "1.25",
        stock: 1.25,
        tax_percent: 25,
        stock_counted_at: "2023-02-01T12:00:00.000Z",
      },
      { ref: "B", price: null, stock: 3 },
    ]);
    expect(failures).toMatchObject([{ row: 6, field: "price" }]);
  });

  test("of two long sheets, the one asked for is read to its end and no further", async () => {
    const file = ods(items("A", 250), items("B", 150));
    expect((await refused(file)).message).toMatch(/one of: "A", "B"/);
    expect((await imported(file, "sheet=a")).operation.counts).toEqual(counts({ created: 250 }));
  });

  test("the flat form is read too", async () => {
    const { of } = await imported(
      `<?xml version="1.0"?><office:document>${body([items("A", 1)])}</office:document>`,
    );
    expect(of("price")).toEqual({ A0: "1.00" });
  });

  const wide = (text) =>
    cell(text, 'office:value-type="string" table:number-columns-repeated="999999999"');
  test.each([
    ["rows", row([cell("A"), cell("Tea")], 999_999_999), /250000 rows/],
    ["cells", row([wide("x")], 200_000), /25000000 cells/],
    ["text", row([wide("x".repeat(2000))]), /row 2 passes 1 MB/],
  ])("repeats that come to too much are refused: %s", async (_, repeated, limit) => {
    expect(await refused(ods(sheet("A", HEADER, repeated)))).toMatchObject({
      status: 413,
      message: expect.stringMatching(limit),
    });
  });
});

test("Excel 2003's XML has typed cells, gaps and hidden sheets", async () => {
  const cell = (value, more = "") =>
    `<Cell ${more}><Data ss:Type="${typeof value === "number" ? "Number" : "String"}">${value}</Data></Cell>`;
  const header = `<Row>${["SKU", "Name", "Brand", "Price", "Stock"].map((name) => cell(name)).join("")}</Row>`;
  const { products, file } =
    await imported(`<?xml version="1.0"?><?mso-application progid="Excel.Sheet"?>
    <Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet">
    <Styles><Style ss:ID="code"><NumberFormat ss:Format="0000"/></Style></Styles>
    <Worksheet ss:Name="Old"><Table>${header}<Row>${cell("X")}${cell("Old")}</Row></Table>
    <WorksheetOptions><Visible>SheetHidden</Visible></WorksheetOptions></Worksheet>
    <Worksheet ss:Name="Items"><Table>${header}
    <Row>${cell(70, 'ss:StyleID="code"')}${cell("Tea")}${cell(1.234, 'ss:Index="5"')}</Row>
    <Row ss:Index="9">${cell("B")}${cell("Ale", 'ss:MergeAcross="1"')}
    <Cell><Data ss:Type="Number">2.5</Data><Comment><ss:Data>9</ss:Data></Comment></Cell></Row>
    </Table></Worksheet></Workbook>`);
  expect(file).toMatchObject({ format: "spreadsheetml", sheet: "Items" });
  expect(products).toMatchObject([
    { ref: "0070", price: null, stock: 1.234 },
    { ref: "B", brand: null, price: "2.50" },
  ]);
});

describe("an HTML table named .xls", () => {
  const HEADER = "<tr><th>SKU<th>Name<th>Brand<th>Price";

  test("may be a fragment", async () => {
    const { products, file } =
      await imported(`<div><table><tr><th>Name</th><th>SalePriceIncTax</th><th>ProductId</th></tr>
      <tr><td>Ginger beer</td><td>1.29</td><td>900</td></tr></table></div>`);
    expect(products).toMatchObject([{ ref: "900", name: "Ginger beer", price: "1.29" }]);
    expect(file.format).toBe("html");
  });

  test("keeps its columns through spans, markup and missing end tags", async () => {
    const { products, failures } =
      await imported(`<!DOCTYPE html><HTML><style>td {}</style><table><tr><td><TABLE>${HEADER}
      <tr><td>A<td><font>Caf&eacute;&nbsp;<b>noir</b></font><td rowspan=2>Acme<td x:num="1.25">1.3
      <tr><td>B<td>Ale<td><del>9.00</del> 2.00
      <tr><td>C<td colspan="2"><table><tr><td>Pie</td></tr></table><td>3.00
      <tr><td>D<td>Bun<td><td>4<sup>99</sup>
      </TABLE></td></tr></table></HTML>`);
    expect(products).toMatchObject([
      { ref: "A", name: "Café noir", price: "1.25" },
      { ref: "B", brand: null, price: "2.00" },
      { ref: "C", name: "Pie", price: "3.00" },
    ]);
    expect(failures).toMatchObject([{ field: "price" }]);
  });

  test("goes on over a report's pages, but not into a table of another shape", async () => {
    const { of } = await imported(`<html><table>${HEADER}<tr><td>A<td>Tea<td><td>1</table>
      <table><tr><td>Page 2</table><table><tr><td>B<td>Ale<td><td>2</table>
      <table><tr><td>Printed by<td>Sam</table></html>`);
    expect(of("price")).toEqual({ A: "1.00", B: "2.00" });
  });

  test.each([
    [`<table>${HEADER}<tr><td>A<td>Tea<td><td>1`, /breaks off/],
    ["<div>".repeat(1000), /deeper than 256/],
    [`<table>${'<tr><td colspan="9999">'.repeat(30_000)}</table>`, /25000000 cells/],
  ])("is refused if it is not whole, or too large: %#", async (file, cause) => {
    expect((await refused(file)).message).toMatch(cause);
  });
});
