import { type SQL, sql } from "drizzle-orm";
import type { Actor } from "../../access/actor.ts";
import { dbOf } from "../../access/actor.ts";
import { auditOf, type Difference, differenceBetween } from "../../audit/entry.ts";
import { AppError } from "../../core/errors.ts";
import { newId } from "../../core/ids.ts";
import { among, cell, commaList, jsonParameters, runBatch } from "../../db/bulk.ts";
import { untilSettled } from "../../db/failures.ts";
import { provided } from "../../db/precondition.ts";
import { supplierEntries as entries } from "../../db/schema/purchasing.ts";
import { requireAllStores } from "../model/guards.ts";
import { identityOf, keysOf, searchWords } from "../model/keys.ts";
import { findSuppliers, supplierNamed } from "../suppliers/suppliers.ts";
import {
  type Details,
  type Entry,
  type EntryChanges,
  type EntryInput,
  EXPANSIONS,
} from "./entry.ts";
import { productCheck, storeCheck } from "./links.ts";
import { entriesWhere, getEntry } from "./read.ts";

export const MAX_ENTRIES = 1000;

export interface Written {
  outcome: "created" | "updated" | "unchanged";
  entry: Entry;
  difference: Difference | undefined;
}

const BLANK: Details = {
  description: "",
  sku: null,
  upc: null,
  pack_size: null,
  unit: null,
  pack_cost: null,
  unit_cost: null,
  reference: null,
  product_ref: null,
  package: null,
  pack_quantity: null,
  retired: false,
};

export function audited({ supplierId, details, costs, allowances }: Entry): object {
  return { supplier_id: supplierId, ...details, costs, allowances };
}

function plan(supplierId: string, before: Entry | undefined, changes: EntryChanges): Written {
  const { costs = before?.costs, allowances = before?.allowances, ...details } = changes;
  const given = Object.entries(details).filter(([, value]) => value !== undefined);
  const now = Date.now();
  const entry: Entry = {
    lastPurchase: before?.lastPurchase ?? null,
    id: before?.id ?? newId("ent"),
    supplierId,
    version: (before?.version ?? 0) + 1,
    details: { ...(before?.details ?? BLANK), ...Object.fromEntries(given) },
    costs: costs ?? [],
    allowances: allowances ?? [],
    createdAt: before?.createdAt ?? now,
    updatedAt: now,
  };
  const difference = differenceBetween(
    "supplier_entry",
    entry.id,
    before ? audited(before) : null,
    audited(entry),
  );
  if (before && !difference) return { outcome: "unchanged", entry: before, difference };
  return { outcome: before ? "updated" : "created", entry, difference };
}

const REWRITTEN = [
  "key",
  "sku_key",
  "name_key",
  "words",
  "product_ref",
  "details",
  "costs",
  "allowances",
  "updated_at",
];
const COLUMNS = ["id", "supplier_id", "version", "created_at", ...REWRITTEN];

function cellsOf(entry: Entry): unknown[] {
  const { id, supplierId, version, createdAt, details, costs, allowances, updatedAt } = entry;
  const { sku, name } = keysOf(details);
  const words = searchWords([details.description, details.sku, details.upc, details.reference]);
  return [
    id,
    supplierId,
    version,
    createdAt,
    identityOf(details),
    sku,
    name,
    words,
    details.product_ref,
    details,
    costs,
    allowances,
    updatedAt,
  ];
}

/** Aborts if another request has added the same entry, or changed one, since they were read. */
async function commit(actor: Actor, written: Written[]): Promise<void> {
  const changed = written.filter(({ difference }) => difference);
  if (changed.length === 0) return;
  const upserts = jsonParameters(changed.map(({ entry }) => cellsOf(entry))).map(
    (json) => sql`
      INSERT INTO supplier_entries (partner_id, ${sql.raw(COLUMNS.join(", "))})
      SELECT ${actor.partner.id}, ${commaList(COLUMNS.map((_, at) => cell(at)))}
      FROM json_each(${json}) WHERE true
      ON CONFLICT (id) DO UPDATE SET version = ${provided(sql`version + 1 = excluded.version`, sql`excluded.version`)},
        ${sql.raw(REWRITTEN.map((name) => `${name} = excluded.${name}`).join(", "))}`,
  );
  await runBatch(dbOf(actor), [
    ...upserts,
    ...auditOf(
      actor,
      null,
      changed.map(({ difference }) => difference),
    ),
  ]);
}

