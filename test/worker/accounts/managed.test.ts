import { describe, expect, test } from "vitest";
import { SCOPES } from "../../../src/access/scopes.ts";
import { item, product } from "../../support/catalog.ts";
import { DATABASES, move, writes } from "../../support/databases.ts";
import { faults } from "../../support/faults.ts";
import { all, bearer, call, codeOf, ok, operator, sign, signed } from "../../support/http.ts";
import { newPartner, newShop, newStore } from "../../support/shop.ts";
import { actingFor, newManaged } from "../../support/tenant.ts";
import { newUser } from "../../support/users.ts";

const SHOP = { name: "Shop", currency: "CAD" };

async function newVendor(rights = {}) {
  const account = await newPartner();
  const newKey = (kind) =>
    account.newKey(kind, { label: "Head office", scopes: SCOPES, ...rights });
  const [key, signingKey] = [await newKey("bearer"), await newKey("signing")];
  const api = bearer(key.secret);
  /** A managed partner with a store, in `database` if one is given. Its `api` and `pos` are the vendor's keys. */
  async function addShop(database?) {
    const managed = await newManaged(api);
    if (database && database !== managed.partner.database) await move(managed, database);
    const { id } = managed.partner;
    return newStore({
      ...managed,
      api: actingFor(api, id),
      pos: actingFor(signed(signingKey), id),
    });
  }
  return { ...account, key, signingKey, api, addShop };
}

const idsOf = (list) => list.map(({ id }) => id).sort();

describe("a vendor", () => {
  test("creates partners that are spread over the databases, and lists only those", async () => {
    const [vendor, other] = [await newVendor(), await newVendor()];
    await newManaged(other.api);
    const made = [];
    while (made.length < 6) made.push(await ok(vendor.api("POST /v1/partners", SHOP)));
    expect(new Set(made.map(({ database }) => database))).toEqual(new Set(DATABASES));
    expect(made[0]).toMatchObject({ parent_id: vendor.partner.id, status: "pending" });
    expect(vendor.partner.parent_id).toBeNull();

    const first = await vendor.api("GET /v1/partners?limit=4");
    const rest = await ok(vendor.api(`GET /v1/partners?cursor=${first.body.next_cursor}`));
    expect(idsOf([...first.data, ...rest])).toEqual(idsOf(made));
    expect(await ok(vendor.api(`GET /v1/partners/${made[0].id}`))).toEqual(made[0]);
    const filtered = `/v1/partners?parent_id=${vendor.partner.id}`;
    expect(idsOf(await all(operator, filtered))).toEqual(idsOf(made));
    expect(await all(other.api, filtered)).toEqual([]);
    expect(await all(vendor.api, "/v1/partners?status=approved")).toEqual([]);
  });

  test("approves and suspends, but leaves a suspension and the database to the operator", async () => {
    const { api } = await newVendor();
    const { id } = await ok(api("POST /v1/partners", SHOP));
    const read = () => actingFor(api, id)("GET /v1/stores");
    expect(await codeOf(read())).toBe("PARTNER_NOT_APPROVED");
    await ok(api(`POST /v1/partners/${id}/approve`));
    await ok(read());
    await ok(api(`POST /v1/partners/${id}/suspend`));
    for (const refused of [
      api(`POST /v1/partners/${id}/approve`),
      api(`POST /v1/partners/${id}/move`, { database: "DB_2" }),
      api("POST /v1/partners", { ...SHOP, database: "DB_2" }),
    ]) {
      expect(await codeOf(refused)).toBe("INSUFFICIENT_SCOPE");
    }
    expect(await codeOf(read())).toBe("PARTNER_NOT_APPROVED");
    await ok(operator(`POST /v1/partners/${id}/approve`));
    await ok(read());
  });

  test("that is suspended leaves its partners' own keys working", async () => {
    const vendor = await newVendor();
    const managed = await newManaged(vendor.api);
    const shop = await newStore(managed);
    await ok(operator(`POST /v1/partners/${vendor.partner.id}/suspend`));
    expect(await shop.upsert(item("A"))).toEqual(["created"]);
  });

  test("acts for itself when it names itself", async () => {
    const vendor = await newVendor();
    const { store } = await newStore(vendor);
    await vendor.addShop();
    expect(await ok(actingFor(vendor.api, vendor.partner.id)("GET /v1/stores"))).toEqual([store]);
  });

  test("hands on neither a scope that the operator grants nor a longer life", async () => {
    const expires_at = new Date(Date.now() + 3_600_000).toISOString();
    const vendor = await newVendor({ expires_at });
    const shop = await vendor.addShop();
    const mint = (more, via = shop.api) =>
      via("POST /v1/keys", { label: "New", kind: "bearer", ...more });
    for (const via of [shop.api, vendor.api]) {
      for (const more of [
        { scopes: ["partners:manage"] },
        { scopes: ["orders:place"] },
        { expires_at: null },
      ]) {
        expect(await codeOf(mint(more, via))).toBe("INSUFFICIENT_SCOPE");
      }
    }
    const key = await ok(mint({}));
    expect(key.expires_at).toBe(expires_at);
    expect(await ok(bearer(key.secret)("GET /v1/stores"))).toEqual([shop.store]);
    expect(await codeOf(vendor.api(`GET /v1/keys/${key.id}`))).toBe("NOT_FOUND");
  });

  test("places an order as the partner that it acts for", async () => {
    const vendor = await newVendor();
    const [buyer, seller] = [await vendor.addShop(), await newShop()];
    await seller.upsert(item("A"));
    const basket = { store_id: seller.store.id, lines: [{ ref: "A", quantity: 1 }] };
    const { id } = await ok(buyer.api("POST /v1/orders", basket));
    expect(idsOf(await ok(buyer.api("GET /v1/orders")))).toEqual([id]);
    expect(await ok(vendor.api("GET /v1/orders"))).toEqual([]);
  });

  test("is named by its key in the managed partner's audit log", async () => {
    const vendor = await newVendor();
    const shop = await vendor.addShop();
    await shop.upsert(item("A"));
    const own = (await shop.audit()).filter((entry) =>
      JSON.stringify(entry).includes(vendor.key.id),
    );
    expect(own.map((entry) => /"type":"(\w+)"/.exec(JSON.stringify(entry))[1])).toEqual([
      "product",
      "partner",
    ]);
    const { visit } = await newUser(shop, "owner");
    expect((await visit("GET /audit")).body).toContain("Head office");
  });

  test("has a rate limit for each partner", async () => {
    const vendor = await newVendor();
    const [busy, quiet] = [await vendor.addShop(), await vendor.addShop()];
    const counted = new Set();
    const limit = async ({ key }) => ({ success: !counted.has(key) && Boolean(counted.add(key)) });
    faults.env.KEY_LIMIT = { limit };
    for (const { api } of [busy, quiet, vendor]) await ok(api("GET /v1/stores"));
    expect(await codeOf(busy.api("GET /v1/stores"))).toBe("RATE_LIMITED");
  });

  test("writes nothing to the first database for a partner in another, but its key's last use", async () => {
    const shop = await (await newVendor()).addShop("DB_3");
    const written = [];
    faults.d1 = (run, queries, database) => {
      if (database === "DB" && writes(queries)) written.push(...queries.map(({ sql }) => sql));
      return run();
    };
    await ok(shop.at("PUT /products/A", { name: "Ale", price: 1 }, { "Idempotency-Key": "1" }));
    expect((await shop.sync([product(1)])).status).toBe("completed");
    expect(written.filter((sql) => !sql.includes("last_used_at"))).toEqual([]);
  });
});

