import { env } from "cloudflare:workers";
import { describe, expect, test } from "vitest";
import { HOUR, SECOND } from "../../../src/core/time.ts";
import { product } from "../../support/catalog.ts";
import { advanceClock } from "../../support/clock.ts";
import { dbOf } from "../../support/databases.ts";
import { bearer, ok, signed } from "../../support/http.ts";
import { newShop, newStore } from "../../support/shop.ts";

const inHours = (hours) => new Date(Date.now() + hours * HOUR).toISOString();

/** The status of a harmless request with this key. */
async function tryKey(key) {
  const reply = await (key.kind === "bearer"
    ? bearer(key.secret)("GET /v1/operations")
    : signed(key)("GET /operations/machine"));
  return reply.status;
}

describe.for(["bearer", "signing"])("a %s key", (kind) => {
  test("shows its secret once, and is not stored in the clear", async () => {
    const shop = await newShop();
    const { secret, ...key } = await ok(
      shop.admin("POST /v1/keys", { label: "Till", kind }, { "Idempotency-Key": "k" }),
    );

    expect(await ok(shop.admin(`GET /v1/keys/${key.id}`))).toEqual(key);
    expect(await ok(shop.admin("GET /v1/keys"))).toContainEqual(key);
    for (const [db, table] of [
      [env.DB, "api_keys"],
      [dbOf(shop), "idempotency_records"],
    ]) {
      const { results } = await db.prepare(`SELECT * FROM ${table}`).all();
      expect(JSON.stringify(results)).not.toContain(secret.slice(4));
    }
  });

  test("fails on the next request once it is revoked", async () => {
    const shop = await newShop();
    const key = await shop.newKey(kind);
    expect(await tryKey(key)).toBe(200);

    const revoked = await ok(shop.admin(`POST /v1/keys/${key.id}/revoke`));

    expect(revoked).toMatchObject({ status: "revoked", last_used_at: expect.any(String) });
    expect(await tryKey(key)).toBe(401);
  });

  test("stops at its expiry", async () => {
    const key = await (await newShop()).newKey(kind, { expires_at: inHours(1) });
    expect(await tryKey(key)).toBe(200);
    advanceClock(HOUR);
    expect(await tryKey(key)).toBe(401);
  });

  test("works beside its successor for the overlap, and is rolled once", async () => {
    const shop = await newShop();
    const old = await shop.newKey(kind);
    const roll = () => shop.admin(`POST /v1/keys/${old.id}/roll`, { overlap_seconds: 60 });
    const next = await ok(roll());

    expect(next).toMatchObject({
      rolled_from: old.id,
      machine_id: old.machine_id,
      expires_at: null,
    });
    expect((await roll()).body.error.code).toBe("KEY_ALREADY_ROLLED");
    expect([await tryKey(old), await tryKey(next)]).toEqual([200, 200]);
    advanceClock(61 * SECOND);
    expect([await tryKey(old), await tryKey(next)]).toEqual([401, 200]);
  });
});

test("only a revoked key can be deleted", async () => {
  const { admin, bearerKey } = await newShop();
  const path = `/v1/keys/${bearerKey.id}`;
  expect((await admin(`DELETE ${path}`)).body.error.code).toBe("KEY_NOT_REVOKED");
  await ok(admin(`POST ${path}/revoke`));
  await ok(admin(`DELETE ${path}`));
  expect((await admin(`GET ${path}`)).status).toBe(404);
});

describe("scopes", () => {
  test("default to what a POS needs", async () => {
    const { bearerKey, api } = await newShop();
    expect(bearerKey.scopes).toEqual([
      "catalog:read",
      "catalog:write",
      "orders:read",
      "orders:write",
      "inventory:read",
    ]);
    for (const route of ["GET /v1/keys", "POST /v1/stores", "GET /v1/partners"]) {
      expect((await api(route)).body.error.code).toBe("INSUFFICIENT_SCOPE");
    }
  });

  test("a key that only reads cannot submit", async () => {
    const shop = await newShop();
    const reader = signed(await shop.newKey("signing", { scopes: ["catalog:read"] }));
    expect((await reader("POST /products", shop.payload([product(1)]))).status).toBe(403);
  });

  test("no key creates or rolls one with more rights than its own", async () => {
    const shop = await newShop();
    const scopes = ["keys:manage", "catalog:read", "orders:place"];
    const own = await shop.newKey("bearer", {
      scopes,
      store_id: shop.store.id,
      expires_at: inHours(1),
    });
    const stronger = await shop.newKey("bearer", { store_id: shop.store.id });
    const manager = bearer(own.secret);
    const create = (more) =>
      manager("POST /v1/keys", { label: "x", kind: "bearer", scopes: ["catalog:read"], ...more });

    expect(await ok(create({}))).toMatchObject({
      store_id: own.store_id,
      expires_at: own.expires_at,
    });
    for (const more of [
      { scopes: ["catalog:write"] },
      { scopes: ["orders:place"] },
      { store_id: null },
      { expires_at: null },
      { expires_at: inHours(2) },
    ]) {
      expect((await create(more)).status, JSON.stringify(more)).toBe(403);
    }
    expect((await manager(`POST /v1/keys/${stronger.id}/roll`)).status).toBe(403);
  });

  test("a key that is bound to a store reaches no other", async () => {
    const north = await newShop();
    const south = await newStore(north, { ref: "south", catalog_id: north.store.catalog_id });
    const { id } = await south.sync([product(1)]);
    const bound = { store_id: north.store.id };
    const pos = signed(await north.newKey("signing", bound));
    const api = bearer((await north.newKey("bearer", bound)).secret);

    expect((await pos("POST /products", south.payload([product(1)]))).status).toBe(400);
    expect((await pos(`GET /operations/${id}/status`)).status).toBe(404);
    expect((await api(`GET /v1/stores/${south.store.id}/products`)).status).toBe(404);
    expect(await ok(api("GET /v1/operations"))).toEqual([]);
    expect(await ok(api("GET /v1/stores"))).toEqual([north.store]);
  });
});
