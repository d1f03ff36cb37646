/** @jsxRuntime automatic @jsxImportSource hono/jsx */
import type { JSX } from "hono/jsx/jsx-runtime";
import { authorNames } from "../../../accounts/authors.ts";
import { lineSchema, transferLineSchema } from "../../../api/v1/catalog/inventory.ts";
import { quantityOf } from "../../../catalog/model/decimal.ts";
import { lotsIn } from "../../../catalog/model/lots.ts";
import { sha256 } from "../../../core/bytes.ts";
import { AppError, invalidField } from "../../../core/errors.ts";
import { DAY } from "../../../core/time.ts";
import { type Count, stockHistory } from "../../../inventory/history.ts";
import { listMovements, MOVEMENT_TYPES, type Movement } from "../../../inventory/ledger.ts";
import { listExpiring } from "../../../inventory/lots.ts";
import { postMovements, transfer } from "../../../inventory/movements.ts";
import { getStore } from "../../../stores/stores.ts";
import { noticeWith } from "../../request/notice.ts";
import { checked } from "../../request/sent.ts";
import { productUrl, url } from "../../request/urls.ts";
import { choicesOf, Field, Filters, Form, Hidden, Row, Select } from "../../ui/forms.tsx";
import { LinkButton, Section, Time, wordsOf } from "../../ui/parts.tsx";
import { PAGE_SIZE, Pages, pageAsked } from "../../ui/routes.tsx";
import { Stores, withoutStore } from "../../ui/stores.tsx";
import { Entry, Pager, Table } from "../../ui/table.tsx";
import { productIn } from "./product.tsx";
import { lotCells } from "./product-stock.tsx";

export const inventory = new Pages();

const WRITES = "catalog:write";
const SOON_DAYS = 14;

function signed(thousandths: number): string {
  return `${thousandths > 0 ? "+" : "−"}${quantityOf(Math.abs(thousandths))}`;
}

function Kind({ of, stores }: { of: Count | Movement; stores: Stores }): JSX.Element {
  if (of.type === "count")
    return <Entry name="Count" to={of.operationId ? url(`/syncs/${of.operationId}`) : undefined} />;
  const { type, quantity, otherStoreId, reference, note } = of;
  const other = otherStoreId && `${quantity < 0 ? "To" : "From"} ${stores.nameOf(otherStoreId)}`;
  const lots = lotsIn(of).map(({ code }) => `Lot ${code}`);
  const to = reference.startsWith("ord_") ? url(`/orders/${reference}`) : undefined;
  return (
    <Entry
      name={wordsOf(type)}
      to={to}
      below={[other, ...lots, note].filter(Boolean).join(" · ")}
    />
  );
}

inventory.page("/inventory", "catalog:read", async (c) => {
  const stores = await Stores.of(c);
  const store = stores.current;
  if (!store) return withoutStore("Inventory");
  const type = MOVEMENT_TYPES.find((known) => known === c.req.query("type"));
  const [lots, moved] = await Promise.all([
    listExpiring(c.env, store, {
      limit: PAGE_SIZE,
      cursor: c.req.query("lots"),
      by: Date.now() + SOON_DAYS * DAY,
    }),
    listMovements(c.env, store, { ...pageAsked(c), type }),
  ]);
  const product = ({ ref, name }: { ref: string; name: string }): JSX.Element => (
    <Entry to={productUrl(store.id, ref)} name={name} below={ref} />
  );
  return {
    title: "Inventory",
    actions: (
      <LinkButton to={url("/inventory/new", { store: store.id })} needs={WRITES} kind="primary">
        Record a movement
      </LinkButton>
    ),
    body: (
      <>
        <Section title="Expiring soon">
          <Table
            heads={["Product", "Lot", "Expires", "Quantity"]}
            numbers={["Quantity"]}
            rows={lots.items.map((lot) => [product(lot), ...lotCells(lot, store)])}
            empty={`No lot expires within ${SOON_DAYS} days.`}
          />
          <Pager next={lots.nextCursor} name="lots" />
        </Section>
        <Section title="Movements">
          <Filters>
            <Select
              name="type"
              label="Kind"
              value={type}
              choices={choicesOf(MOVEMENT_TYPES, "Any")}
            />
          </Filters>
          <Table
            heads={["Product", "Kind", "When", "Change", "Stock"]}
            numbers={["Change", "Stock"]}
            rows={moved.items.map((movement) => [
              product(movement),
              <Kind of={movement} stores={stores} />,
              <Time at={movement.createdAt} />,
              signed(movement.quantity),
              quantityOf(movement.stockAfter),
            ])}
            empty="No movements here. Accepted orders, deliveries, waste and transfers appear as they happen."
          />
          <Pager next={moved.nextCursor} />
        </Section>
      </>
    ),
  };
});

