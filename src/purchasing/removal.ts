import { and, eq } from "drizzle-orm";
import type { Actor } from "../access/actor.ts";
import { dbOf } from "../access/actor.ts";
import { auditOf, differenceBetween } from "../audit/entry.ts";
import { AppError } from "../core/errors.ts";
import { runBatch } from "../db/bulk.ts";
import { untilSettled } from "../db/failures.ts";
import { confirmedMatches, invoices, supplierEntries, suppliers } from "../db/schema/purchasing.ts";
import { reverseReceipts } from "../inventory/movements.ts";
import { requireNotClosed } from "../stores/store.ts";
import { getStore } from "../stores/stores.ts";
import type { Transaction } from "../webhooks/outbox.ts";
import { type Entry, EXPANSIONS } from "./entries/entry.ts";
import { getEntry } from "./entries/read.ts";
import { audited as auditedEntry } from "./entries/write.ts";
import type { WholeInvoice } from "./invoices/invoice.ts";
import { getInvoice, listPurchases } from "./invoices/read.ts";
import { deleting } from "./invoices/store.ts";
import { requireAllStores, stillAt } from "./model/guards.ts";
import { audited as auditedSupplier, getSupplier, type Supplier } from "./suppliers/suppliers.ts";

// Foreign keys settle a race between a deletion and an invoice that names what is deleted.

/** What is gone at a later try was deleted by an earlier one, whose reply was lost. */
function untilGone<T>(load: () => Promise<T>, remove: (found: T) => Promise<unknown>): Promise<T> {
  let last: T | undefined;
  return untilSettled(async () => {
    try {
      last = await load();
    } catch (error) {
      if (last && error instanceof AppError && error.code === "NOT_FOUND") return last;
      throw error;
    }
    await remove(last);
    return last;
  });
}

function invoiced(thing: string, number: string): AppError {
  return new AppError(
    "HAS_INVOICES",
    `The ${thing} is on invoice ${number}, so it can only be retired`,
  );
}

/** Its entries go with it. */
export function deleteSupplier(actor: Actor, id: string): Promise<Supplier> {
  requireAllStores(actor);
  const db = dbOf(actor);
  return untilGone(
    () => getSupplier(actor, id),
    async (supplier) => {
      const [invoice] = await db
        .select()
        .from(invoices)
        .where(eq(invoices.supplierId, id))
        .limit(1);
      if (invoice) throw invoiced("supplier", invoice.number);
      await runBatch(db, [
        stillAt(suppliers, supplier),
        db.delete(confirmedMatches).where(eq(confirmedMatches.supplierId, id)).getSQL(),
        db.delete(supplierEntries).where(eq(supplierEntries.supplierId, id)).getSQL(),
        db.delete(suppliers).where(eq(suppliers.id, id)).getSQL(),
        ...auditOf(actor, null, [
          differenceBetween("supplier", id, auditedSupplier(supplier), null),
        ]),
      ]);
    },
  );
}

export function deleteEntry(actor: Actor, id: string): Promise<Entry> {
  requireAllStores(actor);
  const db = dbOf(actor);
  return untilGone(
    () => getEntry(actor, id, EXPANSIONS),
    async (entry) => {
      const [purchase] = (await listPurchases(actor, id, { limit: 1 })).items;
      if (purchase) throw invoiced("entry", purchase.invoice_number);
      const remembered = and(
        eq(confirmedMatches.supplierId, entry.supplierId),
        eq(confirmedMatches.entryId, id),
      );
      await runBatch(db, [
        stillAt(supplierEntries, entry),
        db.delete(confirmedMatches).where(remembered).getSQL(),
        db.delete(supplierEntries).where(eq(supplierEntries.id, id)).getSQL(),
        ...auditOf(actor, null, [
          differenceBetween("supplier_entry", id, auditedEntry(entry), null),
        ]),
      ]);
    },
  );
}

/** What becomes of the stock that a deleted invoice brought in. */
export const STOCK_FATES = ["reverse", "keep"] as const;

/** Frees its number, so that one with a mistake can be posted again. */
export function deleteInvoice(
  actor: Actor,
  id: string,
  stock: (typeof STOCK_FATES)[number] | undefined,
): Promise<WholeInvoice> {
  return untilGone(
    () => getInvoice(actor, id),
    async (invoice) => {
      const store = await getStore(actor, invoice.storeId);
      requireNotClosed(store);
      if (invoice.receivedAt === null || stock === "keep")
        return runBatch(dbOf(actor), deleting(actor, invoice));
      if (!stock) {
        const message =
          "The invoice is received: say with stock=reverse or stock=keep what becomes of its goods";
        throw new AppError("ALREADY_RECEIVED", message);
      }
      return reverseReceipts(actor, store, {
        reference: id,
        note: `Invoice ${invoice.number} was deleted`,
        token: undefined,
        async alongside(): Promise<Transaction> {
          // Its receipts cannot change, but another request may have paid or deleted it.
          return { statements: deleting(actor, await getInvoice(actor, id)), events: [] };
        },
      });
    },
  );
}
