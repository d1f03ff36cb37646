import type { Layout } from "./layout.ts";

const SHARED = {
  ungrouped: true,
  continues: true,
  endsSales: true,
} satisfies Partial<Layout>;

export const SHOPIFY: Layout[] = [
  {
    ...SHARED,
    name: "shopify_inventory",
    signs: [["Handle", "Option1 Value", "Location"]],
    columns: {
      location: ["Location"],
      // What is on hand includes what has been sold and not yet sent. A new count is the shop's own word.
      stock: [
        "On hand (new)",
        "Available (not editable)",
        "Available",
        "On hand (current)",
        "On hand",
      ],
    },
    ignores: /available|on hand/i,
  },
  {
    ...SHARED,
    name: "shopify_inventory",
    signs: [["Handle", "Option1 Value", "SKU", "COO"]],
    countsAfter: "COO",
    // A location may be called `Retail`.
    columns: { price: [], cost: [] },
  },
  {
    ...SHARED,
    name: "shopify",
    namesTracker: true,
    signs: [
      ["Handle", "Variant Price"],
      ["Handle", "Variant SKU"],
      ["URL handle", "Title"],
    ],
    columns: {
      // `Price / Canada` is one market's.
      price: ["Variant Price", "Price"],
      compare_at_price: ["Variant Compare At Price", "Compare-at price"],
      brand: ["Vendor"],
      category: ["Type", "Product Category"],
      description: ["Body (HTML)", "Description"],
      stock: ["Variant Inventory Qty", "Inventory quantity"],
      track_stock: ["Variant Inventory Tracker", "Inventory tracker"],
      status: ["Status", "Published", "Published on online store"],
      active: [],
      visible: ["Published", "Published on online store"],
      images: ["Image Src", "Product image URL"],
      image_url: ["Variant Image", "Variant image URL"],
      seo_title: ["SEO Title"],
      seo_description: ["SEO Description"],
    },
    ignores: / \/ |metafield|continue selling/i,
    adjust(values): void {
      // A draft is off sale as it is, and must not stay hidden once it is made live here.
      if (values.status === "draft") values.visible = undefined;
    },
  },
];
