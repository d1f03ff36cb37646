/** @jsxRuntime automatic @jsxImportSource hono/jsx */
import type { JSX } from "hono/jsx/jsx-runtime";
import {
  type Details,
  EXPANSIONS,
  entryChangesSchema,
  entryInputSchema,
  type Reach,
} from "../../../purchasing/entries/entry.ts";
import { getEntry } from "../../../purchasing/entries/read.ts";
import { updateEntry, upsertEntry } from "../../../purchasing/entries/write.ts";
import { listPurchases } from "../../../purchasing/invoices/read.ts";
import { deleteEntry } from "../../../purchasing/removal.ts";
import { getSupplier } from "../../../purchasing/suppliers/suppliers.ts";
import { checked } from "../../request/sent.ts";
import { url } from "../../request/urls.ts";
import { Checks, Field, Form, Row, Shown } from "../../ui/forms.tsx";
import { cost, Variance } from "../../ui/money.tsx";
import { Badge, Facts, LinkButton, Section } from "../../ui/parts.tsx";
import { idIn, Pages, pageAsked } from "../../ui/routes.tsx";
import { Stores } from "../../ui/stores.tsx";
import { Entry, Pager, Table } from "../../ui/table.tsx";

export const supplierEntries = new Pages();

const FIELDS = [
  "description",
  "sku",
  "upc",
  "reference",
  "pack_size",
  "unit",
  "pack_cost",
  "unit_cost",
  "product_ref",
  "package",
  "pack_quantity",
];

function EntryFields({ of }: { of?: Details }): JSX.Element {
  return (
    <>
      <Field name="description" label="Description" value={of?.description} required />
      <Row>
        <Field name="sku" label="SKU" value={of?.sku} />
        <Field name="upc" label="UPC" value={of?.upc} />
        <Field name="reference" label="Your reference" value={of?.reference} />
      </Row>
      <Row>
        <Field name="pack_size" label="Pack size" value={of?.pack_size} hint="Such as 12/16 OZ." />
        <Field name="unit" label="Sold by" value={of?.unit} hint="Such as CASE or LB." />
      </Row>
      <Row>
        <Field name="pack_cost" label="Pack cost" type="decimal" value={of?.pack_cost} />
        <Field name="unit_cost" label="Unit cost" type="decimal" value={of?.unit_cost} />
      </Row>
      <Row>
        <Field
          name="product_ref"
          label="Product's ref"
          value={of?.product_ref}
          hint="Receiving adds to its stock."
        />
        <Field
          name="package"
          label="Product's package"
          value={of?.package}
          hint="The one that a pack is, if any."
        />
        <Field
          name="pack_quantity"
          label="Base units in a pack"
          type="decimal"
          value={of?.pack_quantity}
          hint="Blank to use the package or pack size."
        />
      </Row>
    </>
  );
}

supplierEntries.form(
  "/suppliers/:id/new-entry",
  "purchasing:write",
  async (c) => {
    const { id, name } = await getSupplier(c.var.actor, idIn(c));
    const body = (
      <Form submit="Add entry" cancel={url(`/suppliers/${id}`)}>
        <EntryFields />
      </Form>
    );
    return { title: "Add an entry", lead: <bdi>{name}</bdi>, body };
  },
  async (c, sent) => {
    const input = checked(entryInputSchema, { ...sent.pick(FIELDS), supplier_id: idIn(c) });
    const { entry, outcome } = await upsertEntry(c.var.actor, input);
    const notice =
      outcome === "created"
        ? "The entry is added."
        : "The supplier had this entry already, and it is up to date.";
    return { to: url(`/suppliers/entries/${entry.id}`), notice };
  },
);

