import { describe, expect, test } from "vitest";
import { gtinDoubt } from "../../../src/catalog/model/gtin.ts";
import { gtin } from "../../support/catalog.ts";
import { clearFaults, commits, faults } from "../../support/faults.ts";
import { codeOf, ok } from "../../support/http.ts";
import { newBranch, newShop } from "../../support/shop.ts";

describe("a chain's bilingual product", () => {
  const painkiller = {
    name: "Ibuprofen Forte",
    translations: { ar: { name: "إيبوبروفين فورت" } },
    price: 15.5,
    tax_rate: { name: "VAT", percent: 15 },
    gtin: gtin(1),
    brand: "Acme",
    category: "Medicines",
  };

  test("is listed at every branch, also one that opens later", async () => {
    const first = await newShop({ currency: "SAR" });
    const second = await newBranch(first, "second");
    const { status, data } = await first.at("POST /products", {
      ref: "P-1",
      ...painkiller,
      shared_prices: [{ price: 16 }],
    });
    const third = await newBranch(first, "third");

    expect(status).toBe(201);
    expect(data).toMatchObject({
      ...painkiller,
      price: "15.50",
      tax_rate: "VAT",
      tax_percent: 15,
      status: "live",
    });
    for (const branch of [second, third]) {
      expect(await branch.catalog()).toMatchObject([
        { ref: "P-1", price: null, current_price: "16.00", stock: null },
      ]);
    }
    expect(await third.refs("search=ايبوبروفين")).toEqual(["P-1"]);
    expect((await ok(third.order({ "P-1": 2 }))).total).toBe("32.00");
    expect(await codeOf(second.at("POST /products", { ref: "P-1", name: "Again" }))).toBe(
      "REF_TAKEN",
    );
  });

  test("is replaced whole by PUT, but for its stock, and in part by PATCH", async () => {
    const shop = await newShop();
    expect(
      (await shop.at("PUT /products/P", { ...painkiller, stock: 4, featured: true })).status,
    ).toBe(201);

    expect(
      await shop.patch("P", { brand: null, translations: { fr: { name: "Ibuprofène" } } }),
    ).toMatchObject({
      brand: null,
      price: "15.50",
      translations: { ...painkiller.translations, fr: { name: "Ibuprofène" } },
    });
    const replaced = await shop.put("P", {
      name: "Plain",
      translations: { de: { name: "Schlicht" } },
    });

    expect(replaced).toMatchObject({
      name: "Plain",
      price: null,
      gtin: null,
      featured: false,
      stock: 4,
    });
    expect(Object.keys(replaced.translations)).toEqual(["de"]);
    expect(await shop.put("P", replaced)).toEqual(replaced);
    expect((await shop.at("PATCH /products/none", { price: 1 })).status).toBe(404);
  });

  test("needs force to be deleted while any branch has stock, and can be restored", async () => {
    const first = await newShop();
    const second = await newBranch(first, "second");
    await second.put("P", { ...painkiller, stock: 3 });

    expect(await codeOf(first.at("DELETE /products/P"))).toBe("FORCE_REQUIRED");
    expect(await ok(first.at("DELETE /products/P?force=true"))).toMatchObject({ deleted: true });
    expect([await first.refs(), await second.refs(), await second.refs("deleted=true")]).toEqual([
      [],
      [],
      ["P"],
    ]);
    expect((await second.at("GET /products/P")).status).toBe(404);

    await ok(first.at("POST /products/P/restore"));
    expect(await second.product("P")).toMatchObject({ stock: 3, deleted: false });
    await ok(second.at("DELETE /products/P?scope=store"));
    expect([await first.refs(), await second.refs()]).toEqual([["P"], []]);
  });

  test.for([
    [{ name: undefined }, "name"],
    [{ price: -1 }, "price"],
    [{ tax_rate: { percent: 101 } }, "tax_rate"],
    [{ prise: 1 }, "prise"],
    [{ ref: "other" }, "ref"],
    [{ translations: { Arabic: {} } }, "translations.Arabic"],
    [{ images: [{ url: "javascript:alert(1)" }] }, "images.0.url"],
    [{ stock: 1, stock_delta: 1 }, "stock_delta"],
    [{ parent_ref: "nobody" }, "parent_ref"],
  ])("with %j is a 400 that names %s", async ([fault, field]) => {
    const shop = await newShop();
    const { status, body } = await shop.at("PUT /products/P", { name: "P", ...fault });
    expect([status, body.error.details[0].field]).toEqual([400, expect.stringContaining(field)]);
    expect(await shop.refs()).toEqual([]);
  });
});

test.for(["a/b", "50%", "a b?#", "ключ", "restore"])("the ref %j works in a path", async (ref) => {
  const shop = await newShop();
  await shop.put(encodeURIComponent(ref), { name: "Odd" });
  expect((await shop.product(ref)).ref).toBe(ref);
});

