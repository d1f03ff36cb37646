/** @jsxRuntime automatic @jsxImportSource hono/jsx */
import type { JSX } from "hono/jsx/jsx-runtime";
import {
  INVOICE_STATUSES,
  PAYMENT_STATUSES,
  presentSummary,
  type ShownInvoice,
} from "../../../purchasing/invoices/invoice.ts";
import { listInvoices, showInvoice } from "../../../purchasing/invoices/read.ts";
import { recheckInvoice } from "../../../purchasing/invoices/write.ts";
import { deleteInvoice, STOCK_FATES } from "../../../purchasing/removal.ts";
import { findSuppliers, getSupplier } from "../../../purchasing/suppliers/suppliers.ts";
import { url } from "../../request/urls.ts";
import { choicesOf, Filters, Hidden, Select } from "../../ui/forms.tsx";
import { cost, Variance } from "../../ui/money.tsx";
import { Action, Badge, Facts, LinkButton, Notice, Section, Time } from "../../ui/parts.tsx";
import { idIn, Pages, pageAsked } from "../../ui/routes.tsx";
import { useMay } from "../../ui/state.ts";
import { Stores } from "../../ui/stores.tsx";
import { Entry, Pager, Table } from "../../ui/table.tsx";
import { invoiceIn } from "./invoice-in.ts";
import { balanceOf, PaymentBadge } from "./invoice-payment.tsx";

export const invoices = new Pages();

const MATCHED_BY = {
  upc: "By UPC",
  sku: "By SKU",
  description: "By description",
  remembered: "As confirmed before",
  confirmed: "Confirmed",
};

function Matched({
  invoice,
  line,
}: {
  invoice: ShownInvoice;
  line: ShownInvoice["lines"][number];
}): JSX.Element {
  const { entry, matched_by, suggestions } = line;
  const to = url(`/invoices/${invoice.id}/match`, { line: line.line });
  const mayMatch = useMay("purchasing:write") && invoice.status === "open";
  if (!entry || !matched_by) {
    const below = suggestions.length > 0 && `${suggestions.length} suggested`;
    return (
      <Entry
        to={mayMatch ? to : undefined}
        name={mayMatch ? "Choose an entry" : "Not matched"}
        below={below}
      />
    );
  }
  const below = (
    <>
      {MATCHED_BY[matched_by]} {mayMatch && <a href={to}>Change</a>}
    </>
  );
  return (
    <Entry to={url(`/suppliers/entries/${entry.id}`)} name={entry.description} below={below} />
  );
}

/** "None" would say that unmatched lines were billed as agreed. */
function varianceOf({
  variance,
  unmatched_lines,
}: Pick<ShownInvoice, "variance" | "unmatched_lines">): string | null {
  return unmatched_lines > 0 && Number(variance) === 0 ? null : variance;
}

function quantityIn({ quantity, per, receipt }: ShownInvoice["lines"][number]): string {
  const billed = per === "unit" ? `${quantity} loose` : String(quantity);
  if (!receipt) return billed;
  if (receipt.outcome === "skipped") return `${billed} (skipped)`;
  return `${billed} (stock ${receipt.quantity > 0 ? "+" : ""}${receipt.quantity})`;
}

invoices.page("/invoices", "purchasing:read", async (c) => {
  const status = INVOICE_STATUSES.find((known) => known === c.req.query("status"));
  const paymentStatus = PAYMENT_STATUSES.find((known) => known === c.req.query("payment"));
  const supplierId = c.req.query("supplier") || undefined;
  const stores = await Stores.of(c);
  // A supplier serves every store, so its own list has them all.
  const storeId = supplierId ? undefined : stores.current?.id;
  const query = { ...pageAsked(c), status, paymentStatus, storeId, supplierId };
  const { items, nextCursor } = await listInvoices(c.var.actor, query);
  const shown = items.map(presentSummary);
  const suppliers = await findSuppliers(c.var.actor, shown);
  const rows = shown.map((invoice) => [
    <Entry
      to={url(`/invoices/${invoice.id}`)}
      name={invoice.number}
      below={[
        suppliers.find(({ id }) => id === invoice.supplier_id)?.name,
        !storeId && stores.nameOf(invoice.store_id),
      ]
        .filter(Boolean)
        .join(" · ")}
    />,
    <Badge state={invoice.status} />,
    <PaymentBadge status={invoice.payment_status} />,
    invoice.date,
    invoice.unmatched_lines,
    <Variance amount={varianceOf(invoice)} />,
    `${cost(invoice.total)} ${invoice.currency}`,
  ]);
  return {
    title: "Invoices",
    lead: supplierId && suppliers[0] && (
      <>
        From <bdi>{suppliers[0].name}</bdi>, at all stores.
      </>
    ),
    body: (
      <>
        <Filters>
          <Hidden name="supplier" value={supplierId} />
          <Select
            name="status"
            label="Status"
            value={status}
            choices={choicesOf(INVOICE_STATUSES, "Any")}
          />
          <Select
            name="payment"
            label="Payment"
            value={paymentStatus}
            choices={choicesOf(PAYMENT_STATUSES, "Any")}
          />
        </Filters>
        <Table
          heads={["Invoice", "Status", "Payment", "Date", "Unmatched", "Variance", "Total"]}
          numbers={["Unmatched", "Variance", "Total"]}
          rows={rows}
          empty="No invoices here. They appear as your system posts them to /v1/invoices."
        />
        <Pager next={nextCursor} />
      </>
    ),
  };
});

