import { keepFirstCategory, type Layout } from "./layout.ts";

/** PrestaShop lists options as `Color:color:0, Size:select:1` and `Blue:0, M:1`. */
function firstParts(list: unknown): string[] {
  return String(list ?? "")
    .split(",")
    .map((part) => part.split(":")[0]?.trim() ?? "");
}

const SHOPIFY = {
  ungrouped: true,
  continues: true,
  endsSales: true,
} satisfies Partial<Layout>;

export const WEB_SHOPS: Layout[] = [
  {
    ...SHOPIFY,
    name: "shopify_inventory",
    signs: [["Handle", "Option1 Value", "Location"]],
    columns: {
      location: ["Location"],
      stock: [
        "On hand (new)",
        "On hand (current)",
        "On hand",
        "Available (not editable)",
        "Available",
      ],
    },
  },
  {
    ...SHOPIFY,
    name: "shopify_inventory",
    signs: [["Handle", "Option1 Value", "SKU", "COO"]],
    countsAfter: "COO",
    // A location may be called `Retail`.
    columns: { price: [], cost: [] },
  },
  {
    ...SHOPIFY,
    name: "shopify",
    namesTracker: true,
    signs: [
      ["Handle", "Variant Price"],
      ["Handle", "Variant SKU"],
      ["URL handle", "Title"],
    ],
    columns: {
      brand: ["Vendor"],
      category: ["Type", "Product Category"],
      description: ["Body (HTML)", "Description"],
      stock: ["Variant Inventory Qty", "Inventory quantity"],
      track_stock: ["Variant Inventory Tracker", "Inventory tracker"],
      status: ["Status", "Published", "Published on online store"],
      active: [],
      images: ["Image Src", "Product image URL"],
      image_url: ["Variant Image", "Variant image URL"],
      seo_title: ["SEO Title"],
      seo_description: ["SEO Description"],
    },
  },
  {
    name: "woocommerce",
    signs: [
      ["Regular price", "Parent"],
      ["Regular price", "Type", "SKU"],
      ["Regulärer Preis", "Übergeordnetes Produkt"],
      ["Tarif régulier", "Parent"],
      ["Precio normal", "Superior"],
      ["Reguliere prijs", "Hoofd"],
      ["Prezzo di listino", "Genitore"],
    ],
    columns: {
      row_type: ["Type", "Typ", "Tipo"],
      parent_ref: ["Parent", "Übergeordnetes Produkt", "Superior", "Hoofd", "Genitore"],
      stock: ["Stock", "Lager", "Bestand", "Inventario", "Voorraad", "Magazzino"],
      featured: ["Is featured?"],
      sale_starts_at: ["Date sale price starts"],
      sale_ends_at: ["Date sale price ends"],
    },
    ungrouped: true,
    endsSales: true,
    inherits: true,
    adjust(values): void {
      keepFirstCategory(values);
      if (values.description)
        values.description = String(values.description).replaceAll("\\n", "\n");
      // Any product may have attributes, but only a variation's are options.
      if (/variation/i.test(String(values.row_type ?? (values.parent_ref && "variation")))) return;
      for (const role in values) if (/^(option\d|parent_ref)/.test(role)) values[role] = undefined;
    },
  },
  {
    name: "prestashop_combinations",
    signs: [["Product Reference", "Value (Value:Position)", "Impact on price"]],
    columns: {
      ref: ["Reference"],
      id: [],
      parent_ref: ["Product Reference"],
      name: ["Value (Value:Position)"],
      row_type: ["Attribute (Name:Type:Position)"],
      price_adjustment: ["Impact on price"],
      cost: ["Wholesale price"],
    },
    adjust(values): void {
      if (values.name === undefined) return;
      const [names, choices] = [firstParts(values.row_type), firstParts(values.name)];
      values.options = Object.fromEntries(names.map((name, at) => [name, choices[at]]));
      values.name = choices.join(" ");
    },
  },
  {
    name: "prestashop",
    signs: [
      ["Reference #", "Tax rules ID"],
      ["Product ID", "Reference", "Price (tax excl.)"],
    ],
    columns: {
      price: [
        "Price tax included",
        "Price (tax incl.)",
        "Price tax excluded",
        "Price (tax excl.)",
        "Price tax excluded or Price tax included",
        "Price",
      ],
      cost: ["Wholesale price", "Cost price"],
      active: ["Active (0/1)", "Status"],
      seo_title: ["Meta title"],
      seo_description: ["Meta description"],
    },
    adjust: keepFirstCategory,
  },
];
