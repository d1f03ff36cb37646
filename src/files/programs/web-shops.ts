import { MAX_REF_LENGTH } from "../../catalog/model/fields.ts";
import { OPTION_NUMBERS, type RowValues } from "../model/roles.ts";
import { type Layout, optionColumns, says, sortDiscount } from "./layout.ts";

/** A product's row lists all the choices of each option. A colour comes as `#b81616:Red`. */
function tidyWixOptions(values: RowValues): void {
  for (const n of OPTION_NUMBERS) {
    const role = `option${n}_value`;
    if (values[role])
      values[role] = values.is_head
        ? undefined
        : String(values[role]).replace(/^(#\w+|rgb\([\d, ]+\)):/, "");
  }
}

const WIX = {
  ungrouped: true,
  endsSales: true,
  ignores: /^pre ?order/i,
  isPart: (values): boolean => !says(values.row_type, /^product$/i),
  carries: ["handle", "price", "cost", "visible", "percent_off", "discount_type"],
  adjust(values, above): void {
    values.is_no_product = says(values.row_type, /^media$/i);
    values.is_head = !above;
    if (above && values.surcharge !== undefined && values.price !== undefined)
      values.price = Number((Number(values.price) + Number(values.surcharge)).toFixed(6));
    tidyWixOptions(values);
    sortDiscount(values);
  },
} satisfies Partial<Layout>;

export const WEB_SHOPS: Layout[] = [
  {
    name: "squarespace",
    signs: [["Product ID [Non Editable]", "Variant ID [Non Editable]"]],
    columns: {
      handle: ["Product ID [Non Editable]"],
      id: ["Variant ID [Non Editable]"],
    },
    ungrouped: true,
    isPart: ({ handle, name }): boolean => !handle && !name,
    carries: ["handle"],
  },
  {
    ...WIX,
    name: "wix",
    signs: [["handleId", "fieldType"]],
    columns: {
      handle: ["handleId"],
      row_type: ["fieldType"],
      surcharge: ["surcharge"],
      discount_type: ["discountMode"],
      percent_off: ["discountValue"],
      ...optionColumns("productOptionName%", "productOptionDescription%"),
    },
  },
  {
    ...WIX,
    name: "wix",
    signs: [["handle", "fieldType"]],
    columns: {
      row_type: ["fieldType"],
      description: ["plainDescription"],
      ...optionColumns("productOptionName%", "productOptionChoices%"),
    },
  },
  {
    name: "lightspeed_ecom",
    signs: [["Internal_ID", "Internal_Variant_ID"]],
    columns: {
      id: ["Internal_Variant_ID"],
      ref: ["SKU"],
      name: ["EN", "US", "NL", "DE", "FR"].map((language) => `${language}_Title_Short`),
      price: ["Price"],
      cost: ["Price_Cost"],
      stock: ["Stock_Level"],
      track_stock: ["Stock_Track"],
      visibility: ["Visible"],
    },
    ignores: /^stock/i,
    adjust(values): void {
      // `S` shows a product while it is in stock.
      if (values.visibility) values.visible = !says(values.visibility, /^n/i);
    },
  },
  {
    name: "shopee",
    signs: [["et_title_product_id", "et_title_variation_id"]],
    columns: {
      handle: ["et_title_product_id"],
      name: ["et_title_product_name"],
      ref: ["et_title_variation_sku"],
      option1_value: ["et_title_variation_name"],
      price: ["et_title_variation_price"],
      stock: ["et_title_variation_stock"],
    },
    adjust(values): void {
      // The rows between the header and the products hold translated headers and instructions.
      values.is_no_product = !says(values.handle, /^\d/);
      values.option1_name = "Variation";
    },
  },
  {
    name: "etsy",
    signs: [["TITLE", "CURRENCY_CODE", "QUANTITY", "IMAGE1"]],
    namesAreRefs: true,
    ungrouped: true,
    adjust(values): void {
      // A listing has the SKUs of all its variations in one cell.
      const list = String(values.ref);
      if (list.length > MAX_REF_LENGTH) values.ref = list.split(",")[0];
    },
  },
  {
    name: "product_feed",
    signs: [
      ["id", "title", "price", "availability", "link"],
      ["id", "title", "price", "image_link"],
    ],
    columns: {
      in_stock: ["availability"],
      sale_period: ["sale_price_effective_date"],
    },
    ignores: /availability.date|promotion.id|shipping/i,
    endsSales: true,
  },
];
