import { sql } from "drizzle-orm";
import { index, integer, sqliteTable, text, uniqueIndex } from "drizzle-orm/sqlite-core";

/** A modifier that was chosen. `price` is for one of it, without those nested in it. */
export interface Choice {
  group: string;
  option: string;
  quantity: number;
  price: number;
  modifiers: Choice[];
}

/** A product as it was when it was ordered. Money is in minor units, quantity in thousandths. */
export interface OrderLine {
  productId: number;
  ref: string;
  /** What the order's channel calls it. */
  code: string;
  name: string;
  gtin: string | null;
  quantity: number;
  minutes: number | null;
  modifiers: Choice[];
  /** What it reserves and, once accepted, takes from stock: itself, ingredients, or nothing. */
  takes: { productId: number; ref: string; quantity: number }[];
  unitPrice: number;
  /** The part of `total` that is tax. */
  tax: number;
  total: number;
}

export type Customer = Partial<Record<"name" | "phone" | "email" | "address", string>>;

export const orders = sqliteTable(
  "orders",
  {
    id: text("id").primaryKey(),
    /** The seller. */
    partnerId: text("partner_id").notNull(),
    storeId: text("store_id").notNull(),
    /** The partner whose key placed it, or null for the operator. */
    placedBy: text("placed_by"),
    /** The same for every repeat of the request that placed it. */
    token: text("token"),
    status: text("status", {
      enum: ["pending", "paid", "accepted", "ready", "dispatched", "delivered", "cancelled"],
    }).notNull(),
    /** NOT NULL is the guard, as on products. */
    version: integer("version").notNull(),
    channel: text("channel"),
    currency: text("currency").notNull(),
    currencyExponent: integer("currency_exponent").notNull(),
    lines: text("lines", { mode: "json" }).$type<OrderLine[]>().notNull(),
    serviceFee: integer("service_fee").notNull(),
    customer: text("customer", { mode: "json" }).$type<Customer>(),
    note: text("note"),
    paymentReference: text("payment_reference"),
    cancelReason: text("cancel_reason"),
    createdAt: integer("created_at").notNull(),
    updatedAt: integer("updated_at").notNull(),
    paidAt: integer("paid_at"),
  },
  (order) => [
    index("orders_by_partner").on(order.partnerId, order.createdAt, order.id),
    index("orders_by_age").on(order.createdAt, order.id),
    index("orders_by_placer")
      .on(order.placedBy, order.createdAt, order.id)
      .where(sql`placed_by IS NOT NULL`),
    index("orders_unpaid").on(order.createdAt).where(sql`status = 'pending'`),
    uniqueIndex("orders_by_token").on(order.token).where(sql`token IS NOT NULL`),
  ],
);

/** WITHOUT ROWID. An order id of release 0.1.0 names no store, so the first database keeps this when the order leaves it. */
export const orderStores = sqliteTable("order_stores", {
  orderId: text("order_id").primaryKey(),
  storeId: text("store_id").notNull(),
});
