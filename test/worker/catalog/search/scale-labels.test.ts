import { describe, expect, test } from "vitest";
import { item } from "../../../support/catalog.ts";
import { all, call, ok } from "../../../support/http.ts";
import { newBranch, newShop } from "../../../support/shop.ts";
import { newUser } from "../../../support/users.ts";

/** Adds GS1's check digit: from the right, the digits count three times and once in turn. */
function checked(digits) {
  const sum = [...digits]
    .reverse()
    .reduce((total, digit, at) => total + digit * (at % 2 ? 1 : 3), 0);
  return digits + ((1000 - sum) % 10);
}

const onStorefront = async (shop, query) =>
  (await all(call, `/storefront/${shop.store.id}/products?${query}`)).map(({ ref }) => ref);

async function expectFound(shop, code, refs) {
  for (const query of [`gtin=${code}`, `search=${code}`]) {
    expect(await shop.refs(query), query).toEqual(refs);
    expect(await onStorefront(shop, query), `storefront ${query}`).toEqual(refs);
  }
}

describe("an in-store barcode", async () => {
  const place = { lat: 30, lng: 30 };
  const shop = await newShop({ ...place, storefront: true });
  const nearby = async (product) =>
    (await ok(shop.api(`GET /inventory/nearby?${new URLSearchParams({ ...place, product })}`))).map(
      (hit) => hit.item.external_ref,
    );
  const spellings = (code) => [12, 13, 14].map((length) => code.padStart(length, "0")).concat(code);

  test.for([
    ["an EAN-13 under 20", checked("200000000001")],
    ["an EAN-13 under 29", checked("291234500000")],
    ["a UPC-A that starts with 2", checked("21234500000")],
    ["a case's GTIN-14", checked("1201234500000")],
    ["an EAN-8 that starts with 2", checked("2012345")],
  ])("as %s is found in its store, and not nearby", async ([, gtin], { task }) => {
    await shop.upsert(item(task.id, { title: "Ham", gtin }));
    for (const code of spellings(gtin)) {
      await expectFound(shop, code, [task.id]);
      expect(await nearby(code), code).toEqual([]);
    }
    expect(await nearby(`${gtin[0]} ${gtin.slice(1)}`)).toEqual([]);
    expect(await nearby("ham")).toContain(task.id);
  });

  test("is not found nearby as a ref", async () => {
    const ref = checked("220000000007");
    await shop.upsert(item(ref, { title: "Olives" }));
    expect(await nearby(ref)).toEqual([]);
  });

  test.for([
    ["a UPC-A that starts with 02", checked("02840009085")],
    ["an EAN-13 under 30", checked("301762042200")],
    ["an EAN-13 under 19", checked("190000000001")],
    ["a GTIN-14 whose indicator is 2", checked("2400638133393")],
  ])("is not %s, which nearby finds", async ([, gtin], { task }) => {
    await shop.upsert(item(task.id, { title: "Crisps", gtin }));
    for (const code of spellings(gtin)) expect(await nearby(code), code).toEqual([task.id]);
  });
});

