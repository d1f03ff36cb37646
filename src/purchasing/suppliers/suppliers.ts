import { and, eq, or, sql } from "drizzle-orm";
import type { Actor } from "../../access/actor.ts";
import { dbOf } from "../../access/actor.ts";
import { auditOf, differenceBetween } from "../../audit/entry.ts";
import { type AppError, fieldError, invalidField, notFound } from "../../core/errors.ts";
import { newId } from "../../core/ids.ts";
import type { Page, PageRequest } from "../../core/page.ts";
import { among, runBatch } from "../../db/bulk.ts";
import { untilSettled } from "../../db/failures.ts";
import { newestFirst } from "../../db/newest-first.ts";
import { suppliers } from "../../db/schema/purchasing.ts";
import { requireAllStores, stillAt } from "../model/guards.ts";

export type Supplier = typeof suppliers.$inferSelect;

type Details = Pick<Supplier, "ref" | "name">;

/** A request names a supplier by our id or by the caller's own. */
export interface SupplierName {
  supplier_id?: string | undefined;
  supplier_ref?: string | undefined;
}

export function findSuppliers(actor: Actor, names: SupplierName[]): Promise<Supplier[]> {
  const named = or(
    sql`${suppliers.id} IN ${among(names.flatMap(({ supplier_id }) => supplier_id ?? []))}`,
    sql`${suppliers.ref} IN ${among(names.flatMap(({ supplier_ref }) => supplier_ref ?? []))}`,
  );
  return dbOf(actor)
    .select()
    .from(suppliers)
    .where(and(eq(suppliers.partnerId, actor.partner.id), named));
}

/** The one of those found that has this name, or why it takes no entry or invoice. */
export function supplierNamed(found: Supplier[], name: SupplierName): Supplier | AppError {
  const { supplier_id, supplier_ref } = name;
  if ((supplier_id === undefined) === (supplier_ref === undefined)) {
    return invalidField("supplier_id", "or supplier_ref is required, and not both");
  }
  const field = supplier_ref === undefined ? "supplier_id" : "supplier_ref";
  const supplier = found.find(({ id, ref }) => id === supplier_id || ref === supplier_ref);
  if (supplier?.retired) return invalidField(field, "names a supplier that is retired");
  return supplier ?? invalidField(field, "does not name one of your suppliers");
}

export async function getSupplier(actor: Actor, id: string): Promise<Supplier> {
  const [supplier] = await findSuppliers(actor, [{ supplier_id: id }]);
  if (!supplier) throw notFound("Supplier");
  return supplier;
}

export function listSuppliers(
  actor: Actor,
  { ref, ...page }: PageRequest & { ref?: string | undefined },
): Promise<Page<Supplier>> {
  const query = dbOf(actor).select().from(suppliers);
  const filter = and(
    eq(suppliers.partnerId, actor.partner.id),
    ref === undefined ? undefined : eq(suppliers.ref, ref),
  );
  return newestFirst(query, suppliers, filter, page);
}

export function audited({ ref, name, currency, retired }: Supplier): object {
  return { ref, name, currency, retired };
}

async function save(actor: Actor, before: Supplier | null, after: Supplier): Promise<Supplier> {
  const difference = differenceBetween(
    "supplier",
    after.id,
    before && audited(before),
    audited(after),
  );
  if (before && !difference) return before;
  const [holder] = await findSuppliers(actor, [{ supplier_ref: after.ref }]);
  if (holder && holder.id !== after.id) {
    throw fieldError("REF_TAKEN", "ref", "Another of your suppliers has this ref");
  }
  // An earlier try was stored, and only its reply was lost.
  if (holder && !before) return holder;
  const db = dbOf(actor);
  await runBatch(db, [
    ...(before ? [stillAt(suppliers, before)] : []),
    db
      .insert(suppliers)
      .values(after)
      .onConflictDoUpdate({ target: suppliers.id, set: after })
      .getSQL(),
    ...auditOf(actor, null, [difference]),
  ]);
  return after;
}

export function createSupplier(
  actor: Actor,
  { ref, name, currency = actor.partner.currency }: Details & { currency?: string | undefined },
): Promise<Supplier> {
  requireAllStores(actor);
  const now = Date.now();
  const row = { id: newId("sup"), partnerId: actor.partner.id, createdAt: now, updatedAt: now };
  return untilSettled(() =>
    save(actor, null, { ...row, version: 1, retired: false, ref, name, currency }),
  );
}

export function updateSupplier(
  actor: Actor,
  id: string,
  changes: Partial<Details & Pick<Supplier, "retired">>,
): Promise<Supplier> {
  requireAllStores(actor);
  return untilSettled(async () => {
    const before = await getSupplier(actor, id);
    const version = before.version + 1;
    return save(actor, before, { ...before, ...changes, version, updatedAt: Date.now() });
  });
}
