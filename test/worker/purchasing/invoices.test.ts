import { expect, test } from "vitest";
import { gtin } from "../../support/catalog.ts";
import { bearer, codeOf, ok } from "../../support/http.ts";
import { newBuyer } from "../../support/purchasing.ts";
import { newStore } from "../../support/shop.ts";

const stocked = await newBuyer();
const ids = {};
for (const [name, entry] of Object.entries({
  beans: { description: "Heinz Baked Beans", upc: gtin(1), sku: "B-1", pack_size: "12/16 OZ" },
  small: { description: "Long rice", sku: "R", pack_size: "1/5 LB" },
  large: { description: "Long rice", sku: "R", pack_size: "1/25 LB" },
  oil: { description: "Olive oil, extra-virgin", sku: "O-1", pack_size: "4/3 L" },
  lens: { description: "Lens +1.50", sku: "N/A" },
  phone: { description: "Case S24+" },
})) {
  ids[name] = (await stocked.entry(entry)).id;
}

test.for([
  [{ upc: `0${gtin(1)}`, sku: "unknown" }, "beans", "upc"],
  [{ sku: "b-1" }, "beans", "sku"],
  [{ sku: "R", pack_size: "25 lbs" }, "large", "sku"],
  [{ description: "OLIVE OIL EXTRA VIRGIN", pack_size: "4.0 x 3l" }, "oil", "description"],
])("%j is matched", async ([line, name, matched_by]) => {
  expect((await stocked.invoice([line])).lines).toMatchObject([
    { matched_by, entry: { id: ids[name] }, suggestions: [] },
  ]);
});

test.for([
  [{ upc: gtin(1), pack_size: "1/16 OZ" }, ["beans"]],
  [{ upc: gtin(1), sku: "O-1" }, ["beans", "oil"]],
  [{ sku: "B-1", upc: gtin(2) }, ["beans"]],
  [{ sku: "R" }, ["small", "large"]],
  [{ description: "Heinz baked beans" }, ["beans"]],
  [{ description: "HEINZ BEANS BKD", pack_size: "12/16 OZ" }, ["beans"]],
  [{ description: "Lens -1.50" }, ["lens"]],
  [{ description: "Case S24" }, ["phone"]],
  [{ description: "Freight", sku: "n/a" }, []],
])("%j gets only suggestions", async ([line, names]) => {
  const [found] = (await stocked.invoice([line])).lines;
  expect(found).toMatchObject({ entry_id: null, variance: null });
  expect(found.suggestions.map(({ entry_id }) => entry_id).sort()).toEqual(
    names.map((name) => ids[name]).sort(),
  );
});

test("a confirmed match is remembered until it is taken back", async () => {
  const { admin, entry, invoice, audit } = await newBuyer();
  const { id } = await entry({ description: "Butter", pack_cost: 9 });
  const first = await invoice([{ description: "BTR UNSLT" }]);
  const confirm = (entry_id) => admin(`PATCH /v1/invoices/${first.id}/lines/1`, { entry_id });
  const next = async () => (await invoice([{ description: "btr unslt." }])).lines[0].matched_by;

  expect(await codeOf(confirm(ids.oil))).toBe("VALIDATION_FAILED");
  for (const _ of [1, 2])
    expect(await ok(confirm(id))).toMatchObject({ variance: "1.00000", unmatched_lines: 0 });
  expect(await audit(`about=${first.id}`)).toHaveLength(2);
  expect(await next()).toBe("remembered");
  await ok(confirm(null));
  expect(await next()).toBeNull();
});

test("a bound key's confirmation holds for its store alone", async () => {
  const buyer = await newBuyer();
  const { store } = await newStore(buyer, { ref: "branch" });
  const bound = bearer(
    (await buyer.newKey("bearer", { scopes: ["purchasing:write"], store_id: store.id })).secret,
  );
  const { id: entry_id } = await buyer.entry({ description: "Butter" });
  const { id } = await buyer.invoice([{}], { store_id: store.id });
  await ok(bound(`PATCH /v1/invoices/${id}/lines/1`, { entry_id }));
  expect((await buyer.invoice([{}], { store_id: store.id })).unmatched_lines).toBe(0);
  expect((await buyer.invoice([{}])).unmatched_lines).toBe(1);
});

