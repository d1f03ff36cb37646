import { expect, test } from "vitest";
import { commits, faults } from "../../support/faults.ts";
import { all, codeOf, ok } from "../../support/http.ts";
import { lotsOf, post } from "../../support/inventory.ts";
import { newBuyer } from "../../support/purchasing.ts";
import { newReceiver } from "../../support/receivers.ts";
import { newUser } from "../../support/users.ts";

const lot = (code, expires_at, quantity) => ({ code, expires_at, quantity });

test("from a supplier's catalog to a dish that draws the earlier lot and runs low", async () => {
  const shop = await newBuyer({ groups: ["north"] });
  const receiver = await newReceiver(shop, ["inventory.low"]);
  await shop.put("TOMATO", {
    name: "Tomatoes",
    type: "ingredient",
    unit: "kg",
    perishable: true,
    low_stock_threshold: 45,
  });
  await shop.put("SOUP", {
    name: "Soup",
    type: "dish",
    price: 8,
    recipe: [{ ref: "TOMATO", gross: 0.5, net: 0.4 }],
  });
  await shop.bulk([
    {
      description: "Tomatoes, peeled",
      upc: "036000291452",
      pack_size: "6.0/2.5 KG",
      pack_cost: 19.5,
      product_ref: "TOMATO",
      costs: [{ pack_cost: 18, store_group: "north", starts_on: "2030-01-01" }],
      allowances: [{ amount: 0.5 }],
    },
  ]);

  // Billed: 4 × 19.50 − 1.00 = 77.00, or 19.25 a case. Agreed in the north: 18.00 − 0.50 = 17.50.
  // So each case is 1.75 over, and the line 7.00.
  const invoice = await shop.invoice([
    { upc: "0036000291452", quantity: 4, price: 19.5, discount: 1 },
  ]);
  expect(invoice).toMatchObject({
    total: "77.00000",
    variance: "7.00000",
    lines: [{ matched_by: "upc", effective_price: "19.25000", variance: "1.75000" }],
  });

  // A case is 6 × 2.5 = 15 kg.
  await ok(
    shop.receive(invoice, [
      { line: 1, lots: [lot("LATE", "2099-06-01", 3), lot("EARLY", "2099-01-01", 1)] },
    ]),
  );
  expect(await shop.product("TOMATO")).toMatchObject({
    stock: 60,
    lots: [
      { code: "EARLY", quantity: 15 },
      { code: "LATE", quantity: 45 },
    ],
  });

  // 32 soups take 16 kg: all of the earlier lot, and 1 kg of the later. Two more cross nothing.
  for (const SOUP of [32, 2]) await ok(shop.advance(await shop.paidOrder({ SOUP }), "accepted"));
  expect(await shop.product("TOMATO")).toMatchObject({
    stock: 43,
    lots: [{ code: "LATE", quantity: 43 }],
  });
  await receiver.logged(1);
  expect(await receiver.log()).toHaveLength(1);
  expect(receiver.events()).toMatchObject([{ type: "inventory.low" }]);
});

test.for([
  [{}, { pack_size: "12.0/16 OZ" }, {}, 24],
  [{}, { pack_size: "24 CT" }, {}, 48],
  [{}, {}, {}, 2],
  [{}, {}, { pack_size: "12/16 OZ" }, 24],
  [{}, { pack_size: "12/16 OZ" }, { per: "unit" }, 2],
  [{}, { pack_size: "12/16 OZ", pack_quantity: 1 }, {}, 2],
  [{ unit: "g" }, { pack_size: "2/5 LB" }, {}, 9071.847],
  [{ unit: "kg" }, { unit: "LB" }, {}, 0.907],
  [{ unit: "l", packages: [{ name: "keg", quantity: 50 }] }, { package: "keg" }, {}, 100],
])(
  "a product %j with an entry %j and a line %j for 2 gains %d",
  async ([product, entry, line, stock]) => {
    const shop = await newBuyer();
    await shop.put("P", { name: "P", ...product });
    await shop.entry({ description: "P", sku: "P", product_ref: "P", ...entry });
    const received = await ok(
      shop.receive(await shop.invoice([{ sku: "P", quantity: 2, ...line }])),
    );
    expect([received.lines[0].receipt.quantity, (await shop.product("P")).stock]).toEqual([
      stock,
      stock,
    ]);
  },
);

