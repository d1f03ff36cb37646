import { expect, test } from "vitest";
import { gtin } from "../../support/catalog.ts";
import { bearer, codeOf, ok } from "../../support/http.ts";
import { newBuyer } from "../../support/purchasing.ts";
import { newStore } from "../../support/shop.ts";
import { newUser } from "../../support/users.ts";

const BEANS = { description: "Baked beans", sku: "B-1", pack_size: "12.0/16 OZ", pack_cost: 19.5 };

test("a supplier's ref is unique, and a change that changes nothing is not audited", async () => {
  const { admin, supplier, audit } = await newBuyer();
  expect(await codeOf(admin("POST /v1/suppliers", { ref: 9999, name: "Again" }))).toBe("REF_TAKEN");
  for (const _ of [1, 2]) await ok(admin(`PATCH /v1/suppliers/${supplier.id}`, { name: "Hill" }));
  expect(await ok(admin("GET /v1/suppliers?ref=9999"))).toMatchObject([
    { name: "Hill", currency: "CAD" },
  ]);
  expect(await audit(`about=${supplier.id}`)).toHaveLength(2);
});

test("with a UPC, any spelling of it names the same entry", async () => {
  const { entry, entries } = await newBuyer();
  const { id } = await entry({ ...BEANS, upc: "042100005264" });
  for (const upc of ["04252614", "0042100005264", 42100005264, "0 42100 00526 4"]) {
    expect(await entry({ description: `Beans ${upc}`, upc })).toMatchObject({
      id,
      pack_cost: "19.50000",
    });
  }
  expect(await entries("upc=04252614")).toHaveLength(1);
});

test("without a UPC, the key is the description, SKU and pack size", async () => {
  const { entry, bulk } = await newBuyer();
  const { id } = await entry(BEANS);
  const { items } = await bulk([
    { ...BEANS, description: " BAKED  beans", pack_size: "12 x 16oz", upc: "" },
    { ...BEANS, sku: "B-2" },
    { ...BEANS, pack_size: "6/16 OZ" },
    { ...BEANS, description: "Black beans" },
  ]);
  expect(items.map(({ outcome }) => outcome)).toEqual(["updated", "created", "created", "created"]);
  expect(items[0].id).toBe(id);
});

test("1,000 entries sent three times at once are created once, and a repeat writes nothing", async () => {
  const { bulk, entries, audit } = await newBuyer();
  const items = Array.from({ length: 1000 }, (_, n) => ({
    ...BEANS,
    description: `Item ${n}`,
    upc: n % 2 ? gtin(n) : null,
    costs: [{ pack_cost: "1.00001", store_group: "north", starts_on: "2030-01-01" }],
  }));
  const replies = await Promise.all([bulk(items), bulk(items), bulk(items)]);
  expect(replies.map(({ counts }) => counts.created).sort()).toEqual([0, 0, 1000]);
  const audited = (await audit()).length;
  expect((await bulk(items)).counts).toEqual({
    received: 1000,
    created: 0,
    updated: 0,
    unchanged: 1000,
    failed: 0,
  });
  expect([(await entries()).length, (await audit()).length]).toEqual([1000, audited]);
  await expect(bulk([...items, BEANS])).rejects.toThrow("at most 1000");
});

test("a bad entry fails alone, and says why", async () => {
  const [{ bulk }, other] = [await newBuyer(), await newBuyer()];
  const { items } = await bulk([
    BEANS,
    BEANS,
    { description: "a", pack_cost: "1.000001" },
    { description: "b", supplier_ref: "nobody" },
    { description: "c", costs: [{ pack_cost: 1, store_id: other.store.id }] },
    {
      description: "d",
      allowances: [{ amount: 1, starts_on: "2030-02-01", ends_on: "2030-01-31" }],
    },
    { description: "e", unit_cost: -1 },
    { sku: "f" },
  ]);
  expect(items.map(({ outcome, error }) => error?.field ?? error?.code ?? outcome)).toEqual([
    "created",
    "DUPLICATE_ENTRY",
    "pack_cost",
    "supplier_ref",
    "costs",
    "allowances.0",
    "unit_cost",
    "description",
  ]);
});

