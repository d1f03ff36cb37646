import { expect, test } from "vitest";
import { imported, lines } from "../../support/files.ts";
import { counts } from "../../support/shop.ts";

const SQUARE = "Token,Item Name,Variation Name,SKU,Price";

test("Shopify's wide inventory has a column for each location", async () => {
  const { of, file } = await imported(
    lines(
      "Handle,Title,Option1 Name,Option1 Value,SKU,HS Code,COO,Retail,Depot",
      "mug,Mug,Title,Default Title,,,,9,70",
    ),
    "location=Depot",
  );
  expect([of("stock"), of("price"), file.location]).toEqual([{ mug: 70 }, { mug: null }, "Depot"]);
});

test("Default Title is an option in no layout", async () => {
  const { of } = await imported(lines("Handle,Title,Option1 Value", "mug,Mug,Default Title"));
  expect(of("options")).toEqual({ mug: null });
});

test.each([
  [
    ["Handle,Title,Option1 Name,Option1 Value,Variant SKU", "tee,Tee,Size,S,tee", "tee,,,M,tee-m"],
    { "tee:parent": null, tee: "tee:parent", "tee-m": "tee:parent" },
  ],
  [
    [SQUARE, "T1,Wick,Small,W1,1", "T2,Pin,Regular,Wick,1"],
    { "Wick:parent": null, W1: "Wick:parent", Wick: null },
  ],
  [[SQUARE, "T1,Latte,Regular,,3", "T2,Latte,Regular,,4"], { T1: null, T2: null }],
  [
    [
      SQUARE,
      "T1,Tea,S,,1",
      "T2,Tea,L,,2",
      "T3,Tea,S,,3",
      "T4,Tea,XL,,4",
      "T5,Pin,Regular,,1",
      "T6,Tea,L,,5",
    ],
    {
      Tea: null,
      T1: "Tea",
      T2: "Tea",
      "Tea:T3": null,
      T3: "Tea:T3",
      T4: "Tea:T3",
      T5: null,
      "Tea:T6": null,
      T6: "Tea:T6",
    },
  ],
])("a parent that is made has a ref of its own, each time the same: %#", async (rows, parents) => {
  const { of, failures, shop } = await imported(lines(...rows));
  expect([of("parent_ref"), failures]).toEqual([parents, []]);
  expect((await shop.importFile(lines(...rows))).counts).toEqual(
    counts({ unchanged: Object.keys(parents).length }),
  );
});

test("Loyverse: a store's variable price is not filled from the default", async () => {
  const { of } = await imported(
    lines("Handle,SKU,Name,Sold by weight,Default price,Price [Shop]", "tea,1,Tea,N,5.00,variable"),
  );
  expect(of("price")).toEqual({ 1: null });
});

test("Loyverse in French", async () => {
  const { products } = await imported(
    lines("Handle,UGS,Nom,Prix [Shop],En stock [Shop]", "tea,1,Thé,2.50,4.000"),
  );
  expect(products).toMatchObject([{ ref: "1", price: "2.50", stock: 4 }]);
});

test.each([
  "ID,Type,SKU,Naam,Voorraad,Reguliere prijs,Hoofd,Naam eigenschap 1,Waarde eigenschap 1",
  "ID,Tipo,SKU,Nome,Magazzino,Prezzo di listino,Genitore,Nome dell'attributo 1,Valore dell'attributo 1",
])("WooCommerce as %s", async (header) => {
  const { shop } = await imported(
    lines(header, "10,variable,SH,Shirt,,,,Size,S", "11,variation,SH-S,Shirt - S,4,9,SH,Size,S"),
  );
  expect(await shop.product("SH-S")).toMatchObject({
    parent_ref: "SH",
    options: { Size: "S" },
    price: "9.00",
    stock: 4,
  });
});
