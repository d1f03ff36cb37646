import { z } from "zod";
import type { Actor } from "../../access/actor.ts";
import { positiveQuantity } from "../../catalog/model/numbers.ts";
import { label } from "../../catalog/model/shapes.ts";
import { findProducts } from "../../catalog/read/products.ts";
import type { ListedProduct } from "../../catalog/read/view.ts";
import { AppError, type Fault, invalidField, MAX_FAULTS } from "../../core/errors.ts";
import type { Line as Movement } from "../../inventory/lines.ts";
import { expirySchema } from "../../inventory/lots.ts";
import { postMovements } from "../../inventory/movements.ts";
import { getStore } from "../../stores/stores.ts";
import type { Transaction } from "../../webhooks/outbox.ts";
import type { Entry } from "../entries/entry.ts";
import { entriesById } from "../entries/read.ts";
import { asQuantity, divide, exactQuantity, ONE } from "../model/amounts.ts";
import { baseUnitsIn, type Ratio } from "./conversion.ts";
import { type Line, MAX_LINES, type WholeInvoice } from "./invoice.ts";
import { getInvoice } from "./read.ts";
import { requireOpen, revised, saving } from "./store.ts";

const deliverySchema = z.strictObject({
  line: z.int().min(1),
  skip: z.boolean().optional().describe("Nothing of it goes into stock, as for freight."),
  quantity: positiveQuantity.optional().describe("What came, if that is not what was billed."),
  base_units: positiveQuantity
    .optional()
    .describe(
      "The product's base units in one of what the line bills, in place of what its entry says.",
    ),
  lots: z
    .array(z.strictObject({ code: label, expires_at: expirySchema, quantity: positiveQuantity }))
    .min(1)
    .max(50)
    .optional()
    .describe("Their quantities are in what the line bills, and add up to what came."),
});

export const receiptSchema = z.strictObject({
  lines: z
    .array(deliverySchema)
    .max(MAX_LINES)
    .default([])
    .describe("A line left out came as billed."),
});

type Delivery = z.infer<typeof deliverySchema>;

interface Planned {
  line: Line;
  movements: Movement[];
}

/** Another request has changed the invoice, so the receipt must be planned again. */
class Overtaken extends Error {}

function plan(
  line: Line,
  delivery: Delivery | undefined,
  entry: Entry | undefined,
  products: Map<string, ListedProduct>,
): Planned | Fault {
  const { skip, quantity = line.quantity, base_units, lots } = delivery ?? {};
  const fault = (field: string, problem: string): Fault => ({
    index: line.line - 1,
    field,
    message: `Line ${line.line} ${problem}`,
  });
  if (skip) {
    return {
      line: { ...line, receipt: { outcome: "skipped", product_ref: null, quantity: 0 } },
      movements: [],
    };
  }
  if (!entry) return fault("entry_id", "is not matched to an entry");
  const ref = entry.details.product_ref;
  if (ref === null) return fault("product_ref", "has an entry that is not linked to a product");
  const product = products.get(ref);
  if (!product) return fault("product_ref", `is linked to ${ref}, which the store does not list`);
  const ratio: Ratio | string = base_units
    ? [exactQuantity(base_units), ONE]
    : baseUnitsIn(line, entry.details, product);
  if (typeof ratio === "string") return fault("pack_size", ratio);
  if (product.perishable && !lots) return fault("lots", `needs lots, as ${ref} is perishable`);

  // Rounding the running total keeps the lots' sum at what the whole line would have given.
  let [came, stocked] = [0n, 0n];
  const movements = (lots ?? [{ quantity }]).map((part): Movement => {
    const before = stocked;
    came += exactQuantity(part.quantity);
    stocked = divide(came * ratio[0], ratio[1]);
    const lot = "code" in part ? { code: part.code, expiresAt: part.expires_at } : undefined;
    return { type: "receipt", ref, quantity: Number(stocked - before), lot };
  });
  if (came !== exactQuantity(quantity)) {
    return fault("lots", `has lots that add up to ${asQuantity(came)}, and not to ${quantity}`);
  }
  if (stocked > Number.MAX_SAFE_INTEGER) return fault("quantity", "is more than a stock can hold");
  const receipt = { outcome: "received", product_ref: ref, quantity: asQuantity(stocked) } as const;
  return { line: { ...line, receipt }, movements };
}

function byLine(invoice: WholeInvoice, deliveries: Delivery[]): Map<number, Delivery> {
  const found = new Map<number, Delivery>();
  for (const [at, delivery] of deliveries.entries()) {
    if (delivery.line > invoice.lines.length)
      throw invalidField(`lines.${at}.line`, "is not on the invoice");
    if (found.has(delivery.line)) throw invalidField(`lines.${at}.line`, "is given twice");
    found.set(delivery.line, delivery);
  }
  return found;
}

function notReceivable(faults: Fault[]): AppError {
  const more = faults.length > 1 ? `, and ${faults.length - 1} more cannot be received` : "";
  const message = `${faults[0]?.message}${more}. Nothing was received: mend or skip each such line`;
  return new AppError("NOT_RECEIVABLE", message, { details: faults.slice(0, MAX_FAULTS) });
}

/** Inventory names a movement by its place in the posting, which the caller has never seen. */
function inTermsOfLines(error: unknown, planned: Planned[]): unknown {
  const fault = error instanceof AppError ? error.details?.[0] : undefined;
  const line = planned.flatMap(({ line, movements }) => movements.map(() => line.line))[
    fault?.index ?? -1
  ];
  return fault && line
    ? notReceivable([{ ...fault, index: line - 1, message: `Line ${line}: ${fault.message}` }])
    : error;
}

/** Posts every line that is not skipped, or none, in the transaction that marks the invoice. */
export async function receiveInvoice(
  actor: Actor,
  id: string,
  input: z.infer<typeof receiptSchema>,
  token?: string,
): Promise<WholeInvoice> {
  const receiptToken = token ?? crypto.randomUUID();
  const before = await getInvoice(actor, id);
  if (before.receiptToken === receiptToken) return before;
  requireOpen(before);
  const deliveries = byLine(before, input.lines);
  const [store, entries] = await Promise.all([
    getStore(actor, before.storeId),
    entriesById(
      actor,
      before.lines.map(({ entry_id }) => entry_id),
    ),
  ]);
  const refs = new Set(
    entries.values().flatMap(({ details }) => (details.product_ref ? [details.product_ref] : [])),
  );
  const products = await findProducts(actor.env, store, [...refs]);
  const results = before.lines.map((line) =>
    plan(line, deliveries.get(line.line), entries.get(line.entry_id ?? ""), products),
  );
  const faults = results.filter((result) => "message" in result);
  if (faults.length > 0) throw notReceivable(faults);

  const planned = results.filter((result) => "movements" in result);
  const lines = planned.flatMap(({ movements }) => movements);
  const after = {
    ...revised(
      before,
      planned.map(({ line }) => line),
    ),
    receivedAt: Date.now(),
    receiptToken,
  };
  try {
    // The invoice's own guard makes this happen once, so the posting needs no token.
    await postMovements(actor, store, {
      lines,
      reference: id,
      token: undefined,
      async alongside(): Promise<Transaction> {
        if ((await getInvoice(actor, id)).version !== before.version) throw new Overtaken();
        return { statements: saving(actor, before, after), events: [] };
      },
    });
    return after;
  } catch (error) {
    if (error instanceof Overtaken) return receiveInvoice(actor, id, input, receiptToken);
    throw inTermsOfLines(error, planned);
  }
}
