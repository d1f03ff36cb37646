import { z } from "zod";
import { formatUnits, quantityOf } from "../catalog/model/decimal.ts";
import { taxesIn } from "../catalog/model/offer.ts";
import { snakeKeys } from "../core/casing.ts";
import { iso } from "../core/time.ts";
import type { Choice, OrderLine, Revision } from "../db/schema/orders.ts";
import type { Order } from "./order.ts";
import { billOf, ORDER_STATUSES, PAYMENT_WINDOW } from "./order.ts";

// The order as /v1 shows it. It is here, not beside the route, because events are stored in this form.

const time = z.iso.datetime();
const optionalText = z.string().optional();

const choiceSchema = z.object({
  group: z.string(),
  option: z.string(),
  code: z.string().nullable().describe("The option's code in the order's channel."),
  quantity: z.int(),
  price: z.string(),
});

const choicesSchema = z.array(
  choiceSchema.extend({
    modifiers: z.array(choiceSchema.extend({ modifiers: z.array(choiceSchema) })),
  }),
);

const revision = { created_at: time, reason: z.string().nullable() };
const revisedLine = { index: z.int(), ref: z.string(), quantity: z.number() };

export const orderSchema = z
  .object({
    id: z.string(),
    number: z
      .int()
      .nullable()
      .describe("Short enough to read aloud. It counts the store's orders from 1001."),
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
        quantity: z.number().describe("As amended. A line that was removed stays, with 0."),
        returned_quantity: z.number(),
        no_substitute: z.boolean(),
        substitute_for: z
          .object({ ref: z.string(), name: z.string(), quantity: z.number() })
          .nullable()
          .describe("What the buyer had ordered in its place."),
        minutes: z.int().nullable(),
        modifiers: choicesSchema,
        unit_price: z.string().describe("With its modifiers and its tax."),
        tax: z.string().describe("The part of `total` that is tax."),
        taxes: z
          .array(z.object({ name: z.string(), amount: z.string() }))
          .describe("They add up to `tax`."),
        total: z.string().describe("For the units that have not been returned."),
      }),
    ),
    subtotal: z.string(),
    service_fee: z.string(),
    total: z.string().describe("After amendments and returns, and never more than was paid."),
    amount_paid: z.string(),
    refund_due: z
      .string()
      .describe("All that the marketplace should give back, including what it has already."),
    borne_by_shop: z.string().describe("What amendments have added beyond the amount paid."),
    amendments: z.array(
      z.object({
        ...revision,
        lines: z.array(
          z.object({ ...revisedLine, previous_ref: z.string(), previous_quantity: z.number() }),
        ),
      }),
    ),
    returns: z.array(
      z.object({ ...revision, lines: z.array(z.object({ ...revisedLine, restock: z.boolean() })) }),
    ),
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
    accepted_at: time.nullable(),
    ready_at: time.nullable(),
    dispatched_at: time.nullable(),
    delivered_at: time.nullable(),
    cancelled_at: time.nullable(),
    expires_at: time.nullable().describe("When a pending order is cancelled."),
    accept_by: time.nullable().describe("When a paid order is cancelled, unless it is accepted."),
  })
  .meta({ id: "Order" });

function presentOrdered({ ref, name, quantity, first }: OrderLine): {
  ref: string;
  name: string;
  quantity: number;
} {
  return { ref, name, quantity: quantityOf(first?.quantity ?? quantity) };
}

function taxesOf({ terms, tax, total }: OrderLine): { name: string; amount: number }[] {
  if (terms?.tax) return taxesIn({ net: total - tax, gross: total }, terms.tax);
  // Release 0.1.0 kept the amount alone.
  return tax === 0 ? [] : [{ name: "Tax", amount: tax }];
}

function presentRevision<Line extends { quantity: number }, Shown>(
  { createdAt, reason, lines }: Revision<Line>,
  present: (line: Line) => Shown,
): { created_at: string; reason: string | null; lines: (Shown & { quantity: number })[] } {
  const shown = lines.map((line) => ({ ...present(line), quantity: quantityOf(line.quantity) }));
  return { created_at: iso(createdAt), reason, lines: shown };
}

export function presentOrder(order: Order): z.infer<typeof orderSchema> {
  const money = (units: number): string => formatUnits(units, order.currencyExponent);
  const choices = (list: Choice[]): z.infer<typeof choicesSchema> =>
    list.map((choice) => ({
      ...choice,
      code: choice.code ?? null,
      price: money(choice.price),
      modifiers: choices(choice.modifiers),
    }));
  const bill = billOf(order);
  const { accepted, ready, dispatched, delivered, cancelled } = order.stepTimes;
  return {
    id: order.id,
    number: order.number,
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
      returned_quantity: quantityOf(line.returned ?? 0),
      no_substitute: line.noSubstitute ?? false,
      substitute_for: line.substituteFor ? presentOrdered(line.substituteFor) : null,
      minutes: line.minutes,
      modifiers: choices(line.modifiers),
      unit_price: money(line.unitPrice),
      tax: money(line.tax),
      taxes: taxesOf(line).map(({ name, amount }) => ({ name, amount: money(amount) })),
      total: money(line.total),
    })),
    subtotal: money(bill.subtotal),
    service_fee: money(order.serviceFee),
    total: money(bill.total),
    amount_paid: money(bill.amountPaid),
    refund_due: money(bill.refundDue),
    borne_by_shop: money(bill.borneByShop),
    amendments: order.amendments.map((amendment) =>
      presentRevision(amendment, (line) => ({
        ...snakeKeys(line),
        previous_quantity: quantityOf(line.previousQuantity),
      })),
    ),
    returns: order.returns.map((made) => presentRevision(made, (line) => line)),
    customer: order.customer,
    note: order.note,
    payment_reference: order.paymentReference,
    cancel_reason: order.cancelReason,
    created_at: iso(order.createdAt),
    updated_at: iso(order.updatedAt),
    paid_at: iso(order.paidAt),
    accepted_at: iso(accepted ?? null),
    ready_at: iso(ready ?? null),
    dispatched_at: iso(dispatched ?? null),
    delivered_at: iso(delivered ?? null),
    cancelled_at: iso(cancelled ?? null),
    expires_at: order.status === "pending" ? iso(order.createdAt + PAYMENT_WINDOW) : null,
    accept_by: order.status === "paid" ? iso(order.acceptBy) : null,
  };
}
