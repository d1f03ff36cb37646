/** @jsxRuntime automatic @jsxImportSource hono/jsx */
import type { JSX } from "hono/jsx/jsx-runtime";
import { amendmentSchema } from "../../../api/v1/orders/revisions.ts";
import { ONE, quantityOf } from "../../../catalog/model/decimal.ts";
import { chargeFor } from "../../../catalog/model/offer.ts";
import { throughLabels } from "../../../catalog/read/by-label.ts";
import type { ProductFilter } from "../../../catalog/read/filters.ts";
import { findProducts, listProducts } from "../../../catalog/read/products.ts";
import type { ListedProduct } from "../../../catalog/read/view.ts";
import { fullName } from "../../../catalog/wire/document.ts";
import { camelKeys } from "../../../core/casing.ts";
import { AppError, notFound } from "../../../core/errors.ts";
import type { OrderAtStore } from "../../../orders/access.ts";
import type { OrderLine } from "../../../orders/order.ts";
import { type Order, reserves } from "../../../orders/order.ts";
import {
  amendOrder,
  freeStockOf,
  isAmendable,
  limitsOf,
} from "../../../orders/revisions/amendments.ts";
import { checked } from "../../request/sent.ts";
import { Field, Hidden, Select } from "../../ui/forms.tsx";
import { moneyOf } from "../../ui/money.tsx";
import { Pages } from "../../ui/routes.tsx";
import { usePage } from "../../ui/state.ts";
import { Entry } from "../../ui/table.tsx";
import { addressIn, lineName, numberOf, orderIn, RESTOCKING, restockIn } from "./order-parts.tsx";
import { guardsIn, RevisionForm, revised, Unavailable } from "./revision-form.tsx";

export const substitute = new Pages();

const MAX_READ = 40;
const MAX_SHOWN = 8;

interface Candidate {
  ref: string;
  name: string;
  notes: string[];
  isAvailable: boolean;
}

function hindranceOf(product: ListedProduct): string | undefined {
  if (product.barToSale) return "Not on sale";
  if (product.currentPrice === null) return "No price";
  if (product.rates) return "Sold by time";
  const isOut = product.availability === "out_of_stock" || freeStockOf(product) <= 0;
  return isOut ? "Out of stock" : undefined;
}

function candidateOf(order: Order, line: OrderLine, product: ListedProduct): Candidate {
  const { ref, currentPrice } = product;
  const hindrance = hindranceOf(product);
  if (hindrance)
    return { ref, name: fullName(product), notes: [hindrance, ref], isAvailable: false };
  const price = chargeFor(product, currentPrice ?? 0, ONE, 0).gross;
  const more = price - line.unitPrice;
  const difference = `${moneyOf(order, Math.abs(more))} ${more > 0 ? "dearer" : "cheaper"}`;
  const left = freeStockOf(product);
  const notes = [
    `${moneyOf(order, price)} each, ${more === 0 ? "the same price" : difference}`,
    ...(left === Infinity ? [] : [`${quantityOf(left)} left`]),
    ref,
  ];
  return { ref, name: fullName(product), notes, isAvailable: true };
}

/** Those that a search finds or, until there is one, others of the ordered product's category. */
async function candidatesFor(
  env: Env,
  { order, store }: OrderAtStore,
  line: OrderLine,
  search: string,
): Promise<Candidate[]> {
  const ordered = line.substituteFor ?? line;
  async function filterOf(): Promise<ProductFilter | undefined> {
    if (search) return throughLabels(env, store, { search });
    const category = (await findProducts(env, store, [ordered.ref])).get(ordered.ref)?.category;
    return category ? { category: [category], inStock: true } : undefined;
  }
  const filter = await filterOf();
  const query = { ...filter, channel: order.channel ?? undefined, limit: MAX_READ };
  const found = filter ? (await listProducts(env, store, query)).items : [];
  const others = found
    .filter(
      ({ id, hasVariants }) => !hasVariants && id !== line.productId && id !== ordered.productId,
    )
    .map((product) => candidateOf(order, ordered, product))
    .sort((a, b) => Number(b.isAvailable) - Number(a.isAvailable))
    .slice(0, MAX_SHOWN);
  const isMeant = !search || found.some(({ id }) => id === ordered.productId);
  if (ordered === line || !isMeant) return others;
  const notes = [`What was ordered, at ${moneyOf(order, ordered.unitPrice)} each`];
  return [...others, { ref: ordered.ref, name: ordered.name, notes, isAvailable: true }];
}