test("lines that cannot be received are all named, and must be skipped by name", async () => {
  const shop = await newBuyer();
  await shop.put("P", { name: "P", stock: 1 });
  await shop.put("MILK", { name: "Milk", perishable: true });
  await shop.put("GONE", { name: "Gone" });
  const entries = [
    { product_ref: "P" },
    {},
    { product_ref: "GONE" },
    { product_ref: "P", unit: "CASE" },
    { product_ref: "MILK" },
  ];
  await shop.bulk(entries.map((entry, sku) => ({ description: "x", sku, ...entry })));
  await ok(shop.at("DELETE /products/GONE"));
  const invoice = await shop.invoice(
    [0, 1, 2, 3, 4, "freight"].map((sku) => ({ sku, quantity: 5 })),
  );

  const { error } = (await shop.receive(invoice, [{ line: 1, lots: [lot("A", "2099-01-01", 4)] }]))
    .body;
  expect([error.code, ...error.details.map(({ field }) => field)]).toEqual([
    "NOT_RECEIVABLE",
    "lots",
    "product_ref",
    "product_ref",
    "pack_size",
    "lots",
    "entry_id",
  ]);
  const skipped = [2, 3, 4, 5, 6].map((line) => ({ line, skip: true }));
  const { lines } = await ok(shop.receive(invoice, [{ line: 1, quantity: 3 }, ...skipped]));
  expect(lines.map(({ receipt }) => receipt.outcome)).toEqual([
    "received",
    ...Array(5).fill("skipped"),
  ]);
  expect((await shop.product("P")).stock).toBe(4);
});

test("of requests at once, one receives the invoice, which then cannot change", async () => {
  const shop = await newBuyer();
  await shop.put("P", { name: "P", stock: 0 });
  await shop.entry({ description: "Something", product_ref: "P" });
  const invoice = await shop.invoice([{ quantity: 5 }, { quantity: 2 }]);
  const replies = await Promise.all(Array.from({ length: 5 }, () => shop.receive(invoice)));
  expect(replies.map(({ body }) => body.error?.code).sort()).toEqual([
    ...Array(4).fill("ALREADY_RECEIVED"),
    undefined,
  ]);
  expect((await shop.product("P")).stock).toBe(7);
  expect(
    await all(shop.admin, `/v1/stores/${shop.store.id}/movements?reference=${invoice.id}`),
  ).toHaveLength(2);
  expect(await codeOf(shop.admin(`DELETE /v1/invoices/${invoice.id}`))).toBe("ALREADY_RECEIVED");
});

test("an invoice of 500 lines is matched and received within the platform's limits", async () => {
  const shop = await newBuyer();
  const refs = Array.from({ length: 500 }, (_, n) => `P${n}`);
  await shop.load(refs.map((ref) => ({ ref, name: ref })));
  await shop.bulk(
    refs.map((ref) => ({ description: ref, sku: ref, product_ref: ref, pack_cost: 9 })),
  );
  const invoice = await shop.invoice(refs.map((sku) => ({ sku })));
  expect(await ok(shop.receive(invoice))).toMatchObject({
    status: "received",
    variance: "500.00000",
  });
});

