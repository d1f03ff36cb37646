import { expect, test } from "vitest";
import { imported, lines, refused } from "../../support/files.ts";

/** The products of a file that is read with no failure and no doubt, by ref. */
async function read(name, ...rows) {
  const { products, failures, file } = await imported(lines(...rows));
  expect([file.layout, failures, file.warnings]).toEqual([name, [], []]);
  return Object.fromEntries(products.map((product) => [product.ref, product]));
}

test("Wix: a variant costs its product's price and its surcharge, less the discount", async () => {
  expect(
    await read(
      "wix",
      "handleId,fieldType,name,sku,price,surcharge,visible,discountMode,discountValue,inventory,productOptionName1,productOptionDescription1",
      "h1,Product,Cape,,20,,true,AMOUNT,5,InStock,Color,#f00:Red;#00f:Blue",
      "h1,Variant,,C-R,,,true,,,3,,#f00:Red",
      "h1,Variant,,C-B,,2.5,false,,,OutOfStock,,#00f:Blue",
      "h2,Product,Hat,H,9.99,,true,PERCENT,15,InStock,Size,S;M",
    ),
  ).toMatchObject({
    h1: { has_variants: true },
    "C-R": { options: { Color: "Red" }, current_price: "15.00", stock: 3, visible: true },
    "C-B": { price: "22.50", current_price: "17.50", stock: 0, visible: false },
    H: { options: null, current_price: "8.49", stock: null },
  });
});

test("Wix's newer layout: a variant has its own price, and media are no products", async () => {
  const products = await read(
    "wix",
    "handle,fieldType,name,visible,price,strikethroughPrice,inventory,sku,productOptionName1,productOptionChoices1",
    "cape,PRODUCT,Cape,true,,,,,Size,S;M",
    "cape,VARIANT,,true,20,25,IN_STOCK,C-S,Size,S",
    "cape,MEDIA,,,,,,,,",
  );
  expect(Object.keys(products)).toEqual(["cape", "C-S"]);
  expect(products["C-S"]).toMatchObject({ price: "20.00", compare_at_price: "25.00", stock: null });
});

const BIGCOMMERCE =
  "Item Type,Product ID,Product Name,Product Code/SKU,Price,Retail Price,Sale Price,Allow Purchases?,Product Visible?,Track Inventory,Current Stock Level";

test("BigCommerce's older layout: SKU rows are the variants of the product above", async () => {
  expect(
    await read(
      "bigcommerce",
      BIGCOMMERCE,
      "Product,1,Tote,T,25,30,20,Y,Y,by option,0",
      '  SKU,7,"[RB]Size=S,[CS]Color=Red:#ff0000",T-S,,,,,,,4',
      "  SKU,8,[RB]Size=L,T-L,28,,,,,,2",
      "Product,2,Pin,P,3,0,0,N,Y,none,0",
    ),
  ).toMatchObject({
    "T-S": {
      parent_ref: "T",
      options: { Size: "S", Color: "Red" },
      current_price: "20.00",
      stock: 4,
    },
    "T-L": { current_price: "28.00" },
    P: { status: "draft", stock: null },
  });
});

test("BigCommerce: rules, and a count that variants share, are warned of", async () => {
  const { file } = await imported(
    lines(
      BIGCOMMERCE,
      "Product,1,Tote,T,25,,,Y,Y,by product,5",
      "SKU,7,[RB]Size=S,T-S,,,,,,,",
      "Rule,9,,T-S,[ADD]2,,,Y,Y,,",
    ),
  );
  expect(file.warnings).toMatchObject([{ field: "stock" }, { field: "price" }]);
});

test("Magento: a parent lists its variants, and a store view's row is no product", async () => {
  expect(
    await read(
      "magento",
      "sku,store_view_code,name,product_online,visibility,price,special_price,special_price_to_date,qty,is_in_stock,configurable_variations",
      "B-S,,Belt S,1,Not Visible Individually,19,15,1/2/20,3,1,",
      "B-S,fr,Ceinture S,,,21,,,,,",
      "B-L,,Belt L,2,Not Visible Individually,19,,,3,0,",
      'B,,Belt,1,Catalog,,,,0,1,"sku=B-S,size=S|sku=B-L,size=L"',
    ),
  ).toMatchObject({
    "B-S": {
      name: "Belt S",
      parent_ref: "B",
      options: { size: "S" },
      visible: true,
      current_price: "19.00",
    },
    "B-L": { status: "draft", stock_status: "out_of_stock" },
  });
});

test("Lightspeed: outlets that differ need a location", async () => {
  const file = lines(
    "handle,sku,name,supply_price,retail_price,inventory_Pier,inventory_Old_Town",
    "tea,1,Tea,1,3,7,2",
  );
  expect((await refused(file)).details).toMatchObject([{ field: "location" }]);
  expect((await imported(file, "", { name: "Old Town" })).of("stock")).toEqual({ 1: 2 });
});

test("Shopify's inventory: what is available, at locations that need no choosing if they agree", async () => {
  const header = "Handle,Title,Option1 Value,SKU,Location,Committed,Available,On hand";
  const [pier, mall] = ["Pier", "Mall"].map(
    (location) => `tea,Tea,Default Title,T,${location},2,3,5`,
  );
  expect(await read("shopify_inventory", header, pier, mall)).toMatchObject({ T: { stock: 3 } });
  expect((await refused(lines(header, pier, mall.replace(",3,", ",4,")))).code).toBe(
    "AMBIGUOUS_FILE",
  );
});

test("Shopify: a market's price is not the price, and an unpublished product is not shown", async () => {
  expect(
    await read(
      "shopify",
      "Handle,Title,Published,Variant Price,Price / EURO,Status",
      "tea,Tea,false,3,4,active",
    ),
  ).toMatchObject({ tea: { price: "3.00", status: "live", visible: false } });
});