test("the cost is the one in force at that store on the invoice's date", async () => {
  const buyer = await newBuyer({ groups: ["north"] });
  const north = (await newStore(buyer, { ref: "b", groups: ["north"] })).store.id;
  const south = (await newStore(buyer, { ref: "c" })).store.id;
  const main = buyer.store.id;
  await buyer.entry({
    description: "Something",
    pack_cost: 10,
    costs: [
      { pack_cost: 7, store_id: main, starts_on: "2030-02-01", ends_on: "2030-02-28" },
      { pack_cost: 8, store_group: "north", starts_on: "2030-01-01" },
      { pack_cost: 9, store_group: "north", starts_on: "2030-02-10" },
    ],
    allowances: [
      { amount: 0.25, ends_on: "2030-02-28" },
      { amount: 0.5, store_id: north },
    ],
  });
  for (const [store_id, date, cost, allowance] of [
    [main, "2029-12-31", 10, 0.25],
    [main, "2030-01-01", 8, 0.25],
    [main, "2030-02-28", 7, 0.25],
    [main, "2030-03-01", 9, 0],
    [north, "2030-02-01", 8, 0.75],
    [south, "2030-02-15", 10, 0.25],
  ]) {
    const [line] = (await buyer.invoice([{}], { store_id, date })).lines;
    expect([line.cost, line.allowance, line.variance].map(Number), date).toEqual([
      cost,
      allowance,
      10 - cost + allowance,
    ]);
  }
});

test("figures are exact, whatever their size", async () => {
  const { entry, invoice } = await newBuyer();
  await entry({ description: "Oil", sku: "O", pack_cost: 1, pack_size: "3/1 L" });
  const { lines } = await invoice([
    { sku: "O", quantity: 28, price: 1.2, discount: 0.2 },
    { sku: "O", quantity: 2, price: 0.3, per: "unit" },
    { sku: "O", quantity: "999999999.999", price: "9999999999.99999" },
  ]);
  expect(lines).toMatchObject([
    {
      total: "33.40000",
      effective_price: "1.19286",
      variance: "0.19286",
      variance_total: "5.40000",
    },
    { cost: "0.33333", variance: "-0.03333" },
    { total: "9999999999989990000.00000", variance: "9999999998.99999" },
  ]);
  await expect(invoice([{ discount: 11 }])).rejects.toThrow("lines.0.discount");
});

test("a later cost changes an invoice only when it is checked again", async () => {
  const { admin, entry, invoice } = await newBuyer();
  await entry({ description: "Something", pack_cost: 10 });
  const { id } = await invoice([{}, { description: "Late" }]);
  for (const description of ["Something", "Late"]) await entry({ description, pack_cost: 8 });
  expect(await ok(admin(`GET /v1/invoices/${id}`))).toMatchObject({
    variance: "0.00000",
    unmatched_lines: 1,
  });
  expect(await ok(admin(`POST /v1/invoices/${id}/recheck`))).toMatchObject({
    variance: "4.00000",
    unmatched_lines: 0,
  });
});

test("a number is taken once, even by requests at once, until its invoice is deleted", async () => {
  const { admin, invoiceBody } = await newBuyer();
  const post = (number) => admin("POST /v1/invoices", invoiceBody([{}], { number }));
  const replies = await Promise.all(["a-1", "A-1", " a-1"].map(post));
  expect(replies.map(({ body }) => body.error?.code).sort()).toEqual([
    "DUPLICATE_INVOICE",
    "DUPLICATE_INVOICE",
    undefined,
  ]);
  await ok(admin(`DELETE /v1/invoices/${replies.find(({ data }) => data).data.id}`));
  await ok(post("A-1"));
});

test("an entry's purchases come page by page, and invoices with their entries", async () => {
  const { admin, entry, invoice } = await newBuyer();
  const { id } = await entry({ description: "Something" });
  await invoice([{}, {}], { date: "2030-03-01" });
  await invoice([{}, { description: "Freight" }]);
  const path = `GET /v1/supplier-entries/${id}/purchases?limit=2`;
  const first = await admin(path);
  const last = await admin(`${path}&cursor=${first.body.next_cursor}`);
  expect(
    [...first.data, ...last.data].map((line) => `${line.invoice_number}/${line.line}`),
  ).toEqual(["N-1/2", "N-1/1", "N-2/1"]);
  expect(await ok(admin("GET /v1/invoices?date_to=2030-01-15&expand=lines"))).toMatchObject([
    { lines: [{ entry: { id } }, { entry: null }] },
  ]);
  expect(await ok(admin("GET /v1/invoices?unmatched=false&status=open"))).toMatchObject([
    { number: "N-1" },
  ]);
});

test("a placeholder is no UPC, so it cannot make two entries one", async () => {
  const { counts } = await stocked.bulk(
    ["N/A", "none", "0-00"].map((upc) => ({ description: upc, upc })),
  );
  expect(counts.failed).toBe(3);
});