function holding(places: [supplierId: string, key: string][]): SQL {
  const pairs = among(places.map((place) => JSON.stringify(place)));
  return sql`(${entries.supplierId}, ${entries.key}) IN (SELECT ${cell(0)}, ${cell(1)} FROM ${pairs})`;
}

async function tryUpsert(
  actor: Actor,
  inputs: (EntryInput | AppError)[],
): Promise<(Written | AppError)[]> {
  const valid = inputs.filter((input): input is EntryInput => !(input instanceof AppError));
  const [suppliers, storeFault] = await Promise.all([
    findSuppliers(actor, valid),
    storeCheck(actor, valid),
  ]);
  const places = new Map<string, [string, string]>();
  const wanted = inputs.map((input) => {
    if (input instanceof AppError) return input;
    const { supplier_id, supplier_ref, ...changes } = input;
    const supplier = storeFault(changes) ?? supplierNamed(suppliers, input);
    if (supplier instanceof AppError) return supplier;
    const key = identityOf({ ...BLANK, ...changes });
    const place = supplier.id + key;
    if (places.has(place)) {
      return new AppError("DUPLICATE_ENTRY", "An earlier entry of this request has the same key");
    }
    places.set(place, [supplier.id, key]);
    return { supplierId: supplier.id, place, changes };
  });

  const found = await entriesWhere(actor, holding([...places.values()]), EXPANSIONS);
  const stored = new Map(
    found.map((entry) => [entry.supplierId + identityOf(entry.details), entry]),
  );
  const edits = wanted.map((item) =>
    item instanceof AppError ? item : { ...item, before: stored.get(item.place) },
  );
  const productFault = await productCheck(
    actor,
    edits.flatMap((edit) => (edit instanceof AppError ? [] : edit)),
  );
  const results = edits.map((edit) =>
    edit instanceof AppError
      ? edit
      : (productFault(edit) ?? plan(edit.supplierId, edit.before, edit.changes)),
  );
  await commit(
    actor,
    results.filter((result): result is Written => !(result instanceof AppError)),
  );
  return results;
}

/** An input that is already an error keeps its place among the results. */
export function upsertEntries(
  actor: Actor,
  inputs: (EntryInput | AppError)[],
): Promise<(Written | AppError)[]> {
  requireAllStores(actor);
  return untilSettled(() => tryUpsert(actor, inputs));
}

export async function upsertEntry(actor: Actor, input: EntryInput): Promise<Written> {
  const [result] = await upsertEntries(actor, [input]);
  if (!result || result instanceof AppError) throw result;
  return result;
}

/** Unlike an upsert, this can change what the entry's key is made of. */
export async function updateEntry(actor: Actor, id: string, changes: EntryChanges): Promise<Entry> {
  requireAllStores(actor);
  const fault = (await storeCheck(actor, [changes]))(changes);
  if (fault) throw fault;
  return untilSettled(async () => {
    const before = await getEntry(actor, id, EXPANSIONS);
    const edit = { changes, before };
    const unlinked = (await productCheck(actor, [edit]))(edit);
    if (unlinked) throw unlinked;
    const written = plan(before.supplierId, before, changes);
    const [holder] = await entriesWhere(
      actor,
      holding([[before.supplierId, identityOf(written.entry.details)]]),
    );
    if (holder && holder.id !== id) {
      const message = `The entry ${holder.id} has this UPC, or this description, SKU and pack size`;
      throw new AppError("DUPLICATE_ENTRY", message);
    }
    await commit(actor, [written]);
    return written.entry;
  });
}
