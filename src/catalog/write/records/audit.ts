import type { SQL } from "drizzle-orm";
import type { Difference } from "../../../audit/entry.ts";
import { audit } from "../../../audit/entry.ts";
import type { Write } from "../../model/change.ts";
import { quantityOf } from "../../model/decimal.ts";
import type { Field } from "../../model/fields.ts";
import type { Draft } from "../draft/working-set.ts";
import type { NewMovement } from "../rules/movements.ts";
import { differenceOf } from "./differences.ts";

/**
 * A sync audits only these fields of a new product, or the log would be a second copy of the catalog.
 */
const TOLD_OF_NEW_IN_BULK: Field[] = ["price", "stock"];

/** Adds `moved`, the part of a change of stock that came from movements. The rest was a count. */
function withMoved(difference: Difference, movements: NewMovement[] | undefined): Difference {
  const applied = movements?.filter(({ stockAfter }) => stockAfter !== null);
  if (!applied?.length) return difference;
  return {
    ...difference,
    moved: quantityOf(applied.reduce((sum, { quantity }) => sum + quantity, 0)),
  };
}

export function auditEntries(write: Write, changed: Draft[], movements: NewMovement[]): SQL[] {
  const byProduct = Map.groupBy(movements, ({ draft }) => draft);
  const ofNew = write.operationId ? TOLD_OF_NEW_IN_BULK : undefined;
  return audit(
    write,
    changed.map((draft) => withMoved(differenceOf(draft, write, ofNew), byProduct.get(draft))),
  );
}
