import { type SQL, sql } from "drizzle-orm";
import { IS_RETIRED } from "../db/product-ids.ts";

// The change feed stores no products, only which refs to look at again. `storeId` is null when every
// store of the catalog is affected.

function note(
  catalogId: string,
  storeId: string | null,
  refs: string[] | null,
  parents: string[],
): SQL {
  const size = refs && refs.length + parents.length;
  return sql`
    INSERT INTO catalog_changes (catalog_id, position, store_id, size, refs, parent_refs, created_at)
    SELECT ${catalogId}, coalesce(max(position), 0) + 1, ${storeId}, ${size},
      ${JSON.stringify(refs ?? [])}, ${JSON.stringify(parents)}, ${Date.now()}
    FROM catalog_changes WHERE catalog_id = ${catalogId}`;
}

/** The variants of `refs` are taken to have changed too, and those of `parents` are not. */
export function noteChanges(
  catalogId: string,
  storeId: string | null,
  refs: string[],
  parents: string[],
): SQL {
  return note(catalogId, storeId, refs, parents);
}

/** For a change that may alter any product's price. */
export function noteEverything(catalogId: string, storeId: string | null): SQL {
  return note(catalogId, storeId, null, []);
}

/** For a writer that knows products by id alone: a row `[store id, product id]` for each. */
export function noteListings(rows: string): SQL {
  return sql`
    INSERT INTO catalog_changes (catalog_id, position, store_id, size, refs, parent_refs, created_at)
    SELECT catalog_id,
      (SELECT coalesce(max(position), 0) FROM catalog_changes WHERE catalog_id = products.catalog_id)
        + row_number() OVER (PARTITION BY catalog_id),
      value ->> 0, count(*), json_group_array(ref),
      json_group_array(parent_ref) FILTER (WHERE parent_ref IS NOT NULL), ${Date.now()}
    FROM json_each(${rows}) CROSS JOIN products ON products.id = value ->> 1
    WHERE NOT ${sql.raw(IS_RETIRED)} GROUP BY value ->> 0`;
}

/** For the dishes that use these products, however deep. `changed` selects their `catalog_id, store_id, ref`. */
export function noteDishes(changed: SQL): SQL {
  return sql`
    INSERT INTO catalog_changes (catalog_id, position, store_id, size, refs, parent_refs, created_at)
    WITH RECURSIVE above (catalog_id, store_id, ref, is_dish) AS (
      SELECT *, false FROM (${changed})
      UNION SELECT above.catalog_id, store_id, products.ref, true FROM above
        CROSS JOIN recipe_parts ON recipe_parts.catalog_id = above.catalog_id AND ingredient_ref = above.ref
        CROSS JOIN products ON products.id = product_id)
    SELECT catalog_id,
      (SELECT coalesce(max(position), 0) FROM catalog_changes WHERE catalog_id = above.catalog_id)
        + row_number() OVER (PARTITION BY catalog_id),
      store_id, count(*), json_group_array(ref), '[]', ${Date.now()}
    FROM above WHERE is_dish GROUP BY catalog_id, store_id`;
}
