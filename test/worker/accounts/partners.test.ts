import { describe, expect, test } from "vitest";
import { gtin, product } from "../../support/catalog.ts";
import { ok, operator } from "../../support/http.ts";
import { newPartner, newShop, newStore } from "../../support/shop.ts";

describe("a partner", () => {
  test("gets a slug of its own", async () => {
    const create = () => ok(operator("POST /v1/partners", { name: "Côté Santé", currency: "cad" }));
    expect(await create()).toMatchObject({
      slug: "cote-sante",
      currency: "CAD",
      status: "pending",
    });
    expect((await create()).slug).toMatch(/^cote-sante-\w+$/);
  });

  test("needs a real currency", async () => {
    const { body } = await operator("POST /v1/partners", { name: "x", currency: "XYZ" });
    expect(body.error).toMatchObject({
      code: "VALIDATION_FAILED",
      details: [{ field: "currency" }],
    });
  });

  test("can use its keys only while it is approved", async () => {
    const { partner, api, pos } = await newPartner({ approved: false });
    const statuses = async () => [
      (await api("GET /v1/operations")).status,
      (await pos("GET /operations/machine")).status,
    ];

    expect((await api("GET /v1/operations")).body.error.code).toBe("PARTNER_NOT_APPROVED");
    await ok(operator(`POST /v1/partners/${partner.id}/approve`));
    expect(await statuses()).toEqual([200, 200]);
    await ok(operator(`POST /v1/partners/${partner.id}/suspend`));
    expect(await statuses()).toEqual([403, 403]);
  });

  test("must be named when the operator acts for it", async () => {
    expect((await operator("GET /v1/stores")).body.error.code).toBe("PARTNER_REQUIRED");
  });

  test("sees nothing of another's, operations included", async () => {
    const theirs = await newShop({ ref: "theirs" });
    const { id } = await theirs.sync([product(1), product(2)]);
    const ours = await newShop();
    const store = `/v1/stores/${theirs.store.id}`;
    const key = `/v1/keys/${theirs.bearerKey.id}`;

    for (const [client, route, body] of [
      [ours.pos, `GET /operations/${id}/status`],
      [ours.pos, `GET /operations/${id}/errors`],
      [ours.pos, `POST /operations/${id}/retry`],
      [ours.admin, `GET /v1/operations/${id}`],
      [ours.admin, `GET /v1/operations/${id}/items`],
      [ours.admin, `POST /v1/operations/${id}/retry`],
      [ours.admin, `GET ${store}`],
      [ours.admin, `PATCH ${store}`, { name: "Mine" }],
      [ours.admin, `GET ${store}/products`],
      [ours.admin, `GET ${store}/products/${gtin(1)}`],
      [ours.admin, `GET ${key}`],
      [ours.admin, `POST ${key}/revoke`],
      [ours.admin, `POST ${key}/roll`],
      [ours.admin, `DELETE ${key}`],
    ]) {
      expect((await client(route, body)).status, route).toBe(404);
    }
    for (const [client, route, body] of [
      [ours.pos, "GET /products?pharmacy_id=theirs"],
      [ours.pos, "POST /products", theirs.payload([product(1)])],
      [ours.admin, "POST /v1/stores", { ref: "x", name: "x", catalog_id: theirs.store.catalog_id }],
      [ours.admin, "POST /v1/keys", { label: "x", kind: "bearer", store_id: theirs.store.id }],
    ]) {
      expect((await client(route, body)).status, route).toBe(400);
    }
    expect(await ok(ours.api(`GET /v1/operations?store_id=${theirs.store.id}`))).toEqual([]);
    expect(await ok(ours.api("GET /v1/stores"))).toEqual([ours.store]);
    expect(await ours.catalog()).toEqual([]);
  });
});

describe("a store", () => {
  test("has a ref that is unique for its partner", async () => {
    const { admin } = await newShop();
    const { status, body } = await admin("POST /v1/stores", { ref: "main", name: "Again" });
    expect([status, body.error.code]).toEqual([409, "REF_TAKEN"]);
  });

  test("has both coordinates or neither", async () => {
    const { admin, store } = await newShop();
    const patch = (body) => admin(`PATCH /v1/stores/${store.id}`, body);
    expect((await patch({ lat: 1 })).body.error.details).toMatchObject([{ field: "lng" }]);
    expect(await ok(patch({ lat: 0, lng: 0 }))).toMatchObject({ lat: 0, lng: 0 });
  });

  test("refuses a misspelt field", async () => {
    const { admin } = await newPartner();
    const { body } = await admin("POST /v1/stores", { ref: "a", name: "A", catalogId: "x" });
    expect(body.error.message).toBe("Validation failed: catalogId is not a known field");
  });

  test("lists page by page", async () => {
    const account = await newPartner();
    for (const ref of ["a", "b", "c"]) await newStore(account, { ref });
    const first = (await account.api("GET /v1/stores?limit=2")).body;
    const last = (await account.api(`GET /v1/stores?limit=2&cursor=${first.next_cursor}`)).body;
    expect([...first.data, ...last.data].map(({ ref }) => ref).sort()).toEqual(["a", "b", "c"]);
    expect(last.next_cursor).toBeNull();
  });
});
