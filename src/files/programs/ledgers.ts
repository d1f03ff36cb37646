import { type Layout, says, sortDiscount } from "./layout.ts";

// Programs for bookkeeping and billing.

/** A stock summary's `Rate` is what the stock is valued at, and no selling price. */
const TALLY = {
  name: "tally",
  namesAreRefs: true,
  listsGroups: true,
  ignores: /^(quantity|rate|value)\b/i,
} satisfies Partial<Layout>;

export const LEDGERS: Layout[] = [
  {
    ...TALLY,
    // Opening balance, inwards, outwards and closing balance.
    signs: [["Particulars", "Quantity (4)", "Value (4)"]],
    columns: { stock: ["Quantity (4)"], cost: ["Rate (4)"], row_total: ["Value (4)"], price: [] },
  },
  {
    ...TALLY,
    signs: [["Particulars", "Quantity (2)", "Value (2)"]],
    columns: { stock: ["Quantity (2)"], cost: ["Rate (2)"], row_total: ["Value (2)"], price: [] },
  },
  {
    ...TALLY,
    signs: [["Particulars", "Quantity", "Rate", "Value"]],
    columns: { stock: ["Quantity"], cost: ["Rate"], row_total: ["Value"], price: [] },
  },
  {
    name: "vyapar",
    signs: [
      ["Item name", "Sale price", "Minimum stock quantity"],
      ["Item name", "Sale price", "Inclusive Of Tax"],
    ],
    columns: {
      price: ["Sale price"],
      discount_type: ["Discount Type"],
      percent_off: ["Sale Discount"],
      tax_included: ["Inclusive Of Tax"],
    },
    namesAreRefs: true,
    adjust(values): void {
      sortDiscount(values);
      // As in `GST@18%`.
      const percent = /@ ?([\d.]+) ?%/.exec(String(values.tax_rate))?.[1];
      if (percent) values.tax_rate = { percent: Number(percent) };
    },
  },
  {
    name: "zoho",
    signs: [
      ["Item ID", "Item Name", "Purchase Rate"],
      ["Item Name", "Sales Account", "Purchase Account"],
      ["Item Name", "Opening Stock Value"],
    ],
    columns: { price: ["Selling Price", "Rate"] },
    ignores: /^opening stock value/i,
    ungrouped: true,
  },
  {
    name: "quickbooks_pos",
    signs: [
      ["Item Number", "Item Name", "Qty 1"],
      ["Item Name", "Regular Price", "Alternate Lookup"],
    ],
    columns: {
      price: ["Regular Price"],
      cost: ["Average Unit Cost", "Order Cost"],
      row_type: ["Item Type"],
    },
    adjust(values): void {
      if (says(values.row_type, /non.?inventory|service/i)) values.track_stock = false;
    },
  },
];
