import { type Fields, fieldsOf, isGiven, isRecord, recordsIn } from "./fields.ts";
import type { Cell } from "./table.ts";

// Shopify's JSON, from the REST and GraphQL APIs and a shop's products.json, as the rows of its CSV
// export. A shop then gets the same refs and families from either.

const MAX_IMAGES = 20;

export function isShopifyProduct(product: Fields, [variant = {}]: Fields[]): boolean {
  if (!("title" in product)) return false;
  if (String(product.id).startsWith("gid://shopify/")) return true;
  const isAlike = "option1" in variant || "selectedOptions" in variant;
  return "handle" in product
    ? isAlike || ("price" in variant && "vendor" in product)
    : isAlike && "body_html" in product;
}

/** A theme's `product.js`, known by `price_min`, counts in hundredths whatever the currency. */
function amountOf(money: Cell, product: Fields): Cell {
  if (typeof money === "number" && "price_min" in product) return money / 100;
  return isRecord(money) && "amount" in money ? money.amount : money;
}

function urlOf(image: Cell): string | undefined {
  const { src, url, originalSrc } = fieldsOf(image);
  const found = src ?? url ?? originalSrc ?? image;
  return typeof found === "string" ? found.replace(/^\/\//, "https://") : undefined;
}

function optionsOf(product: Fields, variant: Fields): [name: Cell, value: Cell][] {
  const selected = recordsIn(variant.selectedOptions);
  if (selected.length > 0) return selected.map(({ name, value }) => [name, value]);
  if (!("option1" in variant)) return [["Title", variant.title]];
  const declared: Cell[] = Array.isArray(product.options) ? product.options : [];
  return [0, 1, 2].map((at) => [
    fieldsOf(declared[at]).name ?? declared[at],
    variant[`option${at + 1}`],
  ]);
}

/** A shop's public JSON has no counts, but says what is sold out. */
function stockOf(variant: Fields): Fields {
  const count =
    variant.inventory_quantity ?? variant.inventoryQuantity ?? variant.quantityAvailable;
  const available = variant.available ?? variant.availableForSale;
  const tracker = [
    variant.inventory_management,
    fieldsOf(variant.inventoryItem).tracked,
    variant.inventoryManagement,
  ].find((said) => said !== undefined);
  const stock = (quantity: Cell): Fields => ({
    "Variant Inventory Tracker": quantity === undefined ? "" : "shopify",
    "Variant Inventory Qty": quantity,
  });
  if (tracker !== undefined && (!tracker || tracker === "NOT_MANAGED")) return stock(undefined);
  // The Storefront API gives 0 for what it does not track.
  if (count === 0 && available === true && tracker === undefined) return stock(undefined);
  if (isGiven(count)) return stock(count);
  if (available === false) return stock(0);
  if (tracker) return { "Variant Inventory Tracker": "shopify" };
  return available === true ? stock(undefined) : {};
}

function productCells(product: Fields): Fields {
  const published = [product.published_at, product.publishedAt].find((at) => at !== undefined);
  const images: Cell[] = Array.isArray(product.images) ? product.images : recordsIn(product.images);
  const urls = [
    ...images.slice(0, MAX_IMAGES),
    images.length === 0 ? (product.featuredImage ?? product.image) : null,
  ];
  const { title, description } = fieldsOf(product.seo);
  return {
    Title: product.title,
    "Body (HTML)":
      product.body_html ?? product.descriptionHtml ?? product.bodyHtml ?? product.description,
    Vendor: product.vendor,
    Type: product.product_type ?? product.productType ?? product.type,
    Tags: Array.isArray(product.tags) ? product.tags.join(", ") : product.tags,
    Published: published === undefined ? undefined : String(published !== null),
    Status: product.status,
    "Image Src": urls.flatMap((image) => urlOf(image) ?? []).join(" "),
    "SEO Title": title,
    "SEO Description": description,
  };
}

/** As in the CSV, only the first row describes the product, and nothing is null. */
export function* shopifyRows(product: Fields, variants: Fields[]): Generator<Fields> {
  for (const [at, variant] of variants.entries()) {
    const compareAt =
      variant.compare_at_price ?? variant.compareAtPrice ?? variant.compareAtPriceV2;
    const saysCompareAt = Object.keys(variant).some((key) => /^compare_?at_?price/i.test(key));
    const options = optionsOf(product, variant).filter(([, value]) => isGiven(value));
    const row: Fields = {
      Handle: product.handle ?? product.id ?? product.title,
      ...(at === 0 && productCells(product)),
      "Variant SKU": variant.sku ?? "",
      "Variant Price": amountOf(variant.price ?? variant.priceV2, product),
      "Variant Compare At Price": saysCompareAt ? (amountOf(compareAt, product) ?? "") : undefined,
      "Cost per item": amountOf(fieldsOf(variant.inventoryItem).unitCost, product),
      "Variant Barcode": variant.barcode,
      "Variant Image": urlOf(variant.featured_image ?? variant.image),
      ...stockOf(variant),
    };
    for (const [n, [name, value]] of options.entries())
      Object.assign(row, { [`Option${n + 1} Name`]: name, [`Option${n + 1} Value`]: value });
    yield Object.fromEntries(Object.entries(row).filter(([, cell]) => (cell ?? null) !== null));
  }
}
