import { z } from "zod";
import { type Actor, dbOf } from "../../access/actor.ts";
import { invalidField } from "../../core/errors.ts";
import { runBatch } from "../../db/bulk.ts";
import { untilSettled } from "../../db/failures.ts";
import { asMoney, signedMoneyIn, unitsOf } from "../model/amounts.ts";
import type { Invoice, WholeInvoice } from "./invoice.ts";
import { getInvoice } from "./read.ts";
import { revised, saving } from "./store.ts";

export const paymentSchema = z.strictObject({
  payment_status: z.enum(["unpaid", "paid"]).optional().describe("Nothing is paid, or all of it."),
  amount_paid: signedMoneyIn
    .optional()
    .describe("All that has been paid so far, in place of `payment_status`."),
});

type Payment = z.infer<typeof paymentSchema>;

function paymentOf(
  { subtotal, tax }: Invoice,
  { payment_status, amount_paid }: Payment,
): Pick<Invoice, "amountPaid" | "paymentStatus"> {
  const total = unitsOf(subtotal) + unitsOf(tax);
  if (payment_status && amount_paid)
    throw invalidField("amount_paid", "cannot come with payment_status");
  if (payment_status) {
    const amountPaid = asMoney(payment_status === "paid" ? total : 0n);
    return { amountPaid, paymentStatus: payment_status };
  }
  if (!amount_paid) throw invalidField("payment_status", "or amount_paid is required");
  const paid = unitsOf(amount_paid);
  // A credit note's total is below zero, and so is what the supplier has paid back.
  const [least, most] = total < 0n ? [total, 0n] : [0n, total];
  if (paid < least || paid > most)
    throw invalidField("amount_paid", `must be from ${asMoney(least)} to ${asMoney(most)}`);
  const paymentStatus = paid === total ? "paid" : paid === 0n ? "unpaid" : "partially_paid";
  return { amountPaid: asMoney(paid), paymentStatus };
}

/** It sets the amount and does not add to it, so a repeat changes nothing. */
export function recordPayment(actor: Actor, id: string, payment: Payment): Promise<WholeInvoice> {
  return untilSettled(async () => {
    const before = await getInvoice(actor, id);
    const after = { ...revised(before, before.lines), ...paymentOf(before, payment) };
    const statements = saving(actor, before, after);
    if (statements.length === 0) return before;
    await runBatch(dbOf(actor), statements);
    return after;
  });
}
