import { keepFirstCategory, type Layout, says } from "./layout.ts";

/** PrestaShop lists options as `Color:color:0, Size:select:1` and `Blue:0, M:1`. */
function firstParts(list: unknown): string[] {
  return String(list ?? "")
    .split(",")
    .map((part) => part.split(":")[0]?.trim() ?? "");
}

export const PRESTASHOP: Layout[] = [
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
      amount_off: ["Discount amount"],
      percent_off: ["Discount percent"],
      sale_starts_at: ["Discount from (yyyy-mm-dd)", "Discount from"],
      sale_ends_at: ["Discount to (yyyy-mm-dd)", "Discount to"],
      visibility: ["Visibility"],
      state: ["Available for order (0 = No, 1 = Yes)", "Available for order"],
      visible: [],
      // `On sale` only shows a badge.
      on_sale: [],
      seo_title: ["Meta title"],
      seo_description: ["Meta description"],
    },
    ignores:
      /on sale|online only|show price|out of stock|when in stock|available date|availability date/i,
    adjust(values): void {
      keepFirstCategory(values);
      if (values.visibility) values.visible = !says(values.visibility, /^none$/i);
      if (says(values.state, /^0$/)) values.active = false;
    },
  },
];
