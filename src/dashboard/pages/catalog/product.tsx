/** @jsxRuntime automatic @jsxImportSource hono/jsx */
import type { JSX } from "hono/jsx/jsx-runtime";
import { authorNames } from "../../../accounts/authors.ts";
import type { Reason } from "../../../buyers/reasons.ts";
import { testableStores } from "../../../buyers/test-orders.ts";
import { visibilityOf } from "../../../buyers/visibility.ts";
import { quantityOf } from "../../../catalog/model/decimal.ts";
import { availableStock, sellingPrice, stockStatusOf } from "../../../catalog/model/offer.ts";
import { shapeOf } from "../../../catalog/model/shapes.ts";
import { listPriceChanges } from "../../../catalog/read/price-history.ts";
import { findProducts, getProduct, listProducts } from "../../../catalog/read/products.ts";
import type { ListedProduct } from "../../../catalog/read/view.ts";
import { fullName } from "../../../catalog/wire/document.ts";
import type { HttpContext } from "../../../http/context.ts";
import type { Store } from "../../../stores/store.ts";
import { getStore } from "../../../stores/stores.ts";
import { allowPictures, picturesOf } from "../../request/pictures.ts";
import { productUrl, url } from "../../request/urls.ts";
import { Changes } from "../../ui/differences.tsx";
import { moneyOf } from "../../ui/money.tsx";
import { Action, Badge, Facts, LinkButton, Section, Time } from "../../ui/parts.tsx";
import { PAGE_SIZE, Pages, pageAsked } from "../../ui/routes.tsx";
import { Stores } from "../../ui/stores.tsx";
import { Entry, Pager, Table } from "../../ui/table.tsx";
import { Markdowns } from "./product-markdowns.tsx";
import { Lots, Recipe } from "./product-stock.tsx";
import { NUMBERS, offerOf, ProductTable } from "./product-table.tsx";
import { Standing, VisibilityCards } from "./product-visibility.tsx";

export const productPage = new Pages();

const WRITES = "catalog:write";

