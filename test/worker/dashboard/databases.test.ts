import { env } from "cloudflare:workers";
import { expect, test } from "vitest";
import { item } from "../../support/catalog.ts";
import { moveEnded, moveHalfway, takeDown } from "../../support/databases.ts";
import { faults } from "../../support/faults.ts";
import { newPartner, newShop } from "../../support/shop.ts";
import { newKeys, newManaged } from "../../support/tenant.ts";
import { visitor } from "../../support/users.ts";

const signedIn = await visitor()("POST /operator/sign-in", { token: env.ADMIN_TOKEN });
const visit = visitor(signedIn.headers.get("Set-Cookie").split(";")[0]);

const textOf = async (path) =>
  (await visit(`GET ${path}`)).body.replace(/<[^>]*>/g, " ").replace(/\s+/g, " ");

test("the operator sees each database, and is warned on the first page of one in trouble", async () => {
  await newPartner({ database: "DB_2" });
  expect(await textOf("/operator/databases")).toMatch(/DB_2 [\d.]+ MB 1 Ok None DB_3/);
  expect(await textOf("/operator")).not.toContain("See the databases");

  faults.d1 = async (run, [{ sql }], database) => {
    const results = await run();
    if (database === "DB_2" && sql.includes("d1_migrations")) results[0].meta.size_after = 4.2e9;
    return results;
  };
  expect(await textOf("/operator/databases")).toContain(
    "DB_2 4.20 GB 1 Filling It is close to 5 GB",
  );
  expect(await textOf("/operator")).toContain("Database DB_2: It is close to 5 GB");

  takeDown("DB_3");
  expect(await textOf("/operator/databases")).toContain("DB_3 Unknown 0 Unavailable");
  expect(await textOf("/operator")).toContain("Database DB_3: It does not answer");
});

test("the list gives each partner's database and vendor, and can keep to one vendor's", async () => {
  const vendor = await newPartner({ name: "Tills Inc" });
  const { bearerKey } = await newKeys(vendor, { scopes: ["partners:manage"] });
  const { partner } = await newManaged(bearerKey);
  const row = `${partner.id} Approved CAD ${partner.database} Tills Inc`;
  expect(await textOf("/operator")).toContain(row);
  const filtered = await textOf(`/operator?parent=${vendor.partner.id}`);
  expect(filtered).toContain(row);
  expect(filtered).not.toContain("Nobody");
});

test("the form starts a move, and comes back if it cannot", async () => {
  const shop = await newShop({ database: "DB_2" });
  const page = `/operator/${shop.partner.id}/move`;
  expect(await textOf(page)).toContain("Move to DB DB_3");
  for (const [database, status] of [
    ["DB_9", 400],
    ["DB_2", 409],
  ]) {
    const reply = await visit(`POST ${page}`, { database });
    expect([reply.status, reply.body.includes("Start the move")]).toEqual([status, true]);
  }
  const { headers } = await visit(`POST ${page}`, { database: "DB_3" });
  expect(headers.get("Location")).toBe(`/dashboard${page}`);
  await moveEnded(shop);
  expect(await textOf(page)).toMatch(/Its data is in DB_3.* Status Moved From DB_2 To DB_3/);
  expect((await visit("GET /operator/ptr_unknown/move")).status).toBe(404);
});

test("a move's page follows it while it runs", async () => {
  const shop = await newShop({ database: "DB_2" });
  await shop.upsert(item("A"));
  const page = `/operator/${shop.partner.id}/move`;
  const finish = await moveHalfway(shop, "DB");
  expect(await textOf(page)).toContain("Status Running From DB_2 To DB Step");
  const { body } = await visit(`GET ${page}`);
  expect(body).toContain("data-live");
  expect(body).not.toContain("Start the move");
  expect(await textOf("/operator")).toContain("DB_2 Moving to DB");
  await finish();
  expect((await visit(`GET ${page}`)).body).not.toContain("data-live");
});
