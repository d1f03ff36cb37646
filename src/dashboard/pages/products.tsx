/** @jsxRuntime automatic @jsxImportSource hono/jsx */
import type { JSX } from "hono/jsx/jsx-runtime";
import { authorNames } from "../../accounts/authors.ts";
import { formatUnits, quantityOf } from "../../catalog/decimal.ts";
import { fullName } from "../../catalog/document.ts";
import type { ProductFilter } from "../../catalog/filters.ts";
import { availableStock, stockStatusOf } from "../../catalog/offer.ts";
import { listPriceChanges } from "../../catalog/price-history.ts";
import { findProducts, getProduct, listProducts } from "../../catalog/products.ts";
import { costFrom } from "../../catalog/recipe.ts";
import { shapeOf } from "../../catalog/shapes.ts";
import { getStore, type Store } from "../../catalog/stores.ts";
import type { ListedProduct } from "../../catalog/view.ts";
import { exportCatalog } from "../../files/export.ts";
import type { HttpContext } from "../../http/context.ts";
import { download } from "../../http/download.ts";
import { PAGE_SIZE, Pages, pageAsked } from "../routes.tsx";
import { admit } from "../security.ts";
import { Changes } from "../ui/differences.tsx";
import { choicesOf, Field, Filters, Select } from "../ui/forms.tsx";
import { Action, Badge, Facts, LinkButton, Section, Time } from "../ui/parts.tsx";
import { StoreSelect, Stores, withoutStore } from "../ui/stores.tsx";
import { Entry, Pager, Table } from "../ui/table.tsx";
import { productUrl, url } from "../urls.ts";
import { Lots, Recipe } from "./product-stock.tsx";

export const products = new Pages();

const WRITES = "catalog:write";
const NUMBERS = ["Price", "Stock"];

const SHOWN = new Map<string, ProductFilter>([
  ["live", { status: "live" }],
  ["hidden", { status: "draft" }],
  ["in_stock", { inStock: true }],
  ["low_stock", { lowStock: true }],
  ["out_of_stock", { inStock: false }],
  ["deleted", { deleted: true }],
]);

/** The product that a page is about. A ref may hold any character, so it is in the query. */
export async function productIn(c: HttpContext): Promise<{ store: Store; product: ListedProduct }> {
  const store = await getStore(c.var.actor, c.req.query("store") ?? "");
  return {
    store,
    product: await getProduct(c.env, store, { refs: [c.req.query("ref") ?? ""], deleted: "any" }),
  };
}

function stateOf({ deleted, delisted, status }: ListedProduct): string {
  return deleted || delisted ? "deleted" : status === "draft" ? "hidden" : "live";
}

function offerOf(product: ListedProduct, store: Store): JSX.Element[] {
  const price = formatUnits(product.currentPrice, store.currencyExponent);
  return [
    <Badge state={stateOf(product)} />,
    price === null ? (
      <span class="quiet">{product.hasVariants ? "By variant" : "None"}</span>
    ) : (
      <span>{`${price} ${store.currency}`}</span>
    ),
    product.stock === null ? (
      <span class="quiet">Not tracked</span>
    ) : (
      <span>{quantityOf(product.stock)}</span>
    ),
  ];
}

function ProductTable({
  items,
  store,
  empty,
}: {
  items: ListedProduct[];
  store: Store;
  empty: string;
}): JSX.Element {
  const rows = items.map((product) => [
    <Entry to={productUrl(store.id, product.ref)} name={fullName(product)} below={product.ref} />,
    product.category,
    ...offerOf(product, store),
  ]);
  return (
    <Table
      heads={["Product", "Category", "Status", ...NUMBERS]}
      numbers={NUMBERS}
      rows={rows}
      empty={empty}
    />
  );
}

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
    ...filter,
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

async function byStore(
  c: HttpContext,
  stores: Stores,
  { catalogId }: Store,
  ref: string,
): Promise<JSX.Element> {
  const sharing = stores.all.filter((store) => store.catalogId === catalogId);
  const from = Number(c.req.query("stores")) || 0;
  const rows = await Promise.all(
    sharing.slice(from, from + PAGE_SIZE).map(async (store) => {
      const [product] = await findProducts(c.env, store, [ref]);
      return [
        <Entry to={productUrl(store.id, ref)} name={store.name} />,
        ...(product ? offerOf(product, store) : [<Badge state="not_listed" />, null, null]),
      ];
    }),
  );
  return (
    <Section title="Price and stock by store">
      <Table
        heads={["Store", "Status", ...NUMBERS]}
        numbers={NUMBERS}
        rows={rows}
        empty="No further stores."
      />
      <Pager
        name="stores"
        next={from + PAGE_SIZE < sharing.length ? String(from + PAGE_SIZE) : null}
      />
    </Section>
  );
}

