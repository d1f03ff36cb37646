import { type Layout, says } from "./layout.ts";

/** As in `sku=A-S,size=S|sku=A-M,size=M`. */
function childrenIn(list: string): Record<string, string>[] {
  return list
    .split("|")
    .map((child) => Object.fromEntries(child.split(",").map((pair) => pair.split("=", 2))));
}

export const MAGENTO: Layout[] = [
  {
    name: "magento",
    signs: [
      ["sku", "attribute_set_code"],
      ["sku", "product_online"],
      ["sku", "use_config_manage_stock"],
      ["sku", "_attribute_set", "_type"],
    ],
    columns: {
      price: ["price"],
      stock: ["qty"],
      row_scope: ["store_view_code", "_store"],
      state: ["product_online", "status"],
      visibility: ["visibility"],
      tracks_as_usual: ["use_config_manage_stock"],
      sale_starts_at: ["special_price_from_date", "special_from_date"],
      sale_ends_at: ["special_price_to_date", "special_to_date"],
      variants: ["configurable_variations"],
    },
    ignores:
      /config|display|enable|message|hide_from|^bundle|out_of_stock_qty|stock_status_changed|^m(a|sr)p/i,
    dateOrder: "mdy",
    ungrouped: true,
    continues: true,
    isPart: ({ row_scope }): boolean => row_scope !== undefined,
    adjust(values, above): void {
      // A store view's row only translates the product above it.
      values.is_no_product = !!above && (values.ref ?? above.ref) === above.ref;
      // `manage_stock` counts only if the product does not follow the shop's setting, which is yes by default.
      if (values.tracks_as_usual) values.track_stock = undefined;
      if (values.state !== undefined) values.active = says(values.state, /^(1|enabled|yes)/i);
      if (values.visibility !== undefined)
        values.visible = !says(values.visibility, /^(1$|not visible)/i);
      if (values.variants) values.children = childrenIn(String(values.variants));
    },
  },
];
