import { describe, expect, test } from "vitest";
import { imported, lines, refused } from "../../support/files.ts";

const read = (value, query?) => imported(JSON.stringify(value), query);

describe("Shopify's JSON", () => {
  const sock = {
    id: 9001,
    title: "Trail sock",
    handle: "trail-sock",
    vendor: "Northfold",
    options: [{ name: "Size" }],
    variants: [
      { id: 1, sku: "TS-M", option1: "M", price: "11.00", inventory_quantity: 4 },
      { id: 2, sku: "TS-L", option1: "L", price: "12.00", inventory_quantity: 9 },
    ],
  };
  const edges = (nodes) => ({ edges: nodes.map((node) => ({ cursor: "c", node })) });
  const inGraph = (connection, money) => ({
    id: "gid://shopify/Product/9001",
    title: sock.title,
    handle: sock.handle,
    vendor: sock.vendor,
    variants: connection(
      sock.variants.map(({ sku, option1, price, inventory_quantity }) => ({
        sku,
        price: money(price),
        inventoryQuantity: inventory_quantity,
        selectedOptions: [{ name: "Size", value: option1 }],
      })),
    ),
  });
  const nodes = (nodes) => ({ nodes });
  const inCents = sock.variants.map((variant) => ({ ...variant, price: variant.price * 100 }));

  test.each([
    ["REST", { products: [sock] }],
    ["a bare list", [sock]],
    [
      "one product",
      { product: { ...sock, images: [{ id: 1, src: "https://example.test/a.png" }] } },
    ],
    [
      "a theme's product.js",
      { ...sock, price: 1100, price_min: 1100, options: ["Size"], variants: inCents },
    ],
    ["GraphQL edges", { data: { products: edges([inGraph(edges, String)]) } }],
    ["GraphQL nodes", { data: { products: nodes([inGraph(nodes, (amount) => ({ amount }))]) } }],
    ["one product in GraphQL", { data: { product: inGraph(edges, String) } }],
  ])("gives a parent and its variants: %s", async (_, value) => {
    const { products, failures } = await read(value);
    const variant = { parent_ref: "trail-sock", name: "Trail sock", brand: "Northfold" };
    expect(failures).toEqual([]);
    expect(products).toMatchObject([
      { ref: "trail-sock", has_variants: true },
      { ...variant, ref: "TS-M", price: "11.00", stock: 4, options: { Size: "M" } },
      { ...variant, ref: "TS-L", price: "12.00", stock: 9, options: { Size: "L" } },
    ]);
  });

  const lone = (handle, variant, more = {}) => ({
    title: "Cap",
    handle,
    options: [{ name: "Title" }],
    variants: [{ id: 5, sku: "", option1: "Default Title", price: "5.00", ...variant }],
    ...more,
  });

  test("a lone Default Title is a simple product, as in the CSV", async () => {
    const variant = { compare_at_price: "8.00", barcode: "4006381333931" };
    const { products } = await read([lone("cap", variant, { status: "draft", tags: ["a", "b"] })]);
    expect(products).toMatchObject([
      {
        ref: "cap",
        parent_ref: null,
        price: "5.00",
        compare_at_price: "8.00",
        gtin: "4006381333931",
        status: "draft",
        tags: ["a", "b"],
      },
    ]);
  });

  test("only what Shopify tracks has a count", async () => {
    const { of } = await read([
      lone("tracked", { inventory_management: "shopify", inventory_quantity: 3 }),
      lone("untracked", { inventory_management: null, inventory_quantity: -7 }),
      lone("graph", { inventoryItem: { tracked: false }, inventoryQuantity: 0 }),
      lone("gone", { available: false }),
      lone("there", { available: true }),
    ]);
    expect(of("stock")).toEqual({ tracked: 3, untracked: null, graph: null, gone: 0, there: null });
  });
});

describe("a list of variants in any product", () => {
  test("each takes its product's name and price, but not its count or barcode", async () => {
    const { products, failures } = await read([
      {
        sku: "T",
        name: "Tee",
        price: 10,
        stock: 99,
        ean: "4006381333931",
        variants: [
          { sku: "T-S", title: "Small", size: "S", qty: 2 },
          { sku: "T-L", attributes: { size: "L" }, price: 12 },
          { options: [{ name: "size", value: "XL" }], qty: 1, price: null },
        ],
      },
      { sku: "M", name: "Mug", price: 4, stock: 7, variants: [] },
      { sku: "C", name: "Cap", variants: [{ title: "Default Title", price: 3, qty: 1 }] },
    ]);
    expect(failures).toEqual([]);
    expect(products).toMatchObject([
      { ref: "T", has_variants: true },
      {
        ref: "T-S",
        parent_ref: "T",
        name: "Tee",
        price: "10.00",
        stock: 2,
        gtin: null,
        options: { size: "S" },
      },
      { ref: "T-L", price: "12.00", stock: null, options: { size: "L" } },
      { ref: "T/XL", price: "10.00", stock: 1 },
      { ref: "M", price: "4.00", stock: 7, parent_ref: null },
      { ref: "C", name: "Cap", price: "3.00", stock: 1, parent_ref: null },
    ]);
  });

  test("a surcharge is not passed over, and a sale is not handed to a dearer variant", async () => {
    const variants = [
      { sku: "S", price_modifier: 0 },
      { sku: "L", price_modifier: 2 },
      { sku: "XL", price: 15 },
    ];
    const { of } = await read([{ sku: "T", name: "Tee", price: 10, sale_price: 8, variants }]);
    expect(of("current_price")).toMatchObject({ S: "8.00", L: null, XL: "15.00" });
  });

  test("a count that only the product has is reported as left out", async () => {
    const variants = [{ sku: "S" }, { sku: "L" }];
    const { of, file } = await read([{ sku: "T", name: "Tee", price: 10, stock: 5, variants }]);
    expect(of("stock")).toMatchObject({ S: null, L: null });
    expect(file.ignored_columns).toContain("stock shared by variants");
  });

  test("one that only names colours leaves its product as it is", async () => {
    const tee = { sku: "T", name: "Tee", price: 10, stock: 3, variants: [{ id: 1, color: "Red" }] };
    expect((await read([tee])).products).toMatchObject([{ ref: "T", price: "10.00", stock: 3 }]);
  });

  test("variants count as rows", async () => {
    const product = JSON.stringify({ name: "Tee", variants: Array(5100).fill({ sku: 1 }) });
    expect((await refused(lines(...Array(50).fill(product)))).message).toMatch(/250000 rows/);
  });
});
