import { type SQL, sql } from "drizzle-orm";
import { audit, type Difference } from "../../../audit/entry.ts";
import { cell, jsonParameters } from "../../../db/bulk.ts";
import { noteChanges, noteDishes } from "../../../stores/feed-notes.ts";
import { mention } from "../../definitions/table.ts";
import type { Write } from "../../model/change.ts";
import { quantityOf } from "../../model/decimal.ts";
import { mentioned } from "../../model/definitions.ts";
import type { Field } from "../../model/fields.ts";
import type { Draft } from "../draft/working-set.ts";
import type { Plan } from "../plan.ts";
import type { Move } from "../rules/movements.ts";
import { changesIn, differenceOf, hasChanged } from "./differences.ts";
import { ledgerStatements } from "./ledger.ts";

// What a commit stores about its changes. All but the price history take one row for a whole chunk.

const PRICE_FIELDS: Field[] = [
  "price",
  "salePrice",
  "compareAtPrice",
  "prices",
  "sharedPrices",
  "priceAdjustment",
];

/** In full, a first load's audit entries would be a second copy of the catalog. */
const TOLD_OF_NEW_IN_BULK: Field[] = ["price", "stock"];

function feedNote(write: Write, drafts: Draft[], hasRecipes: boolean): SQL[] {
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

function priceHistory(write: Write, changed: Draft[]): SQL[] {
  const stored = changed.filter(({ id }) => id !== null);
  // A product has a row in both lists if both its own prices and the shared ones change.
  return (["product", "listing"] as const).flatMap((side) => {
    const rows = stored.flatMap((draft) => {
      const changes = changesIn(draft[side], write, PRICE_FIELDS);
      const reason = draft.change?.reason ?? write.reason ?? null;
      return Object.keys(changes).length > 0 ? [[draft.id, reason, changes]] : [];
    });
    return jsonParameters(rows).map(
      (json) => sql`
        INSERT INTO price_changes (product_id, position, store_id, author, reason, changes, created_at)
        SELECT ${cell(0)}, (SELECT coalesce(max(position), 0) + 1 FROM price_changes WHERE product_id = ${cell(0)}),
          ${side === "listing" ? write.storeId : null}, ${write.author}, ${cell(1)}, ${cell(2)}, ${Date.now()}
        FROM json_each(${json})`,
    );
  });
}

function firstMentions(write: Write, { drafts, mentions }: Plan): SQL[] {
  const named = (["brand", "category"] as const).flatMap((kind) => {
    const names = new Set<string>();
    for (const { product } of drafts) {
      const name = product.values[kind];
      if (name && (name !== product.before[kind] || product.before.deleted)) names.add(name);
    }
    return [...names].flatMap((name) => mentioned(kind, name));
  });
  return mention(write.catalogId, [...named, ...mentions]);
}

/** By this a product's stock history tells a count from the movements that the ledger has. */
function withMoved(difference: Difference, moves: Move[] | undefined): Difference {
  const applied = moves?.filter(({ stockAfter }) => stockAfter !== null);
  if (!applied?.length) return difference;
  return {
    ...difference,
    moved: quantityOf(applied.reduce((sum, { quantity }) => sum + quantity, 0)),
  };
}

export function recordStatements(write: Write, plan: Plan, hasRecipes: boolean): SQL[] {
  const changed = plan.drafts.filter(hasChanged);
  const moves = Map.groupBy(plan.moves, ({ draft }) => draft);
  const ofNew = write.operationId ? TOLD_OF_NEW_IN_BULK : undefined;
  return [
    ...firstMentions(write, plan),
    ...feedNote(write, plan.drafts, hasRecipes),
    ...priceHistory(write, changed),
    ...audit(
      write,
      changed.map((draft) => withMoved(differenceOf(draft, write, ofNew), moves.get(draft))),
    ),
    ...ledgerStatements(write, plan.moves),
  ];
}