test("a manager adds an entry, confirms it and receives lots in the dashboard", async () => {
  const shop = await newBuyer();
  const { visit } = await newUser(shop, "manager");
  await shop.put("MILK", { name: "Milk", perishable: true });
  await visit(`POST /suppliers/${shop.supplier.id}/new-entry`, {
    description: "Whole milk",
    pack_size: "6/1 L",
    pack_cost: "9",
    product_ref: "MILK",
  });
  const { id, lines } = await shop.invoice([{ description: "MILK WHL", quantity: 3 }]);
  expect((await visit(`GET /invoices/${id}/match?line=1`)).body).toContain("Similar description");
  await visit(`POST /invoices/${id}/match?line=1&entry=${lines[0].suggestions[0].entry_id}`, {});
  expect((await visit(`GET /invoices/${id}`)).body).toContain("3.00 over");
  expect((await visit(`POST /invoices/${id}/receive`, {})).body).toContain("Line 1 needs lots");
  await visit(`POST /invoices/${id}/receive`, {
    "lines.0.lots": "A, 2099-01-01, 1\r\nB, 2099-02-01, 2",
  });
  expect((await shop.product("MILK")).lots).toMatchObject([{ quantity: 6 }, { quantity: 12 }]);
});

test("a line that is confirmed to an entry of another pack is costed by the unit, and not guessed into stock", async () => {
  const shop = await newBuyer();
  await shop.put("P", { name: "P" });
  const { id: entry_id } = await shop.entry({
    description: "P",
    pack_size: "12/16 OZ",
    pack_cost: 18,
    allowances: [{ amount: 1 }],
    product_ref: "P",
  });
  const invoice = await shop.invoice([
    { pack_size: "24/16 OZ", price: 35 },
    { pack_size: "12/1 LB", price: 17 },
  ]);
  const confirm = (line) =>
    ok(shop.admin(`PATCH /v1/invoices/${invoice.id}/lines/${line}`, { entry_id }));
  await confirm(1);
  // Twice the units: 2 × (18 − 1) = 34 was agreed.
  expect((await confirm(2)).lines.map(({ variance }) => variance)).toEqual(["1.00000", "0.00000"]);
  expect((await shop.receive(invoice)).body.error.details).toMatchObject([
    { index: 0, field: "pack_size" },
  ]);
  await ok(shop.receive(invoice, [{ line: 1, base_units: 24 }]));
  expect((await shop.product("P")).stock).toBe(36);
});

test("an invoice for freight alone is closed by skipping its lines", async () => {
  const shop = await newBuyer();
  expect((await ok(shop.receive(await shop.invoice([{}]), [{ line: 1, skip: true }]))).status).toBe(
    "received",
  );
});

test("deleting a received invoice takes back its own lots once, and the right one then mends the stock", async () => {
  const shop = await newBuyer();
  await shop.put("P", { name: "P", stock: 5 });
  await ok(
    post(shop, {
      type: "receipt",
      ref: "P",
      quantity: 2,
      lot: { code: "OTHER", expires_at: "2098-01-01" },
    }),
  );
  await shop.entry({ description: "Something", product_ref: "P" });
  async function received(quantity) {
    const invoice = await shop.invoice([{ quantity }], { number: "A-1" });
    await ok(shop.receive(invoice, [{ line: 1, lots: [lot("A", "2099-01-01", quantity)] }]));
    return invoice;
  }
  const state = async () => [(await shop.product("P")).stock, await lotsOf(shop, "P")];
  const { id } = await received(40);
  await ok(post(shop, { type: "sale", ref: "P", quantity: 1, lot: { code: "A" } }));

  let lost = 0;
  faults.d1 = async (call, queries) => {
    const results = await call();
    if (commits(queries) && lost++ === 0) throw new Error("Network connection lost");
    return results;
  };
  const replies = await Promise.all(
    [1, 2].map(() => shop.admin(`DELETE /v1/invoices/${id}?stock=reverse`)),
  );
  expect(replies.map(({ status }) => status).sort()).toEqual([200, 404]);
  expect(await state()).toEqual([6, { OTHER: 2 }]);

  const { visit } = await newUser(shop, "manager");
  const right = await received(4);
  expect((await visit(`GET /invoices/${right.id}/delete`)).body).toContain("Leave the stock");
  await visit(`POST /invoices/${right.id}/delete`, { stock: "keep" });
  expect([await state(), await all(shop.admin, "/v1/invoices")]).toEqual([
    [10, { OTHER: 2, A: 4 }],
    [],
  ]);
});
