import type { JSX } from "hono/jsx/jsx-runtime";
import { newSupplierSchema, supplierChangesSchema } from "../../api/v1/suppliers.ts";
import { listEntries } from "../../purchasing/entries/read.ts";
import {
  createSupplier,
  getSupplier,
  listSuppliers,
  type Supplier,
  updateSupplier,
} from "../../purchasing/suppliers.ts";
import { idIn, Pages, pageAsked } from "../routes.tsx";
import { checked } from "../sent.ts";
import { Field, Filters, Form, Row, Shown } from "../ui/forms.tsx";
import { cost } from "../ui/money.tsx";
import { LinkButton } from "../ui/parts.tsx";
import { Entry, Pager, Table } from "../ui/table.tsx";
import { url } from "../urls.ts";

export const suppliers = new Pages();

function SupplierFields({ of }: { of?: Supplier }): JSX.Element {
  return (
    <Row>
      <Field name="name" label="Name" value={of?.name} required />
      <Field name="ref" label="Ref" value={of?.ref} hint="Your own id for the supplier." required />
    </Row>
  );
}

suppliers.page("/suppliers", "purchasing:read", async (c) => {
  const { items, nextCursor } = await listSuppliers(c.var.actor, pageAsked(c));
  const rows = items.map(({ id, name, ref, currency }) => [
    <Entry to={url(`/suppliers/${id}`)} name={name} below={id} />,
    ref,
    currency,
  ]);
  return {
    title: "Suppliers",
    actions: (
      <LinkButton to={url("/suppliers/new")} needs="purchasing:write" kind="primary">
        Add a supplier
      </LinkButton>
    ),
    body: (
      <>
        <Table
          heads={["Supplier", "Ref", "Currency"]}
          rows={rows}
          empty="No suppliers yet. Add one with its costs, and its invoices are checked against them."
        />
        <Pager next={nextCursor} />
      </>
    ),
  };
});

suppliers.form(
  "/suppliers/new",
  "purchasing:write",
  (c) => ({
    title: "Add a supplier",
    body: (
      <Form submit="Add supplier" cancel={url("/suppliers")}>
        <SupplierFields />
        <Field
          name="currency"
          label="Currency"
          hint={`Blank for ${c.var.actor.partner.currency}.`}
        />
      </Form>
    ),
  }),
  async (c, sent) => {
    const { id } = await createSupplier(
      c.var.actor,
      checked(newSupplierSchema, sent.pick(["name", "ref", "currency"])),
    );
    return { to: url(`/suppliers/${id}`), notice: "The supplier is added." };
  },
);

suppliers.page("/suppliers/:id", "purchasing:read", async (c) => {
  const { id, name, ref, currency } = await getSupplier(c.var.actor, idIn(c));
  const search = c.req.query("search");
  const { items, nextCursor } = await listEntries(c.var.actor, {
    ...pageAsked(c),
    supplierId: id,
    search,
  });
  const rows = items.map(({ id: entryId, details }) => [
    <Entry
      to={url(`/suppliers/entries/${entryId}`)}
      name={details.description}
      below={[details.sku, details.upc].filter(Boolean).join(" · ")}
    />,
    details.pack_size,
    details.product_ref ?? <span class="quiet">Not linked</span>,
    cost(details.pack_cost),
  ]);
  return {
    title: name,
    lead: `${ref} · ${currency}`,
    actions: (
      <>
        <LinkButton to={url(`/suppliers/${id}/new-entry`)} needs="purchasing:write" kind="primary">
          Add an entry
        </LinkButton>
        <LinkButton to={url("/invoices", { supplier: id })}>Its invoices</LinkButton>
        <LinkButton to={url(`/suppliers/${id}/edit`)} needs="purchasing:write">
          Edit
        </LinkButton>
      </>
    ),
    body: (
      <>
        <Filters>
          <Field name="search" label="Search" type="search" value={search} />
        </Filters>
        <Table
          heads={["Entry", "Pack size", "Product", "Pack cost"]}
          numbers={["Pack cost"]}
          rows={rows}
          empty={
            search
              ? "No entry has these words."
              : "No entries yet. Each is something that this supplier sells, with its cost."
          }
        />
        <Pager next={nextCursor} />
      </>
    ),
  };
});

suppliers.form(
  "/suppliers/:id/edit",
  "purchasing:write",
  async (c) => {
    const supplier = await getSupplier(c.var.actor, idIn(c));
    const body = (
      <Form submit="Save" cancel={url(`/suppliers/${supplier.id}`)}>
        <SupplierFields of={supplier} />
        <Shown of={{ name: supplier.name, ref: supplier.ref }} />
      </Form>
    );
    return { title: `Edit ${supplier.name}`, body };
  },
  async (c, sent) => {
    const changes = checked(supplierChangesSchema, sent.edited(sent.pick(["name", "ref"], null)));
    const { id } = await updateSupplier(c.var.actor, idIn(c), changes);
    return { to: url(`/suppliers/${id}`), notice: "The supplier is saved." };
  },
);
