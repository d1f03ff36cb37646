/** @jsxRuntime automatic @jsxImportSource hono/jsx */
import { throughLabels } from "../../../catalog/read/by-label.ts";
import type { ProductFilter } from "../../../catalog/read/filters.ts";
import { listProducts } from "../../../catalog/read/products.ts";
import { exportCatalog } from "../../../files/export.ts";
import { download } from "../../../http/download.ts";
import { getStore } from "../../../stores/stores.ts";
import { admit } from "../../request/security.ts";
import { url } from "../../request/urls.ts";
import { choicesOf, Field, Filters, Select } from "../../ui/forms.tsx";
import { LinkButton } from "../../ui/parts.tsx";
import { Pages, pageAsked } from "../../ui/routes.tsx";
import { StoreSelect, Stores, withoutStore } from "../../ui/stores.tsx";
import { Pager } from "../../ui/table.tsx";
import { ProductTable } from "./product-table.tsx";

export const products = new Pages();

const WRITES = "catalog:write";

const SHOWN = new Map<string, ProductFilter>([
  ["live", { status: "live" }],
  ["hidden", { status: "draft" }],
  ["in_stock", { inStock: true }],
  ["low_stock", { lowStock: true }],
  ["out_of_stock", { inStock: false }],
  ["deleted", { deleted: true }],
]);

products.page("/products", "catalog:read", async (c) => {
  const stores = await Stores.of(c);
  const store = stores.current;
  if (!store) return withoutStore("Products");
  const { search = "", show = "", category = "" } = c.req.query();
  const filter = {
    ...SHOWN.get(show),
    search: search.trim().slice(0, 200) || undefined,
    category: category.trim() ? [category] : undefined,
  };
  const { items, nextCursor } = await listProducts(c.env, store, {
    ...(await throughLabels(c.env, store, filter)),
    ...pageAsked(c),
    sort: "-created_at",
  });
  const empty =
    search || show || category
      ? "No product matches. Search finds the starts of words, refs and whole barcodes."
      : "No products yet. Import a file, connect a POS, or add one by hand.";
  return {
    title: "Products",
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
          <Field name="category" label="Category" value={category} />
          <Select
            name="show"
            label="Status"
            value={show}
            choices={choicesOf([...SHOWN.keys()], "Any")}
          />
          <StoreSelect stores={stores} value={store.id} />
        </Filters>
        <ProductTable items={items} store={store} empty={empty} />
        <Pager next={nextCursor} />
      </>
    ),
  };
});

products.router.get("/products/export.csv", admit("catalog:read"), async (c) => {
  const store = await getStore(c.var.actor, c.req.query("store") ?? "");
  return download(c, `products-${store.id}`, "csv", exportCatalog(c.env, store, "csv"));
});
