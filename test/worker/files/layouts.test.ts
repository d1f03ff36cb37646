import { expect, test } from "vitest";
import { imported, lines, refused, workbook } from "../../support/files.ts";
import { counts } from "../../support/shop.ts";

const image = (name) => `https://example.test/${name}.jpg`;
const byRef = (products) => products.toSorted((a, b) => (a.ref < b.ref ? -1 : 1));

const SHOPIFY = [
  "Handle,Title,Body (HTML),Vendor,Type,Published,Option1 Name,Option1 Value,Variant SKU,Variant Inventory Tracker,Variant Inventory Qty,Variant Price,Variant Compare At Price,Variant Barcode,Image Src,Cost per item",
  `tee,Tee,<p>Soft</p>,Acme,Shirts,true,Size,S,'007,shopify,3,20.00,25.00,96385074,${image("a")},8`,
  `tee,,,,,,,M,,shopify,0,21.00,,96385074,${image("b")},8`,
  `tee,,,,,,,,,,,,,,${image("c")},`,
  `mug,Mug,,Acme,Cups,false,Title,Default Title,,,5,9.00,,,${image("d")},`,
  `mug,,,,,,,,,,,,,,${image("e")},`,
];

test("Shopify: rows under one handle are a product, its variants and its images", async () => {
  const { products, operation, problems, shop } = await imported(lines(...SHOPIFY));
  expect([operation.file.layout, operation.counts, problems]).toEqual([
    "shopify",
    counts({ created: 4 }),
    [],
  ]);
  expect(products).toMatchObject([
    {
      ref: "tee",
      has_variants: true,
      description: "<p>Soft</p>",
      images: ["a", "b", "c"].map((name) => ({ url: image(name) })),
      stock: 3,
    },
    {
      ref: "007",
      parent_ref: "tee",
      options: { Size: "S" },
      price: "20.00",
      compare_at_price: "25.00",
      cost: "8.00",
      stock: 3,
    },
    {
      ref: "tee/M",
      name: "Tee",
      full_name: "Tee M",
      brand: "Acme",
      category: "Shirts",
      options: { Size: "M" },
      stock: 0,
    },
    { ref: "mug", parent_ref: null, options: null, status: "draft", stock: null, images: [{}, {}] },
  ]);
  await shop.importFile(lines(...SHOPIFY).replace("25.00", ""));
  expect((await shop.product("007")).compare_at_price).toBeNull();
});

test("Shopify: a variant that stands apart from its first row still inherits from it", async () => {
  const { products } = await imported(lines(SHOPIFY[0], SHOPIFY[2], SHOPIFY[4], SHOPIFY[1]));
  expect(products.find(({ ref }) => ref === "tee/M")).toMatchObject({
    name: "Tee",
    parent_ref: "tee",
    options: { Size: "M" },
  });
});

test("Shopify: the newer headers, and an inventory file with a row for each location", async () => {
  const { shop, products } = await imported(
    lines(
      "Title,URL handle,Vendor,Status,SKU,Variant Barcodes,Option1 name,Option1 value,Price,Inventory tracker,Inventory quantity",
      "Tee,tee,Acme,active,,ean:4006381333931; upc:036000291452,Size,S,20,shopify,3",
    ),
  );
  expect(products[1]).toMatchObject({
    ref: "tee/S",
    gtin: "4006381333931",
    barcodes: ["036000291452"],
    price: "20.00",
    stock: 3,
  });
  const inventory = lines(
    "Handle,Title,Option1 Name,Option1 Value,SKU,Location,On hand (current),On hand (new)",
    "tee,Tee,Size,S,,Depot,50,",
    "tee,Tee,Size,S,,Main,4,6",
  );
  expect((await shop.importFile(inventory)).file.location).toBe("Main");
  expect((await shop.product("tee/S")).stock).toBe(6);
});

test("WooCommerce: a variation finds its parent by SKU or id, wherever it is", async () => {
  const { products, problems } = await imported(
    lines(
      "ID,Type,SKU,Name,Published,In stock?,Stock,Sale price,Regular price,Date sale price ends,Categories,Parent,Attribute 1 name,Attribute 1 value(s)",
      "12,variation,,Cap - Red,1,1,parent,,10,,,id:10,Color,Red",
      '10,variable,CAP,Cap,1,1,,,,,"Hats > Caps, Sale",,Color,"Red, Blue"',
      "11,simple,,Pin,-1,1,'-2,1,2,2001-01-31,,,Color,Red",
      "13,variation,CAP-B,Cap - Blue,1,1,4,8,10,2999-01-31,,CAP,Color,Blue",
    ),
  );
  expect(problems).toEqual([]);
  expect(byRef(products)).toMatchObject([
    { ref: "11", status: "draft", stock: -2, options: null, current_price: "2.00" },
    {
      ref: "12",
      parent_ref: "CAP",
      options: { Color: "Red" },
      category: "Hats > Caps",
      stock: null,
    },
    { ref: "CAP", has_variants: true, options: null },
    {
      ref: "CAP-B",
      stock: 4,
      current_price: "8.00",
      prices: [{ ends_at: "2999-02-01T00:00:00.000Z" }],
    },
  ]);
});