async function priceHistory(c: HttpContext, store: Store, ref: string): Promise<JSX.Element> {
  const { items, nextCursor } = await listPriceChanges(c.env, store, ref, pageAsked(c));
  const nameOf = await authorNames(
    c.var.actor,
    items.map(({ author }) => author),
  );
  const rows = items.map(({ createdAt, changes, author, reason }) => [
    <Time at={createdAt} />,
    <Changes changes={changes} />,
    nameOf(author),
    reason,
  ]);
  return (
    <Section title="Price history">
      <Table
        heads={["When", "Change", "By", "Reason"]}
        rows={rows}
        empty="The price has not changed since the product was added."
      />
      <Pager next={nextCursor} />
    </Section>
  );
}

products.page("/products/view", "catalog:read", async (c) => {
  const [{ store, product }, stores] = await Promise.all([productIn(c), Stores.of(c)]);
  const { ref, parentRef } = product;
  const state = stateOf(product);
  const at = (page: string): string => productUrl(store.id, ref, page);
  const money = (units: number | null): string | null => formatUnits(units, store.currencyExponent);
  const variants = await listProducts(c.env, store, {
    parentRefs: [ref],
    limit: PAGE_SIZE,
    cursor: c.req.query("variants"),
  });
  return {
    title: fullName(product),
    lead: <bdi>At {store.name}</bdi>,
    actions:
      state === "deleted" ? (
        <Action to={at("restore")} needs={WRITES}>
          Restore
        </Action>
      ) : (
        <>
          <Action to={at(state === "live" ? "hide" : "show")} needs={WRITES}>
            {state === "live" ? "Hide" : "Show"}
          </Action>
          <LinkButton to={at("delete")} needs={WRITES}>
            Delete
          </LinkButton>
          <LinkButton to={at("edit")} needs={WRITES} kind="primary">
            Edit
          </LinkButton>
        </>
      ),
    body: (
      <>
        <Facts
          of={{
            Status: <Badge state={state} />,
            Ref: ref,
            Barcode: product.gtin,
            "Variant of": parentRef && (
              <a href={productUrl(store.id, parentRef)}>
                <bdi>{product.parentName ?? parentRef}</bdi>
              </a>
            ),
            Options:
              Object.entries(shapeOf(product, "options") ?? {})
                .map((pair) => pair.join(": "))
                .join(", ") || null,
            Brand: product.brand,
            Category: product.category,
            Price: money(product.price),
            "Sale price": money(product.salePrice),
            Cost: money(product.cost),
            "Cost of ingredients": money(product.parts && costFrom(product.parts)),
            Availability: <Badge state={stockStatusOf(product)} />,
            Available: quantityOf(availableStock(product)),
            "Held by orders": product.reserved > 0 && quantityOf(product.reserved),
            "Count verified": product.stock !== null && !product.hasVariants && (
              <Time at={product.stockVerifiedAt} />
            ),
          }}
        />
        {product.description && (
          <p class="prose" dir="auto">
            {product.description}
          </p>
        )}
        {await byStore(c, stores, store, ref)}
        <div class="actions">
          <LinkButton to={url("/inventory/history", { store: store.id, ref })}>
            Stock history
          </LinkButton>
          <LinkButton to={at("inventory")} needs={WRITES}>
            Stock settings
          </LinkButton>
        </div>
        <Lots product={product} />
        <Recipe product={product} store={store} />
        {!parentRef && (
          <Section
            title="Variants"
            aside={
              state !== "deleted" && (
                <LinkButton
                  to={url("/products/new", { store: store.id, parent: ref })}
                  needs={WRITES}
                >
                  Add a variant
                </LinkButton>
              )
            }
          >
            <ProductTable
              items={variants.items}
              store={store}
              empty="None. Variants are for sizes, colours and the like, each with its own price and stock."
            />
            <Pager next={variants.nextCursor} name="variants" />
          </Section>
        )}
        {await priceHistory(c, store, ref)}
      </>
    ),
  };
});