supplierEntries.page("/suppliers/entries/:id", "purchasing:read", async (c) => {
  const { actor } = c.var;
  const {
    id,
    supplierId,
    details,
    costs = [],
    allowances = [],
  } = await getEntry(actor, idIn(c), EXPANSIONS);
  const [supplier, stores, purchases] = await Promise.all([
    getSupplier(actor, supplierId),
    Stores.of(c),
    listPurchases(actor, id, pageAsked(c)),
  ]);
  const reachOf = ({ store_id, store_group, starts_on, ends_on }: Reach): string[] => [
    store_group ? `Group ${store_group}` : stores.nameOf(store_id ?? null),
    starts_on ?? "Any day",
    ends_on ?? "No end",
  ];
  const terms = [
    ...costs.map((rule) => ["Cost", ...reachOf(rule), cost(rule.pack_cost)]),
    ...allowances.map((rule) => [
      rule.name ? `Allowance: ${rule.name}` : "Allowance",
      ...reachOf(rule),
      cost(rule.amount),
    ]),
  ];
  const bought = purchases.items.map((line) => [
    <Entry to={url(`/invoices/${line.invoice_id}`)} name={line.invoice_number} below={line.date} />,
    stores.nameOf(line.store_id),
    line.type === "credit" ? `${line.quantity} credited` : line.quantity,
    cost(line.effective_price),
    line.type === "item" && <Variance amount={line.variance_total} />,
  ]);
  return {
    title: details.description,
    actions: (
      <>
        <LinkButton to={url(`/suppliers/entries/${id}/edit`)} needs="purchasing:write">
          Edit
        </LinkButton>
        {bought.length === 0 && (
          <LinkButton to={url(`/suppliers/entries/${id}/delete`)} needs="purchasing:write">
            Delete
          </LinkButton>
        )}
      </>
    ),
    body: (
      <>
        <Facts
          of={{
            Supplier: <Entry to={url(`/suppliers/${supplierId}`)} name={supplier.name} />,
            Status: <Badge state={details.retired ? "retired" : "active"} />,
            SKU: details.sku,
            UPC: details.upc,
            "Your reference": details.reference,
            "Pack size": details.pack_size,
            "Sold by": details.unit,
            "Pack cost": details.pack_cost && `${cost(details.pack_cost)} ${supplier.currency}`,
            "Unit cost": details.unit_cost && `${cost(details.unit_cost)} ${supplier.currency}`,
            Product: details.product_ref ?? "Not linked",
            Package: details.package,
            "Base units in a pack": details.pack_quantity,
          }}
        />
        <Section title="Costs and allowances">
          <Table
            heads={["Kind", "Where", "From", "To", "Per pack"]}
            numbers={["Per pack"]}
            rows={terms}
            empty="One cost holds everywhere. Costs by store or date, and allowances, are set through the API."
          />
        </Section>
        <Section title="Purchases">
          <Table
            heads={["Invoice", "Store", "Quantity", "Effective price", "Variance"]}
            numbers={["Quantity", "Effective price", "Variance"]}
            rows={bought}
            empty="No invoice line is matched to this entry yet."
          />
          <Pager next={purchases.nextCursor} />
        </Section>
      </>
    ),
  };
});

supplierEntries.form(
  "/suppliers/entries/:id/edit",
  "purchasing:write",
  async (c) => {
    const { id, details } = await getEntry(c.var.actor, idIn(c));
    const { pack_cost, unit_cost } = details;
    const retired = details.retired ? ["on"] : [];
    const shown = {
      ...details,
      pack_cost: pack_cost && cost(pack_cost),
      unit_cost: unit_cost && cost(unit_cost),
    };
    const body = (
      <Form submit="Save" cancel={url(`/suppliers/entries/${id}`)}>
        <EntryFields of={shown} />
        <Checks
          name="retired"
          label="Retired"
          choices={[["on", "Match no more invoice lines to it"]]}
          values={retired}
        />
        <Shown of={{ ...shown, retired }} />
      </Form>
    );
    return { title: `Edit ${details.description}`, body };
  },
  async (c, sent) => {
    const { id } = await updateEntry(
      c.var.actor,
      idIn(c),
      checked(
        entryChangesSchema,
        sent.edited({ ...sent.pick(FIELDS, null), retired: sent.has("retired") }),
      ),
    );
    return { to: url(`/suppliers/entries/${id}`), notice: "The entry is saved." };
  },
);

supplierEntries.confirmed(
  "/suppliers/entries/:id/delete",
  "purchasing:write",
  async (c) => ({
    title: `Delete ${(await getEntry(c.var.actor, idIn(c))).details.description}?`,
    consequence: "Its costs go with it, for good. A sync that still has the entry makes it anew.",
    button: "Delete entry",
    back: url(`/suppliers/entries/${idIn(c)}`),
  }),
  async (c) => {
    const { supplierId } = await deleteEntry(c.var.actor, idIn(c));
    return { to: url(`/suppliers/${supplierId}`), notice: "The entry is deleted." };
  },
);
