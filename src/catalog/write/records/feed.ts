import type { SQL } from "drizzle-orm";
import { sql } from "drizzle-orm";
import { noteChanges, noteDishes } from "../../../stores/feed-notes.ts";
import type { Write } from "../../model/change.ts";
import type { Draft } from "../draft/working-set.ts";

export function feedNote(write: Write, drafts: Draft[], hasRecipes: boolean): SQL[] {
  const shown = drafts.filter(
    ({ product, listing }) => product.changed || listing.values !== listing.before,
  );
  if (shown.length === 0) return [];
  const refs = new Set<string>();
  const parents = new Set<string>();
  for (const { ref, formerRef, product } of shown) {
    refs.add(ref).add(formerRef);
    if (product.before.parentRef) parents.add(product.before.parentRef);
    if (product.values.parentRef) parents.add(product.values.parentRef);
  }
  const storeId = shown.some(({ product }) => product.changed) ? null : write.storeId;
  const note = noteChanges(write.catalogId, storeId, [...refs], [...parents]);
  if (!hasRecipes) return [note];
  return [
    note,
    noteDishes(
      sql`SELECT ${write.catalogId}, ${storeId}, value FROM json_each(${JSON.stringify([...refs])})`,
    ),
  ];
}