invoices.page("/invoices/:id", "purchasing:read", async (c) => {
  const { actor } = c.var;
  const stored = await invoiceIn(c);
  const [invoice, supplier, stores] = await Promise.all([
    showInvoice(actor, stored),
    getSupplier(actor, stored.supplierId),
    Stores.of(c),
  ]);
  const { id, status } = invoice;
  const rows = invoice.lines.map((line) => [
    <Entry
      name={line.description}
      below={
        <>
          {line.type === "credit" && <span class="badge busy">Credit</span>}{" "}
          {[line.sku, line.upc, line.pack_size].filter(Boolean).join(" · ")}
        </>
      }
    />,
    <Matched invoice={invoice} line={line} />,
    quantityIn(line),
    cost(line.effective_price),
    line.type === "item" &&
      cost(line.cost) + (/[1-9]/.test(line.allowance ?? "") ? ` less ${cost(line.allowance)}` : ""),
    line.type === "item" && <Variance amount={line.variance_total} />,
    cost(line.total),
  ]);
  const warnings = invoice.lines.flatMap(({ line, receipt }) =>
    (receipt?.warnings ?? []).map(({ message }) => (
      <p>
        Line {line}: {message}.
      </p>
    )),
  );
  const figures = ["Quantity", "Effective price", "Agreed cost", "Variance", "Total"];
  return {
    title: `${invoice.lines.every(({ type }) => type === "credit") ? "Credit note" : "Invoice"} ${invoice.number}`,
    actions: (
      <>
        {status === "open" && (
          <>
            <LinkButton to={url(`/invoices/${id}/receive`)} needs="purchasing:write" kind="primary">
              Receive
            </LinkButton>
            <Action to={url(`/invoices/${id}/recheck`)} needs="purchasing:write">
              Check again
            </Action>
          </>
        )}
        <LinkButton to={url(`/invoices/${id}/payment`)} needs="purchasing:write">
          Record payment
        </LinkButton>
        <LinkButton to={url(`/invoices/${id}/delete`)} needs="purchasing:write">
          Delete
        </LinkButton>
      </>
    ),
    body: (
      <>
        <Facts
          of={{
            Status: <Badge state={status} />,
            Supplier: <Entry to={url(`/suppliers/${supplier.id}`)} name={supplier.name} />,
            Store: stores.nameOf(invoice.store_id),
            Date: invoice.date,
            Due: invoice.due_date,
            "Purchase order": invoice.purchase_order,
            Tax: cost(invoice.tax),
            Total: `${cost(invoice.total)} ${invoice.currency}`,
            Payment: <PaymentBadge status={invoice.payment_status} />,
            "Paid so far":
              invoice.payment_status === "partially_paid" &&
              `${cost(invoice.amount_paid)} ${invoice.currency}`,
            Balance: balanceOf(stored),
            Variance: <Variance amount={varianceOf(invoice)} />,
            Received: <Time at={stored.receivedAt} none="Not yet" />,
          }}
        />
        {warnings.length > 0 && <Notice tone="warn">{warnings}</Notice>}
        <Section title="Lines">
          <Table
            heads={["Billed as", "Entry", ...figures]}
            numbers={figures}
            rows={rows}
            empty=""
          />
        </Section>
      </>
    ),
  };
});

invoices.action("/invoices/:id/recheck", "purchasing:write", async (c) => {
  const { id } = await recheckInvoice(c.var.actor, idIn(c));
  return {
    to: url(`/invoices/${id}`),
    notice: "The lines are checked against the entries as they are now.",
  };
});

invoices.confirmed(
  "/invoices/:id/delete",
  "purchasing:write",
  async (c) => {
    const { id, number, receivedAt } = await invoiceIn(c);
    return {
      title: `Delete invoice ${number}?`,
      consequence: "Its number can then be posted again. This cannot be undone.",
      button: "Delete invoice",
      back: url(`/invoices/${id}`),
      more: receivedAt !== null && (
        <Select
          name="stock"
          label="The goods that it brought in"
          hint="Leave the stock if it has been counted since."
          choices={[
            ["reverse", "Take them out of stock"],
            ["keep", "Leave the stock as it is"],
          ]}
        />
      ),
    };
  },
  async (c, sent) => {
    await deleteInvoice(
      c.var.actor,
      idIn(c),
      STOCK_FATES.find((fate) => fate === sent.get("stock")),
    );
    return { to: url("/invoices"), notice: "The invoice is deleted." };
  },
);