/** The product that a page is about. A ref may hold any character, so it is in the query. */
export async function productIn(c: HttpContext): Promise<Subject> {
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
): Promise<JSX.Element | null> {
  const sharing = stores.all.filter((store) => store.catalogId === catalogId);
  if (sharing.length < 2) return null;
  const from = Number(c.req.query("stores")) || 0;
  const rows = await Promise.all(
    sharing.slice(from, from + PAGE_SIZE).map(async (store) => {
      const product = (await findProducts(c.env, store, [ref])).get(ref);
      return [
        <Entry to={productUrl(store.id, ref)} name={store.name} />,
        ...(product
          ? offerOf(c.var.actor, store, product)
          : [<Badge state="not_listed" />, null, null]),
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

interface Subject {
  store: Store;
  product: ListedProduct;
}

function ProductFacts({ store, product, reasons }: Subject & { reasons: Reason[] }): JSX.Element {
  const { parentRef, hasVariants } = product;
  const money = (units: number | null): string | null =>
    units === null ? null : moneyOf(store, units);
  const paid = hasVariants ? null : sellingPrice(product);
  const available = availableStock(product);
  return (
    <Facts
      of={{
        Status: <Standing reasons={reasons} />,
        Ref: product.ref,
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
        "Buyers pay": money(paid),
        Cost: money(product.cost),
        "Cost of ingredients": money(product.recipeCost),
        Stock:
          available === null && product.availability !== "out_of_stock" ? (
            "Not tracked"
          ) : (
            <Badge state={stockStatusOf(product)} />
          ),
        "On hand": product.stock !== available && quantityOf(product.stock),
        Available: quantityOf(available),
        "Held by orders": product.reserved > 0 && quantityOf(product.reserved),
        "Kept from buyers": product.heldBack > 0 && quantityOf(product.heldBack),
        "Count verified": product.stock !== null && !hasVariants && (
          <Time at={product.stockVerifiedAt} />
        ),
      }}
    />
  );
}

function SaleSwitch({ store, product: { ref, enabled } }: Subject): JSX.Element {
  return (
    <Section title="Sale at every store">
      <p class="quiet">
        {enabled
          ? "For a recall, stop the sale of this product and any variants at every store that shares it."
          : "The sale of this product and any variants is stopped at every store that shares it."}
      </p>
      <div class="actions">
        <Action to={productUrl(store.id, ref, enabled ? "stop" : "resume")} needs={WRITES}>
          {enabled ? "Stop selling everywhere" : "Resume selling"}
        </Action>
      </div>
    </Section>
  );
}

productPage.page("/products/view", "catalog:read", async (c) => {
  const { actor } = c.var;
  const [{ store, product }, stores] = await Promise.all([productIn(c), Stores.of(c)]);
  const { ref, parentRef } = product;
  const at = (page: string): string => productUrl(store.id, ref, page);
  const [visibility, isTestable, variants, atEachStore, history, parents] = await Promise.all([
    visibilityOf(actor, store, product),
    testableStores(actor),
    listProducts(c.env, store, {
      parentRefs: [ref],
      limit: PAGE_SIZE,
      cursor: c.req.query("variants"),
    }),
    byStore(c, stores, store, ref),
    priceHistory(c, store, ref),
    findProducts(c.env, store, parentRef ? [parentRef] : []),
  ]);
  const pictures = picturesOf(product);
  allowPictures(c, [...pictures, ...variants.items.map((variant) => picturesOf(variant)[0])]);
  const isDeleted = product.deleted === 1 || product.delisted === 1;
  const isHidden = product.status === "draft";
  return {
    title: fullName(product),
    lead: <bdi>At {store.name}</bdi>,
    actions: isDeleted ? (
      <Action to={at("restore")} needs={WRITES}>
        Restore
      </Action>
    ) : (
      <>
        <LinkButton to={at("edit")} needs={WRITES} kind="primary">
          Edit
        </LinkButton>
        <Action to={at(isHidden ? "show" : "hide")} needs={WRITES}>
          {isHidden ? "Show" : "Hide"}
        </Action>
        <LinkButton to={at("delete")} needs={WRITES}>
          Delete
        </LinkButton>
      </>
    ),
    body: (
      <>
        {pictures.length > 0 && (
          <ul class="gallery">
            {pictures.map(({ thumbnail, alt }) => (
              <li>
                <img src={thumbnail} alt={alt ?? fullName(product)} />
              </li>
            ))}
          </ul>
        )}
        <ProductFacts store={store} product={product} reasons={visibility.reasons} />
        {product.description && (
          <p class="prose" dir="auto">
            {product.description}
          </p>
        )}
        <div class="actions">
          {!isDeleted && (
            <>
              <LinkButton to={at("images")} needs={WRITES}>
                {pictures.length > 0 ? "Edit images" : "Add an image"}
              </LinkButton>
              <LinkButton to={at("rename")} needs={WRITES}>
                Change ref
              </LinkButton>
            </>
          )}
          <LinkButton to={url("/inventory/history", { store: store.id, ref })}>
            Stock history
          </LinkButton>
          <LinkButton to={at("inventory")} needs={WRITES}>
            Stock settings
          </LinkButton>
        </div>
        <Section
          title="What buyers can do"
          aside={
            <div class="actions">
              <LinkButton to={url("/buyers", { store: store.id, product: fullName(product) })}>
                Search as a buyer
              </LinkButton>
              {visibility.ordering && isTestable(store) && (
                <LinkButton to={url("/buyers/order", { store: store.id, ref })}>
                  Test order
                </LinkButton>
              )}
            </div>
          }
        >
          <VisibilityCards visibility={visibility} store={store} product={product} />
        </Section>
        <Markdowns product={product} parent={parents.get(parentRef ?? "")} />
        {atEachStore}
        <Lots product={product} store={store} />
        <Recipe product={product} store={store} />
        {!parentRef && (
          <div id="variants">
            <Section
              title="Variants"
              aside={
                !isDeleted && (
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
                families={variants.items.map((head) => ({ head, variants: [] }))}
                seller={actor}
                store={store}
                empty="None. Variants are for sizes, colours and the like, each with its own price and stock."
              />
              <Pager next={variants.nextCursor} name="variants" />
            </Section>
          </div>
        )}
        {history}
        {!isDeleted && <SaleSwitch store={store} product={product} />}
      </>
    ),
  };
});
