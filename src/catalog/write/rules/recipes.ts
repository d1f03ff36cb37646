import type { Flaw, ProductChange, Write } from "../../model/change.ts";
import type { Values } from "../../model/fields.ts";
import { MAX_RECIPE_DEPTH, MAX_RECIPE_LINES } from "../../model/recipe.ts";
import { shapeOf } from "../../model/shapes.ts";
import type { Draft, WorkingSet } from "../draft/working-set.ts";

export function ingredientsOf(values: Values | undefined): string[] {
  return [...new Set(values && shapeOf(values, "recipe")?.map(({ ref }) => ref))];
}

function invalid(problem: string): Flaw {
  return { code: "INVALID_FIELD", field: "recipe", message: `recipe ${problem}` };
}

/** Follows a new recipe down, through deleted products too, as they can come back. */
export function recipeFlaw(
  working: WorkingSet,
  write: Write,
  { ref, values }: ProductChange,
  draft: Draft | undefined,
): Flaw | undefined {
  if (!values.recipe || values.recipe === draft?.product.values.recipe) return undefined;
  // In a sync an ingredient may come after its dish.
  const lacking = ingredientsOf(values).find(
    (used) =>
      used !== ref && (working.relative(used)?.product.values.deleted ?? !working.relative(used)),
  );
  if (write.single && lacking !== undefined)
    return invalid(`names ${lacking}, which is no product`);

  let paths = ingredientsOf(values).map((used) => [ref, used]);
  for (let depth = 1, lines = 0; paths.length > 0; depth++) {
    const cycle = paths.find((path) => path.at(-1) === ref);
    if (cycle)
      return {
        code: "RECIPE_CYCLE",
        field: "recipe",
        message: `recipe goes in a circle: ${cycle.join(" → ")}`,
      };
    lines += paths.length;
    if (depth > MAX_RECIPE_DEPTH)
      return invalid(`is nested more than ${MAX_RECIPE_DEPTH} levels deep`);
    if (lines > MAX_RECIPE_LINES)
      return invalid(`has over ${MAX_RECIPE_LINES} lines, with those below it`);
    paths = paths.flatMap((path) =>
      ingredientsOf(working.relative(path.at(-1) ?? "")?.product.values).map((used) => [
        ...path,
        used,
      ]),
    );
  }
  return undefined;
}
