import { describe, expect, test } from "vitest";
import { imported, lines, refused } from "../../support/files.ts";

const file = (header, ...rows) =>
  lines(`SKU;Name;${header}`, ...rows.map((cells, n) => `p${n};Tea;${cells}`));

describe("the price", () => {
  test.each([
    "Nettopreis;Bruttopreis",
    "Nettopris;Bruttopris",
    "VK netto;Bruttopreis",
    "Nettoverkaufspreis;Bruttoverkaufspreis",
    "Prix HT;PU TTC",
    "Prix de vente HT;Prix TTC (5,5 %)",
    "VK netto;VK inkl. 19% MwSt.",
    "Price ex VAT;Price inc 20% VAT",
    "Hinta alv 0%;Hinta sis. alv 25,5 %",
    "Base price;Final price",
    "Montant HT;Montant TTC",
    "Montant TTC;PU HT",
    "Sale price excl. VAT;Sale price incl. VAT",
    "Jämförpris;Pris/st",
    "Preis/kg;Preis pro Stück (€)",
  ])("of %s is the second", async (header) => {
    const { products } = await imported(file(header, "10;12"));
    expect(products).toMatchObject([{ price: "12.00", sale_price: null }]);
  });

  test.each([
    ["Unit Price;Sale Price", "3;0", "3;2"],
    ["Sale Price;List Price", "0;3", "2;3"],
  ])("of %s is not the sale's", async (header, ...rows) => {
    expect((await imported(file(header, ...rows))).products).toMatchObject([
      { price: "3.00", sale_price: null },
      { price: "3.00", sale_price: "2.00" },
    ]);
  });
});

describe("the stock", () => {
  test.each([
    ["Stock", ["0", "1", "1", "0"], [0, 1, 1, 0]],
    ["Menge;Einheit;Lager", ["500;g;41"], [41]],
    ["Qty;In stock", ["6;41", "1,250;1"], [41, 1]],
    ["Antal;Lager", ["6;41"], [41]],
    ["Qty;In stock", ["41;1", "0;0"], [41, 0]],
    ["Qty;In stock", ["41;yes"], [41]],
    ["Menge;Lager", ["41;Hauptlager"], [41]],
    ["Menge;Lager", ["41;2", "5;2", "7;2"], [41, 5, 7]],
    ["Vorrätige Menge;Prognostizierter Bestand", ["5;3"], [5]],
  ])("of %s with %j is %j", async (header, rows, stock) => {
    expect(Object.values((await imported(file(header, ...rows))).of("stock"))).toEqual(stock);
  });

  test("is asked for when it may be a flag and the file has nothing else", async () => {
    const rows = ["0", "1", "0", "0"];
    expect((await refused(file("In stock", ...rows))).details).toMatchObject([
      { field: "map[stock]" },
    ]);
    const { of, shop } = await imported(file("In stock", ...rows), "map[stock]=In stock");
    expect(Object.values(of("stock"))).toEqual([0, 1, 0, 0]);
    const { body } = await shop.at("POST /imports", lines("SKU,Stock", "p0,yes"));
    expect(body.error.code).toBe("AMBIGUOUS_FILE");
  });
});

describe("the ref", () => {
  test.each([
    ["Item,Description,UPC,Price", "1001,Green tea,036000291452,1", "1001"],
    ["Artikel;Beschreibung;EAN", "1001;Green tea;4006381333931", "1001"],
    ["Product,Description,Price", "TEA-1,Green tea,1", "TEA-1"],
    ["SKU,Item,Description", "A,1001,Green tea", "A"],
    ["Item,Description,UPC", "Green tea,Mild and fresh,036000291452", "036000291452"],
  ])("and the name of %s with %s", async (header, row, ref) => {
    expect((await imported(lines(header, row))).of("name")).toEqual({ [ref]: "Green tea" });
  });

  test("is no row counter, whatever sections interrupt it", async () => {
    const { of } = await imported(
      lines(
        "No,Name,Barcode,Price",
        ",DRINKS,,",
        "1,Tea,96385074,1",
        "2,Ale,4006381333931,1",
        "FOOD,,,",
        "1,Ham,036000291452,1",
      ),
    );
    expect(of("name")).toEqual({ 96385074: "Tea", 4006381333931: "Ale", "036000291452": "Ham" });
  });

  test.each([
    ["ID,Type,SKU,Name,Regular price", "11,simple,,Sofa,900", "12,simple,11,Tea,2"],
    ["Handle,SKU,Name,Price", "11,,Sofa,900", "tea,11,Tea,2"],
  ])("that stands in under %s yields to a real SKU", async (header, sofa, tea) => {
    for (const rows of [
      [sofa, tea],
      [tea, sofa],
    ]) {
      const { of, failures } = await imported(lines(header, ...rows));
      expect(of("name")).toEqual({ 11: "Tea" });
      expect(failures).toMatchObject([
        {
          row: rows.indexOf(sofa) + 2,
          message: expect.stringContaining(`the SKU on row ${rows.indexOf(tea) + 2}`),
        },
      ]);
    }
  });
});
