import { type SQL, sql } from "drizzle-orm";
import { among, cell, jsonParameters } from "../../../db/bulk.ts";
import { requireNone } from "../../../db/precondition.ts";
import type { Write } from "../../model/change.ts";
import { listedVariants } from "../../read/fragments.ts";
import { INHERITED_FIELDS, SEARCHED_FIELDS } from "../../search/terms.ts";
import { parentOf } from "../draft/offers.ts";
import { differsIn } from "../draft/row.ts";
import type { Draft, WorkingSet } from "../draft/working-set.ts";
import { isPresent } from "../rules/lifecycle.ts";

// What a commit does for a family, beyond writing the rows of its plan.

export interface Families {
  /** Each parent whose words a variant was indexed by, as it was read. */
  parents: [id: number, version: number][];
  /** For each changed product whose variants were read: how many there were, and their versions' sum. */
  variants: [ref: string, count: number, versions: number][];
  /** Changed products that were taken to have no variants, as the catalog had none. */
  childless: string[];
  /** Each stored parent that gains a listed variant, and whether this write has counted the parent. */
  gaining: [id: number, isCounted: boolean][];
  /** The refs of those variants. */
  joining: string[];
}

function joinsParent(draft: Draft): boolean {
  const { id, product } = draft;
  const { parentRef, deleted } = product.values;
  if (!parentRef || deleted) return false;
  if (id === null || product.before.deleted || product.before.parentRef !== parentRef) return true;
  return isPresent(draft) && !isPresent(draft, "before");
}

/** `written` are the products whose row or listing the plan writes. */
export function familiesOf(working: WorkingSet, written: Draft[], hasVariants: boolean): Families {
  const parents = new Map<number, number>();
  const gaining = new Map<number, boolean>();
  const joining: string[] = [];
  for (const draft of written) {
    const joins = joinsParent(draft);
    const parent = (joins || differsIn(draft.product, SEARCHED_FIELDS)) && parentOf(working, draft);
    if (!parent || parent.id === null) continue;
    parents.set(parent.id, parent.product.version);
    if (!joins) continue;
    gaining.set(parent.id, parent.isCounted);
    joining.push(draft.ref);
  }
  const changed = written.filter(({ id, product }) => id !== null && product.changed);
  const variants = changed.flatMap(({ formerRef }): Families["variants"] => {
    const versions = working.storedVariantVersions(formerRef);
    return versions ? [[formerRef, versions.length, versions.reduce((a, b) => a + b, 0)]] : [];
  });
  const childless = (hasVariants ? [] : changed)
    .filter(({ product }) => differsIn(product, INHERITED_FIELDS))
    .map(({ formerRef }) => formerRef);
  return { parents: [...parents], variants, childless, gaining: [...gaining], joining };
}

/**
 * Makes a write to a parent and one to its variant see one another, if they race. Neither writes the
 * other's row for it, so any number of variants can be written at once.
 */
export function familyPreconditions({ catalogId }: Write, families: Families): SQL[] {
  const variants = sql`products WHERE catalog_id = ${catalogId} AND parent_ref`;
  return [
    ...jsonParameters(families.parents).map((json) =>
      requireNone(sql`SELECT 1 FROM json_each(${json})
        CROSS JOIN products ON products.id = ${cell(0)} AND version != ${cell(1)}`),
    ),
    ...jsonParameters(families.variants).map((json) =>
      requireNone(sql`SELECT 1 FROM json_each(${json}) WHERE (${cell(1)}, ${cell(2)}) !=
        (SELECT count(*), coalesce(sum(version), 0) FROM ${variants} = ${cell(0)})`),
    ),
    ...(families.childless.length > 0
      ? [requireNone(sql`SELECT 1 FROM ${variants} IN ${among(families.childless)}`)]
      : []),
  ];
}

/**
 * At each store where a product has just become a parent, its own count drops to zero. Those units are
 * its variants' now, and must not be offered again should the store go back to selling it by itself.
 */
export function voidParentCounts(write: Write, { gaining, joining }: Families): SQL[] {
  if (gaining.length === 0) return [];
  const { partnerId, catalogId, storeId, sequence, acceptedAt } = write;
  const variants = sql.raw(listedVariants("parent", "stores.id"));
  return [
    sql`WITH new_parents AS (
        SELECT stores.id AS store_id, parent.id AS product_id FROM json_each(${JSON.stringify(gaining)})
        CROSS JOIN products AS parent ON parent.id = ${cell(0)}
        CROSS JOIN stores ON stores.partner_id = ${partnerId} AND stores.catalog_id = ${catalogId}
        WHERE NOT (${cell(1)} AND stores.id = ${storeId}) AND EXISTS (SELECT 1 FROM ${variants})
          AND NOT EXISTS (SELECT 1 FROM ${variants} AND +variant.ref NOT IN ${among(joining)}))
      UPDATE listings SET stock = 0, lots = NULL, version = version + 1,
        stamps = json_set(coalesce(stamps, '{}'), '$.stock', CAST(${sequence} AS INTEGER),
          '$.takenAt', CAST(${acceptedAt} AS INTEGER), '$.counted', coalesce(stamps ->> 'counted', stock))
      WHERE (store_id, product_id) IN (SELECT store_id, product_id FROM new_parents) AND stock != 0
        AND coalesce(stamps ->> 'stock', created_sequence) < ${sequence}`,
  ];
}
