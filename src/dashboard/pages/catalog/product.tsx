/** @jsxRuntime automatic @jsxImportSource hono/jsx */
import type { JSX } from "hono/jsx/jsx-runtime";
import { authorNames } from "../../../accounts/authors.ts";
import { formatUnits, quantityOf } from "../../../catalog/model/decimal.ts";
import { availableStock, stockStatusOf } from "../../../catalog/model/offer.ts";
import { shapeOf } from "../../../catalog/model/shapes.ts";
import { listPriceChanges } from "../../../catalog/read/price-history.ts";
import { findProducts, getProduct, listProducts } from "../../../catalog/read/products.ts";
import type { ListedProduct } from "../../../catalog/read/view.ts";
import { fullName } from "../../../catalog/wire/document.ts";
import type { HttpContext } from "../../../http/context.ts";
import type { Store } from "../../../stores/store.ts";
import { getStore } from "../../../stores/stores.ts";
import { productUrl, url } from "../../request/urls.ts";
import { Changes } from "../../ui/differences.tsx";
import { Action, Badge, Facts, LinkButton, Section, Time } from "../../ui/parts.tsx";
import { PAGE_SIZE, Pages, pageAsked } from "../../ui/routes.tsx";
import { Stores } from "../../ui/stores.tsx";
import { Entry, Pager, Table } from "../../ui/table.tsx";
import { Lots, Recipe } from "./product-stock.tsx";
import { NUMBERS, offerOf, ProductTable, stateOf } from "./product-table.tsx";

export const productPage = new Pages();

const WRITES = "catalog:write";

/** The product that a page is about. A ref may hold any character, so it is in the query. */
export async function productIn(c: HttpContext): Promise<{ store: Store; product: ListedProduct }> {
  const store = await getStore(c.var.actor, c.req.query("store") ?? "");
  return {
    store,
    product: await getProduct(c.env, store, { refs: [c.req.query("ref") ?? ""], deleted: "any" }),
  };
}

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
      const product = (await findProducts(c.env, store, [ref])).get(ref);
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

productPage.page("/products/view", "catalog:read", async (c) => {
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
            "Cost of ingredients": money(product.recipeCost),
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
        <Lots product={product} store={store} />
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
