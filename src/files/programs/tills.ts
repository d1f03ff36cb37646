import { matchesOf } from "../headings/recognise.ts";
import { keepFirstCategory, type Layout, optionColumns, says } from "./layout.ts";

const BRACKETED = /^(?<of>[^[]+)\[(?<at>.+)\]$/;

/** Loyverse translates all its headers but `Handle`. Brackets around a currency name no store. */
function hasBracketedStores(headers: string[]): boolean {
  if (!headers.some((header) => /^handle$/i.test(header))) return false;
  return headers.some((header) => {
    const { of = "", at } = BRACKETED.exec(header)?.groups ?? {};
    return (
      matchesOf(of).some(({ role }) => role === "price" || role === "stock") &&
      matchesOf(header).length === 0 &&
      headers.some((other) => other !== header && other.endsWith(`[${at}]`))
    );
  });
}

export const TILLS: Layout[] = [
  {
    name: "loyverse",
    signs: [
      ["Handle", "Sold by weight"],
      ["Handle", "Track stock"],
      ["Handle", "Vendido por peso"],
    ],
    fits: hasBracketedStores,
    perLocation: [{ pattern: BRACKETED }],
    columns: { price: ["Default price", "Precio por defecto", "Prix par défaut", "Price"] },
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
    // The till still sells what the web shop hides.
    ignores: /online item visibility|enabled|^modifier set|^tax |^sellable/i,
    handlesRepeat: true,
    ungrouped: true,
    adjust(values): void {
      keepFirstCategory(values);
      if (values.category)
        values.category = String(values.category).replace(/ \([A-Z\d]{24}\)$/, "");
      if (values.option1_value !== undefined || values.row_type === undefined) return;
      Object.assign(values, { option1_name: "Variation", option1_value: values.row_type });
      values.is_plain_alone = /^(regular( price)?|default title)$/i.test(String(values.row_type));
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
      variants: ["Variant Attribute"],
    },
    continues: true,
    adjust(values): void {
      // A group of variants has a row with only its name and what tells them apart.
      values.is_no_product = !!values.variants && !values.row_type && values.price === undefined;
      if (/variable/i.test(String(values.row_type))) values.price = null;
      if (/unit/i.test(String(values.row_type))) values.sold_by_weight = true;
    },
  },
  {
    name: "lightspeed_x",
    signs: [
      ["handle", "sku", "retail_price", "supply_price"],
      ["handle", "sku", "variant_option_one_name"],
    ],
    perLocation: [{ role: "stock", pattern: /^inventory_(?<at>.+)$/i }],
    columns: {
      price: ["retail_price"],
      row_type: ["composite_sku"],
      ...optionColumns("variant_option_%_name", "variant_option_%_value", ["one", "two", "three"]),
    },
    ungrouped: true,
    adjust(values): void {
      // Each part of a composite product has a row below it.
      values.is_no_product = values.row_type !== undefined && values.price === undefined;
    },
  },
  {
    name: "lightspeed_r",
    signs: [
      ["System ID", "Custom SKU"],
      ["System ID", "Manufact. SKU"],
    ],
    columns: {
      ref: ["Custom SKU"],
      id: ["System ID"],
      name: ["Item", "Description"],
      price: ["Price", "Default Price", "Default - Price"],
      cost: ["Default Cost"],
    },
    ignores: /publish to ecom|discountable/i,
  },
  {
    name: "toast",
    signs: [["Item ID", "GUID", "Base Price"]],
    columns: { price: ["Base Price"], row_type: ["Modifier"] },
    ungrouped: true,
    adjust(values): void {
      // A modifier, such as `No foam`, is not for buyers to find by itself.
      if (values.row_type !== undefined) values.visible = !says(values.row_type, /^(y|true)/i);
    },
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
    handlesRepeat: true,
    ungrouped: true,
    continues: true,
    adjust(values): void {
      if (values.category) values.category = String(values.category).replaceAll(" / ", " > ");
      if (values.options) values.handle = values.name;
    },
  },
];
