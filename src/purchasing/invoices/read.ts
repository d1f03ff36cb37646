import { and, desc, eq, gt, gte, isNotNull, isNull, lte, type SQL, sql } from "drizzle-orm";
import { z } from "zod";
import { type Actor, dbOf, visibleTo } from "../../access/actor.ts";
import { notFound } from "../../core/errors.ts";
import { type Page, type PageRequest, pageOf, positionIn } from "../../core/page.ts";
import { among } from "../../db/bulk.ts";
import { newestFirst } from "../../db/newest-first.ts";
import { invoiceLines, invoices } from "../../db/schema/purchasing.ts";
import { entriesById, getEntry } from "../entries/read.ts";
import {
  type INVOICE_STATUSES,
  type Invoice,
  type Line,
  presentInvoice,
  type ShownInvoice,
  storedLine,
  type WholeInvoice,
} from "./invoice.ts";

export interface PurchaseQuery extends PageRequest {
  storeId?: string | undefined;
  dateFrom?: string | undefined;
  dateTo?: string | undefined;
}

export interface InvoiceQuery extends PurchaseQuery {
  supplierId?: string | undefined;
  status?: (typeof INVOICE_STATUSES)[number] | undefined;
  paymentStatus?: Invoice["paymentStatus"] | undefined;
  unmatched?: boolean | undefined;
}

export interface Purchase extends Line {
  invoice_id: string;
  invoice_number: string;
  date: string;
  store_id: string;
}

/** Each can have 500 lines, with an entry on each. */
const MAX_EXPANDED_PAGE = 20;

async function withLines(actor: Actor, found: Invoice[]): Promise<WholeInvoice[]> {
  const rows = await dbOf(actor)
    .select({ invoiceId: invoiceLines.invoiceId, details: invoiceLines.details })
    .from(invoiceLines)
    .where(sql`${invoiceLines.invoiceId} IN ${among(found.map(({ id }) => id))}`)
    .orderBy(invoiceLines.invoiceId, invoiceLines.line);
  const byInvoice = Map.groupBy(rows, ({ invoiceId }) => invoiceId);
  return found.map((invoice) => ({
    ...invoice,
    lines: (byInvoice.get(invoice.id) ?? []).map(({ details }) => storedLine(details)),
  }));
}

/** The lines are read last, so a write that is guarded by the version never rests on older ones. */
export async function getInvoice(actor: Actor, id: string): Promise<WholeInvoice> {
  const found = await dbOf(actor)
    .select()
    .from(invoices)
    .where(and(eq(invoices.id, id), visibleTo(actor, invoices.partnerId, invoices.storeId)));
  const [invoice] = await withLines(actor, found);
  if (!invoice) throw notFound("Invoice");
  return invoice;
}

/** As /v1 shows it: each matched line has its entry as it is now. */
export async function showInvoice(actor: Actor, invoice: WholeInvoice): Promise<ShownInvoice> {
  return presentInvoice(
    invoice,
    await entriesById(
      actor,
      invoice.lines.map((line) => line.entry_id),
    ),
  );
}

function within(actor: Actor, { storeId, dateFrom, dateTo }: PurchaseQuery): SQL | undefined {
  return and(
    visibleTo(actor, invoices.partnerId, invoices.storeId),
    storeId === undefined ? undefined : eq(invoices.storeId, storeId),
    dateFrom === undefined ? undefined : gte(invoices.date, dateFrom),
    dateTo === undefined ? undefined : lte(invoices.date, dateTo),
  );
}

export function listInvoices(actor: Actor, query: InvoiceQuery): Promise<Page<Invoice>> {
  const { supplierId, status, paymentStatus, unmatched } = query;
  const filter = and(
    within(actor, query),
    supplierId === undefined ? undefined : eq(invoices.supplierId, supplierId),
    status && (status === "open" ? isNull : isNotNull)(invoices.receivedAt),
    paymentStatus && eq(invoices.paymentStatus, paymentStatus),
    unmatched === undefined ? undefined : (unmatched ? gt : eq)(invoices.unmatchedLines, 0),
  );
  const select = dbOf(actor).select().from(invoices);
  return newestFirst(select, invoices, filter, query);
}

export async function listShownInvoices(
  actor: Actor,
  query: InvoiceQuery,
): Promise<Page<ShownInvoice>> {
  const page = await listInvoices(actor, {
    ...query,
    limit: Math.min(query.limit, MAX_EXPANDED_PAGE),
  });
  const whole = await withLines(actor, page.items);
  const entries = await entriesById(
    actor,
    whole.flatMap(({ lines }) => lines.map((line) => line.entry_id)),
  );
  return { ...page, items: whole.map((invoice) => presentInvoice(invoice, entries)) };
}

const position = z.tuple([z.string(), z.string(), z.int()]);

/** The lines that are matched to an entry, latest invoice date first. */
export async function listPurchases(
  actor: Actor,
  entryId: string,
  query: PurchaseQuery,
): Promise<Page<Purchase>> {
  await getEntry(actor, entryId);
  const { date, invoiceId, line, details } = invoiceLines;
  const after = positionIn(query.cursor, position);
  const rows = await dbOf(actor)
    .select({
      details,
      invoice_id: invoiceId,
      invoice_number: invoices.number,
      date,
      store_id: invoices.storeId,
    })
    .from(invoiceLines)
    .crossJoin(invoices)
    .where(
      and(
        eq(invoiceLines.entryId, entryId),
        eq(invoices.id, invoiceId),
        within(actor, query),
        after && sql`(${date}, ${invoiceId}, ${line}) < (${after[0]}, ${after[1]}, ${after[2]})`,
      ),
    )
    .orderBy(desc(date), desc(invoiceId), desc(line))
    .limit(query.limit + 1);
  const purchases = rows.map(
    ({ details: json, ...invoice }): Purchase => ({ ...invoice, ...storedLine(json) }),
  );
  return pageOf(purchases, query.limit, (last) => [last.date, last.invoice_id, last.line]);
}