function Candidates({ all, legend }: { all: Candidate[]; legend: string }): JSX.Element {
  const chosen = usePage().sent?.get("ref") ?? (all.length === 1 ? all[0]?.ref : undefined);
  return (
    <fieldset class="field candidates">
      <legend>{legend}</legend>
      {all.map(({ ref, name, notes, isAvailable }) => (
        <label>
          <input
            type="radio"
            name="ref"
            value={ref}
            checked={isAvailable && ref === chosen}
            disabled={!isAvailable}
          />
          <Entry name={name} below={notes.join(" · ")} />
        </label>
      ))}
      {all.length >= MAX_SHOWN && <small>There may be more. Search to narrow the list.</small>}
    </fieldset>
  );
}

substitute.form(
  "/orders/:id/substitute",
  "orders:write",
  async (c) => {
    const found = await orderIn(c);
    const { order } = found;
    const at = Number(c.req.query("line"));
    const line = order.lines[at];
    if (!line) throw notFound("Line");
    const title = `Substitute in order ${numberOf(order)}`;
    if (!isAmendable(order) || line.noSubstitute) {
      const why = isAmendable(order)
        ? `The buyer wants no substitute for ${line.name}. You can give fewer, or remove it.`
        : `This order is ${order.status}, so it cannot be changed.`;
      return { title, body: <Unavailable order={order} why={why} /> };
    }
    const search = c.req.query("search")?.trim().slice(0, 200) ?? "";
    const candidates = await candidatesFor(c.env, found, line, search);
    const quantity = line.quantity || limitsOf(line).ordered;
    return {
      title,
      lead: (
        <>
          In place of <bdi>{lineName({ ...line, quantity })}</bdi>, at{" "}
          {moneyOf(order, line.unitPrice)} each.
        </>
      ),
      body: (
        <>
          <form method="get" class="filters counter">
            <Hidden name="line" value={String(at)} />
            <Field name="search" label="Name or barcode" type="search" value={search} />
            <button type="submit">Find</button>
          </form>
          {candidates.length === 0 ? (
            <Unavailable
              order={order}
              why={
                search
                  ? "No other product matches. Search finds the starts of words, and whole barcodes."
                  : "Type the substitute's name, or scan its barcode."
              }
            />
          ) : (
            <RevisionForm order={order} submit="Substitute">
              <Candidates all={candidates} legend={search ? "Found" : "Suggested"} />
              <Field
                name={`lines.${at}.quantity`}
                label="Quantity"
                type="decimal"
                value={quantityOf(quantity)}
                hint="The buyer never owes more than they paid for the order. The shop bears the rest."
              />
              {!reserves(order) && (
                <Select
                  name="restock"
                  label="The units that it replaces"
                  value="no"
                  hint="Keep them out of stock if they were not on the shelf."
                  choices={RESTOCKING}
                />
              )}
            </RevisionForm>
          )}
        </>
      ),
    };
  },
  async (c, sent) => {
    const index = Number(c.req.query("line"));
    const ref = sent.get("ref");
    if (!ref) throw new AppError("VALIDATION_FAILED", "Choose the product to give instead");
    const lines = [
      { index, quantity: sent.number(`lines.${index}.quantity`) ?? "", substitute_ref: ref },
    ];
    return revised(lines, "The item is substituted.", async () => {
      const amendment = checked(amendmentSchema, {
        lines,
        restock: restockIn(sent),
        ...sent.pick(["reason"]),
      });
      return amendOrder(c.var.actor, await addressIn(c), {
        ...amendment,
        lines: amendment.lines.map(camelKeys),
        ...guardsIn(sent),
      });
    });
  },
);