describe("If-Match", () => {
  test("lets one of two racing writers win", async () => {
    const shop = await newShop();
    await shop.put("P", { name: "P" });
    const etag = (await shop.at("GET /products/P")).headers.get("ETag");
    const write = (price) => shop.at("PATCH /products/P", { price }, { "If-Match": etag });

    const replies = await Promise.all([write(1), write(2)]);

    expect(replies.map(({ status }) => status).sort()).toEqual([200, 412]);
    const fresh = replies.find(({ status }) => status === 200).headers.get("ETag");
    expect((await shop.at("DELETE /products/P", undefined, { "If-Match": etag })).status).toBe(412);
    expect((await shop.at("POST /products/P/barcode", {}, { "If-Match": etag })).status).toBe(412);
    await ok(shop.at("DELETE /products/P", undefined, { "If-Match": `W/${fresh}` }));
    expect((await shop.at("PUT /products/P", { name: "P" }, { "If-Match": "*" })).status).toBe(412);
  });
});

describe("stock", () => {
  test("moves by a delta once for each idempotency key, however many race", async () => {
    const shop = await newShop();
    await shop.put("P", { name: "P", stock: 100 });
    const sell = (n) =>
      shop.at("PATCH /products/P", { stock_delta: -1.5 }, { "Idempotency-Key": `sale ${n % 10}` });

    await Promise.all(Array.from({ length: 20 }, (_, n) => ok(sell(n))));

    expect((await shop.product("P")).stock).toBe(85);
  });

  test("moves once when the commit lands but the request fails", async () => {
    const shop = await newShop();
    await shop.put("P", { name: "P", stock: 10 });
    const sell = () =>
      shop.at("PATCH /products/P", { stock_delta: -1 }, { "Idempotency-Key": "sale" });
    faults.d1 = async (call, queries) => {
      const results = await call();
      if (commits(queries)) throw new Error("D1_ERROR: timed out");
      return results;
    };
    expect((await sell()).status).toBe(408);
    clearFaults();

    expect((await ok(sell())).stock).toBe(9);
  });

  test("can be set on condition of its present value", async () => {
    const shop = await newShop();
    await shop.put("P", { name: "P" });
    const patch = (body) => shop.at("PATCH /products/P", body);
    expect(await codeOf(patch({ stock_delta: 1 }))).toBe("STOCK_NOT_TRACKED");
    await ok(patch({ stock: 5, expected_stock: null }));
    expect(await codeOf(patch({ stock: 9, name: "Q", expected_stock: 4 }))).toBe("STOCK_MISMATCH");
    expect(await ok(patch({ stock: 9, expected_stock: 5 }))).toMatchObject({ stock: 9, name: "P" });
  });
});

describe("generated codes", () => {
  test("number on from the highest ref, and pass over barcodes in use", async () => {
    const shop = await newShop();
    await shop.load([
      { ref: "PROD-00005", name: "Old", barcodes: ["2000000000015"] },
      { ref: "PROD-9X", name: "Odd" },
    ]);
    expect((await shop.catalog()).map((row) => [row.gtin, row.slug])).toEqual([
      [null, null],
      [null, null],
    ]);

    expect(await ok(shop.at("POST /products", { name: "Café Molido" }))).toMatchObject({
      ref: "PROD-00006",
      gtin: "2000000000022",
      slug: "cafe-molido",
    });
    expect((await ok(shop.at("POST /products/PROD-9X/barcode"))).gtin).toBe("2000000000039");
    expect((await ok(shop.at("POST /products/PROD-9X/barcode"))).gtin).toBe("2000000000039");
    expect((await ok(shop.at("POST /products", { name: "Loose", gtin: null }))).gtin).toBeNull();
  });

  test("are unique under concurrent creates", async () => {
    const shop = await newShop();
    const made = await Promise.all(
      Array.from({ length: 15 }, () => ok(shop.at("POST /products", { name: "Same" }))),
    );
    for (const field of ["ref", "gtin", "slug"])
      expect(new Set(made.map((row) => row[field])).size).toBe(15);
    expect(made.map((row) => gtinDoubt(row.gtin))).toEqual(Array(15).fill(undefined));
  });

  test("go to variants made with their parent, which all fail or succeed together", async () => {
    const shop = await newShop();
    const variants = [42, 43].map((size) => ({
      name: `Talla ${size}`,
      options: { Talla: `${size}` },
      price: 100,
      stock: 2,
    }));
    const clash = await shop.at("POST /products", {
      name: "Zapato",
      variants: [variants[0], variants[0]],
    });
    expect(clash.body.error).toMatchObject({
      code: "DUPLICATE_OPTIONS",
      details: [{ field: "variants.1.options" }],
    });
    expect(await shop.refs()).toEqual([]);

    await ok(
      shop.at("POST /products", {
        ref: "Z",
        name: "Zapato",
        tax_rate: { name: "IVA", percent: 19, included: false },
        variants,
      }),
    );
    await ok(shop.at("POST /products", { parent_ref: "Z", name: "Talla 44" }));

    expect(await shop.refs()).toEqual(["Z", "Z-V01", "Z-V02", "Z-V03"]);
    expect(await shop.product("Z-V01")).toMatchObject({
      full_name: "Zapato Talla 42",
      gtin: expect.stringMatching(/^200/),
      net_price: "100.00",
      gross_price: "119.00",
    });
  });
});

