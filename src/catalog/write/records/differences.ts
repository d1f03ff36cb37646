import type { Difference } from "../../../audit/entry.ts";
import type { Write } from "../../model/change.ts";
import { BLANK, FIELDS, type Field } from "../../model/fields.ts";
import { presentValue, wireName } from "../../wire/values.ts";
import type { DraftRow } from "../draft/row.ts";
import type { Draft } from "../draft/working-set.ts";
import { isPresent } from "../rules/lifecycle.ts";

export function hasChanged({ product, listing }: Draft): boolean {
  return product.changed || listing.changed;
}

/** The fields of a row that differ from what was read, among those given or else all. It adds them to `changes`. */
export function changesIn(
  row: DraftRow,
  write: Write,
  among?: Field[],
  changes: Difference["changes"] = {},
): Difference["changes"] {
  if (!row.changed) return changes;
  for (const field of among ?? (Object.keys(row.values) as Field[])) {
    const [was, is] = [row.before[field], row.values[field]];
    if (was === is) continue;
    const [before, after] = [was ?? BLANK[field], is ?? BLANK[field]];
    if (before === after || "managed" in FIELDS[field]) continue;
    changes[wireName(field)] = {
      before: presentValue(field, before, write.currencyExponent),
      after: presentValue(field, after, write.currencyExponent),
    };
  }
  return changes;
}

function actionOn(draft: Draft): Difference["action"] {
  const { id, product, listing } = draft;
  if (id === null) return "created";
  if (product.values.deleted && !product.before.deleted) return "deleted";
  if (listing.values.delisted && !listing.before.delisted) return "delisted";
  return isPresent(draft) && !isPresent(draft, "before") ? "restored" : "updated";
}

/** For a new product, only the fields in `ofNew` are listed, if that is given. */
export function differenceOf(draft: Draft, write: Write, ofNew?: Field[]): Difference {
  const among = draft.id === null ? ofNew : undefined;
  const changes = changesIn(draft.listing, write, among, changesIn(draft.product, write, among));
  if (draft.ref !== draft.formerRef) changes.ref = { before: draft.formerRef, after: draft.ref };
  return { type: "product", id: draft.ref, action: actionOn(draft), changes };
}
