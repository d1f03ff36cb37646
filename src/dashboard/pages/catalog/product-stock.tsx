/** @jsxRuntime automatic @jsxImportSource hono/jsx */

import type { Child } from "hono/jsx";
import type { JSX } from "hono/jsx/jsx-runtime";
import { quantityOf } from "../../../catalog/model/decimal.ts";
import { type Lot, lotsIn } from "../../../catalog/model/lots.ts";
import { shapeOf } from "../../../catalog/model/shapes.ts";
import type { ListedProduct } from "../../../catalog/read/view.ts";
import { dateEndingAt } from "../../../core/zones.ts";
import type { Store } from "../../../stores/store.ts";
import { productUrl } from "../../request/urls.ts";
import { Badge, LinkButton, Section, Time } from "../../ui/parts.tsx";
import { Entry, Table } from "../../ui/table.tsx";

// The parts of a product's page that are about what is behind the shelf.

export function lotCells({ code, expiresAt, quantity }: Lot, { timeZone }: Store): Child[] {
  // A bare date is stored as the midnight that ends it, but must read as it does on the carton.
  const expiry = dateEndingAt(timeZone ?? "UTC", expiresAt) ?? dateEndingAt("UTC", expiresAt) ?? (
    <Time at={expiresAt} />
  );
  return [
    code,
    <span>
      {expiry} {expiresAt <= Date.now() && <Badge state="expired" />}
    </span>,
    quantityOf(quantity),
  ];
}

export function Lots({
  product,
  store,
}: {
  product: ListedProduct;
  store: Store;
}): JSX.Element | null {
  if (!product.lots && !product.perishable) return null;
  return (
    <Section title="Lots">
      <Table
        heads={["Lot", "Expires", "Quantity"]}
        numbers={["Quantity"]}
        rows={lotsIn(product).map((lot) => lotCells(lot, store))}
        empty="None. Each receipt of a perishable product makes one."
      />
    </Section>
  );
}

export function Recipe({
  product,
  store,
}: {
  product: ListedProduct;
  store: Store;
}): JSX.Element | null {
  if (!product.recipe && product.type !== "dish" && product.type !== "preparation") return null;
  const rows = (shapeOf(product, "recipe") ?? []).map(({ ref, gross, net }) => [
    <Entry to={productUrl(store.id, ref)} name={ref} />,
    gross,
    net,
  ]);
  return (
    <Section
      title="Recipe"
      aside={
        <LinkButton to={productUrl(store.id, product.ref, "inventory")} needs="catalog:write">
          Edit the recipe
        </LinkButton>
      }
    >
      <Table
        heads={["Ingredient", "Gross", "Net"]}
        numbers={["Gross", "Net"]}
        rows={rows}
        empty="None. With a recipe, each sale takes its ingredients from stock."
      />
    </Section>
  );
}
