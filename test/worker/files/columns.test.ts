import { expect, test } from "vitest";
import { imported, lines, refused } from "../../support/files.ts";
import { ok } from "../../support/http.ts";
import { newShop } from "../../support/shop.ts";

// In each, the first four are the ref, the name, the selling price and the stock. The rest are decoys.
test.each([
  "Item #;Product Name;Retail Price;Qty On Hand;Cost Price;Price per unit;Min Stock;Supplier SKU",
  "SKU;Title;Sale price;Quantity;Purchase price;Price (per kg);Price/l",
  "Code;Description;Price (incl. VAT);Stock;Price (excl. VAT);Unit price;Cost",
  "Art.-Nr.;Bezeichnung;VK brutto;Bestand;EK netto;VK netto;Grundpreis;Mindestbestand",
  "Réf.;Désignation;PV TTC;Qté;PA HT;PV HT;Prix au kilo",
  "Código;Descripción;P.V.P.;Existencias;Precio de coste;Precio por kg",
  "Cód. Artigo;Designação;Preço de venda;Qtd;Preço de custo",
  "Cod. Art.;Descrizione;Prezzo di vendita;Giacenza;Prezzo di acquisto",
  "Artikelcode;Omschrijving;Verkoopprijs incl. btw;Voorraad;Inkoopprijs",
  "Artnr;Benämning;Utpris inkl. moms;Lagersaldo;Inpris;Jämförpris",
  "Varenr.;Varenavn;Pris;Beholdning;Innkjøpspris;Literpris",
  "Varenummer;Varetekst;Salgspris;Antal på lager;Kostpris",
  "Tuotekoodi;Tuotenimi;Myyntihinta;Saldo;Ostohinta;Litrahinta",
  "Vörunúmer;Vöruheiti;Verð;Birgðir;Kostnaðarverð",
  "Indeks;Nazwa towaru;Cena brutto;Ilość;Cena netto;Cena zakupu",
  "ΚΩΔΙΚΟΣ;ΠΕΡΙΓΡΑΦΗ;ΤΙΜΗ ΛΙΑΝΙΚΗΣ;ΑΠΟΘΕΜΑ;ΚΟΣΤΟΣ",
  "Артикул;Наименование;Цена, руб.;Остаток;Закупочная цена",
  "كود الصنف;إسم الصنف;سعر البيع;الكميه;سعر الشراء;م",
])("%s", async (header) => {
  const names = header.split(";");
  const row = ["A1", "Tea", 5, 7, ...names.slice(4).fill("1")];
  // Reversed, so that coming first helps no column.
  const { products, file } = await imported(
    lines(names.toReversed().join(";"), row.toReversed().join(";")),
  );
  expect(products).toMatchObject([{ ref: "A1", name: "Tea", price: "5.00", stock: 7 }]);
  expect(file.mapping).toMatchObject({
    ref: names[0],
    name: names[1],
    price: names[2],
    stock: names[3],
  });
});

test("a cost or a price per unit never stands in for a missing price", async () => {
  const { products, file } = await imported(
    lines("sku,name,cost,price per kg,Preis (EK),Price (€/l)", "1,Tea,2,3,4,5"),
  );
  expect(products).toMatchObject([{ price: null, cost: "2.00" }]);
  expect(file.ignored_columns).toEqual(["price per kg", "Preis (EK)", "Price (€/l)"]);
});

test.each([
  ["Stock", ["yes", "no", "yes", "yes"], "out_of_stock", []],
  ["In stock?", [1, 1, 1, 5], "in_stock", ["COLUMN_MISSING"]],
  ["Available", [1, 0, 1, 1], "out_of_stock", ["VALUES_IN_DOUBT"]],
])("%s with %j is a flag, not a count", async (header, cells, second, warnings) => {
  const { of, file } = await imported(
    lines(`sku,name,price,${header}`, ...cells.map((cell, n) => `${n},Tea,1,${cell}`)),
  );
  expect(Object.values(of("stock"))).toEqual([null, null, null, null]);
  expect(of("stock_status")).toMatchObject({ 0: "in_stock", 1: second });
  expect(file.warnings.filter(({ field }) => field === "stock").map(({ code }) => code)).toEqual(
    warnings,
  );
});

test("a column that counts the rows is no ref", async () => {
  const { of } = await imported(lines("No.,EAN,Name", "1,96385074,Tea", "2,4006381333931,Pen"));
  expect(Object.keys(of("name"))).toEqual(["96385074", "4006381333931"]);
});

test("unknown columns are listed, with how to map them", async () => {
  const file = lines("My shop", "Thing,Words,Dosh,Price", "1,Tea,5,9");
  const { status, code, message } = await refused(file);
  expect([status, code]).toEqual([400, "COLUMN_NOT_FOUND"]);
  expect(message).toContain(
    '"Thing", "Words", "Dosh", "Price". Add map[ref]=Thing&map[name]=Words&map[price]=Price&map[stock]=Dosh ',
  );
  const { products } = await imported(file, "map[ref]=thing&map[name]=WORDS&map[price]=C");
  expect(products).toMatchObject([{ ref: "1", name: "Tea", price: "5.00" }]);
  expect((await refused(file, "map[ref]=Nope")).message).toMatch(/no column "Nope"/);
  expect((await refused(file, "map[colour]=Thing")).message).toMatch(
    /map.colour .* must be one of: ref/,
  );
  expect((await refused(file, "dryrun=1")).message).toMatch(/dryrun is not a known field/);
});

test("a file without a header is mapped by letters", async () => {
  const { of } = await imported(lines("1,Tea", "2,Ale"), "header_row=0&map[ref]=A&map[name]=B");
  expect(of("name")).toEqual({ 1: "Tea", 2: "Ale" });
});

test("a store's saved mapping serves later files, and yields to the query", async () => {
  const shop = await newShop();
  const file = lines("Thing,Words,Dosh,Stock", "1,Tea,5,9");
  await shop.importFile(file, "map[ref]=Thing&map[name]=Words&map[stock]=&save_mapping=true");
  expect((await ok(shop.at("GET "))).import_mapping).toEqual({
    ref: "Thing",
    name: "Words",
    stock: "",
  });
  await shop.importFile(file, "map[name]=Dosh");
  await shop.importFile(lines("sku,name", "2,Ale"));
  expect(await shop.catalog()).toMatchObject([{ name: "5", stock: null }, { name: "Ale" }]);
});

test("a file of counts needs no names, if its products exist", async () => {
  const counts = lines("sku,qty", "1,7");
  expect((await refused(counts)).details).toMatchObject([{ field: "map[name]" }]);
  const { shop } = await imported(lines("sku,name", "1,Tea"));
  await shop.importFile(counts);
  expect((await shop.product("1")).stock).toBe(7);
});
