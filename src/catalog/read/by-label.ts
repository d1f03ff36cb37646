import type { Store } from "../../stores/store.ts";
import { gtinKey } from "../model/gtin.ts";
import { shapeOf } from "../model/shapes.ts";
import { codesOnLabel } from "../search/scale-labels.ts";
import { ungrouped } from "../search/terms.ts";
import type { ProductFilter } from "./filters.ts";
import { listProducts, MAX_BARCODE_HOLDERS } from "./products.ts";
import type { ListedProduct } from "./view.ts";

/** A ref may be a running number that only happens to be the code, so a barcode counts first. */
function holdersOf(code: string, products: ListedProduct[]): ListedProduct[] {
  const isCode = (own: string | null): boolean => own !== null && gtinKey(own) === gtinKey(code);
  const byBarcode = products.filter((product) =>
    [product.gtin, ...(shapeOf(product, "barcodes") ?? [])].some(isCode),
  );
  return byBarcode.length > 0 ? byBarcode : products.filter(({ ref }) => isCode(ref));
}

/**
 * The refs that a text means as a scale's label, if it means any. It is read among all that the store
 * lists, so that a filter which hides the right product cannot bring up a wrong one.
 */
async function refsOnLabel(env: Env, store: Store, text: string): Promise<string[] | undefined> {
  const label = ungrouped(text);
  const codes = codesOnLabel(store.scaleLabelFormats, label);
  if (codes.length === 0) return undefined;
  const query = { anyBarcode: [label, ...codes], brief: true, limit: MAX_BARCODE_HOLDERS };
  const { items } = await listProducts(env, store, query);
  if (holdersOf(label, items).length > 0) return undefined;
  return codes
    .map((code) => holdersOf(code, items).map(({ ref }) => ref))
    .find((refs) => refs.length > 0);
}

/** Where `gtin` or `search` is a scale's label, and no product's own barcode, puts its product in its place. */
export async function throughLabels<Filter extends ProductFilter>(
  env: Env,
  store: Store,
  filter: Filter,
): Promise<Filter> {
  if (store.scaleLabelFormats.length === 0 || filter.deleted) return filter;
  let read = filter;
  for (const name of ["gtin", "search"] as const) {
    const refs = await refsOnLabel(env, store, filter[name] ?? "");
    if (!refs) continue;
    const storedRefs = read.storedRefs?.filter((ref) => refs.includes(ref)) ?? refs;
    read = { ...read, [name]: undefined, storedRefs };
  }
  return read;
}