test("Shopify: variants that share a SKU are told apart by their options", async () => {
  const { of, file } = await imported(
    lines("Handle,Title,Option1 Value,Variant SKU,Variant Price", "tee,Tee,S,T,3", "tee,,M,T,4"),
  );
  expect([of("price"), file.warnings]).toMatchObject([
    { T: "3.00", "tee/M": "4.00" },
    [{ field: "ref" }],
  ]);
});

test("Shopify's inventory: a location that stocks nothing need not be ruled out", async () => {
  const rows = ["Pier,not stocked", "Mall,4"].map((cells) => `tea,Tea,Default Title,T,${cells}`);
  const { of, file } = await imported(
    lines("Handle,Title,Option1 Value,SKU,Location,Available", ...rows),
  );
  expect([of("stock"), file.location]).toEqual([{ T: 4 }, "Mall"]);
});

test("WooCommerce: variations with the same options are both kept", async () => {
  expect(
    await read(
      "woocommerce",
      "Type,SKU,Name,Regular price,Parent,Attribute 1 name,Attribute 1 value(s)",
      "variable,P,Sink,,,Finish,Matte",
      "variation,A,Sink,3,P,Finish,Matte",
      "variation,B,Sink,4,P,Finish,Matte",
    ),
  ).toMatchObject({
    A: { price: "3.00" },
    B: { price: "4.00", options: { Finish: "Matte", Ref: "B" } },
  });
});

test("WooCommerce in any language is known by the order of its columns", async () => {
  const headers = Array.from(
    { length: 34 },
    (_, at) => `Stupac ${"x".repeat(at)}${at > 17 && at < 22 ? " (cm)" : ""}`,
  );
  const cells = {
    0: 7,
    1: "simple",
    3: "Čaj",
    4: 1,
    6: "visible",
    11: "taxable",
    13: 1,
    14: 5,
    24: 2,
    25: 3,
  };
  expect(
    await read(
      "woocommerce",
      headers,
      headers.map((_, at) => cells[at] ?? ""),
    ),
  ).toMatchObject({
    7: { name: "Čaj", price: "3.00", sale_price: "2.00", stock: 5 },
  });
});

test("PrestaShop: a discount holds between its dates", async () => {
  expect(
    await read(
      "prestashop",
      "Name;Reference #;Tax rules ID;Price tax included;On sale (0/1);Discount percent;Discount to (yyyy-mm-dd)",
      "Tea;A;1;10;0;20;",
      "Ale;B;1;10;1;20;2020-01-31",
    ),
  ).toMatchObject({ A: { current_price: "8.00" }, B: { current_price: "10.00" } });
});

test("a product feed: availability, and a sale with its period", async () => {
  expect(
    await read(
      "product_feed",
      "id,title,link,availability,price,sale_price,sale_price_effective_date",
      "A,Tea,,in_stock,12.00 CAD,9.00 CAD,2020-01-01T00:00+0100/2999-01-01T00:00+0100",
      "B,Ale,,out of stock,12.00 CAD,9.00 CAD,2020-01-01T00:00Z/2020-02-01T00:00Z",
    ),
  ).toMatchObject({
    A: { price: "12.00", current_price: "9.00", stock_status: "in_stock" },
    B: { current_price: "12.00", stock_status: "out_of_stock" },
  });
});

test("Tally: a stock summary's groups and total are no products, and its rate is the cost", async () => {
  const products = await read(
    "tally",
    "Stock Summary,,,",
    "Particulars,1-Apr-25 to 30-Apr-25,,",
    ",Closing Balance,,",
    ",Quantity,Rate,Value",
    "Teas,30 Nos,,700.00",
    "Assam,10 Nos,30.00,300.00",
    "Nilgiri,20 Nos,20.00,400.00",
    "Grand Total,30 Nos,,700.00",
  );
  expect(Object.keys(products)).toEqual(["Assam", "Nilgiri"]);
  expect(products.Assam).toMatchObject({ stock: 10, cost: "30.00", price: null });
});

test("Vyapar: an item may have no code, and a price may lack its tax", async () => {
  expect(
    await read(
      "vyapar",
      "Item name*,Item code,Default Mrp,Sale price,Discount Type,Sale Discount,Current stock quantity,Minimum stock quantity,Tax Rate,Inclusive Of Tax",
      "Soap,S1,130,100,Discount %,10,7,2,GST@18%,N",
      "Comb,,25,20,Discount Amount,5,3,1,GST@18%,Y",
    ),
  ).toMatchObject({ S1: { gross_price: "106.20", stock: 7 }, Comb: { gross_price: "15.00" } });
});

test.each([
  "商品编码,商品名称,零售价（元）,库存数量,进货价",
  "商品コード,商品名,販売価格(税込),在庫数,販売価格(税抜)",
  "상품코드,상품명,판매가,재고수량,소비자가",
  "Mã hàng,Tên hàng,Giá bán,Tồn kho,Giá vốn",
  "รหัสสินค้า,ชื่อสินค้า,ราคาขาย,คงเหลือ,ต้นทุน",
  "Kode Barang,Nama Barang,Harga Jual (Rp),Stok,Harga Grosir",
  "Код товара,Наименование,Розничная цена,Свободный остаток,Оптовая цена",
  "Código (SKU),Descrição,Preço de venda (R$),Saldo em estoque,Estoque mínimo",
  "Item Code,Particulars,Sale Rate,Closing Qty,MRP",
  "货号/SKU,名称/Name,价格/Price,库存/Stock,成本/Cost",
])("%s", async (header) => {
  expect(await read(null, header, "A1,Tea,5,7,3")).toMatchObject({
    A1: { name: "Tea", price: "5.00", stock: 7 },
  });
});