describe("SEO", () => {
  test("slugs are normalised, unique, and found in any spelling", async () => {
    const shop = await newShop();
    const seo = {
      seo_title: "Red shoes",
      seo_description: "Fast",
      canonical_url: "https://shop.example.com/red",
    };
    expect(await shop.put("A", { name: "A", slug: "  Red Running Shoes ", ...seo })).toMatchObject({
      slug: "red-running-shoes",
      ...seo,
    });

    expect(await codeOf(shop.at("PUT /products/B", { name: "B", slug: "RED running-shoes" }))).toBe(
      "SLUG_TAKEN",
    );
    expect(await codeOf(shop.at("PATCH /products/A", { canonical_url: "/red" }))).toBe(
      "VALIDATION_FAILED",
    );
    await shop.patch("A", { slug: "red running shoes" });
    expect((await ok(shop.at("GET /slugs/Red-Running-Shoes"))).ref).toBe("A");

    await shop.patch("A", { slug: null, seo_title: null });
    expect((await shop.at("GET /slugs/red-running-shoes")).status).toBe(404);
    await shop.put("B", { name: "B", slug: "red-running-shoes" });
  });

  test("a deleted product frees its slug, and cannot come back while another has it", async () => {
    const shop = await newShop();
    await shop.put("A", { name: "A", slug: "one" });
    await ok(shop.at("DELETE /products/A"));
    await shop.put("B", { name: "B", slug: "one" });
    expect(await codeOf(shop.at("POST /products/A/restore"))).toBe("SLUG_TAKEN");
  });
});

describe("custom properties", () => {
  async function withProperties() {
    const shop = await newShop();
    await ok(shop.at("PUT /properties/material", { type: "choice", choices: ["oak", "pine"] }));
    await ok(shop.at("PUT /properties/width", { type: "number" }));
    await ok(shop.at("PUT /properties/since", { type: "date" }));
    await shop.put("T", { name: "Table", properties: { material: "oak", width: 120 } });
    return shop;
  }

  test("are set and removed one by one, or all at once", async () => {
    const shop = await withProperties();
    expect((await shop.patch("T", { properties: { width: 140 } })).properties).toEqual({
      material: "oak",
      width: 140,
    });
    expect((await shop.patch("T", { properties: { material: null } })).properties).toEqual({
      width: 140,
    });
    expect((await shop.patch("T", { properties: null })).properties).toBeNull();
  });

  test.for([
    [{ width: "wide" }, "properties.width must be a number"],
    [{ material: "glass" }, "properties.material must be one of: oak, pine"],
    [{ since: "2030-02-30" }, "properties.since must be a date, such as 2030-01-31"],
    [{ colour: "red" }, "properties names colour, which is not defined"],
  ])("refuse %j", async ([properties, message]) => {
    expect(
      (await (await withProperties()).at("PATCH /products/T", { properties })).body.error.message,
    ).toBe(message);
  });

  test("cannot be deleted or narrowed while a product has them", async () => {
    const shop = await withProperties();
    expect(await codeOf(shop.at("DELETE /properties/width"))).toBe("DEFINITION_IN_USE");
    expect(await codeOf(shop.at("PUT /properties/width", { type: "text" }))).toBe(
      "DEFINITION_IN_USE",
    );
    await ok(
      shop.at("PUT /properties/material", { type: "choice", choices: ["oak", "pine", "ash"] }),
    );
    await ok(shop.at("DELETE /properties/since"));
  });
});

test("a product that was read in a channel can be sent back", async () => {
  const shop = await newShop();
  await shop.put("C", { name: "Cake", channels: { delivery: { status: "draft" } } });
  const read = await ok(shop.at("GET /products/C?channel=delivery"));
  expect(read).toMatchObject({ status: "live", current_status: "draft" });
  expect(await shop.put("C", read)).toMatchObject({ status: "live", current_status: "live" });
});

test("a product's id and ETag tell nothing of other catalogs", async () => {
  const shop = await newShop();
  const { data, headers } = await shop.at("PUT /products/C", { name: "Cake" });
  expect(data.id).toMatch(/^prd_[0-9a-z]{16}00000001$/);
  expect(headers.get("ETag")).toMatch(/^"1\./);
});
