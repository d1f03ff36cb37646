import { sql } from "drizzle-orm";
import type { Actor } from "../../access/actor.ts";
import { dbOf, homeOf } from "../../access/actor.ts";
import { cleanFormsOf } from "../../catalog/model/refs.ts";
import { type AppError, invalidField } from "../../core/errors.ts";
import { jsonParameters } from "../../db/bulk.ts";
import { stores } from "../../db/schema/stores.ts";
import { storesWhere } from "../../stores/store.ts";
import { type Entry, type EntryChanges, EXPANSIONS } from "./entry.ts";

// What an entry names outside purchasing must be the partner's own.

/** Gives a check that an entry's costs and allowances name only the partner's own stores. */
export async function storeCheck(
  actor: Actor,
  all: EntryChanges[],
): Promise<(changes: EntryChanges) => AppError | undefined> {
  const idsIn = (changes: EntryChanges, list: (typeof EXPANSIONS)[number]): string[] =>
    (changes[list] ?? []).flatMap(({ store_id }) => store_id ?? []);
  const named = new Set(
    all.flatMap((changes) => EXPANSIONS.flatMap((list) => idsIn(changes, list))),
  );
  const lookups = jsonParameters([...named]).map((json) =>
    storesWhere(
      actor.env,
      homeOf(actor.partner),
      sql`${stores.id} IN (SELECT value FROM json_each(${json}))`,
    ),
  );
  const own = new Set((await Promise.all(lookups)).flat().map(({ id }) => id));
  return (changes): AppError | undefined => {
    const list = EXPANSIONS.find((name) => idsIn(changes, name).some((id) => !own.has(id)));
    return list && invalidField(list, "has a store_id that does not name one of your stores");
  };
}

type Edit = { changes: EntryChanges; before: Entry | undefined };

/** A link that stands is let be, so that deleting a product does not stop its entry's costs from syncing. */
function newLinkOf({ changes: { product_ref }, before }: Edit): string | undefined {
  return product_ref && product_ref !== before?.details.product_ref ? product_ref : undefined;
}

/** Gives a check that a new `product_ref` names a product in one of the partner's catalogs. */
export async function productCheck(
  actor: Actor,
  all: Edit[],
): Promise<(edit: Edit) => AppError | undefined> {
  const links = [...new Set(all.flatMap((edit) => newLinkOf(edit) ?? []))];
  const own = sql`SELECT 1 FROM products WHERE NOT deleted
    AND catalog_id IN (SELECT catalog_id FROM stores WHERE partner_id = ${actor.partner.id})`;
  const spellings = sql`(value ->> 0, value ->> 1, value ->> 2)`;
  const lookups = jsonParameters(links.map((ref) => [ref, ...cleanFormsOf(ref)])).map((json) =>
    dbOf(actor).all<{ ref: string }>(sql`
      SELECT value ->> 0 AS ref FROM json_each(${json})
      WHERE EXISTS (${own} AND products.ref IN ${spellings}) OR EXISTS (${own} AND clean_ref IN ${spellings})`),
  );
  const known = new Set((await Promise.all(lookups)).flat().map(({ ref }) => ref));
  return (edit): AppError | undefined => {
    const ref = newLinkOf(edit);
    return ref && !known.has(ref)
      ? invalidField("product_ref", "does not name one of your products")
      : undefined;
  };
}
