import { all, ok } from "./http.ts";
import { newShop } from "./shop.ts";

/** A shop with one supplier, and the calls that purchasing tests make. */
export async function newBuyer(details = {}) {
  const shop = await newShop(details);
  const { admin } = shop;
  const supplier = await ok(admin("POST /v1/suppliers", { ref: "9999", name: "Valley Foods" }));
  let posted = 0;
  const buyer = {
    ...shop,
    supplier,
    entry: (entry) =>
      ok(admin("POST /v1/supplier-entries", { supplier_id: supplier.id, ...entry })),
    bulk: (items) =>
      ok(
        admin("POST /v1/supplier-entries/bulk", {
          items: items.map((item) => ({ supplier_ref: "9999", ...item })),
        }),
      ),
    entries: (query = "") => all(admin, `/v1/supplier-entries?${query}`),
    invoiceBody: (lines, more = {}) => ({
      supplier_id: supplier.id,
      store_id: shop.store.id,
      number: `N-${++posted}`,
      date: "2030-01-15",
      lines: lines.map((line) => ({ description: "Something", quantity: 1, price: 10, ...line })),
      ...more,
    }),
    invoice: (lines, more = {}) => ok(admin("POST /v1/invoices", buyer.invoiceBody(lines, more))),
    receive: ({ id }, lines?, headers?) =>
      admin(`POST /v1/invoices/${id}/receive`, { lines }, headers),
  };
  return buyer;
}
