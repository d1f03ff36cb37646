import { type SQL, sql } from "drizzle-orm";
import type { Actor } from "../../access/actor.ts";
import { AppError } from "../../core/errors.ts";
import { precondition } from "../../db/precondition.ts";
import type { invoices, supplierEntries, suppliers } from "../../db/schema/purchasing.ts";

/** Suppliers and their entries serve all of a partner's stores. */
export function requireAllStores({ grant }: Actor): void {
  if (grant?.storeId) {
    const message = "A key that is bound to one store cannot change suppliers or their entries";
    throw new AppError("INSUFFICIENT_SCOPE", message);
  }
}

/** Aborts its batch if this row has changed or gone since it was read. */
export function stillAt(
  table: typeof suppliers | typeof supplierEntries | typeof invoices,
  { id, version }: { id: string; version: number },
): SQL {
  return sql`SELECT ${precondition(sql`EXISTS (SELECT 1 FROM ${table} WHERE id = ${id} AND version = ${version})`)}`;
}
