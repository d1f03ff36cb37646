import { z } from "zod";
import { formatUnits, quantityOf } from "../catalog/model/decimal.ts";
import { iso, MINUTE } from "../core/time.ts";
import { type Choice, type OrderLine, orders } from "../db/schema/orders.ts";

export type Order = typeof orders.$inferSelect;
export type OrderStatus = Order["status"];

export const ORDER_STATUSES = orders.status.enumValues;

/** How long an unpaid order holds its stock. */
export const PAYMENT_WINDOW = 30 * MINUTE;

export function subtotalOf(lines: Pick<OrderLine, "total">[]): number {
  return lines.reduce((sum, line) => sum + line.total, 0);
}

// The order as /v1 shows it. It is here, not beside the route, because events are stored in this form.

const time = z.iso.datetime();
const optionalText = z.string().optional();

const choiceSchema = z.object({
  group: z.string(),
  option: z.string(),
  quantity: z.int(),
  price: z.string(),
});

const choicesSchema = z.array(
  choiceSchema.extend({
    modifiers: z.array(choiceSchema.extend({ modifiers: z.array(choiceSchema) })),
  }),
);

export const orderSchema = z
  .object({
    id: z.string(),
    partner_id: z.string(),
    store_id: z.string(),
    status: z.enum(ORDER_STATUSES),
    channel: z.string().nullable(),
    currency: z.string(),
    lines: z.array(
      z.object({
        ref: z.string(),
        code: z.string().describe("Its code in the order's channel, else its ref."),
        name: z.string(),
        gtin: z.string().nullable(),
        quantity: z.number(),
        minutes: z.int().nullable(),
        modifiers: choicesSchema,
        unit_price: z.string().describe("With its modifiers and its tax."),
        tax: z.string().describe("The part of `total` that is tax."),
        total: z.string(),
      }),
    ),
    subtotal: z.string(),
    service_fee: z.string(),
    total: z.string(),
    customer: z
      .object({
        name: optionalText,
        phone: optionalText,
        email: optionalText,
        address: optionalText,
      })
      .nullable(),
    note: z.string().nullable(),
    payment_reference: z.string().nullable(),
    cancel_reason: z.string().nullable(),
    created_at: time,
    updated_at: time,
    paid_at: time.nullable(),
    expires_at: time.nullable().describe("When a pending order is cancelled."),
  })
  .meta({ id: "Order" });

export function presentOrder(order: Order): z.infer<typeof orderSchema> {
  const money = (units: number): string => formatUnits(units, order.currencyExponent);
  const choices = (list: Choice[]): z.infer<typeof choicesSchema> =>
    list.map((choice) => ({
      ...choice,
      price: money(choice.price),
      modifiers: choices(choice.modifiers),
    }));
  const subtotal = subtotalOf(order.lines);
  return {
    id: order.id,
    partner_id: order.partnerId,
    store_id: order.storeId,
    status: order.status,
    channel: order.channel,
    currency: order.currency,
    lines: order.lines.map((line) => ({
      ref: line.ref,
      code: line.code,
      name: line.name,
      gtin: line.gtin,
      quantity: quantityOf(line.quantity),
      minutes: line.minutes,
      modifiers: choices(line.modifiers),
      unit_price: money(line.unitPrice),
      tax: money(line.tax),
      total: money(line.total),
    })),
    subtotal: money(subtotal),
    service_fee: money(order.serviceFee),
    total: money(subtotal + order.serviceFee),
    customer: order.customer,
    note: order.note,
    payment_reference: order.paymentReference,
    cancel_reason: order.cancelReason,
    created_at: iso(order.createdAt),
    updated_at: iso(order.updatedAt),
    paid_at: iso(order.paidAt),
    expires_at: order.status === "pending" ? iso(order.createdAt + PAYMENT_WINDOW) : null,
  };
}
