import { z } from "zod";
import type { Actor } from "../../access/actor.ts";
import type { Problem, Warning } from "../../catalog/model/change.ts";
import { findProducts } from "../../catalog/read/products.ts";
import type { Plan } from "../../catalog/write/plan.ts";
import { AppError, type Fault, invalidField, MAX_FAULTS } from "../../core/errors.ts";
import { lineRefused } from "../../inventory/lines.ts";
import { postMovements } from "../../inventory/movements.ts";
import { requireNotClosed } from "../../stores/store.ts";
import { getStore } from "../../stores/stores.ts";
import type { Transaction } from "../../webhooks/outbox.ts";
import { entriesById } from "../entries/read.ts";
import { byLine, deliverySchema, type Planned, planLine } from "./delivery.ts";
import { type Line, MAX_LINES, type WholeInvoice } from "./invoice.ts";
import { type NewCost, productCosts } from "./product-costs.ts";
import { getInvoice } from "./read.ts";
import { requireOpen, revised, saving } from "./store.ts";

export const receiptSchema = z.strictObject({
  lines: z
    .array(deliverySchema)
    .max(MAX_LINES)
    .default([])
    .describe("A line left out came as billed. A credit line cannot be left out."),
  update_costs: z
    .boolean()
    .optional()
    .describe("Sets each product's `cost` at the store to what one base unit was billed at."),
});

type Note = Pick<Problem, "code" | "field" | "message">;

/** Another request has changed the invoice, so the receipt must be planned again. */
class Overtaken extends Error {}

function notReceivable(faults: Fault[]): AppError {
  const more = faults.length > 1 ? `, and ${faults.length - 1} more cannot be received` : "";
  const message = `${faults[0]?.message}${more}. Nothing was received: mend or skip each such line`;
  return new AppError("NOT_RECEIVABLE", message, { details: faults.slice(0, MAX_FAULTS) });
}

/** Inventory names a movement by its place in the posting, which the caller has never seen. */
function inTermsOfLines(error: unknown, lineNumbers: number[]): unknown {
  const fault = error instanceof AppError ? error.details?.[0] : undefined;
  const line = lineNumbers[fault?.index ?? -1];
  return fault && line
    ? notReceivable([{ ...fault, index: line - 1, message: `Line ${line}: ${fault.message}` }])
    : error;
}

/** A deduction is an adjustment, which inventory would let take the stock below zero. */
function requireStockToDeduct({ movements }: Plan): void {
  const short = movements.find(({ quantity, stockAfter }) => quantity < 0 && (stockAfter ?? 0) < 0);
  if (!short) return;
  const message = `it deducts more of ${short.draft.ref} than is in stock`;
  throw lineRefused(short.row - 1, "INSUFFICIENT_STOCK", "quantity", message);
}

/** A shortfall can be told by an item's `quantity` or by deducting its credit. With both, it counts twice. */
function doubtAbout({ line, goods }: Planned, cameShort: Planned[]): Warning | undefined {
  const short = line.type === "credit" && cameShort.find((item) => item.goods?.ref === goods?.ref);
  if (!short) return undefined;
  const message = `It was deducted, and line ${short.line.line} was also received short. If both are for the same goods, the stock is now too low`;
  return { code: "DEDUCTED_TWICE", field: "deduct", message };
}

function withWarnings(line: Line, notes: (Note | undefined)[]): Line {
  const warnings = notes.flatMap((note) =>
    note ? { code: note.code, field: note.field, message: note.message } : [],
  );
  return line.receipt && warnings.length > 0
    ? { ...line, receipt: { ...line.receipt, warnings } }
    : line;
}

/** What receiving warned of. It is stored with the lines, so a repeat of the request gives it too. */
export function warningsOf({ lines }: WholeInvoice): Note[] {
  return lines.flatMap(({ line, receipt }) =>
    (receipt?.warnings ?? []).map((note) => ({
      ...note,
      message: `Line ${line}: ${note.message}`,
    })),
  );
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
  requireNotClosed(store);
  const refs = new Set(
    entries.values().flatMap(({ details }) => (details.product_ref ? [details.product_ref] : [])),
  );
  const products = await findProducts(actor.env, store, [...refs]);
  const results = before.lines.map((line) =>
    planLine(line, deliveries.get(line.line), entries.get(line.entry_id ?? ""), products),
  );
  const faults = results.filter((result) => "message" in result);
  if (faults.length > 0) throw notReceivable(faults);

  const planned = results.filter((result) => "movements" in result);
  if (input.update_costs && before.currency !== store.currency) {
    const problem = `needs an invoice in the store's currency, ${store.currency}`;
    throw invalidField("update_costs", problem);
  }
  const costs = input.update_costs
    ? productCosts(planned, store.currencyExponent)
    : new Map<number, NewCost>();
  const cameShort = planned.filter(
    ({ line, goods }) =>
      goods &&
      line.type === "item" &&
      (deliveries.get(line.line)?.quantity ?? Infinity) < line.quantity,
  );
  // Credits go last, as they may take back what this very invoice brings.
  const posted = planned
    .toSorted((a, b) => Number(a.line.type === "credit") - Number(b.line.type === "credit"))
    .flatMap(({ line: { line }, movements }) =>
      movements.map((movement) => ({
        line,
        movement: { ...movement, cost: costs.get(line)?.cost },
      })),
    );
  const lineNumbers = posted.map(({ line }) => line);

  let after = before;
  async function alongside(plan: Plan): Promise<Transaction> {
    if ((await getInvoice(actor, id)).version !== before.version) throw new Overtaken();
    requireStockToDeduct(plan);
    const problems = Map.groupBy(plan.result.problems, ({ row }) => lineNumbers[row - 1]);
    const lines = planned.map((each) =>
      withWarnings(each.line, [
        ...(problems.get(each.line.line) ?? []),
        costs.get(each.line.line)?.warning,
        doubtAbout(each, cameShort),
      ]),
    );
    after = { ...revised(before, lines), receivedAt: Date.now(), receiptToken };
    return { statements: saving(actor, before, after), events: [] };
  }
  try {
    // The invoice's own guard makes this happen once, so the posting needs no token.
    const lines = posted.map(({ movement }) => movement);
    await postMovements(actor, store, { lines, reference: id, token: undefined, alongside });
    return after;
  } catch (error) {
    if (error instanceof Overtaken) return receiveInvoice(actor, id, input, receiptToken);
    throw inTermsOfLines(error, lineNumbers);
  }
}