test("a patch can change the key, but not to another entry's; concurrent ones all land", async () => {
  const { admin, entry } = await newBuyer();
  const [{ id }] = [await entry(BEANS), await entry({ description: "Rice", upc: gtin(1) })];
  const patch = (body) => admin(`PATCH /v1/supplier-entries/${id}`, body);
  expect(await codeOf(patch({ upc: `0${gtin(1)}` }))).toBe("DUPLICATE_ENTRY");
  await Promise.all(
    [{ upc: gtin(2) }, { pack_cost: null }, { unit: "CASE" }].map((body) => ok(patch(body))),
  );
  expect(await entry({ description: "Beans", upc: gtin(2) })).toMatchObject({
    id,
    pack_cost: null,
    unit: "CASE",
    sku: "B-1",
  });
});

test("entries are found by words and codes, and expand on request", async () => {
  const { entry, entries, put } = await newBuyer();
  await put("CF", { name: "Cream" });
  await entry({
    description: "Crème fraîche",
    upc: gtin(1),
    reference: "r7",
    product_ref: "CF",
    allowances: [{ amount: 1 }],
  });
  await entry(BEANS);
  for (const query of [
    "search=frai+CREME",
    `search=0${gtin(1)}`,
    "reference=r7",
    "product_ref=CF",
  ]) {
    expect(
      (await entries(query)).map(({ reference }) => reference),
      query,
    ).toEqual(["r7"]);
  }
  expect(await entries(`search=${"x".repeat(200)}`)).toEqual([]);
  expect((await entries("reference=r7"))[0]).not.toHaveProperty("allowances");
  expect(await entries("reference=r7&expand=costs,allowances")).toMatchObject([
    { costs: [], allowances: [{ amount: "1.00000" }] },
  ]);
});

test("other partners, other stores' keys and a POS's key are sealed off", async () => {
  const [buyer, stranger] = [await newBuyer(), await newBuyer()];
  const branch = await newStore(buyer, { ref: "branch" });
  const costs = [buyer, branch].map(({ store }, n) => ({ pack_cost: n, store_id: store.id }));
  const { id } = await buyer.entry({ ...BEANS, costs });
  const invoice = await buyer.invoice([{ sku: "B-1" }]);
  const scopes = ["purchasing:read", "purchasing:write"];
  const bound = bearer(
    (await buyer.newKey("bearer", { scopes, store_id: branch.store.id })).secret,
  );
  const entry = `/v1/supplier-entries/${id}`;

  for (const client of [stranger.admin, bound]) {
    for (const route of ["GET #", "DELETE #", "POST #/receive", "POST #/recheck"]) {
      expect(await codeOf(client(route.replace("#", `/v1/invoices/${invoice.id}`)))).toBe(
        "NOT_FOUND",
      );
    }
    expect(await ok(client("GET /v1/invoices"))).toEqual([]);
    expect(await codeOf(client("POST /v1/invoices", buyer.invoiceBody([{}])))).toBe(
      "VALIDATION_FAILED",
    );
  }
  for (const route of [
    `GET ${entry}`,
    `PATCH ${entry}`,
    `GET ${entry}/purchases`,
    `GET /v1/suppliers/${buyer.supplier.id}`,
  ]) {
    expect(await codeOf(stranger.admin(route))).toBe("NOT_FOUND");
  }
  expect(await stranger.entries()).toEqual([]);
  expect((await ok(bound(`GET ${entry}?expand=costs`))).costs).toMatchObject([
    { store_id: branch.store.id },
  ]);
  expect(await ok(bound(`GET ${entry}/purchases`))).toEqual([]);
  expect(await codeOf(bound(`PATCH ${entry}`, { pack_cost: 1 }))).toBe("INSUFFICIENT_SCOPE");
  expect(await codeOf(buyer.api(`GET ${entry}`))).toBe("INSUFFICIENT_SCOPE");
});

