import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { imported, inCodePage, lines, refused, workbook } from "../../support/files.ts";
import { ok } from "../../support/http.ts";
import { counts, newShop } from "../../support/shop.ts";

const HEADER = ["SKU", "Name", "Price", "Stock"];
const ROWS = [
  ["0070", "Café crème", "3.20", "4"],
  ["70", 'Müsli "Bio", 1 kg', "2450.00", "-4"],
  ["A-1", "Øl; lys", "0.50", "0.35"],
];
const CATALOG = ROWS.map(([ref, name, price, stock]) => ({
  ref,
  name,
  price,
  stock: Number(stock),
}));

const quote = (cell) => (/[",;]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell);
const csv = (separator = ",", end = "\n", rows = [HEADER, ...ROWS]) =>
  rows.map((row) => row.map(quote).join(separator) + end).join("");
const utf16 = (text) => Buffer.from(text, "utf16le");
const objects = ROWS.map((row) => Object.fromEntries(HEADER.map((name, at) => [name, row[at]])));
const withCommas = ROWS.map(([ref, name, ...numbers]) => [
  ref,
  name,
  ...numbers.map((number) => number.replace(".", ",")),
]);

describe("one catalog, saved in many ways", () => {
  test.each([
    ["plain", csv(), { format: "csv", encoding: "utf-8", separator: ",", header_row: 1 }],
    ["with a byte-order mark and CRLF", `\ufeff${csv(",", "\r\n")}`, {}],
    ["with CR alone", csv(",", "\r"), {}],
    ["with mixed line ends and none at the end", csv().replace("\n", "\r\n").trimEnd(), {}],
    ["with tabs", csv("\t"), { format: "tsv" }],
    ["with bars", csv("|"), { separator: "|" }],
    ["as Excel's Unicode text", utf16(`\ufeff${csv("\t", "\r\n")}`), { encoding: "utf-16le" }],
    ["in UTF-16 without a mark", utf16(csv()).swap16(), { encoding: "utf-16be" }],
    [
      "in Windows-1252",
      inCodePage(csv(";"), "windows-1252"),
      { encoding: "windows-1252", separator: ";" },
    ],
    [
      "with decimal commas",
      csv(";", "\n", [HEADER, ...withCommas]),
      { number_formats: { Price: "1.234,5", Stock: "1.234,5" } },
    ],
    ["with Excel's sep= line", `sep=^\n${csv("^")}`, { separator: "^", header_row: 1 }],
    ["under a title", `Price list, spring\nName,Corner Shop\n\n${csv()}`, { header_row: 4 }],
    [
      "with blank rows and a repeated header",
      csv(",", "\n", [HEADER, ROWS[0], [], ["", "", "", ""], HEADER, ...ROWS.slice(1)]),
      {},
    ],
    ["with a separator after each row", csv(",", ",\n").replace(",\n", "\n"), {}],
    ["with a DOS end mark", `${csv()}\x1a`, {}],
    [
      "with other headers",
      csv(",", "\n", [[" item_no ", "PRODUCT-NAME", "SellingPrice (€)", "Qty."], ...ROWS]),
      {},
    ],
    [
      "with a second Price",
      csv(",", "\n", [[...HEADER, "Price"], ...ROWS.map((row) => [...row, "1"])]),
      { ignored_columns: ["Price (2)"] },
    ],
    ["as JSON", JSON.stringify(objects, null, 2), { format: "json" }],
    ["as JSON in a wrapper", JSON.stringify({ total: 3, data: objects }), { format: "json" }],
    ["as JSON in UTF-16", utf16(`\ufeff${JSON.stringify(objects)}`), { format: "json" }],
    ["as a JSON list of lists", JSON.stringify([HEADER, ...ROWS]), { header_row: 1 }],
    [
      "as JSON Lines",
      objects.map((item) => JSON.stringify(item)).join("\r\n"),
      { format: "jsonl" },
    ],
    [
      "as XLSX, on a later sheet",
      workbook({
        Notes: [["Read me"]],
        _Old: [HEADER, ROWS[0]],
        Items: [["Spring"], [], HEADER, ...ROWS],
      }),
      { format: "xlsx", sheet: "Items", header_row: 3 },
    ],
  ])("%s", async (_, file, report) => {
    const { products, operation } = await imported(file);
    expect(products).toMatchObject(CATALOG);
    expect(operation).toMatchObject({
      source: "import",
      status: "completed",
      counts: counts({ created: 3 }),
      file: report,
    });
  });

  test("in a form or in gzip, each a repeat of the first under one Idempotency-Key", async () => {
    const shop = await newShop();
    const form = new FormData();
    form.set("upload", new File([csv()], "wrong-name.xlsx"));
    const send = (body, headers = {}) =>
      shop.at("POST /imports", body, { "Idempotency-Key": "k", ...headers });
    const { id } = await ok(send(form));
    expect((await ok(send(gzipSync(csv()), { "Content-Encoding": "gzip" }))).id).toBe(id);
    expect((await send(csv(";"))).body.error.code).toBe("IDEMPOTENCY_KEY_REUSED");
    await shop.ended(id);
    expect(await shop.catalog()).toMatchObject(CATALOG);
  });
});

describe("code pages", () => {
  test("one is found by the headers that make sense in it", async () => {
    const { of, file } = await imported(
      inCodePage(lines("رقم الصنف,اسم الصنف,سعر البيع", "1,شاي,5"), "windows-1256"),
    );
    expect([of("name"), file.encoding]).toEqual([{ 1: "شاي" }, "windows-1256"]);
  });

  test.each([
    ["windows-1251", "Зелёный чай"],
    ["windows-1250", "Masło łąkowe"],
    ["macintosh", "Crème brûlée"],
  ])("%s is not taken for Windows-1252", async (encoding, name) => {
    const file = inCodePage(lines("sku,name", `1,${name}`), encoding);
    expect(await refused(file)).toMatchObject({
      code: "AMBIGUOUS_FILE",
      details: [{ field: "encoding" }],
    });
    expect((await imported(file, `encoding=${encoding}`)).of("name")).toEqual({ 1: name });
  });

  test.each([
    ["windows-1250", "Kód;Název;Cena s DPH", "Čaj černý"],
    ["windows-1250", "Kod;Nazwa;Cena", "Żółć łąka"],
    ["windows-1250", "Cikkszám;Megnevezés;Ár", "Sűrű, őrölt"],
    ["windows-1254", "Barkod;Ürün;Fiyat", "Çay şeker"],
    ["windows-1252", "Código;Nombre;Precio", "Piña"],
    ["windows-1252", "Kod;Namn;Pris", "Blåbär"],
  ])("%s is told by the language of %s", async (encoding, header, name) => {
    const { of, file } = await imported(inCodePage(lines(header, `A;${name};10,00`), encoding));
    expect([of("name"), file.encoding]).toEqual([{ A: name }, encoding]);
  });

  test("a byte that is not UTF-8 counts wherever it is", async () => {
    const filler = Array.from({ length: 600 }, (_, n) => `${n},Tea,${"x".repeat(2000)}`);
    const { of } = await imported(
      inCodePage(lines("sku,name,note", ...filler, "last,Café,"), "windows-1252"),
    );
    expect(of("name").last).toBe("Café");
  });
});

describe("workbooks", () => {
  test("a cell means what its format shows", async () => {
    const { products, failures } = await imported(
      workbook({
        Items: [
          ["SKU", "Name", "EAN", "Price", "VAT rate", "Counted at", "Stock"],
          [
            { number: 4551, format: "000000" },
            "Tea 🍵 & <b>",
            4006381333931,
            9.590000000000002,
            { number: 0.25, format: "0%" },
            { number: 45000.5, format: "dd/mm/yyyy\\ hh:mm" },
            1.234,
          ],
          [
            7,
            {
              xml: 't="inlineStr"><is><r><t>Ri</t></r><r><t>ch</t></r><rPh><t>hint</t></rPh></is>',
            },
            null,
            { xml: "><f>1+1</f><v>2</v>" },
          ],
          [8, "No result", null, { xml: "><f>1+1</f>" }],
          [{ xml: 't="e"><v>#N/A</v>' }, "No ref"],
        ],
      }),
    );
    expect(products).toMatchObject([
      {
        ref: "004551",
        name: "Tea 🍵 & <b>",
        gtin: "4006381333931",
        price: "9.59",
        tax_percent: 25,
        stock: 1.234,
        stock_counted_at: "2023-03-15T12:00:00.000Z",
      },
      { ref: "7", name: "Rich", price: "2.00" },
    ]);
    expect(failures).toMatchObject([
      { row: 4, field: "price" },
      { row: 5, field: "ref" },
    ]);
  });

  test.each(["AED #,##0.00", "CHF\\ #,##0.00", "General\\ DH"])("%s is no date", async (format) => {
    const { of } = await imported(
      workbook({ Items: [HEADER, ["A", "Tea", { number: 5.5, format }]] }),
    );
    expect(of("price")).toEqual({ A: "5.50" });
  });

  test("a sheet with prices beats one with more known columns, but not another with prices", async () => {
    const Suppliers = [
      ["ID", "Code", "Name", "Status", "Category"],
      [1, "S1", "Acme", "active", "Food"],
    ];
    const Tea = [HEADER, ROWS[0]];
    expect((await imported(workbook({ Suppliers, Tea }))).file.sheet).toBe("Tea");
    const Food = [HEADER.slice(0, 3), ["F", "Bread", 1]];
    expect((await refused(workbook({ Suppliers, Tea, Food }))).message).toMatch(
      /one of: "Tea", "Food"$/,
    );
  });

  test("two sheets of products are not narrowed to one unasked", async () => {
    const file = workbook({ Tea: [HEADER, ROWS[0]], Beer: [HEADER, ROWS[2]] });
    expect((await refused(file)).message).toMatch(/sheet to one of: "Tea", "Beer"/);
    expect(Object.keys((await imported(file, "sheet=beer")).of("name"))).toEqual(["A-1"]);
  });
});

describe("the list of products in JSON", () => {
  const tea = { sku: "A", name: "Tea", price: 1 };
  const categories = [{ id: 5, name: "Drinks" }];

  test.each([
    { categories, articles: [tea] },
    { categories, rows: [tea] },
    { ...tea, categories },
    { data: { products: [tea] } },
    { code: 0, count: 1, name: "Shop", data: [{ ...tea, items: [{ sku: "x", name: "Part" }] }] },
    { shipping: [{ id: 1, name: "Post", price: 5 }], products: [tea] },
  ])("%j", async (value) => {
    const text = JSON.stringify(value);
    for (const file of [text, JSON.stringify(value, null, 1), text.replace("[{", "[\n{")])
      expect((await imported(file)).of("name")).toEqual({ A: "Tea" });
  });

  test("is not picked from two unasked", async () => {
    const file = JSON.stringify({ menu: { drinks: [tea], food: [{ ...tea, sku: "B" }] } });
    expect((await refused(file)).message).toMatch(/sheet to one of: "menu.drinks", "menu.food"/);
    expect((await imported(file, "sheet=menu.food")).of("name")).toEqual({ B: "Tea" });
  });
});

describe("quotes", () => {
  test.each([
    ["SKU;Name;Price", 'A;"Best tea;3,00', 'B;Pipe 12";4,00'],
    ["SKU,Name,Price", 'A,"Best tea,3.00', "C,Ale,1", 'B,Pipe 12",4.00'],
    ["SKU\tName\tBrand\tPrice", 'B\tCoffee\t"\t2.00', 'C\tMilk\t"\t3.00'],
    ["SKU\tName\tBrand\tPrice", 'B\t"\t"\t2.00'],
    ["SKU;Name;Brand", 'B;Coffee;"', 'C;Milk;"'],
  ])("that merge rows or cells are refused: %s %s", async (...rows) => {
    expect((await refused(lines(...rows))).message).toMatch(/quote on row 2/);
  });

  test.each([
    "Soft, warm\nRed, blue",
    "Sizes S,M\nred,blue",
    "Width 3,5 cm\nDepth 2,5 cm",
    "Soft,\n1,000 uses",
  ])("may hold %j", async (text) => {
    const { of } = await imported(lines("SKU,Description,Name", `A,"${text}",Tea`));
    expect(of("description")).toEqual({ A: text });
  });
});

describe("a file that breaks off applies nothing", () => {
  const book = workbook({ Items: [HEADER, ...ROWS] }, { level: 0 });
  const form = `--b\r\nContent-Disposition: form-data; name="file"; filename="a.csv"\r\n\r\n${csv()}`;

  test.each([
    ["inside quotes", `${csv()}9,"Black te`, /quote on row 5 is never closed/],
    ["between cells", `${csv()}9,Black te`, /breaks off in row 5/],
    [
      "inside a character",
      Buffer.from(`${csv()}9,Tea,1,é`).subarray(0, -1),
      /middle of a character/,
    ],
    ["in JSON", JSON.stringify(objects).slice(0, -9), /Malformed JSON/],
    [
      "in JSON Lines",
      objects
        .map((item) => JSON.stringify(item))
        .join("\n")
        .slice(0, -9),
      /breaks off in line 3/,
    ],
    ["in a workbook", book.subarray(0, -40), /damaged/],
    [
      "or has a changed byte in a workbook",
      book.with(Buffer.from(book).indexOf("2450.00"), 0x39),
      /damaged/,
    ],
    ["in gzip", gzipSync(csv()).subarray(0, -9), /breaks off/, { "Content-Encoding": "gzip" }],
    ["in a form", form, /breaks off/, { "Content-Type": "multipart/form-data; boundary=b" }],
    [
      "or has a quote that swallows rows",
      lines("sku,name,price", '1,"Big pizza,5', '2,12" pizza,7'),
      /quote on row 2/,
    ],
  ])("%s", async (_, file, cause, headers = {}) => {
    expect(await refused(file, "", headers)).toMatchObject({
      status: 400,
      message: expect.stringMatching(cause),
    });
  });
});

test.each([
  ["", /empty/],
  ["sku,name\n", /no rows/],
  [Buffer.from("d0cf11e0a1b11ae1", "hex"), /old Excel workbook \(.xls\).*Save As/],
  ["<html><p>Please sign in</p></html>", /HTML page with no table/],
  ["%PDF-1.7", /a PDF/],
  ["MIME-Version: 1.0", /web archive/],
  [Buffer.from("377abcaf271c0004", "hex"), /7z archive/],
  ['{"error": "Not signed in"}', /no column/],
])("what is no catalog is refused by name: %#", async (file, cause) => {
  expect((await refused(file)).message).toMatch(cause);
});

test("a parameter in a form is refused, lest a dry run be applied", async () => {
  const form = new FormData();
  form.set("file", new File([csv()], "a.csv"));
  form.set("dry_run", "true");
  expect((await refused(form)).message).toMatch(/dry_run; parameters go in the query/);
});