test("Square: variations are grouped by item, with one location's price and count", async () => {
  const file = lines(
    "Token,Item Name,Variation Name,SKU,Price,Default Unit Cost,Enabled Pier,Current Quantity Pier,New Quantity Pier,Price Pier,Enabled Mall,Current Quantity Mall,New Quantity Mall,Price Mall",
    "T1,Latte,Regular,,4.00,1,Y,5,,,Y,50,,9",
    "T2,Latte,Large,L-2,5.00,1,Y,5,6,5.50,Y,50,,9",
    "T3,Tip,Regular,,variable,,N,,,,Y,,,",
  );
  expect((await refused(file)).message).toMatch(/location to one of: "Pier", "Mall"/);
  expect((await imported(file, "", { name: "mall" })).of("price").T1).toBe("9.00");
  expect((await imported(file, "location=Pier")).products).toMatchObject([
    { ref: "Latte", has_variants: true },
    { ref: "T1", full_name: "Latte Regular", price: "4.00", stock: 5 },
    { ref: "L-2", options: { Variation: "Large" }, price: "5.50", stock: 6 },
    { ref: "T3", name: "Tip", parent_ref: null, price: null, status: "draft" },
  ]);
});

test("Loyverse: names are inherited, and a composite item's parts are no products", async () => {
  const file = lines(
    "Handle,SKU,Name,Sold by weight,Option 1 name,Option 1 value,Default price,SKU of included item,Quantity of included item,Track stock,Price [A],In stock [A],Price [B],In stock [B]",
    "pen,1,Pen,N,Ink,Red,2.00,,,Y,,12.000,3.00,1.000",
    "pen,2,,N,,Blue,2.00,,,Y,2.50,-3.000,3.00,1.000",
    "set,3,Set,N,,,,1,1.000,N,variable,,4.00,",
    ",,,,,,,2,1.000,,,,,",
  );
  const { products, operation } = await imported(file, "location=a");
  expect(operation.counts).toEqual(counts({ created: 4 }));
  expect(products.slice(1)).toMatchObject([
    { ref: "1", price: "2.00", stock: 12 },
    { ref: "2", name: "Pen", options: { Ink: "Blue" }, price: "2.50", stock: -3 },
    { ref: "3", price: null, stock: null },
  ]);
});

test("Clover: the Items sheet, where Product Code is the barcode", async () => {
  const { products, operation } = await imported(
    workbook({
      Instructions: [
        ["Name", "What the item is called"],
        ["Price", "What it costs"],
      ],
      Items: [
        [
          "Clover ID",
          "Name",
          "Price",
          "Price Type",
          "Price Unit",
          "Product Code",
          "SKU",
          "Quantity",
          "Hidden?",
          "Categories",
        ],
        ["C1", "Ham", 12.5, "Per Unit", "lb", "96385074", null, 3, "No", "Deli"],
        [null, null, null, null, null, null, null, null, null, "Lunch"],
        ["C2", "Gift", 0, "Variable", null, null, "G", null, "Yes", null],
      ],
      "Modifier Groups": [
        ["ID", "Name", "Price"],
        ["M1", "Cheese", 1],
      ],
    }),
  );
  expect(operation.counts).toEqual(counts({ created: 2 }));
  expect(products).toMatchObject([
    {
      ref: "C1",
      gtin: "96385074",
      price: "12.50",
      sold_by_weight: true,
      unit: "lb",
      category: "Deli",
    },
    { ref: "G", price: null, status: "draft" },
  ]);
});

test("PrestaShop: the price with tax, and combinations that follow it", async () => {
  const { shop } = await imported(
    lines(
      "Product ID;Name;Reference;Price (tax excl.);Price (tax incl.);Quantity;Status",
      "1;Tee;TEE;10.000000;12.000000;5;1",
    ),
  );
  await shop.importFile(
    lines(
      "Product ID*;Product Reference;Attribute (Name:Type:Position)*;Value (Value:Position)*;Reference;Impact on price;Quantity",
      "1;TEE;Color:color:0, Size:select:1;Blue:0, M:1;TEE-1;1.50;2",
    ),
  );
  expect(await shop.product("TEE-1")).toMatchObject({
    full_name: "Tee Blue M",
    options: { Color: "Blue", Size: "M" },
    current_price: "13.50",
  });
});

test("Odoo: technical names, variant values and continuation rows", async () => {
  const { products, operation } = await imported(
    lines(
      "id,name,default_code,list_price,standard_price,price,qty_available,categ_id,product_template_variant_value_ids,seller_ids/name",
      "x.1,Desk,,100.0,40.0,0.0,'-4.0,All / Office,,Acme",
      ",,,,,,,,,Other",
      'x.2,Chair,CH-1,50.0,20.0,0.0,1.0,All,"Legs: Steel, Color: White",',
    ),
  );
  expect(operation.counts).toEqual(counts({ created: 3 }));
  expect(products).toMatchObject([
    { ref: "x.1", price: "100.00", cost: "40.00", stock: -4, category: "All > Office" },
    { ref: "Chair", has_variants: true },
    { ref: "CH-1", options: { Legs: "Steel", Color: "White" } },
  ]);
});
