/** @jsxRuntime automatic @jsxImportSource hono/jsx */
import { holds } from "../../../access/actor.ts";
import { throughLabels } from "../../../catalog/read/by-label.ts";
import type { ProductFilter, Sort } from "../../../catalog/read/filters.ts";
import { countProducts, listProducts } from "../../../catalog/read/products.ts";
import type { ListedProduct } from "../../../catalog/read/view.ts";
import { exportCatalog } from "../../../files/export.ts";
import { download } from "../../../http/download.ts";
import type { Store } from "../../../stores/store.ts";
import { getStore } from "../../../stores/stores.ts";
import { allowPictures, picturesOf } from "../../request/pictures.ts";
import { admit } from "../../request/security.ts";
import { changed, url } from "../../request/urls.ts";
import { type Choices, Field, Filters, Select } from "../../ui/forms.tsx";
import { figure, LinkButton } from "../../ui/parts.tsx";
import { PAGE_SIZE, Pages } from "../../ui/routes.tsx";
import { Stores, withoutStore } from "../../ui/stores.tsx";
import { BulkForm } from "./product-bulk.tsx";
import { categoryNames } from "./product-categories.ts";
import { type Family, ProductTable } from "./product-table.tsx";

export const products = new Pages();

const WRITES = "catalog:write";

const SHOWN: [value: string, label: string, filter: ProductFilter][] = [
  ["", "Any", {}],
  ["live", "Not hidden", { status: "live" }],
  ["hidden", "Hidden", { status: "draft" }],
  ["stopped", "Stopped at every store", { enabled: false }],
  ["in_stock", "Not sold out", { inStock: true }],
  ["low_stock", "Low stock", { lowStock: true }],
  ["out_of_stock", "Sold out", { inStock: false }],
  ["deleted", "Deleted", { deleted: true }],
];

const SORTS: [Sort, string][] = [
  ["-created_at", "Newest first"],
  ["created_at", "Oldest first"],
  ["-updated_at", "Last changed"],
  ["name", "Name, A to Z"],
  ["-name", "Name, Z to A"],
  ["price", "Lowest price"],
  ["-price", "Highest price"],
  ["stock", "Least stock"],
  ["-stock", "Most stock"],
  ["-sold", "Best selling"],
];

const MAX_VARIANTS = 500;

/** Each product with its variants. They come in order of id, so any family may be cut short if one is. */
async function withVariants(env: Env, store: Store, heads: ListedProduct[]): Promise<Family[]> {
  const parentRefs = heads.filter(({ hasVariants }) => hasVariants).map(({ ref }) => ref);
  if (parentRefs.length === 0) return heads.map((head) => ({ head, variants: [] }));
  const query = { parentRefs, brief: true, limit: MAX_VARIANTS };
  const { items, nextCursor } = await listProducts(env, store, query);
  const byParent = Map.groupBy(nextCursor ? [] : items, ({ parentRef }) => parentRef);
  return heads.map((head) => ({
    head,
    variants: byParent.get(head.ref) ?? [],
    isWhole: !nextCursor,
  }));
}

/** Matches in their order, but with each variant under its parent if that is among them. */
function grouped(matches: ListedProduct[]): Family[] {
  const refs = new Set<string | null>(matches.map(({ ref }) => ref));
  return matches
    .filter(({ parentRef }) => !refs.has(parentRef))
    .map((head) => ({ head, variants: matches.filter(({ parentRef }) => parentRef === head.ref) }));
}

/** A page by its number, from 1. One beyond the end, as after a deletion, gives the last. */
async function numberedPage(
  env: Env,
  store: Store,
  filter: ProductFilter & { sort: Sort },
  asked: number,
): Promise<{ items: ListedProduct[]; page: number; total: number }> {
  const read = async (page: number): Promise<ListedProduct[]> => {
    // A page that ended early for its size would leave a gap before the next.
    const window = { limit: PAGE_SIZE, skip: (page - 1) * PAGE_SIZE, maxBytes: Number.MAX_VALUE };
    return (await listProducts(env, store, { ...filter, ...window })).items;
  };
  const [items, total] = await Promise.all([read(asked), countProducts(env, store, filter)]);
  const page = Math.min(asked, Math.ceil(total / PAGE_SIZE) || 1);
  return { items: page === asked ? items : await read(page), page, total };
}

