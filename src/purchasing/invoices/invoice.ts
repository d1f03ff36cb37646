import { z } from "zod";
import { positiveQuantity } from "../../catalog/model/numbers.ts";
import { iso } from "../../core/time.ts";
import { code, requiredText, text } from "../../core/validation.ts";
import type { invoices } from "../../db/schema/purchasing.ts";
import {
  type Entry,
  entrySchema,
  namingIn,
  optionalCode,
  presentEntry,
  supplierNameIn,
} from "../entries/entry.ts";
import { dateIn, moneyIn, sumOf } from "../model/amounts.ts";

/** As many as one posting of movements takes. */
export const MAX_LINES = 500;

const per = z.enum(["pack", "unit"]);

export const newInvoiceSchema = z.strictObject({
  ...supplierNameIn,
  store_id: text(64),
  number: code(requiredText(100).trim()),
  date: dateIn,
  due_date: dateIn.optional(),
  purchase_order: optionalCode(100),
  tax: moneyIn.optional(),
  lines: z
    .array(
      z.strictObject({
        ...namingIn,
        quantity: positiveQuantity,
        per: per.default("pack").describe("`unit` for a line that bills loose units of a pack."),
        price: moneyIn,
        discount: moneyIn
          .optional()
          .describe("All that is taken off the line, allowances included."),
      }),
    )
    .min(1)
    .max(MAX_LINES),
});

export type NewInvoice = z.infer<typeof newInvoiceSchema>;

const maybe = z.string().nullable();

const billedSchema = z.object({
  line: z.int().describe("Its place on the invoice, from 1."),
  description: z.string(),
  sku: maybe,
  upc: maybe,
  pack_size: maybe,
  quantity: z.number(),
  per,
  price: z.string(),
  discount: z.string(),
  total: z.string(),
  effective_price: z.string().describe("The price after the discount."),
});

const matchSchema = z.object({
  entry_id: maybe,
  matched_by: z.enum(["upc", "sku", "description", "remembered", "confirmed"]).nullable(),
  suggestions: z.array(
    z.object({ entry_id: z.string(), reason: z.enum(["upc", "sku", "description", "similar"]) }),
  ),
});

const varianceSchema = z.object({
  cost: maybe.describe("In force at the store on the invoice's date."),
  allowance: maybe,
  variance: maybe.describe("`effective_price - (cost - allowance)`. Above zero is overbilled."),
  variance_total: maybe,
});

export const lineSchema = z.object({
  ...billedSchema.shape,
  ...matchSchema.shape,
  ...varianceSchema.shape,
  receipt: z
    .object({
      outcome: z.enum(["received", "skipped"]),
      product_ref: maybe,
      quantity: z.number().describe("In the product's base unit."),
    })
    .nullable(),
});

export type Billed = z.infer<typeof billedSchema>;
export type Match = z.infer<typeof matchSchema>;
export type Variance = z.infer<typeof varianceSchema>;

/** It is stored in this form. */
export type Line = z.infer<typeof lineSchema>;

export type Invoice = typeof invoices.$inferSelect;

export interface WholeInvoice extends Invoice {
  lines: Line[];
}

export const INVOICE_STATUSES = ["open", "received"] as const;

export const invoiceSummarySchema = z.object({
  id: z.string(),
  supplier_id: z.string(),
  store_id: z.string(),
  number: z.string(),
  date: z.iso.date(),
  due_date: z.iso.date().nullable(),
  purchase_order: maybe,
  status: z.enum(INVOICE_STATUSES),
  currency: z.string(),
  subtotal: z.string(),
  tax: z.string(),
  total: z.string(),
  variance: z.string().describe("The sum over the lines that have one."),
  unmatched_lines: z.int(),
  received_at: z.iso.datetime().nullable(),
  created_at: z.iso.datetime(),
  updated_at: z.iso.datetime(),
});

export const invoiceSchema = invoiceSummarySchema
  .extend({ lines: z.array(lineSchema.extend({ entry: z.union([entrySchema, z.null()]) })) })
  .meta({ id: "Invoice" });

export type ShownInvoice = z.infer<typeof invoiceSchema>;

export function presentSummary(invoice: Invoice): z.infer<typeof invoiceSummarySchema> {
  const { id, number, date, currency, subtotal, tax, variance } = invoice;
  return {
    id,
    supplier_id: invoice.supplierId,
    store_id: invoice.storeId,
    number,
    date,
    due_date: invoice.dueDate,
    purchase_order: invoice.purchaseOrder,
    status: invoice.receivedAt === null ? "open" : "received",
    currency,
    subtotal,
    tax,
    total: sumOf([subtotal, tax]),
    variance,
    unmatched_lines: invoice.unmatchedLines,
    received_at: iso(invoice.receivedAt),
    created_at: iso(invoice.createdAt),
    updated_at: iso(invoice.updatedAt),
  };
}

export function presentInvoice(invoice: WholeInvoice, entries: Map<string, Entry>): ShownInvoice {
  const lines = invoice.lines.map((line) => {
    const entry = entries.get(line.entry_id ?? "");
    return { ...line, entry: entry ? presentEntry(entry) : null };
  });
  return { ...presentSummary(invoice), lines };
}
