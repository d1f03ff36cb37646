import type { SQL } from "drizzle-orm";
import { sql } from "drizzle-orm";
import { cell, jsonParameters } from "../../../db/bulk.ts";
import { requireNone } from "../../../db/precondition.ts";
import type { Write } from "../../model/change.ts";
import { productId } from "../draft/ids.ts";
import type { Draft } from "../draft/working-set.ts";
import { ingredientsOf } from "../rules/recipes.ts";

/** Keeps `recipe_parts` in step. If two writes at once would close a circle, the second aborts here. */
export function indexRecipes(write: Write, drafts: Draft[]): SQL[] {
  const changed = drafts.filter(
    ({ product }) => (product.values.recipe ?? null) !== (product.before.recipe ?? null),
  );
  if (changed.length === 0) return [];
  const { catalogId } = write;
  const parts = (state: "before" | "values"): string[] =>
    jsonParameters(
      changed.flatMap(({ handle, product }) =>
        ingredientsOf(product[state]).map((used) => [handle, used]),
      ),
    );
  return [
    ...parts("before").map(
      (json) => sql`DELETE FROM recipe_parts WHERE (catalog_id, ingredient_ref, product_id) IN
        (SELECT ${catalogId}, ${cell(1)}, ${cell(0)} FROM json_each(${json}))`,
    ),
    ...parts("values").map(
      (json) => sql`INSERT INTO recipe_parts (catalog_id, ingredient_ref, product_id)
        SELECT ${catalogId}, ${cell(1)}, ${productId(write)} FROM json_each(${json})`,
    ),
    requireNone(sql`WITH RECURSIVE above (start, ref, depth) AS (
        SELECT value, value, 0 FROM json_each(${JSON.stringify(changed.map(({ ref }) => ref))})
        UNION SELECT start, products.ref, 1 FROM above
          CROSS JOIN recipe_parts ON recipe_parts.catalog_id = ${catalogId} AND ingredient_ref = above.ref
          CROSS JOIN products ON products.id = product_id)
      SELECT 1 FROM above WHERE start = ref AND depth = 1`),
  ];
}