products.page("/products", "catalog:read", async (c) => {
  const { actor } = c.var;
  const store = (await Stores.of(c)).current;
  if (!store) return withoutStore("Products");
  const { search = "", show = "", category = "", ...query } = c.req.query();
  const words = search.trim().slice(0, 200) || undefined;
  const status = SHOWN.find(([value]) => value && value === show)?.[2];
  // A search or a status may fit one variant and not its parent, so then each counts by itself.
  const isByFamily = !words && !status;
  const filter = await throughLabels(c.env, store, {
    ...status,
    search: words,
    category: category.trim() ? [category.slice(0, 255)] : undefined,
    isVariant: isByFamily ? false : undefined,
    sort: SORTS.find(([sort]) => sort === query.sort)?.[0] ?? "-created_at",
    byLowestPrice: true,
    blanksLast: true,
  });
  const asked = /^[1-9]\d{0,6}$/.test(query.page ?? "") ? Number(query.page) : 1;
  const [{ items, page, total }, categories] = await Promise.all([
    numberedPage(c.env, store, filter, asked),
    categoryNames(actor, store),
  ]);
  const families = isByFamily ? await withVariants(c.env, store, items) : grouped(items);
  allowPictures(
    c,
    families.map(({ head }) => picturesOf(head)[0]),
  );

  const isNarrowed = !isByFamily || filter.category !== undefined;
  const [one, many] = isByFamily ? ["product", "products"] : ["match", "matches"];
  const categoryChoices: Choices = [...new Set([...categories, category || []].flat())].map(
    (name) => [name, name],
  );
  const before = (page - 1) * PAGE_SIZE;
  const pageUrl = (to: number): string => changed(c.req.url, { store: store.id, page: to });
  const selectable = holds(actor, WRITES) && items.length > 0;
  const table = (
    <ProductTable
      families={families}
      seller={actor}
      store={store}
      selectable={selectable}
      empty={
        isNarrowed ? (
          <>
            No product matches. Search finds the starts of words, refs and whole barcodes.
            <LinkButton to={url("/products", { store: store.id })}>Show all products</LinkButton>
          </>
        ) : (
          "No products yet. Import a file, connect a POS, or add one by hand."
        )
      }
    />
  );
  return {
    title: "Products",
    lead: (
      <>
        {`${figure(total)} ${total === 1 ? one : many}`} at <bdi>{store.name}</bdi>
      </>
    ),
    actions: (
      <>
        <LinkButton to={url("/products/export.csv", { store: store.id })}>Export</LinkButton>
        <LinkButton to={url("/products/new", { store: store.id })} needs={WRITES} kind="primary">
          Add a product
        </LinkButton>
      </>
    ),
    body: (
      <>
        <Filters>
          <Field name="search" label="Name, ref or barcode" type="search" value={search} />
          <Select
            name="category"
            label="Category"
            value={category}
            choices={[["", "Any"], ...categoryChoices]}
          />
          <Select
            name="show"
            label="Status"
            value={show}
            choices={SHOWN.map(([value, label]) => [value, label])}
          />
          <Select name="sort" label="Sort by" value={filter.sort} choices={SORTS} />
        </Filters>
        {selectable ? (
          <BulkForm store={store} ofDeleted={show === "deleted"}>
            {table}
          </BulkForm>
        ) : (
          table
        )}
        {total > PAGE_SIZE && (
          <div class="actions pager">
            <span class="quiet">{`${figure(before + 1)} to ${figure(before + items.length)} of ${figure(total)}`}</span>
            {page > 1 && (
              <a class="button" rel="prev" href={pageUrl(page - 1)}>
                Previous
              </a>
            )}
            {before + PAGE_SIZE < total && (
              <a class="button" rel="next" href={pageUrl(page + 1)}>
                Next
              </a>
            )}
          </div>
        )}
      </>
    ),
  };
});

products.router.get("/products/export.csv", admit("catalog:read"), async (c) => {
  const store = await getStore(c.var.actor, c.req.query("store") ?? "");
  return download(c, `products-${store.id}`, "csv", exportCatalog(c.env, store, "csv"));
});
