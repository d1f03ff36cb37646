/** @jsxRuntime automatic @jsxImportSource hono/jsx */
import type { JSX } from "hono/jsx/jsx-runtime";
import { formatUnits, quantityOf } from "../../../catalog/model/decimal.ts";
import type { ListedProduct } from "../../../catalog/read/view.ts";
import { fullName } from "../../../catalog/wire/document.ts";
import type { Store } from "../../../stores/store.ts";
import { productUrl } from "../../request/urls.ts";
import { Badge } from "../../ui/parts.tsx";
import { Entry, Table } from "../../ui/table.tsx";

export const NUMBERS = ["Price", "Stock"];

export function stateOf({ deleted, delisted, status }: ListedProduct): string {
  return deleted || delisted ? "deleted" : status === "draft" ? "hidden" : "live";
}

export function offerOf(product: ListedProduct, store: Store): JSX.Element[] {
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

export function ProductTable({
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
