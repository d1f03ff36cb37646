import { gzipSync } from "node:zlib";
import { strToU8, zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { imported, lines, refused, workbook } from "../../support/files.ts";
import { ok } from "../../support/http.ts";
import { counts, newShop } from "../../support/shop.ts";

const MEGABYTE = 1024 * 1024;
const CSV = lines("SKU,Name,Price", "ZP-1,Tea,6.00");
const BOOK = workbook({
  Items: [
    ["SKU", "Name", "Price"],
    ["ZP-1", "Tea", 6],
  ],
});

const zip = (files, level = 1) =>
  zipSync(
    Object.fromEntries(
      Object.entries(files).map(([path, file]) => [
        path,
        typeof file === "string" ? strToU8(file) : file,
      ]),
    ),
    { level },
  );

function form(file) {
  const data = new FormData();
  data.set("file", new File([file], "items.csv.gz"));
  return data;
}

test.each([
  ["gzip with no Content-Encoding", () => gzipSync(CSV), "csv"],
  ["gzip in a form", () => form(gzipSync(CSV)), "csv"],
  ["a workbook in gzip", () => gzipSync(BOOK), "xlsx"],
  ["a ZIP", () => zip({ "products_export.csv": CSV }), "csv"],
  ["a workbook in a ZIP", () => zip({ "items.xlsx": BOOK }), "xlsx"],
  [
    "a ZIP with a Mac's files, pictures and a note",
    () =>
      zip({
        "out/": "",
        "out/items.csv": CSV,
        "__MACOSX/out/._items.csv": "x",
        "out/.DS_Store": "x",
        "out/tea.JPG": "x",
        "README.txt": "x",
      }),
    "csv",
  ],
])("%s is read", async (_, file, format) => {
  const { of, file: report } = await imported(file());
  expect([of("price"), report.format]).toEqual([{ "ZP-1": "6.00" }, format]);
});

test("a .gz file may be compressed again on its way", async () => {
  const shop = await newShop();
  const sent = shop.at("POST /imports", gzipSync(gzipSync(CSV)), { "Content-Encoding": "gzip" });
  expect((await shop.ended((await ok(sent)).id)).counts).toEqual(counts({ created: 1 }));
});

test("of several files in a ZIP none is picked unasked", async () => {
  const file = zip({ "a.csv": lines("sku,name", "A,Ale"), "b.xlsx": BOOK });
  expect(await refused(file)).toMatchObject({
    code: "AMBIGUOUS_FILE",
    message: expect.stringMatching(/"a.csv", "b.xlsx"/),
  });
  expect((await imported(file, "sheet=b.xlsx")).of("name")).toEqual({ "ZP-1": "Tea" });
});

test("a table in a ZIP may be too large to hold", async () => {
  const rows = Array.from({ length: 100 }, (_, n) => `${n},Tea,${"x".repeat(120_000)}`);
  const { operation } = await imported(zip({ "a.csv": lines("sku,name,note", ...rows) }));
  expect(operation.counts).toEqual(counts({ created: 100 }));
});

describe("is refused", () => {
  const stored = zip({ "a.csv": CSV }, 0);
  const at = (text) => Buffer.from(stored).indexOf(text);

  test.each([
    [
      "gzip that breaks off",
      () => gzipSync(CSV).subarray(0, -9),
      /gzip, and is damaged or breaks off/,
    ],
    ["gzip in gzip", () => gzipSync(gzipSync(CSV)), /compressed twice/],
    [
      "gzip that inflates too far",
      () => gzipSync(Buffer.alloc(51 * MEGABYTE, "a")),
      /at most 50 MB/,
    ],
    ["a tar archive", () => gzipSync(`${"a.csv".padEnd(257, "\0")}ustar\0`), /tar archive/],
    ["a changed byte in a ZIP", () => stored.with(at("6.00"), 0x39), /damaged/],
    [
      "a ZIP with a password",
      () =>
        zip({ "a.csv": CSV }).with(Buffer.from(zip({ "a.csv": CSV })).indexOf("PK\x01\x02") + 8, 1),
      /password/,
    ],
    ["a ZIP in a ZIP", () => zip({ "a.zip": stored }), /inside another/],
    ["a ZIP of pictures", () => zip({ "a.png": "x" }), /no table in it. It holds "a.png"/],
    ["an empty ZIP", () => zip({}), /holds nothing/],
    [
      "a Word document",
      () => zip({ "[Content_Types].xml": "", "word/document.xml": "" }),
      /no workbook/,
    ],
    [
      "a ZIP that inflates too far",
      () => zip({ "a.csv": new Uint8Array(51 * MEGABYTE) }),
      /inflates to over 50 MB/,
    ],
  ])("%s", async (_, file, cause) => {
    expect((await refused(file())).message).toMatch(cause);
  });
});