test("a key without the scope acts for its own partner, whichever it names", async () => {
  const vendor = await newVendor();
  const [own, shop] = [await newStore(vendor), await vendor.addShop()];
  const till = bearer(vendor.bearerKey.secret);
  for (const id of [shop.partner.id, "ptr_unknown"]) {
    expect(await ok(actingFor(till, id)("GET /v1/stores"))).toEqual([own.store]);
    await ok(actingFor(till, id)(`GET /v1/stores/${own.store.id}/products`));
    await ok(actingFor(vendor.pos, id)("POST /products", own.payload([product(1)])));
  }
});

describe("with two of a vendor's partners in one database,", async () => {
  const vendor = await newVendor();
  const a = await vendor.addShop();
  const b = await vendor.addShop(a.partner.database);

  test("one Idempotency-Key is each one's own", async () => {
    const body = item("A");
    const send = ({ api }) =>
      api("POST /connect/v1/catalog/items", body, { "Idempotency-Key": "nightly" });
    const replayed = [];
    for (const shop of [a, b, a, b])
      replayed.push((await send(shop)).headers.has("Idempotent-Replayed"));
    expect(replayed).toEqual([false, false, true, true]);
    expect([await a.refs(), await b.refs()]).toEqual([["A"], ["A"]]);
  });

  test("one Idempotency-Key places an order for each", async () => {
    const seller = await newShop();
    await seller.upsert(item("A"));
    const basket = { store_id: seller.store.id, lines: [{ ref: "A", quantity: 1 }] };
    const place = ({ api }) => ok(api("POST /v1/orders", basket, { "Idempotency-Key": "order" }));
    expect((await place(a)).id).not.toBe((await place(b)).id);
  });

  test.for([
    ["a timestamped", true, 2],
    ["an untimed", false, 3],
  ])(
    "%s write for one does nothing for the other, before or after its own use",
    async ([, isTimed, number]) => {
      const body = JSON.stringify(a.payload([product(number)]));
      const now = String(Math.floor(Date.now() / 1000));
      const headers = {
        "X-API-Key": vendor.signingKey.id,
        "X-Hook-Signature": sign(
          vendor.signingKey.secret,
          isTimed ? `${now}.POST./products.${body}` : body,
        ),
        ...(isTimed && { "X-Hook-Timestamp": now }),
      };
      const send = ({ partner }) => actingFor(call, partner.id)("POST /products", body, headers);
      const before = await b.refs();
      expect((await send(b)).status).toBe(400);
      const { request_id } = await ok(send(a));
      expect((await a.ended(request_id)).status).toBe("completed");
      expect((await send(b)).status).toBe(400);
      expect((await send(a)).headers.has("Idempotent-Replayed")).toBe(isTimed);
      expect((await b.pos(`POST /operations/${request_id}/retry`)).status).toBe(404);
      expect(await b.refs()).toEqual(before);
    },
  );

  test("a wrong signature tells nothing of which partners the vendor manages", async () => {
    const forged = signed({ id: vendor.signingKey.id, secret: "wrong" });
    for (const id of [a.partner.id, "ptr_unknown"]) {
      expect((await actingFor(forged, id)("GET /products?pharmacy_id=main")).status).toBe(401);
    }
  });
});