describe("a scale's label", () => {
  const newDeli = (formats = ["2XIIIIIVVVVVC"], more = {}) =>
    newShop({ storefront: true, scale_label_formats: formats, ...more });
  const named = (...products) => products.map((own) => ({ name: "Cheese", price: 9, ...own }));

  /** Item 01234 at 3.50. */
  const LABEL = checked("210123400350");

  test.for([
    { ref: "01234" },
    { ref: "1234" },
    { ref: "001234" },
    { ref: "2101234" },
    { ref: checked("210123400000") },
    { ref: "A", gtin: "1234" },
    { ref: "A", gtin: "0000000001234" },
    { ref: "A", gtin: checked("210123400000") },
    { ref: "A", gtin: "2101234000000" },
    { ref: "A", gtin: "210123400000" },
    { ref: "A", barcodes: ["01234"] },
  ])("finds the product that is kept as %j, at any price", async (product) => {
    const shop = await newDeli();
    await shop.load(named(product, { ref: "12345" }, { ref: "B", name: "Tin 1234" }));
    for (const code of [LABEL, `0${LABEL}`, checked("210123499999")])
      await expectFound(shop, code, [product.ref]);
  });

  test.for(["2IIIIIVVVVVC", "02IIIIIVVVVVC"])("is read as a UPC-A by %s", async (format) => {
    const shop = await newDeli([format]);
    await shop.load(named({ ref: "A", gtin: checked("25432100000") }, { ref: "200077" }));
    // The 9 is the price's own check digit.
    const label = checked("25432192875");
    for (const code of [label, `0${label}`, `00${label}`]) await expectFound(shop, code, ["A"]);
    await expectFound(shop, checked("20007792875"), ["200077"]);
  });

  test("is read by the format that has its prefix, and only with a right check digit", async () => {
    const shop = await newDeli(["21IIIIIVVVVVC", "28IIIIVVVVVVC"]);
    await shop.load(named({ ref: "1234" }, { ref: "123" }));
    await expectFound(shop, LABEL, ["1234"]);
    await expectFound(shop, checked("280123400350"), ["123"]);
    await expectFound(shop, checked("220123400350"), []);
    await expectFound(shop, checked("210999900350"), []);
    await expectFound(shop, LABEL.slice(0, -1) + ((Number(LABEL.at(-1)) + 1) % 10), []);
  });

  test("yields to an exact barcode, and prefers the fullest code and a barcode to a ref", async () => {
    const shop = await newDeli();
    await shop.load(
      named(
        { ref: "1234" },
        { ref: "short", gtin: "1234" },
        { ref: "zeroed", gtin: checked("210123400000") },
        { ref: "exact", gtin: LABEL },
      ),
    );
    for (const ref of ["exact", "zeroed", "short", "1234"]) {
      await expectFound(shop, LABEL, [ref]);
      await ok(shop.at(`DELETE /products/${ref}`));
    }
    await expectFound(shop, LABEL, []);
  });

  test("finds no other product when its own is hidden", async () => {
    const shop = await newDeli();
    await shop.load(named({ ref: "1234" }, { ref: "exact", gtin: LABEL, status: "draft" }));
    expect(await onStorefront(shop, `search=${LABEL}`)).toEqual([]);
  });

  test("finds a variant, and on the storefront its parent", async () => {
    const shop = await newDeli();
    await shop.load(named({ ref: "P" }, { ref: "1234", parent_ref: "P" }));
    for (const query of [`gtin=${LABEL}`, `search=${LABEL}`]) {
      expect(await shop.refs(query)).toEqual(["1234"]);
      expect(await onStorefront(shop, query)).toEqual(["P"]);
    }
  });

  test("is typed with spaces, counted, filtered, and found in the dashboard", async () => {
    const shop = await newDeli();
    await shop.load(named({ ref: "1234", name: "Stilton" }, { ref: "B", name: "Brie" }));
    expect(await shop.refs(`search=2 101234 ${LABEL.slice(7)}`)).toEqual(["1234"]);
    expect((await shop.at(`GET /products?gtin=${LABEL}&total=true`)).body.total).toBe(1);
    expect(await shop.refs(`gtin=${LABEL}&search=brie`)).toEqual([]);
    const { visit } = await newUser(shop, "manager");
    const { body } = await visit(`GET /products?search=${LABEL}`);
    expect([body.includes("Stilton"), body.includes("Brie")]).toEqual([true, false]);
  });

  test("is read only in a store that has set a format", async () => {
    const place = { lat: 40, lng: 40 };
    const shop = await newDeli(undefined, place);
    const branch = await newBranch(shop, "b", { storefront: true });
    await shop.upsert(item("1234"));
    const set = (formats) =>
      ok(shop.admin(`PATCH /v1/stores/${branch.store.id}`, { scale_label_formats: formats }));

    expect(await ok(shop.api(`GET /inventory/nearby?lat=40&lng=40&product=${LABEL}`))).toEqual([]);
    expect(branch.store.scale_label_formats).toEqual([]);
    expect(await branch.refs(`gtin=${LABEL}`)).toEqual([]);
    expect((await set(["21IIIIIVVVVVC"])).scale_label_formats).toEqual(["21IIIIIVVVVVC"]);
    expect(await branch.refs(`gtin=${LABEL}`)).toEqual(["1234"]);
    await set([]);
    expect(await branch.refs(`gtin=${LABEL}`)).toEqual([]);
  });

  test.for([
    ["2PIIIIIVVVVVC", "may hold only digits"],
    ["21IIIIVVVVC", "must have 13 characters"],
    ["40IIIIIVVVVVC", "in-store prefix"],
    ["02IIIIVVVVVC", "in-store prefix"],
    ["21IIIIIVVVVVV", "must end with C"],
    ["21IIIIICVVVVC", "must end with C"],
    ["21IIVVVVVIIIC", "one run of I"],
    ["21XXXXXVVVVVC", "one run of I"],
    ["21IIIIIIIIIIC", "must have a V"],
  ])("cannot have the format %s", async ([format, message]) => {
    const shop = await newShop();
    const { status, body } = await shop.admin(`PATCH /v1/stores/${shop.store.id}`, {
      scale_label_formats: [format],
    });
    expect([status, body.error.details]).toMatchObject([
      400,
      [
        {
          field: expect.stringContaining("scale_label_formats"),
          message: expect.stringContaining(message),
        },
      ],
    ]);
  });
});
