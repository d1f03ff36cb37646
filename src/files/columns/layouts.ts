import type { Entry } from "../entry.ts";
import { keyOf } from "./headings.ts";
import { ITEM_ROLES, type Role } from "./roles.ts";

/** How one program writes its export. What it leaves unsaid goes by the synonyms. */
export interface Layout {
  name: string | null;
  /** It has all the columns of one of these lists. */
  signs: string[][];
  /** A role's columns. Of those that a row has filled, the first counts. */
  columns?: Record<Role, string[]>;
  /** Columns that come once for each location. The group `at` names it; `of`, the role's synonym. */
  perLocation?: { pattern: RegExp; role?: Role }[];
  /** It never groups digits, so its `1.250` is one and a quarter. */
  ungrouped?: true;
  /** A row with no ref, name or number only adds to the row above. */
  continues?: true;
  /** A blank sale price says that there is no sale. */
  endsSales?: true;
  /** It leaves `track_stock` blank where it tracks nothing. */
  namesTracker?: true;
  /** Variants take their parent's brand and category even if they have a name of their own. */
  inherits?: true;
  /** Its text is exact, but for one apostrophe that keeps a spreadsheet off it. */
  exact?: true;
  /** Turns the program's own conventions into ours. */
  adjust?(values: Entry["values"]): void;
}

const OWN_NAMES = Object.fromEntries(ITEM_ROLES.keys().map((role) => [role, [role]]));

/** Some programs put a product in several categories. It gets the first. */
function keepFirstCategory(values: Entry["values"]): void {
  if (typeof values.category !== "string") return;
  values.category = values.category
    .split(/(?<!\\),/)[0]
    ?.replaceAll("\\,", ",")
    .trim();
}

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
  adjust(values): void {
    if (/^default title$/i.test(String(values.option1_value))) values.option1_value = undefined;
  },
} satisfies Partial<Layout>;

const LAYOUTS: Layout[] = [
  {
    name: "shelfwire",
    signs: [["ref", "parent_ref", "price_adjustment", "stock_source"]],
    columns: OWN_NAMES,
    ungrouped: true,
    exact: true,
  },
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
    name: "loyverse",
    signs: [
      ["Handle", "Sold by weight"],
      ["Handle", "Track stock"],
      ["Handle", "Vendido por peso"],
    ],
    perLocation: [{ pattern: /^(?<of>[^[]+)\[(?<at>.+)\]$/ }],
    columns: { price: ["Default price", "Precio por defecto", "Price"] },
    ungrouped: true,
    continues: true,
  },
  {
    name: "square",
    signs: [["Item Name", "Variation Name"]],
    perLocation: [
      { role: "stock", pattern: /^new[\W_]*quantity[\W_]+(?<at>.+)$/i },
      { role: "stock", pattern: /^current[\W_]*quantity[\W_]+(?<at>.+)$/i },
      { role: "price", pattern: /^price[\W_]+(?<at>.+)$/i },
      { role: "active", pattern: /^enabled[\W_]+(?<at>.+)$/i },
    ],
    columns: {
      id: ["Token"],
      name: ["Item Name"],
      handle: ["Item Name"],
      price: ["Price"],
      row_type: ["Variation Name"],
      category: ["Reporting Category", "Category", "Categories"],
      cost: ["Default Unit Cost"],
      distributor: ["Default Vendor Name"],
    },
    ungrouped: true,
    adjust(values): void {
      keepFirstCategory(values);
      if (values.category)
        values.category = String(values.category).replace(/ \([A-Z\d]{24}\)$/, "");
      if (values.option1_value !== undefined || values.row_type === undefined) return;
      Object.assign(values, { option1_name: "Variation", option1_value: values.row_type });
      values.is_plain_alone = /^regular( price)?$/i.test(String(values.row_type));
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
    ],
    columns: {
      row_type: ["Type", "Typ", "Tipo"],
      parent_ref: ["Parent", "Übergeordnetes Produkt", "Superior"],
      stock: ["Stock", "Lager", "Bestand", "Inventario"],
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
    name: "clover",
    signs: [["Clover ID", "Name"]],
    columns: {
      ref: ["SKU"],
      id: ["Clover ID"],
      gtin: ["Product Code"],
      row_type: ["Price Type"],
      unit: ["Price Unit"],
    },
    continues: true,
    adjust(values): void {
      if (/variable/i.test(String(values.row_type))) values.price = null;
      if (/unit/i.test(String(values.row_type))) values.sold_by_weight = true;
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
  {
    name: "odoo",
    signs: [
      ["default_code"],
      ["list_price", "standard_price"],
      ["lst_price"],
      ["Internal Reference", "Name"],
      ["External ID", "Sales Price"],
    ],
    columns: {
      ref: ["Internal Reference", "default_code"],
      price: ["lst_price", "list_price", "Sales Price", "Public Price"],
      cost: ["standard_price", "Cost"],
      category: ["Product Category", "Product Category/Complete Name", "categ_id", "categ_id/name"],
      description: ["Sales Description", "description_sale"],
      options: ["Variant Values", "Attribute Values", "product_template_variant_value_ids"],
    },
    ungrouped: true,
    continues: true,
    adjust(values): void {
      if (values.category) values.category = String(values.category).replaceAll(" / ", " > ");
      if (values.options) values.handle = values.name;
    },
  },
];

/** A file that calls its ref `ref` may call any other field by its name on /v1 too. */
const V1_NAMES: Layout = { name: null, signs: [], columns: OWN_NAMES };

export function layoutOf(headers: string[]): Layout {
  const keys = new Set(headers.map(keyOf));
  const known = LAYOUTS.find(({ signs }) =>
    signs.some((all) => all.every((sign) => keys.has(keyOf(sign)))),
  );
  return known ?? (headers.includes("ref") ? V1_NAMES : { name: null, signs: [] });
}