test("the dashboard's forms leave alone what was not typed", async () => {
  const buyer = await newBuyer();
  const { visit } = await newUser(buyer, "manager");
  const { id } = await buyer.entry({ ...BEANS, upc: gtin(1) });
  await visit(`POST /suppliers/${buyer.supplier.id}/new-entry`, {
    description: "Beans",
    upc: gtin(1),
    sku: "",
  });
  const unedited = { shown_description: "Old", description: "Old", shown_sku: "", shown_upc: "" };
  await visit(`POST /suppliers/entries/${id}/edit`, { ...unedited, pack_cost: "18" });
  expect(await buyer.entries()).toMatchObject([
    { description: "Beans", sku: "B-1", pack_cost: "18.00000" },
  ]);
});

test("a new link must name one of the partner's products, and an old one outlives its product", async () => {
  const [shop, other] = [await newBuyer(), await newBuyer()];
  await shop.put("OURS", { name: "Ours" });
  await other.put("THEIRS", { name: "Theirs" });
  const { items } = await shop.bulk(
    ["OURS", "THEIRS"].map((ref) => ({ description: ref, product_ref: ref })),
  );
  expect(items).toMatchObject([{ outcome: "created" }, { error: { field: "product_ref" } }]);
  expect(
    await codeOf(shop.admin(`PATCH /v1/supplier-entries/${items[0].id}`, { product_ref: "TYPO" })),
  ).toBe("VALIDATION_FAILED");
  await ok(shop.at("DELETE /products/OURS"));
  expect(
    (await shop.bulk([{ description: "OURS", product_ref: "OURS", pack_cost: 2 }])).counts.updated,
  ).toBe(1);
});

test("what is on an invoice can only be retired, and is then neither matched nor invoiced", async () => {
  const shop = await newBuyer();
  const { admin, supplier } = shop;
  const { visit } = await newUser(shop, "manager");
  const { id } = await shop.entry({ description: "Butter", sku: "B" });
  const lines = [{ sku: "B" }, { description: "BTR" }, { description: "Butt." }];
  const first = await shop.invoice(lines);
  await ok(admin(`PATCH /v1/invoices/${first.id}/lines/2`, { entry_id: id }));
  const paths = [`supplier-entries/${id}`, `suppliers/${supplier.id}`];
  for (const path of paths) expect(await codeOf(admin(`DELETE /v1/${path}`))).toBe("HAS_INVOICES");

  await visit(`POST /suppliers/entries/${id}/edit`, {
    description: "Butter",
    sku: "B",
    retired: "on",
  });
  expect([
    await shop.entry({ description: "Butter", sku: "B" }),
    await shop.entries("retired=false"),
  ]).toMatchObject([{ id, retired: true }, []]);
  const second = await shop.invoice(lines);
  expect(second.lines).toMatchObject(Array(3).fill({ entry_id: null, suggestions: [] }));
  await visit(`POST /suppliers/${supplier.id}/edit`, {
    name: "Valley",
    ref: "9999",
    retired: "on",
  });
  expect((await admin("POST /v1/invoices", shop.invoiceBody(lines))).body.error.message).toMatch(
    /is retired/,
  );

  for (const invoice of [first, second]) await ok(admin(`DELETE /v1/invoices/${invoice.id}`));
  const bound = bearer(
    (await shop.newKey("bearer", { scopes: ["purchasing:write"], store_id: shop.store.id })).secret,
  );
  const stranger = (await newBuyer()).admin;
  for (const path of paths) {
    expect([
      await codeOf(bound(`DELETE /v1/${path}`)),
      await codeOf(stranger(`DELETE /v1/${path}`)),
    ]).toEqual(["INSUFFICIENT_SCOPE", "NOT_FOUND"]);
  }
  await visit(`POST /suppliers/entries/${id}/delete`, {});
  expect(await shop.entries()).toEqual([]);
  await visit(`POST /suppliers/${supplier.id}/delete`, {});
  expect(await ok(admin("GET /v1/suppliers"))).toEqual([]);
});
