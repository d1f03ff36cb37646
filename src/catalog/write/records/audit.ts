import type { SQL } from "drizzle-orm";
import type { Difference } from "../../../audit/entry.ts";
import { audit } from "../../../audit/entry.ts";
import type { Write } from "../../model/change.ts";
import { quantityOf } from "../../model/decimal.ts";
import type { Field } from "../../model/fields.ts";
import type { Draft } from "../draft/working-set.ts";
import type { Move } from "../rules/movements.ts";
import { differenceOf } from "./differences.ts";

/** In full, a first load's audit entries would be a second copy of the catalog. */
const TOLD_OF_NEW_IN_BULK: Field[] = ["price", "stock"];

/** By this a product's stock history tells a count from the movements that the ledger has. */
function withMoved(difference: Difference, moves: Move[] | undefined): Difference {
  const applied = moves?.filter(({ stockAfter }) => stockAfter !== null);
  if (!applied?.length) return difference;
  return {
    ...difference,
    moved: quantityOf(applied.reduce((sum, { quantity }) => sum + quantity, 0)),
  };
}

export function auditEntries(write: Write, changed: Draft[], moves: Move[]): SQL[] {
  const byProduct = Map.groupBy(moves, ({ draft }) => draft);
  const ofNew = write.operationId ? TOLD_OF_NEW_IN_BULK : undefined;
  return audit(
    write,
    changed.map((draft) => withMoved(differenceOf(draft, write, ofNew), byProduct.get(draft))),
  );
}
