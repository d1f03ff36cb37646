import { type SQL, sql } from "drizzle-orm";
import { cell } from "../../../db/bulk.ts";
import { idRangeOf } from "../../../db/product-ids.ts";
import type { Write } from "../../model/change.ts";
import type { Draft } from "./working-set.ts";

// A new product has no id until its commit runs, so later statements know it by a `handle`: 0 for the
// last product inserted, -1 for the one before, and so on. Adding that to the catalog's highest id is
// quicker than looking up a ref.

export function lastProductId({ catalogNumber }: Write): SQL {
  const { above, below } = idRangeOf(catalogNumber);
  return sql`(SELECT coalesce(max(id), ${above}) FROM products WHERE id > ${above} AND id < ${below})`;
}

/** Gives each new product among those that will be written its `handle`. */
export function placeNewProducts(drafts: Draft[]): void {
  let handle = 0;
  for (const draft of drafts.toReversed()) if (draft.id === null) draft.handle = handle--;
}

/** A product's id, from its `handle`, which by default is a row's first cell. */
export function productId(write: Write, handle = cell(0)): SQL {
  return sql`((${handle}) + iif(${handle} > 0, 0, ${lastProductId(write)}))`;
}
