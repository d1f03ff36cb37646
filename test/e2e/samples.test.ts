import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { importedOverHttp } from "../support/imports.ts";

const SAMPLES = join(import.meta.dirname, "../../../shared/samples");

describe.skipIf(!existsSync(SAMPLES))("real shops' files", () => {
  /** Imports a file into a new store. `total` gives how many sellable products have a field, and its sum. */
  async function imported(path, query = "") {
    const body = readFileSync(join(SAMPLES, path));
    const { error, file, counts, products } = await importedOverHttp(body, { query });
    expect(error).toBeUndefined();
    const sellable = products.filter((product) => !product.has_variants);
    const total = (field) => {
      const values = sellable.flatMap((product) => product[field] ?? []);
      return [values.length, values.reduce((sum, value) => sum + Math.round(value * 100), 0) / 100];
    };
    return {
      ...file,
      counts,
      products,
      sellable,
      total,
      at: (ref) => products.find((product) => product.ref === ref),
    };
  }
  const tops = (products) => products.filter((product) => product.parent_ref === null).length;

  test("Loyverse", async () => {
    const { products, sellable, total, at } = await imported("loyverse-thai-shop/export_items.csv");
    expect([sellable.length, tops(products), total("price"), total("stock")]).toEqual([
      3345,
      3275,
      [3337, 644411.3],
      [1040, 1180858],
    ]);
    expect(sellable.filter(({ stock }) => stock < 0)).toHaveLength(21);
    expect([at("10224").price, at("10228").price]).toEqual(["100.00", "972.00"]);
  });

  test("Alko", async () => {
    const { total, at, mapping } = await imported(
      "alko-pricelist-xlsx/alkon-hinnasto-tekstitiedostona.xlsx",
    );
    expect([total("price"), at("004551").price, mapping.name]).toEqual([
      [11332, 585360.71],
      "9.59",
      "Nimi",
    ]);
  });

  test("Shopify", async () => {
    const { products, total } = await imported("shopify-jewelery/jewelery.csv");
    expect([tops(products), total("price")]).toEqual([20, [23, 980.74]]);
  });

  test("WooCommerce", async () => {
    const { products, total } = await imported("woocommerce-sample/sample_products.csv");
    expect([
      products.length,
      tops(products),
      total("price"),
      total("sale_price")[0],
      total("stock")[0],
    ]).toEqual([25, 18, [22, 693.05], 7, 0]);
  });

  test("PrestaShop", async () => {
    const { total, at } = await imported("prestashop-semicolon/products_import.csv");
    expect([total("stock"), at("RP-demo_3").price]).toEqual([[7, 915], "1500.00"]);
  });

  test("a Swiss pharmacy's list", async () => {
    const { products, total } = await imported(
      "swiss-pharmacy-gtin/wala_arzneimittel.csv",
      "map[price]=CSL 70.01.",
    );
    expect([products.filter(({ gtin }) => gtin).length, total("price")]).toEqual([
      344,
      [320, 7935.9],
    ]);
  });

  test("Vinmonopolet", async () => {
    const { total, at } = await imported("vinmonopolet/products-chunk.csv");
    expect([total("price"), at("1101").name, at("1101").price]).toEqual([
      [9, 2697.1],
      "Løiten Linie",
      "399.90",
    ]);
  });

  test("Squarespace", async () => {
    const { sellable, total, warnings } = await imported(
      "squarespace-shop/products_Apr-09_04-31-18PM.csv",
    );
    const hidden = sellable.filter(({ visible }) => !visible);
    expect([total("price"), total("stock")[1], hidden.length, warnings]).toEqual([
      [90, 7203.57],
      247,
      51,
      [],
    ]);
  });

  test("BigCommerce", async () => {
    const { sellable, total, warnings } = await imported(
      "bigcommerce-sample/bigcommerce-modern.csv",
    );
    expect([sellable.length, total("price"), total("stock"), warnings]).toEqual([
      68,
      [68, 3336.65],
      [0, 0],
      [],
    ]);
  });

  test("Magento", async () => {
    const { products, total, warnings } = await imported("magento-sample/products.csv");
    expect([tops(products), total("price"), total("stock"), warnings]).toEqual([
      147,
      [1847, 83368.6],
      [1847, 184700],
      [],
    ]);
  });

  test("Wix", async () => {
    const { total, counts, warnings } = await imported("wix-grocery/catalog_products.csv");
    expect([total("price"), counts.failed, warnings]).toMatchObject([
      [250, 2335.4],
      0,
      [{ field: "ref" }],
    ]);
  });

  test("csv-spectrum", async () => {
    const names = readdirSync(join(SAMPLES, "csv-spectrum/csvs"));
    expect(names).toHaveLength(11);
    for (const name of names) {
      const rows = JSON.parse(
        readFileSync(join(SAMPLES, "csv-spectrum/json", name.replace(".csv", ".json"))),
      );
      const fields = ["ref", "description", "brand", "category", "distributor"].slice(
        0,
        Object.keys(rows[0]).length,
      );
      const query = fields.map((field, at) => `map[${field}]=${"ABCDE"[at]}`).join("&");
      const { products } = await imported(`csv-spectrum/csvs/${name}`, `${query}&map[name]=A`);
      const expected = rows.map((row) => Object.values(row).map((value) => value.trim()));
      expect(
        products.map((product) => fields.map((field) => product[field] ?? "")),
        name,
      ).toEqual(expected);
    }
  });
});
