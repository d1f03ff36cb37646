import { partnerDb } from "../../db/connection.ts";
import type { Store } from "../../stores/store.ts";
import { modifierGroups } from "../definitions/menu.ts";
import { groupsWithin } from "../definitions/rules.ts";
import { readDefinitions } from "../definitions/table.ts";
import { type Definition, type Kind, keyOf } from "../model/definitions.ts";
import { shapeOf } from "../model/shapes.ts";
import type { ProductFilter } from "./filters.ts";
import { PAGE_BYTES, TooManyVariants } from "./pages.ts";
import { listProducts } from "./products.ts";
import type { ListedProduct } from "./view.ts";

// What `expand` adds to a page of products. Each takes a few queries for the whole page.

const MAX_VARIANTS_PER_PAGE = 2500;

export type Related<T> = (product: ListedProduct) => T;

/** The best sellers first. */
export async function variantsOf(
  env: Env,
  store: Store,
  products: ListedProduct[],
  filter: ProductFilter,
): Promise<Related<ListedProduct[]>> {
  const parentRefs = products.filter(({ hasVariants }) => hasVariants).map(({ ref }) => ref);
  if (parentRefs.length === 0) return () => [];
  const page = await listProducts(env, store, {
    ...filter,
    parentRefs,
    limit: MAX_VARIANTS_PER_PAGE,
    // One family cannot be split over pages, so it gets more room.
    maxBytes: PAGE_BYTES * (parentRefs.length === 1 ? 3 : 1),
  });
  if (page.nextCursor !== null) throw new TooManyVariants();
  const byParent = Map.groupBy(
    page.items.sort((a, b) => b.sold - a.sold),
    ({ parentRef }) => parentRef,
  );
  return ({ ref }) => byParent.get(ref) ?? [];
}

/** The options that variants differ in, each with its values. */
export function attributesOf(variants: ListedProduct[]): { name: string; values: string[] }[] {
  const inOrder = variants.toSorted((a, b) => a.id - b.id);
  const pairs = inOrder.flatMap((variant) => Object.entries(shapeOf(variant, "options") ?? {}));
  return Array.from(
    Map.groupBy(pairs, ([name]) => name),
    ([name, own]) => ({
      name,
      values: [...new Set(own.map(([, value]) => value))],
    }),
  );
}

export function groupNamesOf({ choices }: ListedProduct): string[] {
  return shapeOf({ modifierGroups: choices }, "modifierGroups") ?? [];
}

/** A product's own groups in their order, then those nested in them. */
export async function groupsOf(
  env: Env,
  store: Store,
  products: ListedProduct[],
): Promise<Related<Definition<"modifier_group">[]>> {
  const groups = await modifierGroups(env, store, [...new Set(products.flatMap(groupNamesOf))]);
  return (product) => {
    const names = new Set(groupNamesOf(product));
    const found = [];
    // A Set's iterator also visits what is added on the way.
    for (const name of names) {
      const group = groups.get(name);
      if (!group) continue;
      found.push(group);
      for (const nested of groupsWithin(group)) names.add(nested);
    }
    return found;
  };
}

export async function definitionOf<K extends Kind & ("brand" | "category")>(
  env: Env,
  store: Store,
  products: ListedProduct[],
  kind: K,
): Promise<Related<Definition<K> | null>> {
  const names = products.flatMap((product) => product[kind] ?? []);
  const found = await readDefinitions(partnerDb(env, store), store.catalogId, kind, {
    names,
  });
  const byKey = new Map(found.map((definition) => [keyOf(kind, definition.name), definition]));
  return (product) => byKey.get(keyOf(kind, product[kind] ?? "")) ?? null;
}
