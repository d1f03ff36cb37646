import type { SQL } from "drizzle-orm";
import { sql } from "drizzle-orm";
import { jsonParameters } from "../../../db/bulk.ts";
import type { Write } from "../../model/change.ts";
import type { Values } from "../../model/fields.ts";
import { INHERITED_FIELDS, SEARCHED_FIELDS, termMaker } from "../../search/terms.ts";
import { productId } from "../draft/ids.ts";
import { differsIn } from "../draft/row.ts";
import type { Draft, WorkingSet } from "../draft/working-set.ts";

function hasNewTerms({ product, ref, formerRef }: Draft): boolean {
  return differsIn(product, SEARCHED_FIELDS) || ref !== formerRef;
}

/**
 * A variant is also found by its parent's words. Gives the variants whose search terms a plan has
 * changed, each with its parent's values. A catalog without variants skips the look-up.
 */
export function variantsToReindex(working: WorkingSet, hasVariants: boolean): Map<Draft, Values> {
  const reindexedVariants = new Map<Draft, Values>();
  for (const draft of working.drafts) {
    const { product } = draft;
    const { parentRef } = product.values;
    if (parentRef) {
      const parent = hasNewTerms(draft) && working.relative(parentRef);
      if (parent) reindexedVariants.set(draft, parent.product.values);
    } else if (hasVariants && differsIn(product, INHERITED_FIELDS)) {
      for (const variant of working.variantsOf(draft.ref))
        reindexedVariants.set(variant, product.values);
    }
  }
  return reindexedVariants;
}

export function indexProducts(
  write: Write,
  drafts: Draft[],
  reindexedVariants: Map<Draft, Values>,
): SQL[] {
  const termsOf = termMaker(write.catalogNumber);
  const rows = drafts
    .filter((draft) => hasNewTerms(draft) && !reindexedVariants.has(draft))
    .concat([...reindexedVariants.keys()])
    // FTS5 flushes its buffer whenever a rowid is lower than the one before.
    .sort((a, b) => Number(a.id === null) - Number(b.id === null) || a.handle - b.handle)
    .map(
      (draft) =>
        `${draft.handle} ${termsOf(draft.ref, draft.product.values, reindexedVariants.get(draft))}`,
    );
  // A row is one text, the handle and then the terms, which SQLite reads without parsing it again.
  return jsonParameters(rows).map(
    (json) => sql`
      INSERT OR REPLACE INTO product_search (rowid, terms)
      SELECT ${productId(write, sql`CAST(value AS INTEGER)`)}, substr(value, instr(value, ' ')) FROM json_each(${json})`,
  );
}
