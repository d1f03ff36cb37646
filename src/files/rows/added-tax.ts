import type { Actor } from "../../access/actor.ts";
import { listDefinitions } from "../../catalog/definitions/definitions.ts";
import type { ProductChange } from "../../catalog/model/change.ts";
import type { Definition } from "../../catalog/model/definitions.ts";
import { quotedFor } from "../../catalog/model/offer.ts";
import { cleanRef } from "../../catalog/model/refs.ts";
import { findProducts } from "../../catalog/read/products.ts";
import { Fingerprints } from "../../core/fingerprints.ts";
import type { Store } from "../../stores/store.ts";

// A column such as `Price incl. tax` is what buyers pay. Where a product's rate is added on top of its
// price, the tax must come off first: with 20% on top, 12.00 is stored as 10.00.

type TaxRate = Definition<"tax_rate">;

/** A file of the most rows then takes half of the queries that one request may make. */
const LOOKED_UP = 500;

/** The catalog's rates that are added on top of prices, by name. */
export async function addedRatesOf(actor: Actor, store: Store): Promise<Map<string, TaxRate>> {
  const rates = new Map<string, TaxRate>();
  let cursor: string | undefined;
  do {
    const page = await listDefinitions(actor, store, "tax_rate", { limit: 1000, cursor });
    for (const rate of page.items)
      if ("included" in rate && !rate.included) rates.set(rate.name, rate);
    cursor = page.nextCursor ?? undefined;
  } while (cursor);
  return rates;
}

function takeOff({ values }: ProductChange, tax: TaxRate): void {
  // Some prices cannot be reached by adding a tax, so the one that the shop gave is kept too.
  if (typeof values.price === "number") values.priceWithTax = values.price;
  for (const field of ["price", "salePrice", "compareAtPrice", "priceAdjustment"] as const) {
    const amount = values[field];
    if (typeof amount === "number") values[field] = quotedFor(amount, { tax });
  }
}

/** For a ref, the name of the rate that the file gives it: "" if that is not added on top, and undefined for none. */
async function ratesNamedIn(
  changes: AsyncIterable<ProductChange>,
  rates: Map<string, TaxRate>,
): Promise<(ref: string) => string | undefined> {
  const names = ["", ...rates.keys()];
  const numbers = new Map(names.map((name, at) => [name, at + 1]));
  const byRef = new Fingerprints();
  for await (const { ref, values, flaw } of changes)
    if (!flaw && values.taxRate !== undefined)
      byRef.add(cleanRef(ref), numbers.get(values.taxRate ?? "") ?? 1);
  return (ref) => names[(byRef.get(cleanRef(ref)) ?? 0) - 1];
}

/**
 * For changes whose prices hold tax. Each goes by the rate that it names, or else by its product's. A
 * variant with neither goes by its parent's, as the file has it or else as it is stored. The parent may be
 * on any row, so `changes` is read twice.
 */
export async function* withoutAddedTax(
  env: Env,
  store: Store,
  rates: Map<string, TaxRate>,
  changes: () => AsyncIterable<ProductChange>,
): AsyncGenerator<ProductChange> {
  const namedFor = await ratesNamedIn(changes(), rates);
  async function settled(some: ProductChange[]): Promise<ProductChange[]> {
    const sound = some.filter(({ flaw }) => !flaw);
    const refs = sound.flatMap(({ ref, values }) => [ref, values.parentRef ?? []].flat());
    const stored = await findProducts(env, store, [...new Set(refs)]);
    for (const change of sound) {
      const product = stored.get(change.ref);
      const { taxRate = product?.taxRate, parentRef = product?.parentRef } = change.values;
      const inherited = (parent: string): string | undefined =>
        namedFor(parent) ?? (stored.get(parent) ?? product)?.tax?.name;
      const rate = rates.get(taxRate ?? (parentRef && inherited(parentRef)) ?? "");
      if (rate) takeOff(change, rate);
    }
    return some;
  }
  const waiting: ProductChange[] = [];
  for await (const change of changes())
    if (waiting.push(change) === LOOKED_UP) yield* await settled(waiting.splice(0));
  yield* await settled(waiting);
}
