/** @jsxRuntime automatic @jsxImportSource hono/jsx */
import type { JSX } from "hono/jsx/jsx-runtime";
import { newSupplierSchema, supplierChangesSchema } from "../../../api/v1/purchasing/suppliers.ts";
import { listEntries } from "../../../purchasing/entries/read.ts";
import { deleteSupplier } from "../../../purchasing/removal.ts";
import {
  createSupplier,
  getSupplier,
  listSuppliers,
  type Supplier,
  updateSupplier,
} from "../../../purchasing/suppliers/suppliers.ts";
import { checked } from "../../request/sent.ts";
import { url } from "../../request/urls.ts";
import { Checks, Field, Filters, Form, Row, Shown } from "../../ui/forms.tsx";
import { cost } from "../../ui/money.tsx";
import { Badge, LinkButton } from "../../ui/parts.tsx";
import { idIn, Pages, pageAsked } from "../../ui/routes.tsx";
import { Entry, Pager, Table } from "../../ui/table.tsx";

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
  const rows = items.map(({ id, name, ref, currency, retired }) => [
    <Entry to={url(`/suppliers/${id}`)} name={name} below={id} />,
    <Badge state={retired ? "retired" : "active"} />,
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
          heads={["Supplier", "Status", "Ref", "Currency"]}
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
  const { id, name, ref, currency, retired } = await getSupplier(c.var.actor, idIn(c));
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
      below={[details.retired && "Retired", details.sku, details.upc].filter(Boolean).join(" · ")}
    />,
    details.pack_size,
    details.product_ref ?? <span class="quiet">Not linked</span>,
    cost(details.pack_cost),
  ]);
  return {
    title: name,
    lead: `${ref} · ${currency}${retired ? " · Retired" : ""}`,
    actions: (
      <>
        <LinkButton to={url(`/suppliers/${id}/new-entry`)} needs="purchasing:write" kind="primary">
          Add an entry
        </LinkButton>
        <LinkButton to={url("/invoices", { supplier: id })}>Its invoices</LinkButton>
        <LinkButton to={url(`/suppliers/${id}/edit`)} needs="purchasing:write">
          Edit
        </LinkButton>
        <LinkButton to={url(`/suppliers/${id}/delete`)} needs="purchasing:write">
          Delete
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
    const retired = supplier.retired ? ["on"] : [];
    const body = (
      <Form submit="Save" cancel={url(`/suppliers/${supplier.id}`)}>
        <SupplierFields of={supplier} />
        <Checks
          name="retired"
          label="Retired"
          choices={[["on", "Take no more of its entries or invoices"]]}
          values={retired}
        />
        <Shown of={{ name: supplier.name, ref: supplier.ref, retired }} />
      </Form>
    );
    return { title: `Edit ${supplier.name}`, body };
  },
  async (c, sent) => {
    const changes = checked(
      supplierChangesSchema,
      sent.edited({ ...sent.pick(["name", "ref"], null), retired: sent.has("retired") }),
    );
    const { id } = await updateSupplier(c.var.actor, idIn(c), changes);
    return { to: url(`/suppliers/${id}`), notice: "The supplier is saved." };
  },
);

suppliers.confirmed(
  "/suppliers/:id/delete",
  "purchasing:write",
  async (c) => ({
    title: `Delete ${(await getSupplier(c.var.actor, idIn(c))).name}?`,
    consequence:
      "All its entries go with it, for good. A supplier that has invoices can only be retired, under Edit.",
    button: "Delete supplier",
    back: url(`/suppliers/${idIn(c)}`),
  }),
  async (c) => {
    await deleteSupplier(c.var.actor, idIn(c));
    return { to: url("/suppliers"), notice: "The supplier is deleted." };
  },
);