inventory.page("/inventory/history", "catalog:read", async (c) => {
  const [{ store, product }, stores] = await Promise.all([productIn(c), Stores.of(c)]);
  const { items, nextCursor } = await stockHistory(c.env, store, product.ref, pageAsked(c));
  const nameOf = await authorNames(
    c.var.actor,
    items.map(({ author }) => author),
  );
  const rows = items.map((entry) => [
    <Kind of={entry} stores={stores} />,
    <Time at={entry.createdAt} />,
    nameOf(entry.author),
    entry.type === "count" ? null : signed(entry.quantity),
    quantityOf(entry.stockAfter),
  ]);
  return {
    title: "Stock history",
    lead: (
      <a href={productUrl(store.id, product.ref)}>
        <bdi>{product.name}</bdi>
      </a>
    ),
    actions: (
      <LinkButton
        to={url("/inventory/new", { store: store.id, ref: product.ref })}
        needs={WRITES}
        kind="primary"
      >
        Record a movement
      </LinkButton>
    ),
    body: (
      <>
        <Table
          heads={["Kind", "When", "By", "Change", "Stock"]}
          numbers={["Change", "Stock"]}
          rows={rows}
          empty="Its stock has never been counted or moved."
        />
        <Pager next={nextCursor} />
      </>
    ),
  };
});

inventory.form(
  "/inventory/new",
  WRITES,
  async (c) => {
    const stores = await Stores.of(c);
    const store = stores.current;
    if (!store) return withoutStore("Record a movement");
    const others = stores.open
      .filter(({ id }) => id !== store.id)
      .map(({ id, name }): [string, string] => [id, name]);
    return {
      title: "Record a movement",
      lead: <bdi>At {store.name}</bdi>,
      body: (
        <Form submit="Record" cancel={url("/inventory", { store: store.id })}>
          <Row>
            <Select
              name="type"
              label="Kind"
              choices={choicesOf(
                MOVEMENT_TYPES.filter((type) => type !== "transfer" || others.length > 0),
              )}
            />
            <Field name="ref" label="Product's ref" value={c.req.query("ref")} required />
          </Row>
          <Row>
            <Field
              name="quantity"
              label="Quantity"
              hint="Only an adjustment can be negative."
              required
            />
            <Field
              name="package"
              label="Package"
              hint="If the quantity counts one of its packages."
            />
          </Row>
          <Row>
            <Field name="lot" label="Lot" hint="Blank takes the earliest to expire." />
            <Field
              name="expires_at"
              label="Good until"
              type="date"
              hint="For a new lot. The day ends in UTC."
            />
          </Row>
          {others.length > 0 && (
            <Select
              name="to_store_id"
              label="Transfer to"
              choices={[["", "Not a transfer"], ...others]}
            />
          )}
          <Field name="note" label="Note" />
          <Hidden name="once" value={crypto.randomUUID()} />
        </Form>
      ),
    };
  },
  async (c, sent) => {
    const { actor } = c.var;
    const store = (await Stores.of(c)).current;
    if (!store) throw new AppError("STORE_REQUIRED", "Choose a store first");
    const {
      lot: code,
      expires_at,
      to_store_id,
      type,
      ...fields
    } = sent.pick([
      "type",
      "ref",
      "quantity",
      "package",
      "note",
      "lot",
      "expires_at",
      "to_store_id",
    ]);
    const line = { ...fields, lot: code || expires_at ? { code, expires_at } : undefined };
    // The same form, sent twice, moves the stock once.
    const token = await sha256(`${actor.grant?.id} ${store.id} ${sent}`);
    if ((type === "transfer") !== !!to_store_id)
      throw invalidField("to_store_id", "is needed for a transfer, and only for one");
    const { warnings } = to_store_id
      ? await transfer(actor, store, await getStore(actor, to_store_id), {
          lines: [checked(transferLineSchema, line)],
          token,
        })
      : await postMovements(actor, store, {
          lines: [checked(lineSchema, { ...line, type })],
          token,
        });
    const notice = noticeWith("The movement is recorded.", warnings);
    return { to: url("/inventory", { store: store.id }), notice };
  },
);
