import { sql } from "drizzle-orm";
import {
  index,
  integer,
  primaryKey,
  sqliteTable,
  text,
  uniqueIndex,
} from "drizzle-orm/sqlite-core";

// The JSON here is in the form that /v1 shows, with money as text that has five decimals.

const tracked = {
  id: text("id").primaryKey(),
  partnerId: text("partner_id").notNull(),
  /** NOT NULL is the guard, as on products. */
  version: integer("version").notNull(),
  createdAt: integer("created_at").notNull(),
  updatedAt: integer("updated_at").notNull(),
};

export const suppliers = sqliteTable(
  "suppliers",
  {
    ...tracked,
    ref: text("ref").notNull(),
    name: text("name").notNull(),
    currency: text("currency").notNull(),
    retired: integer("retired", { mode: "boolean" }).notNull(),
  },
  (supplier) => [uniqueIndex("suppliers_by_ref").on(supplier.partnerId, supplier.ref)],
);

export const supplierEntries = sqliteTable(
  "supplier_entries",
  {
    ...tracked,
    supplierId: text("supplier_id")
      .notNull()
      .references(() => suppliers.id),
    /** These five are derived from `details`: see purchasing/model/keys.ts. */
    key: text("key").notNull(),
    skuKey: text("sku_key"),
    nameKey: text("name_key").notNull(),
    words: text("words").notNull(),
    productRef: text("product_ref"),
    details: text("details").notNull(),
    costs: text("costs").notNull(),
    allowances: text("allowances").notNull(),
  },
  (entry) => [
    uniqueIndex("supplier_entries_by_key").on(entry.supplierId, entry.key),
    index("supplier_entries_by_sku").on(entry.supplierId, entry.skuKey),
    index("supplier_entries_by_name").on(entry.supplierId, entry.nameKey),
    index("supplier_entries_by_product")
      .on(entry.partnerId, entry.productRef)
      .where(sql`product_ref IS NOT NULL`),
    index("supplier_entries_by_partner").on(entry.partnerId, entry.createdAt, entry.id),
  ],
);

/** What people have confirmed that a supplier's wording means. WITHOUT ROWID. */
export const confirmedMatches = sqliteTable(
  "confirmed_matches",
  {
    supplierId: text("supplier_id").notNull(),
    wording: text("wording").notNull(),
    /** Empty for every store. A key that is bound to one speaks for that store alone. */
    storeId: text("store_id").notNull(),
    entryId: text("entry_id").notNull(),
  },
  (match) => [primaryKey({ columns: [match.supplierId, match.wording, match.storeId] })],
);

export const invoices = sqliteTable(
  "invoices",
  {
    ...tracked,
    supplierId: text("supplier_id")
      .notNull()
      .references(() => suppliers.id),
    storeId: text("store_id").notNull(),
    number: text("number").notNull(),
    numberKey: text("number_key").notNull(),
    /** The same for every repeat of the request that posted it. */
    token: text("token"),
    date: text("date").notNull(),
    dueDate: text("due_date"),
    purchaseOrder: text("purchase_order"),
    currency: text("currency").notNull(),
    tax: text("tax").notNull(),
    /** These three sum up the lines, so that a list need not read them. */
    subtotal: text("subtotal").notNull(),
    variance: text("variance").notNull(),
    unmatchedLines: integer("unmatched_lines").notNull(),
    receivedAt: integer("received_at"),
    /** The same for every repeat of the request that received it. */
    receiptToken: text("receipt_token"),
    amountPaid: text("amount_paid").notNull().default("0.00000"),
    paymentStatus: text("payment_status", { enum: ["unpaid", "partially_paid", "paid"] })
      .notNull()
      .default("unpaid"),
  },
  (invoice) => [
    uniqueIndex("invoices_by_number").on(invoice.supplierId, invoice.numberKey),
    index("invoices_by_partner").on(invoice.partnerId, invoice.createdAt, invoice.id),
  ],
);

/** WITHOUT ROWID. */
export const invoiceLines = sqliteTable(
  "invoice_lines",
  {
    invoiceId: text("invoice_id")
      .notNull()
      .references(() => invoices.id),
    line: integer("line").notNull(),
    entryId: text("entry_id").references(() => supplierEntries.id),
    /** The invoice's, to order an entry's purchases. */
    date: text("date").notNull(),
    details: text("details").notNull(),
  },
  (line) => [
    primaryKey({ columns: [line.invoiceId, line.line] }),
    index("invoice_lines_by_entry")
      .on(line.entryId, line.date, line.invoiceId, line.line)
      .where(sql`entry_id IS NOT NULL`),
  ],
);
