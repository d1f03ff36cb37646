import { eq, type SQL, sql } from "drizzle-orm";
import type { Actor } from "../../access/actor.ts";
import { dbOf } from "../../access/actor.ts";
import { auditOf, type Difference, differenceBetween } from "../../audit/entry.ts";
import { AppError } from "../../core/errors.ts";
import { jsonParameters } from "../../db/bulk.ts";
import { invoiceLines, invoices } from "../../db/schema/purchasing.ts";
import { sumOf } from "../model/amounts.ts";
import { stillAt } from "../model/guards.ts";
import { type Invoice, type Line, presentSummary, type WholeInvoice } from "./invoice.ts";

type Sums = Pick<WholeInvoice, "lines" | "subtotal" | "variance" | "unmatchedLines">;

export function summed(lines: Line[]): Sums {
  return {
    lines,
    subtotal: sumOf(lines.map(({ total }) => total)),
    variance: sumOf(lines.map(({ variance_total }) => variance_total)),
    unmatchedLines: lines.filter(({ entry_id }) => entry_id === null).length,
  };
}

/** The invoice's next version, with these lines. */
export function revised(invoice: WholeInvoice, lines: Line[]): WholeInvoice {
  return { ...invoice, ...summed(lines), version: invoice.version + 1, updatedAt: Date.now() };
}

export function requireOpen({ receivedAt }: Invoice): void {
  if (receivedAt !== null)
    throw new AppError("ALREADY_RECEIVED", "The invoice is already received");
}

function audited(invoice: WholeInvoice): object {
  const { id, created_at, updated_at, ...summary } = presentSummary(invoice);
  const lines = invoice.lines.map(({ line, entry_id, matched_by, variance_total }) => [
    `lines.${line}`,
    { entry_id, matched_by, variance_total },
  ]);
  return { ...summary, ...Object.fromEntries(lines) };
}

function differenceOf(
  id: string,
  before: WholeInvoice | null,
  after: WholeInvoice | null,
): Difference | undefined {
  return differenceBetween("invoice", id, before && audited(before), after && audited(after));
}

/** The statements that store an invoice and its changed lines. None if nothing differs. */
export function saving(actor: Actor, before: WholeInvoice | null, after: WholeInvoice): SQL[] {
  const { lines, ...row } = after;
  const changed = lines.filter(
    (line, at) => JSON.stringify(line) !== JSON.stringify(before?.lines[at]),
  );
  if (
    changed.length === 0 &&
    before?.paymentStatus === row.paymentStatus &&
    before.amountPaid === row.amountPaid
  )
    return [];
  const db = dbOf(actor);
  return [
    ...(before
      ? [
          stillAt(invoices, before),
          db.update(invoices).set(row).where(eq(invoices.id, row.id)).getSQL(),
        ]
      : [db.insert(invoices).values(row).getSQL()]),
    ...jsonParameters(changed).map(
      (json) => sql`
        INSERT OR REPLACE INTO invoice_lines (invoice_id, line, entry_id, date, details)
        SELECT ${row.id}, value ->> 'line', value ->> 'entry_id', ${row.date}, value FROM json_each(${json})`,
    ),
    ...auditOf(actor, row.storeId, [differenceOf(row.id, before, after)]),
  ];
}

export function deleting(actor: Actor, invoice: WholeInvoice): SQL[] {
  const db = dbOf(actor);
  return [
    stillAt(invoices, invoice),
    db.delete(invoiceLines).where(eq(invoiceLines.invoiceId, invoice.id)).getSQL(),
    db.delete(invoices).where(eq(invoices.id, invoice.id)).getSQL(),
    ...auditOf(actor, invoice.storeId, [differenceOf(invoice.id, invoice, null)]),
  ];
}
